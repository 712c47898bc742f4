//! Paths inside Zabbix's expressions, as in `jsonpath(last(/host/key), "$.a") = 1`.
//!
//! The expression is not parsed. It is enough to follow its brackets, commas and strings.

use crate::Span;
use crate::diagnostic::{Diagnostic, Edit};
use crate::dialect::{self, Dialect};
use crate::text::json_tokens::closing_quote;

/// A `(` or a `[` that is still open.
#[derive(PartialEq)]
enum Open {
    /// A call of `jsonpath`, and which of its arguments is being read, from 0.
    JsonPathCall {
        argument: usize,
    },
    Other,
}

/// Where the second argument of each `jsonpath(value, "path")` is, without its quotes.
pub(super) fn paths_in(expression: &str) -> Vec<Span> {
    let mut paths = Vec::new();
    let mut open = Vec::new();
    let mut at = 0;
    while let Some(byte) = expression.as_bytes().get(at) {
        match byte {
            b'(' if ends_with_function_name(&expression[..at]) => {
                open.push(Open::JsonPathCall { argument: 0 });
            }
            b'(' | b'[' => open.push(Open::Other),
            b')' | b']' => {
                open.pop();
            }
            b',' => {
                if let Some(Open::JsonPathCall { argument }) = open.last_mut() {
                    *argument += 1;
                }
            }
            b'"' => {
                let Some(closer) = closing_quote(expression, at) else {
                    break;
                };
                if open.last() == Some(&Open::JsonPathCall { argument: 1 }) {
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

/// Whether `text` ends with `jsonpath`, and that is not the end of a longer name.
fn ends_with_function_name(text: &str) -> bool {
    text.strip_suffix("jsonpath")
        .is_some_and(|before| !before.ends_with(|c: char| c.is_alphanumeric() || "_.".contains(c)))
}

/// Diagnoses a path as it stands in an expression's string, where `\"` and `\\` are escapes.
pub(super) fn diagnose_quoted(written: &str) -> Vec<Diagnostic> {
    let Unescaped { path, offsets } = unescape(written);
    let as_written = |found: Diagnostic| {
        found
            .map_spans(|span| Span::new(offsets[span.start], offsets[span.end]))
            .map_fixes(|fix| Some(fix.map_edits(escape)))
    };
    let found = dialect::findings(&path, Some(Dialect::Zabbix));
    found.into_iter().map(as_written).collect()
}

struct Unescaped {
    path: String,
    /// For each byte of `path`, and for its end, the offset in the written text.
    offsets: Vec<usize>,
}

fn unescape(written: &str) -> Unescaped {
    let mut path = String::new();
    let mut offsets = Vec::new();
    let mut chars = written.char_indices().peekable();
    while let Some((offset, mut c)) = chars.next() {
        if c == '\\'
            && let Some((_, escaped)) = chars.next_if(|(_, next)| matches!(next, '"' | '\\'))
        {
            c = escaped;
        }
        path.push(c);
        offsets.resize(path.len(), offset);
    }
    offsets.push(written.len());
    Unescaped { path, offsets }
}

fn escape(edit: Edit) -> Edit {
    let escaped = edit.replacement.replace('\\', "\\\\").replace('"', "\\\"");
    Edit::new(edit.span, escaped)
}
