//! Zabbix exports, at any depth: preprocessing steps, LLD macro paths, and `jsonpath()` in the
//! expressions of triggers and calculated items.

use super::site::{Host, Site, Sites};
use crate::Span;
use crate::diagnostic::{Diagnostic, Edit};
use crate::dialect::{self, Dialect};
use crate::document::Node;
use crate::text::json_tokens::closing_quote;

/// The steps whose first parameter is a path. Exports from before Zabbix 4.4 give them as numbers.
const STEPS: [&str; 4] = ["JSONPATH", "12", "CHECK_JSON_ERROR", "16"];

/// Zabbix stores no longer expression.
const MAX_EXPRESSION_BYTES: usize = 65_535;

pub(super) fn find(node: &Node, sites: &mut Sites) {
    let mut add = |owner: &Node, query: Option<&Node>| {
        let site = query.and_then(|query| Site::new(query, Host::Zabbix, Some(Dialect::Zabbix)));
        sites.extend(site.map(|site| site.owned_by(owner)));
    };
    for step in node.children_of("preprocessing") {
        if step
            .text_of("type")
            .is_some_and(|kind| STEPS.contains(&kind))
        {
            add(
                step,
                step.children_of("parameters")
                    .next()
                    .or_else(|| step.get("params")),
            );
        }
    }
    for entry in node.children_of("lld_macro_paths") {
        add(entry, entry.get("path"));
    }
    let is_calculated = matches!(node.text_of("type"), Some("CALCULATED" | "15"));
    let formula = node.get("params").filter(|_| is_calculated);
    for expression in [
        node.get("expression"),
        node.get("recovery_expression"),
        formula,
    ]
    .into_iter()
    .flatten()
    {
        add_calls(node, expression, sites);
    }
    for child in node.children() {
        find(child, sites);
    }
}

fn add_calls(owner: &Node, expression: &Node, sites: &mut Sites) {
    let text = expression
        .text()
        .filter(|text| text.len() <= MAX_EXPRESSION_BYTES);
    for span in paths_in(text.unwrap_or_default()) {
        let site = Site::new(expression, Host::Zabbix, Some(Dialect::Zabbix));
        sites.extend(site.map(|site| site.at(span).owned_by(owner).judged_by(diagnose_quoted)));
    }
}

/// Where the second argument of each `jsonpath(value, "path")` is, without its quotes.
fn paths_in(expression: &str) -> Vec<Span> {
    let mut paths = Vec::new();
    // For each open `(` or `[`: if it is that call's, how many of its commas have passed.
    let mut open: Vec<Option<usize>> = Vec::new();
    let mut at = 0;
    while let Some(byte) = expression.as_bytes().get(at) {
        match byte {
            b'(' | b'[' => {
                let before = expression[..at]
                    .strip_suffix("jsonpath")
                    .filter(|_| *byte == b'(');
                let is_call = before.is_some_and(|before| {
                    !before.ends_with(|c: char| c.is_alphanumeric() || "_.".contains(c))
                });
                open.push(is_call.then_some(0));
            }
            b')' | b']' => {
                open.pop();
            }
            b',' => {
                if let Some(Some(commas)) = open.last_mut() {
                    *commas += 1;
                }
            }
            b'"' => {
                let Some(closer) = closing_quote(expression, at) else {
                    break;
                };
                if open.last() == Some(&Some(1)) {
                    paths.push(Span::new(at + 1, closer));
                }
                at = closer;
            }
            _ => {}
        }
        at += 1;
    }
    paths
}

/// Diagnoses a path as it stands in an expression's string, where `\"` and `\\` are escapes.
fn diagnose_quoted(written: &str) -> Vec<Diagnostic> {
    let mut path = String::new();
    // For each byte of `path`, and for its end, the offset in `written`.
    let mut offsets = Vec::new();
    let mut chars = written.char_indices().peekable();
    while let Some((offset, c)) = chars.next() {
        let escaped = chars.next_if(|(_, next)| c == '\\' && matches!(next, '"' | '\\'));
        path.push(escaped.map_or(c, |(_, escaped)| escaped));
        offsets.resize(path.len(), offset);
    }
    offsets.push(written.len());

    let escape = |edit: Edit| {
        Edit::new(
            edit.span,
            edit.replacement.replace('\\', "\\\\").replace('"', "\\\""),
        )
    };
    let as_written = |found: Diagnostic| {
        found
            .map_spans(|span| Span::new(offsets[span.start], offsets[span.end]))
            .map_fixes(|fix| Some(fix.map_edits(escape)))
    };
    dialect::findings(&path, Some(Dialect::Zabbix))
        .into_iter()
        .map(as_written)
        .collect()
}
