//! `jsonpath lint`

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::support::{Run, json, jsonpath_in, utf16};

pub(crate) struct Folder(TempDir);

impl Folder {
    pub(crate) fn path(&self) -> &Path {
        self.0.path()
    }

    pub(crate) fn with(files: &[(&str, impl AsRef<[u8]>)]) -> Self {
        let folder = TempDir::new().unwrap();
        for (name, contents) in files {
            let path = folder.path().join(name);
            fs::create_dir_all(path.parent().unwrap())
                .and_then(|()| fs::write(path, contents))
                .unwrap();
        }
        Self(folder)
    }

    pub(crate) fn copy_of(folder: &Path) -> Self {
        let files = files_in(folder);
        Self::with(
            &files
                .iter()
                .map(|(name, bytes)| (name.as_str(), bytes))
                .collect::<Vec<_>>(),
        )
    }

    pub(crate) fn lint(&self, args: &str) -> Run {
        jsonpath_in(
            self.0.path(),
            &std::iter::once("lint")
                .chain(args.split(' '))
                .collect::<Vec<_>>(),
            b"",
        )
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.0.path().join(name)).unwrap()
    }

    /// The number of queries, and `line:column severity code` for each finding.
    pub(crate) fn findings(&self, args: &str) -> (Value, Vec<String>) {
        let report = json(&self.lint(&format!("--format json {args}")).stdout);
        let describe = |found: &Value| {
            format!(
                "{}:{} {} {}",
                found["line"], found["column"], found["severity"], found["code"]
            )
            .replace('"', "")
        };
        (
            report["summary"]["queries"].clone(),
            report["findings"]
                .as_array()
                .unwrap()
                .iter()
                .map(describe)
                .collect(),
        )
    }
}

/// The path and contents of each file in and below `folder`.
pub(crate) fn files_in(folder: &Path) -> BTreeMap<String, Vec<u8>> {
    let mut files = BTreeMap::new();
    for entry in fs::read_dir(folder).unwrap().map(Result::unwrap) {
        let name = entry.file_name().into_string().unwrap();
        if entry.path().is_dir() {
            let inside = files_in(&entry.path()).into_iter();
            files.extend(inside.map(|(path, bytes)| (format!("{name}/{path}"), bytes)));
        } else {
            files.insert(name, fs::read(entry.path()).unwrap());
        }
    }
    files
}

fn overlay(action: &str) -> String {
    format!("overlay: 1.0.0 # é\nactions:\n- {action}\n- target: $ # the end\n")
}

/// An action whose target has one error.
struct Action {
    before: &'static str,
    /// The error's `line:column` in the [`overlay`] of this action.
    place: &'static str,
    after: &'static str,
}

const ACTIONS_IN_EVERY_STYLE: &[Action] = &[
    Action {
        before: "target: $.é.x-id # note",
        place: "3:15",
        after: "target: $.é['x-id'] # note",
    },
    Action {
        before: "target: '$[''a''].x-id'  # 'n'",
        place: "3:21",
        after: "target: '$[''a''][''x-id'']'  # 'n'",
    },
    Action {
        before: r#"target: "$[\"\u00e9\"].x-\x69d""#,
        place: "3:26",
        after: r#"target: "$[\"\u00e9\"]['x-id']""#,
    },
    Action {
        before: "{target: $.x-id, update: {}}",
        place: "3:14",
        after: r#"{target: "$['x-id']", update: {}}"#,
    },
    Action {
        before: "target: &q !!str $.a.200",
        place: "3:24",
        after: "target: &q !!str $.a['200']",
    },
    Action {
        before: "target: >- # n\n    $.a\n    .x-id",
        place: "5:6",
        after: "target: >- # n\n    $.a\n    ['x-id']",
    },
    Action {
        before: "target: |2-\n     $.a",
        place: "4:5",
        after: "target: |2-\n    $.a",
    },
    Action {
        before: "target: |\n    $.a",
        place: "4:8",
        after: "target: |-\n    $.a",
    },
    Action {
        before: "target: $.a\n    .x-id",
        place: "4:6",
        after: "target: $.a\n    ['x-id']",
    },
    Action {
        before: "target: \"$.a\\\n    .b\n    .x-id\"",
        place: "5:6",
        after: "target: \"$.a\\\n    .b\n    ['x-id']\"",
    },
];

#[test]
fn yaml_scalars_are_placed_and_fixed_in_every_style() {
    for Action {
        before,
        place,
        after,
    } in ACTIONS_IN_EVERY_STYLE
    {
        for line_end in ["\n", "\r\n"] {
            let folder = Folder::with(&[("o.yaml", overlay(before).replace('\n', line_end))]);
            let (_, findings) = folder.findings("o.yaml");
            assert!(
                findings[0].starts_with(&format!("{place} error")),
                "{before}: {findings:?}"
            );
            assert_eq!(folder.lint("--fix o.yaml").status, 0, "{before}");
            assert_eq!(
                String::from_utf8(folder.read("o.yaml")).unwrap(),
                overlay(after).replace('\n', line_end)
            );
        }
    }
}

#[test]
fn fixes_keep_the_encoding_and_suit_the_format() {
    let json = |query: &str| {
        let head = "\u{feff}{\t\"overlay\": \"1.0.0\", \"x\": \"\\ud83e\\udd14\"";
        format!("{head}, \"actions\": [{{\"target\": \"{query}\"}}]}}")
    };
    let xml = |query: &str| {
        format!(
            "<zabbix_export><lld_macro_paths><p><path>{query}</path></p></lld_macro_paths></zabbix_export>"
        )
    };
    for (name, before, after) in [
        (
            "o.json",
            utf16(&json(r#"$.\"a\""#), u16::to_be_bytes),
            utf16(&json(r#"$[\"a\"]"#), u16::to_be_bytes),
        ),
        (
            "t.xml",
            xml("$[?(@.a&lt;1)].x-y").into(),
            xml("$[?(@.a&lt;1)]['x-y']").into(),
        ),
        (
            "q.jsonpath",
            b"# list\r\n\r\n$.x-y\r\n".into(),
            b"# list\r\n\r\n$['x-y']\r\n".into(),
        ),
    ] {
        let folder = Folder::with(&[(name, before)]);
        assert_eq!(
            (folder.lint("--fix .").status, folder.read(name)),
            (0, after),
            "{name}"
        );
    }
}

#[cfg(unix)]
#[test]
fn a_fix_keeps_links_and_permissions() {
    use std::os::unix::fs::{PermissionsExt, symlink};
    let folder = Folder::with(&[("real.txt", "$.x-y\n")]);
    let (real, link) = (
        folder.0.path().join("real.txt"),
        folder.0.path().join("link.txt"),
    );
    symlink(&real, &link)
        .and_then(|()| fs::set_permissions(&real, PermissionsExt::from_mode(0o444)))
        .unwrap();
    assert_eq!(
        (
            folder.lint("--fix link.txt").status,
            folder.read("real.txt")
        ),
        (2, b"$.x-y\n".into())
    );
    fs::set_permissions(&real, PermissionsExt::from_mode(0o640)).unwrap();
    assert_eq!(
        (
            folder.lint("--fix link.txt").status,
            folder.read("real.txt")
        ),
        (0, b"$['x-y']\n".into())
    );
    assert!(link.is_symlink() && real.metadata().unwrap().permissions().mode() & 0o777 == 0o640);
}

#[test]
fn a_folder_is_searched_and_a_bad_file_stops_no_other() {
    let bad = overlay("target: $[0,0]");
    let files = [
        (".gitignore", "skipped/"),
        ("skipped/o.yaml", &bad),
        (".hidden/o.yaml", &bad),
        ("broken.yaml", "overlay: 1.0.0\nactions: [\n"),
        ("other.yaml", "a: [\n"),
        ("notes.txt", "prose"),
    ];
    let folder = Folder::with(&files);
    let run = folder.lint(". missing.yaml");
    assert!(
        run.status == 2
            && run.stderr.contains("broken.yaml: line 2")
            && run.stderr.contains("missing.yaml"),
        "{}",
        run.stderr
    );
    assert!(
        run.stdout.contains("--> .hidden/o.yaml:3:15")
            && run
                .stdout
                .contains("1 file, 2 queries: 0 errors, 1 warning"),
        "{}",
        run.stdout
    );
    assert!(run.stdout.contains("passed over 1 file") && !run.stderr.contains("other.yaml"));
    assert_eq!(
        [".hidden", "--deny repeated-selector .hidden"].map(|args| folder.lint(args).status),
        [0, 1]
    );
}

#[cfg(unix)]
#[test]
fn a_users_text_stays_text_in_sarif_and_annotations() {
    let folder = Folder::with(&[("a,b:%\n::x.txt", "$.{0}%0A\n")]);
    let annotations = folder.lint("--format github .").stdout;
    assert!(
        annotations.starts_with(
            "::error file=a%2Cb%3A%25%0A%3A%3Ax.txt,line=1,col=3,endColumn=9,title=unquoted-name::`{0}%250A`"
        ),
        "{annotations}"
    );
    assert_eq!(annotations.lines().count(), 1);
    let sarif = json(&folder.lint("--format sarif .").stdout);
    let result = &sarif["runs"][0]["results"][0];
    assert_eq!(
        (&sarif["version"], &result["ruleId"]),
        (
            &json!("2.1.0"),
            &sarif["runs"][0]["tool"]["driver"]["rules"][0]["id"]
        )
    );
    assert!(
        result["message"]["text"]
            .as_str()
            .unwrap()
            .starts_with("`{{0}}%0A`")
    );
    let region = json!({"startLine": 1, "startColumn": 3, "endLine": 1, "endColumn": 9});
    assert_eq!(
        result["locations"][0]["physicalLocation"],
        json!({"artifactLocation": {"uri": "a%2Cb%3A%25%0A%3A%3Ax.txt"}, "region": region})
    );
}

#[test]
fn bombs_are_refused() {
    let levels = (1..10).map(|level| {
        format!(
            "l{level}: &l{level} [{}]\n",
            format!("*l{},", level - 1).repeat(10)
        )
    });
    let laughs = format!("l0: &l0 $\n{}", levels.collect::<String>());
    let entities = "<!DOCTYPE a [<!ENTITY x SYSTEM \"other.xml\">]><a>&x;</a>".to_owned();
    let deep = |open: &str, close: &str| open.repeat(100_000) + &close.repeat(100_000);
    for (name, text) in [
        ("a.yaml", laughs),
        ("a.xml", entities),
        ("b.yaml", deep("[", "]")),
        ("c.yaml", deep("- ", "")),
        ("b.json", deep("[", "]")),
        ("b.xml", deep("<a>", "</a>")),
    ] {
        let run = Folder::with(&[(name, text)]).lint("--at $..* .");
        assert!(
            run.status == 2 && run.stderr.contains("limit-exceeded"),
            "{name}: {}",
            run.stderr
        );
    }
}

#[test]
fn a_file_of_no_known_kind_is_refused_and_left_as_it_is() {
    for (name, text) in [
        ("Cargo.toml", "[package]\nname = \"a\"\n"),
        (
            "README.md",
            "# Title\n\nSome words.\n\n$.x-id\nmore.words\n",
        ),
        ("post.md", "---\ntitle: a.b\n---\ninfo.version\n"),
        ("index.html", "<p>a.b</p>\n"),
        ("Makefile", "all: a.b\n\tcc a.c\n"),
        ("empty", ""),
    ] {
        let folder = Folder::with(&[(name, text)]);
        let run = folder.lint(&format!("--unsafe-fixes {name}"));
        assert!(
            run.status == 2 && run.stderr.contains("no list of queries"),
            "{name}: {}",
            run.stderr
        );
        assert_eq!(
            (folder.lint("--unsafe-fixes .").status, folder.read(name)),
            (0, text.into())
        );
    }
}

#[test]
fn in_a_folder_only_a_broken_host_is_trouble() {
    for (name, text, status) in [
        (
            "t.yaml",
            "overlay: 1.0.0\n{{- if .Values.on }}\nactions: []\n".as_bytes(),
            0,
        ),
        ("latin.json", b"{\"a\": \"\xe9\"}", 0),
        ("page.xml", b"<a><b></a>", 0),
        (
            "o.json",
            b"{\"overlay\": \"1.0.0\", // no\n\"actions\": [{\"target\": \"$\"}]}",
            2,
        ),
        ("o.yaml", b"overlay: 1.0.0\ninfo: \xe9\n", 2),
        ("r.yaml", b"rules:\n  a:\n    given: $.a\n   then: x\n", 2),
        ("z.xml", b"<zabbix_export><a></zabbix_export>", 2),
    ] {
        let folder = Folder::with(&[(name, text)]);
        assert_eq!(
            [".", name, "--allow unreadable-file ."].map(|args| folder.lint(args).status),
            [status, 2, 0],
            "{name}"
        );
    }
}

#[test]
fn a_scalar_that_an_alias_uses_for_something_else_is_not_fixed() {
    for (second, fixed) in [
        ("target: *t", 1),
        ("{target: $, update: {source: *t}}", 0),
        ("{*t : 1}", 0),
    ] {
        let text = overlay(&format!("target: &t $.x-y\n- {second}"));
        let report = json(
            &Folder::with(&[("o.yaml", text)])
                .lint("--format json --unsafe-fixes .")
                .stdout,
        );
        assert_eq!(report["summary"]["fixed"], fixed, "{second}");
    }
}

#[test]
fn zabbix_expressions_hold_paths_in_their_own_quoting() {
    let export = |path: &str| {
        let call = format!(r#"jsonpath(last(/h/k["a,b",c],#1),"{path}","$.no-path")"#);
        let item = json!({"type": "CALCULATED", "params": format!("{call}+{call}")});
        let script = json!({"type": "SCRIPT", "params": "jsonpath(a, \"b\")"});
        json!({"zabbix_export": {"items": [item, script], "triggers": [{"expression": call}]}})
            .to_string()
    };
    let folder = Folder::with(&[("z.json", export(r#"$[?(@.a == \"x\")].b-c"#))]);
    assert_eq!(folder.findings("z.json").0, 3);
    assert_eq!(folder.lint("--fix .").status, 0);
    assert_eq!(
        folder.read("z.json"),
        export(r#"$[?(@.a == \"x\")]['b-c']"#).as_bytes()
    );
}

#[test]
fn sarif_has_what_github_needs_and_the_fixes() {
    let sarif = |text: &str| {
        json(
            &Folder::with(&[("q.jsonpath", text)])
                .lint("--format sarif .")
                .stdout,
        )["runs"][0]
            .take()
    };
    let run = sarif("$.é.x-y\n$.é.x-y\n");
    let rule = &run["tool"]["driver"]["rules"][0];
    assert!(rule["shortDescription"]["text"].is_string() && rule["help"]["text"].is_string());
    let region = json!({"startLine": 1, "startColumn": 4, "endLine": 1, "endColumn": 8});
    assert_eq!(
        run["results"][0]["fixes"][0]["artifactChanges"][0]["replacements"],
        json!([{"deletedRegion": region, "insertedContent": {"text": "['x-y']"}}])
    );
    let prints = |run: &Value, index: usize| run["results"][index]["partialFingerprints"].clone();
    assert_ne!(prints(&run, 0), prints(&run, 1));
    assert_eq!(prints(&run, 0), prints(&sarif("\n\n$.é.x-y\n"), 0));
}

/// Each row gives `lint`'s arguments for the files beside it, and what comes of them.
#[test]
#[ignore = "needs JSONPATH_SHARED"]
fn sample_files() {
    let samples = crate::outside::shared("cases/files");
    for row in
        crate::support::json_lines(&fs::read_to_string(samples.join("expected.jsonl")).unwrap())
    {
        let folder = Folder::copy_of(&samples);
        let args: Vec<_> = row["args"]
            .as_array()
            .unwrap()
            .iter()
            .filter_map(Value::as_str)
            .collect();
        let run = folder.lint(&format!("--format json {}", args.join(" ")));
        let report = json(&run.stdout);
        let mut lines: Vec<_> = report["findings"]
            .as_array()
            .unwrap()
            .iter()
            .map(|it| it["line"].to_string())
            .collect();
        lines.dedup();
        assert_eq!(run.status, row["exit"], "{row}: {report}");
        assert!(
            row.get("queries")
                .is_none_or(|count| *count == report["summary"]["queries"]),
            "{row}: {report}"
        );
        assert!(
            row.get("findings")
                .is_none_or(|count| *count == lines.len()),
            "{row}: {report}"
        );
        assert_eq!(files_in(folder.0.path()), files_in(&samples), "{row}");
    }
}
