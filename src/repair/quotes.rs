//! Strings whose quotes are wrong.

use super::repairer::Repairer;
use super::strings::is_quote;
use crate::Span;
use crate::diagnostic::{Code, Fix};
use crate::syntax::strings;
use crate::text::wording::quote;

impl Repairer<'_> {
    /// Whether a word that is no operator comes after the quote at `closer`.
    pub(super) fn word_follows(&self, closer: usize) -> bool {
        let mut after = Repairer::new(self.text, self.language);
        (after.at, after.open_filters) = (closer + 1, 1);
        after.ahead().starts_with(char::is_alphanumeric) && !after.operator_ahead()
    }

    /// Reads a string whose quotes are still escaped for the text around the query, as JSON and
    /// shells write `\"x\"`, and YAML and SQL `''x''`. False if none comes next.
    pub(super) fn twice_quoted_string(&mut self) -> bool {
        let ahead = self.next_few();
        let Some(mark) = ["\\\"", "\\'", "''", "\"\""]
            .into_iter()
            .find(|mark| ahead.starts_with(mark))
        else {
            return false;
        };
        let inside = &ahead[mark.len()..];
        let is_doubled = !mark.starts_with('\\');
        if is_doubled
            && (!inside.starts_with(|c: char| c.is_alphanumeric() || c == '/')
                || !inside.contains(mark))
        {
            return false;
        }
        let (start, opener) = (self.at, self.take(1));
        let fix = self.rest()[1..].find(mark).map(|length| {
            self.take(1 + length);
            let closer = self.take(1);
            self.bump();
            Fix::new(opener, "").and(closer, "")
        });
        let message = "these quotes are escaped for the text around the query, not for the query";
        let help = format!("write each `{mark}` as `{}`", &mark[1..]);
        let is_closed = fix.is_some();
        self.error(Code::INVALID_ESCAPE, self.since(start), message, help, fix);
        if !is_closed {
            self.give_up();
        }
        true
    }

    /// Reads a string like `'it's late'`, if the quote at `closer` is such an apostrophe.
    pub(super) fn string_with_apostrophe(&mut self, closer: usize, delimiter: char) -> bool {
        let after = &self.text[closer + 1..];
        let is_doubled = after
            .strip_prefix(delimiter)
            .is_some_and(|it| it.starts_with(char::is_alphabetic));
        if !is_doubled && !self.word_follows(closer) {
            return false;
        }
        let tail = after
            .char_indices()
            .take(128)
            .take_while(|(_, c)| !"[]@=".contains(*c));
        let ends_string = |(offset, c): &(usize, char)| {
            let next = after[offset + c.len_utf8()..].trim_start_matches(' ');
            *c == delimiter && next.starts_with([']', ')', ',', '&', '|'])
        };
        let Some((length, _)) = tail.into_iter().find(ends_string) else {
            return false;
        };
        let span = self.take(closer + 1 + length + 1 - self.at);
        let text = self.source(span);
        let plain = delimiter.to_string();
        let inside = text[1..text.len() - 1].replace(&plain.repeat(2), &plain);
        let other = if delimiter == '"' { '\'' } else { '"' };
        let repaired = if inside.contains(other) {
            format!(
                "{delimiter}{}{delimiter}",
                inside.replace(delimiter, &format!("\\{delimiter}"))
            )
        } else {
            format!("{other}{inside}{other}")
        };
        let help =
            format!("write it as `\\{delimiter}`, or put the string between the other quotes");
        let place = Span::of_char(self.text, closer);
        self.error(
            Code::UNESCAPED_QUOTE,
            place,
            "this quote ends the string too soon",
            help,
            [Fix::new(span, repaired)],
        );
        true
    }

    /// Takes the string to end at another kind of quote, or else before the closers that follow.
    pub(super) fn unclosed_string(&mut self, opener: Span, delimiter: char) {
        self.bump();
        let rest = self.rest();
        let content = &rest[..rest.find(']').unwrap_or(rest.len())];
        let content = content.trim_end_matches(|c| c == ')' && self.open_parentheses > 0);
        let wrong_quote = content
            .chars()
            .next_back()
            .filter(|c| is_quote(*c) && *c != delimiter)
            .map_or(0, char::len_utf8);
        self.take(content.len() - wrong_quote);
        let closer = self.take(wrong_quote);
        // With more of the query inside it, there is no telling where the string should end.
        let is_evident = !content.contains(['\\', '&', '|']);
        let fix = is_evident.then(|| Fix::new(closer, delimiter));
        self.error(
            Code::UNCLOSED_STRING,
            opener,
            "this string is never closed",
            format!("end it with `{delimiter}`"),
            fix,
        );
    }

    pub(super) fn typographic_string(&mut self) -> (Span, bool) {
        let opener = self.next_span();
        self.bump();
        let rest = self.rest();
        // An apostrophe inside a word does not close the string.
        let closes = |(offset, c): &(usize, char)| {
            is_quote(*c) && !rest[offset + c.len_utf8()..].starts_with(char::is_alphanumeric)
        };
        let closer = rest.char_indices().find(closes);
        let fix = closer.map(|(length, c)| {
            self.take(length + c.len_utf8());
            let (inside, span) = (&rest[..length], self.since(opener.start));
            let is_curly = |c: char| "‘’‚“”„".contains(c);
            let fix = Fix::new(span, strings::quoted(inside));
            if self.source(opener).starts_with(is_curly) && is_curly(c) && !inside.contains('\\') {
                return fix.safe_because("word processors curl the quotes of a string");
            }
            // JMESPath writes a JSON literal between backticks.
            match serde_json::from_str::<serde_json::Value>(inside) {
                Ok(literal) if c == '`' && !literal.is_array() && !literal.is_object() => {
                    Fix::new(span, inside)
                }
                _ => fix,
            }
        });
        let message = format!("{} is not a quote in JSONPath", quote(self.source(opener)));
        self.error(
            Code::TYPOGRAPHIC_QUOTE,
            self.since(opener.start),
            message,
            "use `'` or `\"`",
            fix,
        );
        if closer.is_none() {
            self.give_up();
        }
        (self.since(opener.start), closer.is_some())
    }
}
