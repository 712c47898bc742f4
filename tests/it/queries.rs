//! All that the library says about the queries in `tests/fixtures/queries/`.
//!
//! A list has a query on each line that is not blank or a `#` comment, as `jsonpath lint` reads it.
//! Its group says how the queries are judged.

use std::fs;
use std::path::Path;

use jsonpath_grammar::diagnostic::{Diagnostic, Report, apply};
#[cfg(feature = "dialects")]
use jsonpath_grammar::dialect::Dialect;
use jsonpath_grammar::shape::Schema;
use jsonpath_grammar::{JsonPath, Parser, diagnose};
use serde_json::Value;

use crate::snapshots::assert_snapshots;
use crate::support::{in_crate, json};

#[test]
fn standard() {
    assert_reports("queries/standard", diagnose);
}

#[test]
fn for_spectral() {
    assert_reports("queries/for-spectral", |query| {
        Parser::new().diagnose_for_spectral(query)
    });
}

#[cfg(feature = "dialects")]
#[test]
fn spectral() {
    assert_reports("queries/spectral", |query| {
        Dialect::Spectral.diagnose(query)
    });
}

#[cfg(feature = "dialects")]
#[test]
fn kubernetes() {
    assert_reports("queries/kubernetes", |query| {
        Dialect::Kubernetes.diagnose(query)
    });
}

#[test]
fn documents() {
    assert_snapshots("queries/documents", |folder| {
        let document = read_json(&folder.join("document.json"));
        let mut text = String::new();
        for query in read_list(&folder.join("queries.jsonpath")) {
            let path = JsonPath::parse(&query).expect(&query);
            let found = path.explain_empty(&document).expect(&query);
            text += &describe_query(&query, found.as_slice());
        }
        text
    });
}

#[test]
fn schemas() {
    assert_snapshots("queries/schemas", |folder| {
        let schema = Schema::new(&read_json(&folder.join("schema.json")));
        let mut text = format!("not read: {:?}\n", schema.unresolved_references());
        for query in read_list(&folder.join("queries.jsonpath")) {
            let found = schema.check(&JsonPath::parse(&query).expect(&query));
            text += &describe_query(&query, found.as_slice());
        }
        text
    });
}

/// The queries of a list, such as `standard/slips.jsonpath`.
pub(crate) fn queries_in(list: &str) -> Vec<String> {
    read_list(&in_crate("tests/fixtures/queries").join(list))
}

fn read_list(path: &Path) -> Vec<String> {
    let text = fs::read_to_string(path).unwrap();
    let queries: Vec<_> = text
        .lines()
        .filter(|line| !line.is_empty() && !line.starts_with('#'))
        .map(str::to_owned)
        .collect();
    assert!(!queries.is_empty(), "{} has no queries", path.display());
    queries
}

/// Sorts the members, so that their order does not depend on serde_json's `preserve_order`.
fn read_json(path: &Path) -> Value {
    let mut value = json(&fs::read_to_string(path).unwrap());
    value.sort_all_objects();
    value
}

fn assert_reports(group: &str, diagnose: impl Fn(&str) -> Report) {
    assert_snapshots(group, |list| {
        let mut text = String::new();
        for query in read_list(list) {
            let report = diagnose(&query);
            text += &describe_query(&query, report.diagnostics());
            if let Some(fixed) = report.safely_fixed() {
                text += &format!("after the safe fixes: {fixed}\n");
            }
            if let Some(fixed) = report.fixed() {
                text += &format!("after all fixes: {fixed}\n");
            }
        }
        text
    });
}

fn describe_query(query: &str, diagnostics: &[Diagnostic]) -> String {
    let mut text = format!("\n===== {query}\n");
    if diagnostics.is_empty() {
        text += "no findings\n";
    }
    for found in diagnostics {
        text += &describe_diagnostic(query, found);
    }
    text
}

fn describe_diagnostic(query: &str, found: &Diagnostic) -> String {
    let severity = found.severity().as_str();
    let mut text = format!("{severity}[{}]: {}\n", found.code(), found.message());

    let indent = " ".repeat(query[..found.span().start].chars().count());
    let marker = match query[found.span().range()].chars().count() {
        0 => "^ (empty)".to_owned(),
        width => "^".repeat(width),
    };
    text += &format!("    {query}\n    {indent}{marker}\n");
    text += &format!("    help: {}\n", found.help());

    for fix in found.fixes() {
        let fixed = apply(query, fix.edits()).expect(query);
        text += &match fix.reason() {
            Some(reason) => format!("    safe fix: {fixed}\n    because: {reason}\n"),
            None => format!("    unsafe fix: {fixed}\n"),
        };
    }
    text
}
