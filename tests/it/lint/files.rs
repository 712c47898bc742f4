//! Which files are checked, which are passed over, and which are refused.

use super::{Folder, overlay};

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
