//! Settings from a folder above, and the order of a run.

use crate::lint::Folder;
use crate::support::jsonpath_in;

#[test]
fn settings_hold_from_any_folder_below_and_flags_win() {
    let settings = "deny = ['empty-slice']\nexclude = ['old/']\n
        [[files]]\nglob = 'app/*.yaml'\nat = '$.path'\nschema = 'schema.json'\n
        [[files]]\nglob = '*.jsonpath'\ndialect = 'zabbix'";
    let folder = Folder::with(&[
        ("jsonpath.toml", settings),
        ("schema.json", r#"{"properties": {"name": {}}}"#),
        ("app/a.yaml", "path: $.nmae"),
        ("app/b.yaml", "path: $[2:1]"),
        ("app/c.jsonpath", "$.a.sum()"),
        ("app/old/d.jsonpath", "$.a["),
    ]);
    let codes = |args: &[&str]| {
        let run = jsonpath_in(
            &folder.path().join("app"),
            &[&["lint", "--format", "github"], args].concat(),
            b"",
        );
        let code = |line: &str| {
            format!(
                "{} {}",
                line.split(' ').next().unwrap(),
                line.split("title=")
                    .nth(1)
                    .unwrap()
                    .split(':')
                    .next()
                    .unwrap()
            )
        };
        run.stdout.lines().map(code).collect::<Vec<_>>()
    };
    assert_eq!(
        codes(&[]),
        ["::warning unknown-member", "::error empty-slice"]
    );
    assert_eq!(
        codes(&[
            "--allow",
            "empty-slice,unknown-member",
            "--dialect",
            "rfc9535"
        ]),
        ["::error path-function"]
    );
    assert_eq!(codes(&["old/d.jsonpath"]), ["::error unclosed-bracket"]);
}

#[test]
fn findings_come_in_the_order_of_the_files() {
    let files: Vec<_> = (100..200)
        .map(|n| {
            (
                format!("{n}.jsonpath"),
                "\n".repeat(n) + &"$.x-a\n".repeat(1 + n % 2 * 40),
            )
        })
        .collect();
    let folder = Folder::with(
        &files
            .iter()
            .map(|(name, text)| (name.as_str(), text))
            .collect::<Vec<_>>(),
    );
    let report = crate::support::json(&folder.lint("--format json").stdout);
    let names: Vec<_> = report["findings"]
        .as_array()
        .unwrap()
        .iter()
        .map(|it| it["file"].as_str())
        .collect();
    assert!(names.len() > 2_000 && names.is_sorted());
}
