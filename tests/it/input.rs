//! What `jsonpath query` reads, and its options for the output.

use fastrand::Rng;

use crate::lint::Folder;
use crate::reading::compact_reader_agrees;
use crate::support::{jsonpath, jsonpath_in, table};

fn json_text(depth: usize, rng: &mut Rng) -> String {
    const SCALARS: &str = r#"0 -0 1 -1.50 1E5 2e-3 1e999 18446744073709551615 123456789012345678901234567890 true false null
        "" "a" "\u0061" "é🤔" "\ud83e\udd14\/\n" "long-enough-for-two-words""#;
    let blank = rng.choice(["", "", " ", "\r\n\t"]).unwrap();
    let kind = if depth == 0 { 0 } else { rng.usize(..3) };
    let count = rng.usize(..4);
    let mut item = || {
        let name = rng
            .choice([
                r#""a""#,
                r#""\u0061""#,
                r#""b""#,
                r#""""#,
                r#""axa""#,
                r#""aya""#,
                r#""$serde_json::private::Numbers""#,
            ])
            .unwrap();
        if kind == 1 {
            json_text(depth - 1, rng)
        } else {
            format!("{name}{blank}:{}", json_text(depth - 1, rng))
        }
    };
    match kind {
        0 => format!(
            "{blank}{}",
            rng.choice(SCALARS.split_whitespace().collect::<Vec<_>>())
                .unwrap()
        ),
        1 => format!(
            "[{}{blank}]",
            (0..count).map(|_| item()).collect::<Vec<_>>().join(",")
        ),
        _ => format!(
            "{{{blank}{}}}",
            (0..count).map(|_| item()).collect::<Vec<_>>().join(",")
        ),
    }
}

#[test]
fn the_compact_reader_agrees_with_serde_json() {
    let (mut rng, mut refused) = (Rng::with_seed(14), 0);
    for _ in 0..5_000 {
        let mut text: Vec<_> = json_text(3, &mut rng).chars().collect();
        assert!(compact_reader_agrees(&String::from_iter(&text)));
        let at = rng.usize(..text.len());
        text.splice(
            at..at + rng.usize(..2),
            rng.choice("\"\\,:[]{}0.-+eu'\n\0 ".chars().collect::<Vec<_>>()),
        );
        refused += usize::from(!compact_reader_agrees(&String::from_iter(&text)));
    }
    assert!(refused > 2_000, "{refused}");
    let nested = |depth| "[".repeat(depth) + &"]".repeat(depth);
    assert_eq!(
        [127, 128].map(|depth| compact_reader_agrees(&nested(depth))),
        [true, false]
    );
    let large: Vec<_> = (0..900)
        .map(|n| format!(r#""{}": {n}"#, n * 7 % 400))
        .collect();
    assert!(compact_reader_agrees(&format!(
        "[{{{0}}}, {{{0}, \"a\": 1}}, {{{0}}}]",
        large.join(",")
    )));
}

#[test]
fn yaml_is_read_by_its_core_schema() {
    for [yaml, printed] in table(
        r#"[no, on, ~, 1_000, '1', !!str 2, 2024-01-05] ¦ [["no","on",null,"1_000","1","2","2024-01-05"]]
           [0x1F, 0o17, 010, +1, .5, 5., 1.10, 1e3]     ¦ [[31,15,10,1,0.5,5.0,1.10,1e+3]]
           123456789012345678901234567890.0             ¦ [123456789012345678901234567890.0]
           [0x0, 0x00ff, 0x3B9ACA00, 0x, 0x+1, 0o8, -0x1] ¦ [[0,255,1000000000,"0x","0x+1","0o8","-0x1"]]
           0x100000000000000000000000000000001          ¦ [340282366920938463463374607431768211457]
           [!!int '1', !!float 2, !!bool "true", ! 3, !x 4] ¦ [[1,2,true,"3",4]]
           [!!null , !!null ~, !!binary 1234, !!int 0x1]    ¦ [[null,null,"1234",1]]
           !!seq [!!map {!!str <<: {x: 1}}, ! [0755]]   ¦ [[{"<<":{"x":1}},[755]]]
           {200: a, true: b, 200: c}                    ¦ [{"200":"c","true":"b"}]
           [&a {x: 1, y: 2}, {<<: *a, y: 3}]            ¦ [[{"x":1,"y":2},{"y":3,"x":1}]]
           {<<: {x: 1}, <<: [{x: 2}, {x: 3}]}           ¦ [{"x":2}]
           # nothing                                    ¦
           a⏎---⏎b                                      ¦ ["a"]⏎["b"]"#,
    ) {
        let run = jsonpath(&["query", "--from", "yaml", "$"], yaml.replace('⏎', "\n"));
        assert_eq!(
            run.stdout.trim_end(),
            printed.replace('⏎', "\n"),
            "{}",
            run.stderr
        );
    }
    for (from, text, said) in [
        (
            "yaml",
            "a: 1\nb: .inf",
            "line 2, column 4: JSON cannot hold this number",
        ),
        (
            "yaml",
            &format!("a: 0x{}", "f".repeat(513)),
            "line 1, column 4: JSON cannot hold this number",
        ),
        (
            "yaml",
            "a: 1\n[b]: 2",
            "line 2, column 2: JSON cannot hold a key",
        ),
        ("yaml", "a: !!int abc", "column 10: this is not a `!!int`"),
        ("yaml", "a: !!int 1.5", "this is not a `!!int`"),
        ("yaml", "a: !!float x", "this is not a `!!float`"),
        ("yaml", "a: !!bool 1", "this is not a `!!bool`"),
        ("yaml", "a: !!null x", "this is not a `!!null`"),
        ("yaml", "a: !!str [1]", "this is not a `!!str`"),
        ("yaml", "a: !!map [1]", "this is not a `!!map`"),
        ("yaml", "a: !!seq {b: 1}", "this is not a `!!seq`"),
        ("yaml", "a: !!map x", "this is not a `!!map`"),
        ("yaml", "a: 1\nb: {{ .x }}", "looks like a template"),
        ("yaml", "{{- if .x }}\na: 1", "looks like a template"),
        ("json", "# api\nopenapi: 3.1.0", "pass --from yaml"),
    ] {
        let run = jsonpath(&["query", "--from", from, "$"], text);
        assert!(
            run.status == 2 && run.stdout.is_empty() && run.stderr.contains(said),
            "{}",
            run.stderr
        );
    }
}

#[test]
fn yaml_may_nest_256_levels_deep() {
    for (open, close) in [("[", "]"), ("- ", "")] {
        let run = |depth| {
            let text = format!("{}x{}", open.repeat(depth), close.repeat(depth));
            jsonpath(&["query", "--from", "yaml", "$..[?@ == 'x']"], &text)
        };
        assert_eq!(run(256).stdout, "[\"x\"]\n");
        let said = run(257).stderr;
        assert!(said.contains("the limit of 256 levels"), "{said}");
    }
}

#[test]
fn several_files_raw_values_and_the_exit_status() {
    let folder = Folder::with(&[
        ("a.yaml", "v: [x y, {k: 1}]"),
        ("b.json", r#"{"w": 2}"#),
        ("bad.json", "{"),
        ("json.yml", r#"{"v": [1.50]}"#),
        ("two.yaml", "v: [1]\n---\nv: [2, 3]"),
    ]);
    for [args, printed, status] in table(
        r#"$.v[*] a.yaml b.json                           ¦ ["x y",{"k":1}]⏎[]⏎ ¦ 0
           --raw $.v[*] a.yaml b.json                     ¦ x y⏎{"k":1}⏎        ¦ 0
           --raw --paths $.w b.json                       ¦ $['w']⏎             ¦ 0
           --exit-status $.v[0] a.yaml b.json             ¦ ["x y"]⏎[]⏎         ¦ 0
           --exit-status $.none a.yaml                    ¦ []⏎                 ¦ 1
           $.w bad.json none.json b.json                  ¦ [2]⏎                ¦ 2
           --pretty $.v[1] a.yaml                         ¦ [⏎  {⏎    "k": 1⏎  }⏎]⏎ ¦ 0
           --raw --dialect kubernetes {.v[0]} a.yaml      ¦ x y⏎                ¦ 0
           --dialect kubernetes {.v[1]} two.yaml          ¦ [3]⏎                ¦ 1
           $.v[0] json.yml                                ¦ [1.50]⏎             ¦ 0
           --dialect jsoncons $.v[0] json.yml             ¦ [1.50]⏎             ¦ 0
           --exit-status --dialect zabbix $.none a.yaml   ¦                     ¦ 1"#,
    ) {
        let run = jsonpath_in(
            folder.path(),
            &["query"]
                .into_iter()
                .chain(args.split(' '))
                .collect::<Vec<_>>(),
            b"",
        );
        assert_eq!(
            (run.stdout, run.status.to_string()),
            (printed.replace('⏎', "\n"), status.to_owned()),
            "{args}"
        );
    }
}

#[test]
fn a_message_about_one_of_several_documents_names_it() {
    let folder = Folder::with(&[
        ("one.json", r#"{"w": 2}"#),
        ("two.yaml", "v: [1]\n---\nw: 2"),
        ("lines", "{\"v\": [1]}\n\n{\"v\": 2}\n"),
    ]);
    for [args, named] in table(
        "--explain $.v[0] one.json                     ¦
         --explain $.v[0] two.yaml                     ¦ in document 2 of two.yaml
         --explain $.v[0] one.json two.yaml            ¦ in one.json, in document 2 of two.yaml
         --explain --lines $.v[0] lines                ¦ on line 3 of lines
         --dialect zabbix $.w two.yaml                 ¦ in document 1 of two.yaml
         --dialect kubernetes {.v[5]} two.yaml         ¦ in document 1 of two.yaml
         --dialect kubernetes --lines {.v[5]} lines    ¦ on line 1 of lines",
    ) {
        let words: Vec<_> = ["query"].into_iter().chain(args.split(' ')).collect();
        let said = jsonpath_in(folder.path(), &words, b"").stderr;
        let places: Vec<_> = said
            .lines()
            .filter_map(|line| line.strip_prefix("note: this is "))
            .collect();
        assert_eq!(places.join(", "), named, "{args}: {said}");
    }
}
