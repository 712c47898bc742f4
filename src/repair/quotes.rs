//! Strings whose quotes are wrong: escaped once too often, curled, left open, or ended too soon by
//! an apostrophe.
//!
//! The next matching quote is then not the end of the string, so each case has its own guess at
//! where that is. The main clue is what follows a quote: after a real closer comes punctuation or
//! an operator, and never a plain word.

use super::cursor::{MAX_LOOK_AHEAD, leading_run};
use super::repairer::Repairer;
use super::strings::{is_curly_quote, is_quote};
use crate::Span;
use crate::diagnostic::{Code, Fix};
use crate::syntax::strings::quoted;
use crate::text::wording::quote;

/// A quote as JSON and shells escape it.
const BACKSLASHED_QUOTES: [&str; 2] = ["\\\"", "\\'"];

/// A quote as YAML and SQL escape it.
const DOUBLED_QUOTES: [&str; 2] = ["''", "\"\""];

impl Repairer<'_> {
    /// Whether the quote at `closer`, which would close the string that comes next, rather opens
    /// another one, as the second quote of `['a]['b']` does.
    pub(super) fn opens_next_string(&self, closer: usize) -> bool {
        self.text[self.at..closer].contains(']') && self.word_follows(closer)
    }

    /// Whether a word that is no operator comes after the quote at `closer`.
    fn word_follows(&self, closer: usize) -> bool {
        // A second cursor looks there. Operators count only in a filter, so it is put in one.
        let mut after = Repairer::new(self.text, self.language);
        after.at = closer + 1;
        after.open_filters = 1;
        after.ahead().starts_with(char::is_alphanumeric) && !after.operator_ahead()
    }

    /// The quote that comes next, if it is still escaped for the text around the query, as in
    /// `\"x\"` and `''x''`.
    pub(super) fn escaped_quote_here(&self) -> Option<&'static str> {
        let ahead = self.next_few();
        for mark in BACKSLASHED_QUOTES {
            if ahead.starts_with(mark) {
                return Some(mark);
            }
        }
        for mark in DOUBLED_QUOTES {
            // This is the empty string, unless a word and the same two quotes follow.
            if let Some(inside) = ahead.strip_prefix(mark)
                && inside.starts_with(|c: char| c.is_alphanumeric() || c == '/')
                && inside.contains(mark)
            {
                return Some(mark);
            }
        }
        None
    }

    /// Reads a string between two of `mark`, each a quote with one character too many before it.
    /// Gives whether it is closed.
    pub(super) fn twice_quoted_string(&mut self, mark: &str) -> bool {
        let message = "these quotes are escaped for the text around the query, not for the query";
        let help = format!("write each `{mark}` as `{}`", &mark[1..]);
        let first_escape = self.take(1);
        let Some(length) = self.rest()[1..].find(mark) else {
            self.error(Code::INVALID_ESCAPE, first_escape, message, help, None);
            self.give_up();
            return false;
        };
        self.bump();
        self.take(length);
        let second_escape = self.take(1);
        self.bump();

        let span = self.since(first_escape.start);
        let fix = Fix::new(first_escape, "").and(second_escape, "");
        self.error(Code::INVALID_ESCAPE, span, message, help, [fix]);
        true
    }

    /// Reads a string like `'it's late'` or `'it''s late'`. False if the quote at `closer` is no
    /// such apostrophe.
    pub(super) fn string_with_apostrophe(&mut self, closer: usize, delimiter: char) -> bool {
        let after = &self.text[closer + 1..];
        let is_doubled = after
            .strip_prefix(delimiter)
            .is_some_and(|rest| rest.starts_with(char::is_alphabetic));
        if !is_doubled && !self.word_follows(closer) {
            return false;
        }
        let Some(offset) = real_closer(after, delimiter) else {
            return false;
        };
        let real_closer = closer + 1 + offset;
        let span = self.take(real_closer + 1 - self.at);

        let apostrophe = Span::of_char(self.text, closer);
        let message = "this quote ends the string too soon";
        let help =
            format!("write it as `\\{delimiter}`, or put the string between the other quotes");
        let fix = Fix::new(span, requoted(self.source(span), delimiter));
        self.error(Code::UNESCAPED_QUOTE, apostrophe, message, help, [fix]);
        true
    }

    /// Reads a string that is never closed. It is taken to end at another kind of quote, or else
    /// before the closers that follow.
    pub(super) fn unclosed_string(&mut self, delimiter: char) {
        let opener = self.take(1);
        let mut content = leading_run(self.rest(), |c| c != ']');
        if self.open_parentheses > 0 {
            content = content.trim_end_matches(')');
        }
        let inside = content
            .strip_suffix(|c| is_quote(c) && c != delimiter)
            .unwrap_or(content);
        self.take(inside.len());
        // The wrong quote if there is one, and otherwise the place for the right one.
        let closer = self.take(content.len() - inside.len());

        // With more of the query inside it, there is no telling where the string should end.
        let is_evident = !content.contains(['\\', '&', '|']);
        let fix = is_evident.then(|| Fix::new(closer, delimiter));
        let message = "this string is never closed";
        let help = format!("end it with `{delimiter}`");
        self.error(Code::UNCLOSED_STRING, opener, message, help, fix);
    }

    /// Reads a string that opens with a curly quote or an accent. Gives whether it is closed.
    pub(super) fn typographic_string(&mut self) -> bool {
        let opener = self.next_span();
        self.bump();
        let message = format!("{} is not a quote in JSONPath", quote(self.source(opener)));
        let help = "use `'` or `\"`";
        let Some(length) = typographic_closer(self.rest()) else {
            self.error(Code::TYPOGRAPHIC_QUOTE, opener, message, help, None);
            self.give_up();
            return false;
        };
        let inside = self.take(length);
        self.bump();

        let span = self.since(opener.start);
        let fix = self.straightened(span, self.source(inside));
        self.error(Code::TYPOGRAPHIC_QUOTE, span, message, help, [fix]);
        true
    }

    /// The fix for the string at `span`, which has `inside` between typographic quotes.
    fn straightened(&self, span: Span, inside: &str) -> Fix {
        let written = self.source(span);
        // JMESPath writes a JSON literal between backticks.
        if written.ends_with('`') && is_json_scalar(inside) {
            return Fix::new(span, inside);
        }
        let fix = Fix::new(span, quoted(inside));
        let is_curled = written.starts_with(is_curly_quote) && written.ends_with(is_curly_quote);
        // A backslash may be meant as itself or as an escape.
        if is_curled && !inside.contains('\\') {
            return fix.safe_because("word processors curl the quotes of a string");
        }
        fix
    }
}

/// In the text `after` an apostrophe, the offset of the `delimiter` that really ends the string.
fn real_closer(after: &str, delimiter: char) -> Option<usize> {
    for (offset, c) in after.char_indices().take(MAX_LOOK_AHEAD) {
        // These are more likely the query going on than part of the string.
        if "[]@=".contains(c) {
            return None;
        }
        if c == delimiter {
            let next = after[offset + 1..].trim_start_matches(' ');
            if next.starts_with([']', ')', ',', '&', '|']) {
                return Some(offset);
            }
        }
    }
    None
}

/// A valid spelling of `literal`, which has its own `delimiter` inside it, single or doubled.
fn requoted(literal: &str, delimiter: char) -> String {
    let single = delimiter.to_string();
    let inside = literal[1..literal.len() - 1].replace(&single.repeat(2), &single);
    let other = if delimiter == '"' { '\'' } else { '"' };
    if inside.contains(other) {
        let escaped = inside.replace(delimiter, &format!("\\{delimiter}"));
        format!("{delimiter}{escaped}{delimiter}")
    } else {
        format!("{other}{inside}{other}")
    }
}

/// The offset of the first quote of any kind in `text`, other than an apostrophe inside a word.
fn typographic_closer(text: &str) -> Option<usize> {
    for (offset, mark) in text.match_indices(is_quote) {
        if !text[offset + mark.len()..].starts_with(char::is_alphanumeric) {
            return Some(offset);
        }
    }
    None
}

fn is_json_scalar(text: &str) -> bool {
    serde_json::from_str::<serde_json::Value>(text)
        .is_ok_and(|value| !value.is_array() && !value.is_object())
}
