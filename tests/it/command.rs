//! The `jsonpath` command, apart from `lint`.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use serde_json::json;

use crate::support::{Run, json, json_lines, jsonpath, utf16};
use crate::transcript::Transcript;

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

/// Runs the command with `args`, which are split at spaces, and adds that to the transcript.
fn record(transcript: &mut Transcript, args: &str, stdin: &str) -> Run {
    let run = jsonpath(&args.split(' ').collect::<Vec<_>>(), stdin);
    transcript.case(&format!("jsonpath {args}"));
    transcript.stdin(stdin.as_bytes());
    transcript.run(&run);
    run
}

#[test]
fn results_go_to_stdout_and_remarks_to_stderr() {
    let mut transcript = Transcript::default();
    for [args, stdin, stdout] in [
        ["check $[0,0]", "", ""],
        ["check --syntax-only $[?length(@.*)<3]", "", ""],
        ["check --dialect zabbix $.[0].sum()", "", ""],
        ["query $.none", "{}", "[]"],
        [
            "query $",
            r#"{"b":1.10,"a":123456789012345678901234567890}"#,
            r#"[{"b":1.10,"a":123456789012345678901234567890}]"#,
        ],
        ["query --paths $[*]", r#"{"'":1}"#, r#"["$['\\'']"]"#],
        ["query --sort --no-duplicates $[1,0,1]", "[5,6]", "[5,6]"],
        ["query --dialect zabbix $.a", r#"{"a":"x"}"#, "x"],
        ["query --dialect zabbix $.b", r#"{"a":"x"}"#, ""],
        [
            "query --dialect zabbix --macro {#K}=a $..{#K}",
            r#"{"a":"x"}"#,
            r#"["x"]"#,
        ],
        ["query --dialect zabbix $.sum()", "[1e21]", "1E+21"],
        [
            "query --dialect jsoncons --paths $.a^",
            r#"{"a":1}"#,
            r#"["$"]"#,
        ],
        ["fmt $['a'][?(@.b>1)]", "", "$.a[?@.b > 1]"],
        ["fmt --style canonical $.a", "", "$['a']"],
        ["migrate --dialect zabbix $.[?(@.a==1)]", "", "$[?@.a == 1]"],
    ] {
        let run = record(&mut transcript, args, stdin);
        assert_eq!(run.status, 0, "{args}: {}", run.stderr);
        assert_eq!(run.stdout.trim_end(), stdout, "{args}");
    }
    transcript.assert_snapshot("command", "results");
}

#[test]
fn a_faulty_query_exits_with_1_and_a_faulty_call_with_2() {
    let mut transcript = Transcript::default();
    for (args, stdin, status) in [
        ("check --normalized $.a", "", 1),
        ("check --dialect none $", "", 2),
        ("query $.a-b", "{}", 1),
        ("query $ none.json", "", 2),
        ("query --dialect zabbix $.a.sum()", r#"{"a":"x"}"#, 1),
        ("migrate --dialect zabbix $.a.sum()", "", 1),
        ("explain none", "", 2),
    ] {
        let run = record(&mut transcript, args, stdin);
        assert_eq!(run.status, status, "{args}: {}", run.stderr);
        assert_eq!(run.stdout, "", "{args}");
    }
    transcript.assert_snapshot("command", "failures");
}

#[test]
fn trees_and_explanations() {
    let mut transcript = Transcript::default();
    record(&mut transcript, "cst --format xml --compact $", "");
    record(&mut transcript, "explain unquoted-name", "");
    record(&mut transcript, "query --explain $.nmae", r#"{"name": 1}"#);
    transcript.assert_snapshot("command", "trees_and_explanations");
}

#[test]
fn exports_traces_and_help() {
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
    let mut transcript = Transcript::default();
    for (args, input) in [
        ("query -- $", &b"{\n\"a\": 1,\n}"[..]),
        ("query -- $", b"[\n\"caf\xe9\"]"),
        ("query -- $", b"\xff\xfe\0\0"),
        ("query -- $", b"\xff\xfe1\0\0\xd8"),
        ("query -- $", b""),
        ("query -- $", b"[NaN]"),
        ("query -- $", b"{}\n{}\n"),
        ("query -- $", &b"[".repeat(100_000)),
        ("query -- $", br#"{"$serde_json::private::Number": "1"}"#),
        (
            "query -- $",
            br#"[{ "\u0024serde_json::pr\u0069vate::Number": "1"}]"#,
        ),
        ("query --lines $", b"1\r2\r"),
        ("query --lines $", b"a: 1\n"),
        ("query --lines $", b"1\n\n{\n"),
    ] {
        let run = jsonpath(&args.split(' ').collect::<Vec<_>>(), input);
        assert_eq!(run.status, 2, "{}", run.stderr);
        transcript.case(&format!("jsonpath {args}"));
        transcript.stdin(input);
        transcript.run(&run);
    }
    transcript.assert_snapshot("command", "unreadable_input");
}
