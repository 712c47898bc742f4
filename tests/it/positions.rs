//! Where a document's nodes are written, in the library and in `query --positions`, and the kinds
//! of fault in a document that cannot be read.

use fastrand::Rng;
use jsonpath_grammar::JsonPath;
use jsonpath_grammar::document::{Documents, Node, PositionedNode, Syntax, UnreadableKind};
use serde_json::{Value, json};

fn select<'a>(documents: &'a Documents<'_>, query: &str) -> Vec<PositionedNode<'a>> {
    let query = JsonPath::parse(query).unwrap();
    documents.query(&query).unwrap().collect()
}

#[test]
fn yaml_that_would_be_misread_is_refused() {
    for text in ["a: {{ .Values.x }}", "? [1]\n: 2", "a: !!int abc"] {
        let why = Documents::parse(text, Syntax::Yaml).unwrap_err();
        assert_eq!(why.kind(), UnreadableKind::Unsupported, "{text}");
    }
}

/// Checks the span of the one node that `query` selects. It is marked in the YAML by `<|` and `|>`.
#[track_caller]
fn assert_span(query: &str, marked: &str) {
    for line_end in ["\n", "\r\n"] {
        let marked = marked.replace('\n', line_end);
        let mut text = marked.replace("<|", "").replace("|>", "");
        let documents = Documents::parse(&text, Syntax::Yaml).unwrap();
        let spans: Vec<_> = select(&documents, query)
            .iter()
            .map(|found| found.span)
            .collect();
        assert_eq!(spans.len(), 1, "{marked:?}");
        text.insert_str(spans[0].end, "|>");
        text.insert_str(spans[0].start, "<|");
        assert_eq!(text, marked);
    }
}

#[test]
fn a_scalar_has_its_quotes_or_its_header() {
    assert_span("$.a", "a: <|one\n  two|>  # note\nb: 1");
    assert_span("$.a", "a: <|'it''s'|> # note");
    assert_span("$.a", "é: 1\na: <|\"🤔\\n\"|>\n");
    assert_span("$.a", "a: &x !!str <|1|>");
    assert_span("$.a", "a: <|>- # note\n  one\n\n  two|>\n\n# note\nb: 1");
}

#[test]
fn a_flow_collection_has_its_brackets() {
    assert_span("$.a", "a: <|[]|> # note");
    assert_span("$.a", "a: &x <|{ }|>\nb: 1");
    assert_span("$.a", "a: <|[1, # note\n  {b: 2},\n]|>\n");
    assert_span("$.a", "a: <|{\n\t\"b\": 1\n}|>\n");
    assert_span("$[0]", "[<|a: 1|> , 2]");
    assert_span("$[0]", "[ <|a: [1]|> ]");
}

#[test]
fn a_block_collection_ends_with_its_last_value() {
    assert_span("$", "# note\n---\n<|a: 1\nb:\n  c: [2]|> # note\n\n...\n");
    assert_span("$.a", "a: &x\n  <|- 1\n  - b: 2|>\n\n# note\nc: 3");
    assert_span("$.a", "x: &x 1\na:\n  <|b: *x|>\nc: 3");
    assert_span("$.a", "a:\n  <|b:|> # note\nc: 3");
    assert_span("$.a", "a:\n  <|? b|>\nc: 3");
    assert_span("$[1]", "- 1\n- <|- 2\n  - 3|>\n- 4");
}

#[test]
fn a_list_that_is_not_indented_starts_at_its_dash() {
    assert_span("$.a", "a: # - note\n<|- 1\n- 2|>\nb: 3");
    assert_span("$.a", "a: !!seq\n<|- # note\n  1\n-|> # note\nb: 3");
    assert_span("$.a", "a:\n<|- - 1|>\n");
    assert_span("$.a[0]", "a:\n- <|- 1|>\n");
    assert_span("$[0].a", "- a:\n  <|- 1|>\n- 2");
}

#[test]
fn a_value_that_is_left_out_is_where_it_would_go() {
    assert_span("$.a", "a:<||> # note\nb: 1");
    assert_span("$.a", "a:<||>");
    assert_span("$.a", "a: !!null<||>\nb: 1");
    assert_span("$.a", "{a<||> , b: 1}");
    assert_span("$.a", "{\"a\":<||>}");
    assert_span("$.a", "? a<||>\n:b: 1");
    assert_span("$[1]", "- 1\n-<||>  # note\n- 3");
    assert_span("$", "---<||>\n# note\n");
}

#[test]
fn an_alias_or_a_merged_member_is_at_its_anchor() {
    assert_span("$.b", "a: &x <|[1]|>\nb: *x");
    assert_span("$.b.k", "a: &x {k: <|1|>}\nb: {<<: *x}");
    assert_span("$.b.k", "a: &x {k: 1}\nb: {<<: *x, k: <|2|>}");
}

#[test]
fn a_name_has_the_span_of_its_last_key() {
    let text = "a: 1\n'a': 2\nb: [3]";
    let documents = Documents::parse(text, Syntax::Yaml).unwrap();
    let root = &documents.roots()[0];
    assert_eq!(root.name_span("a").unwrap().of(text), Some("'a'"));
    assert_eq!(root.name_span("c"), None);
    assert_eq!(root.get("b").unwrap().name_span("0"), None);
}

#[test]
fn results_have_their_document_path_and_positions() {
    let documents = Documents::parse("a: 1\n---\n---\n{🤔: 0, a: [\n  2]}", Syntax::Yaml).unwrap();
    assert_eq!(documents.roots().len(), 3);
    let found = select(&documents, "$.a");
    assert_eq!(found.len(), 2);
    let last = &found[1];
    assert_eq!(last.document, 2);
    assert_eq!(last.path.to_string(), "$['a']");
    assert_eq!(last.node.to_value().unwrap(), json!([2]));
    assert_eq!([last.start.line, last.start.column], [3, 10]);
    assert_eq!(last.start.column_utf16, 11);
    assert_eq!([last.end.line, last.end.column], [4, 4]);
}

#[test]
fn comments_in_json_move_nothing() {
    let text = "/* é */ {\"a\": [1, /* ] */], // }\n}";
    let documents = Documents::parse(text, Syntax::Json).unwrap();
    let span = select(&documents, "$.a")[0].span;
    assert_eq!(span.of(text), Some("[1, /* ] */]"));
}

#[test]
fn a_node_is_two_words_and_may_cross_threads() {
    use std::panic::{RefUnwindSafe, UnwindSafe};
    fn has_auto_traits<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe>() {}
    has_auto_traits::<Node>();
    assert_eq!(size_of::<Node>(), 2 * size_of::<usize>());
}

/// A JSON text with blanks, escapes, repeated names, and punctuation inside its strings.
fn json_text(depth: usize, rng: &mut Rng) -> String {
    const STRINGS: [&str; 6] = [
        r#""""#,
        r#""a""#,
        r#""\u0061""#,
        r#""é🤔""#,
        r#""],\"{:""#,
        r#""\\""#,
    ];
    const WORDS: [&str; 6] = ["0", "-1.50", "2e-3", "true", "false", "null"];
    const BLANKS: [&str; 5] = ["", "", " ", "\n", "\r\n\t"];
    let value = match rng.usize(..if depth == 0 { 2 } else { 5 }) {
        0 => rng.choice(STRINGS).unwrap().to_owned(),
        1 => rng.choice(WORDS).unwrap().to_owned(),
        2 => {
            let elements: Vec<_> = (0..rng.usize(..4))
                .map(|_| json_text(depth - 1, rng))
                .collect();
            format!("[{}]", elements.join(","))
        }
        _ => {
            let mut members = Vec::new();
            for _ in 0..rng.usize(..4) {
                let name = rng.choice(STRINGS).unwrap();
                members.push(format!("{name}:{}", json_text(depth - 1, rng)));
            }
            format!("{{ {}}}", members.join(","))
        }
    };
    let before = rng.choice(BLANKS).unwrap();
    let after = rng.choice(BLANKS).unwrap();
    format!("{before}{value}{after}")
}

#[test]
fn the_text_at_a_span_of_json_reads_back_as_its_node() {
    let mut rng = Rng::with_seed(18);
    let mut checked = 0;
    for _ in 0..1_000 {
        let text = json_text(4, &mut rng);
        let documents = Documents::parse(&text, Syntax::Json).unwrap();
        for found in [select(&documents, "$"), select(&documents, "$..*")].concat() {
            let written = found.span.of(&text).unwrap();
            assert_eq!(written, written.trim(), "{text:?}");
            let value: Value = serde_json::from_str(written).unwrap();
            assert_eq!(value, found.node.to_value().unwrap(), "{text:?}");
            for name in value
                .as_object()
                .into_iter()
                .flat_map(|object| object.keys())
            {
                let key = found.node.name_span(name).unwrap().of(&text).unwrap();
                assert_eq!(serde_json::from_str::<String>(key).unwrap(), *name);
            }
            checked += 1;
        }
    }
    assert!(checked > 3_000, "{checked}");
}

mod unreadable {
    use std::fmt::Debug;

    use jsonpath_grammar::document::{
        Encoding, Unreadable, open_document, parse_document, parse_json, parse_json_line,
        parse_yaml,
    };

    use super::UnreadableKind::{self, Io, Limit, Malformed, Unsupported};
    use super::{Documents, Syntax};

    #[track_caller]
    fn kind<T: Debug>(result: Result<T, Unreadable>) -> UnreadableKind {
        result.unwrap_err().kind()
    }

    fn nested(depth: usize) -> String {
        "[".repeat(depth) + &"]".repeat(depth)
    }

    #[test]
    fn a_missing_file_is_a_fault_of_io() {
        let folder = tempfile::tempdir().unwrap();
        assert_eq!(kind(open_document(folder.path().join("none.json"))), Io);
    }

    #[test]
    fn other_encodings_are_told_apart() {
        let latin_1 = b"caf\xe9".to_vec();
        let utf_32 = b"1\0\0\0".to_vec();
        let half_a_unit = b"\xff\xfe1\0\n".to_vec();
        let half_a_pair = b"\xff\xfe\x3e\xd8".to_vec();
        for bytes in [latin_1, utf_32, half_a_unit, half_a_pair] {
            assert_eq!(kind(Encoding::decode_file(bytes)), UnreadableKind::Encoding);
        }
    }

    #[test]
    fn broken_text_is_malformed() {
        assert_eq!(kind(parse_json("{]")), Malformed);
        assert_eq!(kind(parse_json("")), Malformed);
        assert_eq!(kind(parse_document("a.json", r#""\ud83e""#)), Malformed);
        assert_eq!(kind(parse_yaml("a: [")), Malformed);
        assert_eq!(kind(parse_yaml("a: *unknown")), Malformed);
    }

    /// Only serde_json's wording tells this from malformed text.
    #[test]
    fn json_that_is_too_deep_is_beyond_a_limit() {
        assert!(parse_json(&nested(127)).is_ok());
        assert_eq!(kind(parse_json(&nested(128))), Limit);
    }

    #[test]
    fn a_tree_that_is_too_deep_or_too_large_is_beyond_a_limit() {
        assert_eq!(kind(parse_document("a.json", &nested(257))), Limit);
        assert_eq!(kind(parse_yaml(&nested(257))), Limit);
        let mut doubling = String::from("- &a0 [x, x]\n");
        for level in 0..30 {
            doubling += &format!("- &a{} [*a{level}, *a{level}]\n", level + 1);
        }
        assert_eq!(kind(parse_yaml(&doubling)), Limit);
    }

    #[test]
    fn a_yaml_directive_that_is_too_long_is_beyond_a_limit() {
        let long = format!("%X {}\n---\n", "a".repeat(5_000));
        assert_eq!(kind(parse_yaml(&long)), Limit);
        let many_parameters = format!("%X{}\n---\n", " a".repeat(200));
        assert_eq!(kind(parse_yaml(&many_parameters)), Limit);
    }

    #[test]
    fn what_is_not_the_data_that_is_needed_is_unsupported() {
        assert_eq!(kind(parse_document("a.xml", "<a/>")), Unsupported);
        assert_eq!(kind(Documents::parse("$", Syntax::List)), Unsupported);
        assert_eq!(kind(parse_document("a.yaml", "1\n---\n2")), Unsupported);
        let reserved = r#"{"$serde_json::private::Number": "1"}"#;
        assert_eq!(kind(parse_json(reserved)), Unsupported);
        for text in [".inf", "[a]: 1", "!!int a", "&a [*a]"] {
            assert_eq!(kind(parse_yaml(text)), Unsupported, "{text}");
        }
        let infinite = parse_document("a.yaml", "[.inf]").unwrap();
        assert_eq!(kind(infinite.to_value()), Unsupported);
    }

    #[test]
    fn only_a_line_that_ends_early_is_said_to_be_no_whole_value() {
        let has_hint = |line| {
            parse_json_line(line)
                .unwrap_err()
                .cause()
                .contains("whole value")
        };
        assert!(has_hint("{\"a\": [1,\n"));
        assert!(!has_hint("{\"a\": ]\n"));
    }
}

#[cfg(feature = "cli")]
mod command {
    use serde_json::{Value, json};

    use crate::support::{json, json_lines, jsonpath, jsonpath_in, utf16};

    /// The range of each result of `query --positions`, as `line:column-line:column`.
    #[track_caller]
    fn ranges(args: &[&str], stdin: impl AsRef<[u8]>) -> Vec<String> {
        let run = jsonpath(&[&["query", "--positions", "--raw"], args].concat(), stdin);
        assert_eq!(run.status, 0, "{}", run.stderr);
        json_lines(&run.stdout).iter().map(range).collect()
    }

    fn range(result: &Value) -> String {
        let start = format!("{}:{}", result["line"], result["column"]);
        format!("{start}-{}:{}", result["end_line"], result["end_column"])
    }

    #[test]
    fn each_result_is_an_object() {
        let text = "{\"a\":\n [1.50]}";
        let place =
            r#""file":"stdin","path":"$['a']","line":2,"column":2,"end_line":2,"end_column":8"#;
        let plain = jsonpath(&["query", "--positions", "$.a"], text).stdout;
        assert_eq!(plain, format!("[{{{place},\"value\":[1.50]}}]\n"));
        let paths = jsonpath(&["query", "--positions", "--paths", "$.a"], text).stdout;
        assert_eq!(paths, format!("[{{{place}}}]\n"));
        let pretty = jsonpath(&["query", "--positions", "--pretty", "$.a"], text).stdout;
        assert_eq!(pretty, format!("{:#}\n", json(&plain)));
    }

    #[test]
    fn null_is_a_value() {
        let run = jsonpath(&["query", "--positions", "$"], "null");
        assert_eq!(json(&run.stdout)[0].get("value"), Some(&Value::Null));
    }

    #[test]
    fn the_last_of_a_repeated_name_counts() {
        let json = r#"{"a": 1, "b": 2, "a": 3}"#;
        assert_eq!(ranges(&["$.*"], json), ["1:23-1:24", "1:15-1:16"]);
        let yaml = "a: 1\nb: 2\na: 3";
        assert_eq!(
            ranges(&["--from=yaml", "$.*"], yaml),
            ["3:4-3:5", "2:4-2:5"]
        );
    }

    #[test]
    fn results_are_sorted_and_thinned_as_without_it() {
        let query = "$[1, 0, 1]";
        let first = "1:2-1:3";
        let second = "1:5-1:6";
        assert_eq!(ranges(&[query], "[7, 8]"), [second, first, second]);
        assert_eq!(
            ranges(&["--sort", query], "[7, 8]"),
            [first, second, second]
        );
        assert_eq!(
            ranges(&["--no-duplicates", query], "[7, 8]"),
            [second, first]
        );
    }

    #[test]
    fn an_empty_result_has_its_status_and_its_explanation() {
        let run = |query| {
            jsonpath(
                &["query", "--positions", "-e", "--explain", query],
                r#"{"name": 1}"#,
            )
        };
        assert_eq!(run("$.name").status, 0);
        let empty = run("$.nmae");
        assert_eq!(empty.status, 1);
        assert_eq!(empty.stdout, "[]\n");
        for line in [
            "note[empty-result]: `.nmae` selects nothing from an object",
            "help: did you mean `name`? $.name",
        ] {
            assert!(empty.stderr.contains(line), "{}", empty.stderr);
        }
    }

    #[test]
    fn json_lines_have_the_lines_of_the_file() {
        let text = "[1]\r\n\r\n [\r22]\n[3]";
        assert_eq!(
            ranges(&["--lines", "$[0]"], text),
            ["1:2-1:3", "3:4-3:6", "4:2-4:3"]
        );
    }

    #[test]
    fn each_file_and_document_has_its_own_positions() {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("two.yaml"), "a: 1\n---\n---\n\na: 2\n").unwrap();
        // As YAML this key would be too long, and in a .yaml file it is read as JSON.
        let long_key = format!("{{\"{}\"\n:0,\n\"a\":3}}", "k".repeat(2_000));
        std::fs::write(folder.path().join("json.yaml"), long_key).unwrap();
        let args = [
            "query",
            "--positions",
            "--raw",
            "$.a",
            "./two.yaml",
            "json.yaml",
            "-",
        ];
        let run = jsonpath_in(folder.path(), &args, br#"{"a": 4}"#);
        let found: Vec<_> = json_lines(&run.stdout)
            .iter()
            .map(|result| json!([result["file"], range(result), result["value"]]))
            .collect();
        let expected = [
            json!(["./two.yaml", "1:4-1:5", 1]),
            json!(["./two.yaml", "5:4-5:5", 2]),
            json!(["json.yaml", "3:5-3:6", 3]),
            json!(["stdin", "1:7-1:8", 4]),
        ];
        assert_eq!(found, expected, "{}", run.stderr);
    }

    #[test]
    fn columns_count_characters_in_every_encoding() {
        let text = "[\"🤔\", 1,\r\n2]";
        let marked = format!("\u{feff}{text}");
        for bytes in [
            text.as_bytes().to_vec(),
            marked.as_bytes().to_vec(),
            utf16(&marked, u16::to_le_bytes),
            utf16(text, u16::to_be_bytes),
        ] {
            assert_eq!(ranges(&["$.*"], bytes), ["1:2-1:5", "1:7-1:8", "2:1-2:2"]);
        }
    }

    #[test]
    fn the_dialects_have_positions() {
        let text = r#"{"a": [5, 6]}"#;
        for args in [
            ["--dialect=goessner", "$.a[1]"],
            ["--dialect=jsoncons", "$.a[1]"],
            ["--dialect=kubernetes", "{.a[1]}"],
            ["--dialect=spectral", "$.a[1]"],
            ["--dialect=zabbix", "$.a[1]"],
            ["--dialect=zabbix", "$.a[1:].first()"],
        ] {
            assert_eq!(ranges(&args, text), ["1:11-1:12"], "{args:?}");
        }
    }

    #[test]
    fn a_selected_name_is_at_its_key() {
        let text = r#"{"a": [5]}"#;
        assert_eq!(ranges(&["--dialect=spectral", "$.*~"], text), ["1:2-1:5"]);
        assert_eq!(
            ranges(&["--dialect=spectral", "$.a[*]~"], text),
            ["1:8-1:9"]
        );
    }

    #[test]
    fn the_result_of_a_function_has_no_position() {
        let args = ["query", "--positions", "--dialect=zabbix", "$.a.sum()"];
        let run = jsonpath(&args, r#"{"a": [5, 6]}"#);
        assert_eq!(run.status, 2);
        assert_eq!(run.stdout, "");
        assert!(run.stderr.contains("has no position"), "{}", run.stderr);
    }
}
