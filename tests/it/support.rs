//! What several topics need.

use std::path::{Path, PathBuf};

use jsonpath_grammar::ast::Style;
use jsonpath_grammar::{JsonPath, parse};
use serde_json::Value;

pub(crate) fn in_crate(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// Splits on LF alone, as some strings hold U+2028.
pub(crate) fn json_lines(text: &str) -> Vec<Value> {
    text.split_terminator('\n')
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

pub(crate) fn json(text: &str) -> Value {
    serde_json::from_str(text).expect(text)
}

pub(crate) fn values(query: &str, document: &Value) -> Value {
    JsonPath::parse(query)
        .expect(query)
        .query(document)
        .unwrap()
        .into_iter()
        .cloned()
        .collect()
}

pub(crate) fn paths(query: &str, document: &Value) -> Vec<String> {
    let nodes = JsonPath::parse(query)
        .expect(query)
        .query_located(document)
        .unwrap();
    nodes.iter().map(|node| node.path().to_string()).collect()
}

pub(crate) fn canonical(query: &str) -> String {
    parse(query).expect(query).print(Style::Canonical)
}

/// Compares `actual` with a file of the crate. With `UPDATE_SNAPSHOTS=1` it writes the file.
pub(crate) fn assert_snapshot(path: &str, actual: &str) {
    if std::env::var_os("UPDATE_SNAPSHOTS").is_some() {
        std::fs::write(in_crate(path), actual).unwrap();
    }
    let stored = std::fs::read_to_string(in_crate(path))
        .unwrap()
        .replace("\r\n", "\n");
    assert!(
        stored == actual,
        "{path} is out of date; UPDATE_SNAPSHOTS=1 would write:\n{actual}"
    );
}

#[cfg(feature = "cli")]
pub(crate) struct Run {
    pub(crate) status: i32,
    pub(crate) stdout: String,
    pub(crate) stderr: String,
}

/// Runs the command in `folder`.
#[cfg(feature = "cli")]
pub(crate) fn jsonpath_in(folder: &Path, args: &[&str], stdin: &[u8]) -> Run {
    use std::io::{Seek, Write};
    let mut input = tempfile::tempfile().unwrap();
    input
        .write_all(stdin)
        .and_then(|()| input.rewind())
        .unwrap();
    let mut command = std::process::Command::new(env!("CARGO_BIN_EXE_jsonpath"));
    let output = command
        .current_dir(folder)
        .args(args)
        .stdin(input)
        .output()
        .unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Run {
        status: output.status.code().expect("no signal"),
        stdout: text(output.stdout),
        stderr: text(output.stderr),
    }
}

#[cfg(feature = "cli")]
pub(crate) fn jsonpath(args: &[&str], stdin: impl AsRef<[u8]>) -> Run {
    jsonpath_in(&in_crate(""), args, stdin.as_ref())
}

#[cfg(feature = "cli")]
pub(crate) fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}
