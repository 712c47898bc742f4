//! The `jsonpath` command, apart from `lint`.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use serde_json::json;

use crate::support::{json, json_lines, jsonpath, table, utf16};

#[test]
fn check_shows_the_repair() {
    let run = jsonpath(&["check", "$.a", "$.headers.x-id"], "");
    assert_eq!((run.status, run.stdout.as_str()), (1, ""));
    let expected = "\
error[unquoted-name]: `x-id` cannot follow a dot, because it contains `-`
  |
1 | $.headers.x-id
  |           ^^^^
help: put the name in brackets: $.headers['x-id']
";
    assert_eq!(run.stderr, expected);
}

#[test]
fn a_long_query_is_shown_through_a_window_and_never_raw() {
    let run = jsonpath(
        &[
            "check",
            &format!("${0}['\u{1b}[2J\u{9b}']{0}", ".abc".repeat(5_000)),
        ],
        "",
    );
    assert!(
        run.stderr.len() < 1_000 && run.stderr.contains('…'),
        "{}",
        run.stderr
    );
    assert!(!run.stderr.contains(['\u{1b}', '\u{9b}']));
}

#[test]
fn statuses_and_output() {
    for [args, stdin, status, stdout] in table(
        r#"check $[0,0]                                 ¦            ¦ 0 ¦
           check --syntax-only $[?length(@.*)<3]        ¦            ¦ 0 ¦
           check --normalized $.a                       ¦            ¦ 1 ¦
           check --dialect zabbix $.[0].sum()           ¦            ¦ 0 ¦
           check --dialect none $                       ¦            ¦ 2 ¦
           query $.none                                 ¦ {}         ¦ 0 ¦ []
           query $ ¦ {"b":1.10,"a":123456789012345678901234567890} ¦ 0
               ¦ [{"b":1.10,"a":123456789012345678901234567890}]
           query --paths $[*]                           ¦ {"'":1}    ¦ 0 ¦ ["$['\\'']"]
           query --sort --no-duplicates $[1,0,1]        ¦ [5,6]      ¦ 0 ¦ [5,6]
           query $.a-b                                  ¦ {}         ¦ 1 ¦
           query $ none.json                            ¦            ¦ 2 ¦
           query --dialect zabbix $.a                   ¦ {"a":"x"}  ¦ 0 ¦ x
           query --dialect zabbix $.b                   ¦ {"a":"x"}  ¦ 0 ¦
           query --dialect zabbix $.a.sum()             ¦ {"a":"x"}  ¦ 1 ¦
           query --dialect zabbix --macro {#K}=a $..{#K} ¦ {"a":"x"} ¦ 0 ¦ ["x"]
           query --dialect zabbix $.sum()               ¦ [1e21]     ¦ 0 ¦ 1E+21
           query --dialect jsoncons --paths $.a^        ¦ {"a":1}    ¦ 0 ¦ ["$"]
           fmt $['a'][?(@.b>1)]                         ¦            ¦ 0 ¦ $.a[?@.b > 1]
           fmt --style canonical $.a                    ¦            ¦ 0 ¦ $['a']
           migrate --dialect zabbix $.[?(@.a==1)]       ¦            ¦ 0 ¦ $[?@.a == 1]
           migrate --dialect zabbix $.a.sum()           ¦            ¦ 1 ¦
           explain none                                 ¦            ¦ 2 ¦
           cst --format xml --compact $ ¦ ¦ 0
               ¦ <jsonpath-query start="0" end="1"><root-identifier start="0" end="1">$</root-identifier></jsonpath-query>"#,
    ) {
        let run = jsonpath(&args.split(' ').collect::<Vec<_>>(), stdin);
        assert_eq!(
            (run.status.to_string().as_str(), run.stdout.trim_end()),
            (status, stdout),
            "{args}: {}",
            run.stderr
        );
    }
}

#[test]
fn trees_traces_explanations_and_help() {
    assert_eq!(
        jsonpath_grammar::ast::Query::from_json(&jsonpath(&["ast", "$.a"], "").stdout),
        jsonpath_grammar::parse("$.a")
    );
    assert_eq!(
        json(&jsonpath(&["cst", "$[?f()]"], "").stdout)["rule"],
        "jsonpath-query"
    );
    let trace = jsonpath(&["trace", "$x"], "");
    assert!(
        trace.status == 1
            && trace.stdout.contains("segment at 1: failed")
            && trace.stderr.contains("`[`, `.` or `..`")
    );
    assert!(
        jsonpath(&["explain", "unquoted-name"], "")
            .stdout
            .contains("$.headers['x-id']")
    );
    assert!(
        jsonpath(&["query", "--explain", "$.nmae"], r#"{"name": 1}"#)
            .stderr
            .contains("did you mean `name`?")
    );
    assert!(
        jsonpath(&["completions", "bash"], "")
            .stdout
            .contains("--unsafe-fixes")
    );
    for command in [
        "check",
        "query",
        "lint",
        "fmt",
        "ast",
        "cst",
        "trace",
        "explain",
        "migrate",
        "completions",
    ] {
        assert!(
            jsonpath(&[command, "--help"], "")
                .stdout
                .contains(&format!("Example:\n  jsonpath {command} "))
        );
    }
}

#[test]
fn batch_answers_every_line() {
    let run = jsonpath(
        &["check", "--batch"],
        b"\xef\xbb\xbf\"$.x-id\"\r\n$.a\n\xff\n\"$\"",
    );
    let answers = json_lines(&run.stdout);
    assert_eq!(
        (
            run.status,
            answers
                .iter()
                .map(|answer| answer["valid"].clone())
                .collect::<Vec<_>>()
        ),
        (
            0,
            json!([false, false, false, true])
                .as_array()
                .unwrap()
                .clone()
        )
    );
    let expected = json!({"query": "$.x-id", "valid": false, "fixed": "$['x-id']", "diagnostics": [{
        "code": "unquoted-name", "severity": "error", "start": 2, "end": 6,
        "message": "`x-id` cannot follow a dot, because it contains `-`", "help": "put the name in brackets",
        "fix": {"safe": true, "edits": [{"start": 1, "end": 6, "replacement": "['x-id']"}]},
    }]});
    assert_eq!(answers[0], expected);
}

#[test]
fn streams_answer_at_once_and_end_quietly_on_a_closed_pipe() {
    for args in [&["check", "--batch"][..], &["query", "--lines", "$"]] {
        let mut command = Command::new(env!("CARGO_BIN_EXE_jsonpath"));
        let mut child = command
            .args(args)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        let (mut stdin, mut answer) = (child.stdin.take().unwrap(), String::new());
        writeln!(stdin, "\"$\"").unwrap();
        BufReader::new(child.stdout.take().unwrap())
            .read_line(&mut answer)
            .unwrap();
        assert!(answer.contains("\"$\""));
        writeln!(stdin, "\"$\"").unwrap();
        drop(stdin);
        let output = child.wait_with_output().unwrap();
        assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
    }
}

#[test]
fn files_are_read_as_people_save_them() {
    for (flag, text, expected) in [
        ("--", "{\r\n\"a\": \"ਊ🤔\"}\r\n", "[\"ਊ🤔\"]\n"),
        ("--lines", "{\"a\": \"ਊ\"}\r\n\r\n{}", "[\"ਊ\"]\n[]\n"),
    ] {
        for text in [text.to_owned(), format!("\u{feff}{text}")] {
            for bytes in [
                text.clone().into_bytes(),
                utf16(&text, u16::to_le_bytes),
                utf16(&text, u16::to_be_bytes),
            ] {
                assert_eq!(jsonpath(&["query", flag, "$.a"], bytes).stdout, expected);
            }
        }
    }
}

#[test]
fn unreadable_input_gets_its_line_and_cause() {
    let deep = "[".repeat(100_000);
    for (flag, input, words) in [
        (
            "--",
            &b"{\n\"a\": 1,\n}"[..],
            "stdin: line 3, column 1: malformed JSON: trailing comma",
        ),
        (
            "--",
            b"[\n\"caf\xe9\"]",
            "line 2, column 5: byte 0xE9 is not UTF-8",
        ),
        ("--", b"\xff\xfe\0\0", "UTF-32"),
        ("--", b"\xff\xfe1\0\0\xd8", "UTF-16"),
        ("--", b"", "the input is empty"),
        ("--", b"[NaN]", "no NaN"),
        ("--lines", b"1\r2\r", "CR alone"),
        ("--", b"{}\n{}\n", "pass --lines"),
        (
            "--",
            deep.as_bytes(),
            "line 1, column 128: the document is nested too deeply",
        ),
        (
            "--",
            br#"{"$serde_json::private::Number": "1"}"#,
            "reserved",
        ),
        (
            "--",
            br#"[{ "\u0024serde_json::pr\u0069vate::Number": "1"}]"#,
            "line 1, column 5: the member name",
        ),
        ("--lines", b"a: 1\n", "this looks like YAML"),
        ("--lines", b"1\n\n{\n", "stdin: line 3: malformed JSON"),
    ] {
        let run = jsonpath(&["query", flag, "$"], input);
        assert!(
            run.status == 2 && run.stderr.contains(words),
            "{words}: {}",
            run.stderr
        );
    }
}
