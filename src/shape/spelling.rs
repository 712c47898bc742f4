//! Writes names into a query in the style that its author uses there.

use crate::Span;
use crate::diagnostic::Fix;
use crate::syntax::strings::{escaped, is_shorthand, quoted};

/// `value` as a string, in double quotes if `like` has those.
pub(crate) fn string(value: &str, like: &str) -> String {
    if like.contains('"') && !like.contains('\'') {
        format!("\"{}\"", escaped(value, '"'))
    } else {
        quoted(value)
    }
}

/// The child segment for `name`, in the style of the segment `like`.
pub(crate) fn segment(name: &str, like: &str) -> String {
    if is_shorthand(name) && !like.starts_with('[') {
        format!(".{name}")
    } else {
        format!("[{}]", string(name, like))
    }
}

/// Puts `name` in place of the selector or string at `span`.
pub(crate) fn rename(text: &str, span: Span, name: &str) -> Fix {
    let before = &text[..span.start];
    match before.strip_suffix('.') {
        None => Fix::new(span, string(name, &text[span.range()])),
        Some(_) if is_shorthand(name) => Fix::new(span, name),
        Some(lead) => {
            let start = if lead.ends_with('.') {
                span.start
            } else {
                lead.len()
            };
            Fix::new(Span::new(start, span.end), format!("[{}]", quoted(name)))
        }
    }
}
