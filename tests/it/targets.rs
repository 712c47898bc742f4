//! Overlays against their documents.

use jsonpath_grammar::lint::read::{open_document, parse_document};
use jsonpath_grammar::lint::{Against, Linter};

use crate::lint::Folder;
use crate::outside::{shared, text};
use crate::support::{json, jsonpath, jsonpath_in, table};

const DOCUMENT: &str =
    "paths: {/v1.0/a: {get: {old: true, responses: {200: {}}}}}\ntags: [{name: a}]\n";

fn overlay(head: &str, actions: &str) -> String {
    format!(
        "overlay: {head}\nactions:\n- {}\n",
        actions.replace(" ⋮ ", "\n- ")
    )
}

#[test]
fn actions_are_applied_in_order() {
    let linter =
        Linter::new().against(Against::new().document(parse_document("d.yaml", DOCUMENT).unwrap()));
    for [version, actions, code, said] in table(
        r#"1.1.0 ¦ {target: "$..responses['200']", update: {}}                                      ¦ ¦
           1.1.0 ¦ {target: $, update: {x: [1]}} ⋮ {target: '$.x[0]', update: 2}                    ¦ ¦
           1.1.0 ¦ {target: $.tags, update: {name: b}} ⋮ {target: '$.tags[1].name', update: c}      ¦ ¦
           1.1.0 ¦ {target: $.paths, copy: '$.tags[0]'} ⋮ {target: $.paths.name, update: c}         ¦ ¦
           1.1.0 ¦ {target: $.tag, update: {}}                       ¦ dead-target   ¦ $.tags
           1.1.0 ¦ {target: $.tag, remove: true}                     ¦ empty-result  ¦ $.tags
           1.1.0 ¦ {target: $.paths, copy: $.tag}                    ¦ dead-target   ¦ $.tags
           1.1.0 ¦ {target: $.tags, remove: true} ⋮ {target: '$.tags[0]', update: {}}
                 ¦ dead-target ¦ that is action 1 of
           1.1.0 ¦ {target: "$.tags[?@.name == 'a'][0]", update: {}} ¦ never-matches ¦ each match
           1.1.0 ¦ {target: $.paths./v1.0/a.get, update: {x: 1}} ⋮ {target: $..x, update: 2}
                 ¦ unquoted-name ¦ $.paths['/v1.0/a'].get
           1.1.0 ¦ {target: $.tags.0, update: {}}                    ¦ unquoted-name ¦ : $.tags[0]
           1.0.0 ¦ {target: '$.paths.*~', update: /b} ⋮ {target: "$.paths['/b']", update: {}}       ¦ key-selector ¦
           1.0.0 ¦ {target: '$.paths.*.get[?(@.old)]', update: {x: 1}} ⋮ {target: $..x, update: 2}
                 ¦ legacy-filter ¦ $.paths[?(@.get.old)].get
           1.1.0 ¦ {target: '$.paths.*.*[?(@.old)]', update: {}}     ¦ dead-target   ¦ $.paths.*[?(@.old)]"#,
    ) {
        let findings = linter
            .check("o.yaml", &overlay(version, actions))
            .unwrap()
            .findings;
        assert_eq!(
            findings
                .iter()
                .map(|it| it.code.as_str())
                .collect::<String>(),
            code,
            "{actions}"
        );
        assert!(
            findings.iter().all(|it| it.help.contains(said)),
            "{findings:?}"
        );
    }
}

#[test]
fn the_readme_shows_what_the_example_gives() {
    let run = jsonpath_in(
        &crate::support::in_crate("examples/overlay"),
        &["lint", "overlay.yaml"],
        b"",
    );
    let shown = format!("$ jsonpath lint overlay.yaml\n{}\n", run.stdout);
    assert!(
        include_str!("../../README.md")
            .replace("\r\n", "\n")
            .contains(&shown),
        "{shown}"
    );
}

#[test]
fn copies_that_double_a_document_end_unchecked() {
    let linter =
        Linter::new().against(Against::new().document(parse_document("d.yaml", "a: [1]").unwrap()));
    let actions = "{target: $.a, copy: $.a} ⋮ ".repeat(60) + "{target: $.a.b, update: 1}";
    let checked = linter.check("o.yaml", &overlay("1.1.0", &actions)).unwrap();
    assert_eq!((checked.findings.len(), checked.unchecked.len()), (0, 1));
}

#[test]
fn the_document_is_found_and_what_is_out_of_reach_is_said_once() {
    let (adds, uses) = (
        "{target: $, update: {x: {}}}",
        "{target: $.x, update: {}} ⋮ {target: $.y, update: {}}",
    );
    let folder_with = |inputs: &str, first: &str| {
        let workflow = format!(
            "sources: {{s: {{inputs: [{inputs}], overlays: [{{location: '{first}'}}, {{location: a.yaml}}]}}}}"
        );
        Folder::with(&[
            (".speakeasy/workflow.yaml", workflow),
            ("d.yaml", DOCUMENT.to_owned()),
            ("a.yaml", overlay("1.1.0", uses)),
            ("b.yaml", overlay("1.1.0", adds)),
        ])
    };
    for [inputs, first, found, notes] in table(
        "{location: d.yaml}                     ¦ b.yaml                     ¦ 4:13 warning dead-target ¦ 0
         {location: 'https://example.com/d'}    ¦ b.yaml                     ¦                          ¦ 1
         {location: d.yaml}, {location: d.yaml} ¦ b.yaml                     ¦                          ¦ 1
         {location: none.yaml}                  ¦ b.yaml                     ¦                          ¦ 1
         {location: d.yaml}                     ¦ https://example.com/b.yaml ¦                          ¦ 1",
    ) {
        let folder = folder_with(inputs, first);
        let run = folder.lint(".");
        assert_eq!(folder.findings(".").1.concat(), found, "{inputs}");
        let said = run.stderr.lines().count().to_string();
        assert_eq!((run.status, said.as_str()), (0, notes), "{}", run.stderr);
    }
    let folder = Folder::with(&[
        ("d.yaml", DOCUMENT.to_owned()),
        ("a.yaml", overlay("1.1.0", uses)),
        ("b.yaml", overlay("1.1.0\nextends: ./d.yaml", adds)),
    ]);
    let count = |args| folder.findings(args).1.len();
    assert_eq!(
        [
            count("."),
            count("--against d.yaml b.yaml a.yaml"),
            count("--against d.yaml a.yaml b.yaml")
        ],
        [0, 1, 2]
    );
    assert_eq!(folder.lint("--against none.yaml a.yaml").status, 2);
}

#[test]
fn check_takes_a_document_and_a_schema() {
    let folder = Folder::with(&[
        ("d.yaml", DOCUMENT),
        (
            "s.yaml",
            "{properties: {tags: {}}, additionalProperties: false}",
        ),
    ]);
    for (args, code) in [
        (["--against", "d.yaml"], "empty-result"),
        (["--schema", "s.yaml"], "never-matches"),
    ] {
        let run = jsonpath_in(
            folder.path(),
            &[&["check", "--batch"], &args[..]].concat(),
            b"\"$.tag\"\n",
        );
        let verdict = json(&run.stdout);
        assert_eq!(
            (
                text(&verdict["diagnostics"][0], "code"),
                text(&verdict, "fixed")
            ),
            (code, "$.tags")
        );
    }
    let run = jsonpath_in(
        folder.path(),
        &[
            "check",
            "--dialect",
            "kubernetes",
            "--against",
            "d.yaml",
            ".tag",
        ],
        b"",
    );
    assert!(
        run.stderr.contains("did you mean `tags`?"),
        "{}",
        run.stderr
    );
    let run = jsonpath(&["query", "--explain", "$[?@.k == 1][0]"], r#"[{"k": 1}]"#);
    assert_eq!(run.stderr.matches("applies to each match").count(), 1);
}

#[test]
#[ignore = "needs JSONPATH_SHARED"]
fn public_overlays_have_just_their_dead_targets() {
    for name in ["conductorone", "gravitee", "honeycomb"] {
        let folder = shared("real/overlays").join(name);
        let labels = json(&std::fs::read_to_string(folder.with_extension("json")).unwrap());
        let list = |key: &str| labels[key].as_array().unwrap().iter();
        let place = |it: &serde_json::Value| format!("{}:{}", text(it, "file"), it["line"]);
        let given = ["--against", text(&labels, "document")]
            .into_iter()
            .chain(list("overlays").filter_map(|it| it.as_str()));
        for args in [given.collect(), vec!["."]] {
            let report = json(
                &jsonpath_in(
                    &folder,
                    &[vec!["lint", "--format", "json"], args].concat(),
                    b"",
                )
                .stdout,
            );
            let valid = report["findings"]
                .as_array()
                .unwrap()
                .iter()
                .filter(|it| it["severity"] != "error");
            assert_eq!(
                valid.map(place).collect::<Vec<_>>(),
                list("dead").map(place).collect::<Vec<_>>(),
                "{report}"
            );
        }
        let against =
            Against::new().document(open_document(folder.join(text(&labels, "document"))).unwrap());
        for slip in list("slips") {
            assert_eq!(
                against.diagnose(text(slip, "query"), None).fixed(),
                slip["meant"].as_str()
            );
        }
    }
}
