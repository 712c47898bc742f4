//! `jsonpath.toml`, comments that allow a code, and stdin.

use jsonpath_grammar::lint::{Linter, Settings};

use crate::lint::Folder;
use crate::support::{jsonpath_in, table};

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
fn a_fault_in_the_settings_is_named() {
    for [text, said] in table(
        "exlude = []                           ¦ line 1, column 1: there is no key `exlude`; did you mean `exclude`?
         allow = ['dead-targt']                ¦ did you mean `dead-target`?
         against = 'a.yaml'                    ¦ belongs under `[[files]]`
         files = [{glob = 'a', dialect = 'x'}] ¦ there is no dialect `x`
         files = [{glob = 'a', at = 'b'}]      ¦ `b` is not a valid query
         files = [{schema = 'a'}]              ¦ needs a `glob`
         portable = 'yes'                      ¦ `true` or `false`
         deny = [                              ¦ malformed TOML",
    ) {
        let why = Settings::parse(text, ".").unwrap_err().to_string();
        assert!(why.contains(said), "{why}");
    }
    assert_eq!(
        Folder::with(&[("jsonpath.toml", "a = 1")]).lint(".").status,
        2
    );
}

#[test]
fn a_comment_silences_one_query() {
    let text = "overlay: 1.1.0\nactions:
- target: $.x-a[2:1] # jsonpath: allow empty-slice, unquoted-name
- target: $.x-b
# jsonpath: allow unquoted-name
- target: $.x-c
- description: '# jsonpath: allow unquoted-name'
  target: $.x-d
- target: >- # jsonpath: allow unquoted-nmae
    $.x-e
# jsonpath: allow unquoted-name
- target:
    $.x-f\n";
    let checked = Linter::new().check("o.yaml", text).unwrap();
    assert_eq!(
        checked
            .findings
            .iter()
            .filter_map(|it| it.line())
            .collect::<Vec<_>>(),
        [4, 8, 10]
    );
    assert!(checked.unchecked[0].ends_with("did you mean `unquoted-name`?"));
}

#[test]
fn stdin_is_checked_under_a_name() {
    let folder = Folder::with(&[("api.yaml", "info: {}")]);
    let text = "overlay: 1.1.0\nextends: api.yaml\nactions: [{target: $.inof, update: {}}]";
    let lint =
        |args: &[&str]| jsonpath_in(folder.path(), &[&["lint"], args].concat(), text.as_bytes());
    assert!(
        lint(&["--stdin-filename", "new.yaml"])
            .stdout
            .contains("--> new.yaml:3:21")
    );
    assert_eq!(
        lint(&["--stdin-filename", "new.yaml", "--unsafe-fixes", "-"]).stdout,
        text.replace("inof", "info")
    );
    assert_eq!(
        (lint(&["-"]).status, folder.path().join("new.yaml").exists()),
        (2, false)
    );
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
