//! Pieces of messages.

use std::fmt::{Display, Write};

/// A user's text in backticks: shortened, and with nothing left that a terminal would act on.
pub(crate) fn quote(text: &str) -> String {
    const MOST_CHARS: usize = 60;
    let mut quoted = String::from("`");
    for (count, c) in text.chars().enumerate() {
        if count == MOST_CHARS {
            quoted.push('…');
            break;
        }
        if is_invisible(c) {
            let _ = write!(quoted, "{}", c.escape_default());
        } else {
            quoted.push(c);
        }
    }
    quoted + "`"
}

/// Control characters, unusual spaces, and the marks that join or reorder text.
pub(crate) fn is_invisible(c: char) -> bool {
    c.is_control()
        || (c.is_whitespace() && c != ' ')
        || matches!(c, '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}' | '\u{feff}')
}

/// "a", "a or b", "a, b or c".
pub(crate) fn one_of(items: &[impl Display]) -> String {
    let mut text = String::new();
    for (index, item) in items.iter().enumerate() {
        let joint = match index {
            0 => "",
            _ if index + 1 == items.len() => " or ",
            _ => ", ",
        };
        let _ = write!(text, "{joint}{item}");
    }
    text
}

/// Says that a call has the wrong number of arguments.
pub(crate) fn argument_count(function: &str, wanted: usize, given: usize) -> String {
    let plural = if wanted == 1 { "" } else { "s" };
    format!("`{function}()` takes {wanted} argument{plural}, not {given}")
}
