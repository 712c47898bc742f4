//! Writes names into a query in the style that its author uses there.
//!
//! A name can be spelt `.a`, `['a']` or `["a"]`. A fix should change the name and leave the style,
//! so each function here looks at a piece of the author's text. Where that is empty, it uses a dot
//! if the name allows one, and single quotes if not.

use crate::Span;
use crate::diagnostic::Fix;
use crate::syntax::strings::{escaped, is_shorthand, quoted};

/// `value` as a string, in double quotes if `like` has those and no single ones.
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

/// Puts `name` in place of the selector or literal at `span`.
pub(crate) fn rename(text: &str, span: Span, name: &str) -> Fix {
    let Some(before_dot) = text[..span.start].strip_suffix('.') else {
        // In brackets or in a comparison, it takes quotes.
        return Fix::new(span, string(name, &text[span.range()]));
    };
    if is_shorthand(name) {
        return Fix::new(span, name);
    }
    // The name needs brackets. They take the place of a single dot, but follow a `..`.
    let start = if before_dot.ends_with('.') {
        span.start
    } else {
        before_dot.len()
    };
    Fix::new(Span::new(start, span.end), format!("[{}]", quoted(name)))
}
