//! String literals, and the regex literals of other dialects.

use super::repairer::Repairer;
use crate::Span;
use crate::diagnostic::{Code, Fix};
use crate::syntax::strings;
use crate::text::wording::quote;

/// Whether `c` opens a string, or is meant to.
pub(super) fn is_quote(c: char) -> bool {
    matches!(
        c,
        '\'' | '"' | '`' | '´' | '‘' | '’' | '‚' | '“' | '”' | '„'
    )
}

impl Repairer<'_> {
    /// The offset of the quote that closes the ASCII quote that comes next.
    pub(super) fn closing_quote(&mut self) -> Option<usize> {
        let opener = self
            .peek()
            .filter(|opener| !self.unclosed_quotes.contains(opener))?;
        let closer = strings::closing_quote(self.text, self.at);
        if closer.is_none() {
            self.unclosed_quotes.push(opener);
        }
        closer
    }

    /// Whether a string comes next, however it is quoted.
    pub(super) fn string_ahead(&self) -> bool {
        let rest = self.rest();
        rest.starts_with(is_quote) || rest.starts_with("\\\"") || rest.starts_with("\\'")
    }

    /// Reads a string. Gives its span, and whether it is closed.
    pub(super) fn string(&mut self) -> (Span, bool) {
        let opener = self.next_span();
        if self.twice_quoted_string() {
            return (self.since(opener.start), true);
        }
        let Some(delimiter @ ('\'' | '"')) = self.peek() else {
            return self.typographic_string();
        };
        let closer = self.closing_quote();
        // In `['a]['b']` the second quote opens a string.
        let has_run_on = |closer: &usize| {
            self.text[self.at..*closer].contains(']') && self.word_follows(*closer)
        };
        let Some(closer) = closer.filter(|closer| !has_run_on(closer)) else {
            self.unclosed_string(opener, delimiter);
            return (self.since(opener.start), false);
        };
        if self.string_with_apostrophe(closer, delimiter) {
            return (self.since(opener.start), true);
        }
        self.bump();
        while self.at < closer {
            match self.peek() {
                Some('\\') => self.escape(delimiter),
                Some(c @ ..' ') => self.control_character(c),
                _ => self.bump(),
            }
        }
        self.bump();
        (self.since(opener.start), true)
    }

    /// Whether a word that is no operator comes after the quote at `closer`.
    fn word_follows(&self, closer: usize) -> bool {
        let mut after = Repairer::new(self.text, self.language);
        (after.at, after.open_filters) = (closer + 1, 1);
        after.ahead().starts_with(char::is_alphanumeric) && !after.operator_ahead()
    }

    /// Reads a string whose quotes are still escaped for the text around the query, as JSON and
    /// shells write `\"x\"`, and YAML and SQL `''x''`. False if none comes next.
    fn twice_quoted_string(&mut self) -> bool {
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
    fn string_with_apostrophe(&mut self, closer: usize, delimiter: char) -> bool {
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

    fn control_character(&mut self, c: char) {
        let (span, escape) = (self.take(1), strings::escaped(&c.to_string(), '\''));
        let fix = Fix::new(span, &escape);
        // A line break may come from wrapping a long query, and be no part of the string.
        let fixes = match c {
            '\n' | '\r' => vec![fix, Fix::new(span, "")],
            _ => vec![fix.safe_because("the escape stands for this very character")],
        };
        let message = "a control character must be escaped in a string";
        self.error(
            Code::CONTROL_CHARACTER,
            span,
            message,
            format!("write `{escape}`"),
            fixes,
        );
    }

    fn escape(&mut self, delimiter: char) {
        let rest = self.rest();
        let is_other_quote =
            rest[1..].starts_with(['\'', '"']) && !rest[1..].starts_with(delimiter);
        if let Some((_, length)) = strings::escape_at(rest).filter(|_| !is_other_quote) {
            self.take(length);
            return;
        }
        let is_surrogate = strings::code_unit(rest).is_some();
        let backslash = self.take(1);
        let span = backslash.to(if is_surrogate {
            self.take(5)
        } else {
            self.take(self.next_span().range().len())
        });
        let escape = quote(self.source(span));
        let (removal, doubling) = (Fix::new(backslash, ""), Fix::new(backslash, "\\\\"));
        let (fault, help, fixes) = if is_other_quote {
            let fix = removal.safe_because("an escaped quote is that quote");
            (
                "is no escape between these quotes",
                "remove the backslash",
                vec![fix],
            )
        } else if is_surrogate {
            (
                "is half of a surrogate pair",
                "write both halves, or the character itself",
                vec![],
            )
        } else if rest[1..].starts_with(['u', 'U', 'x']) {
            (
                "does not start a valid escape",
                "write `\\u` and four hex digits, or the character itself",
                vec![],
            )
        } else if self.in_arguments || rest[1..].starts_with(char::is_alphanumeric) {
            (
                "is not an escape",
                "for a backslash, write `\\\\`",
                vec![doubling, removal],
            )
        } else {
            (
                "is not an escape",
                "between quotes this character needs no backslash",
                vec![removal, doubling],
            )
        };
        self.error(
            Code::INVALID_ESCAPE,
            span,
            format!("{escape} {fault}"),
            help,
            fixes,
        );
    }

    /// Takes the string to end at another kind of quote, or else before the closers that follow.
    fn unclosed_string(&mut self, opener: Span, delimiter: char) {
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

    fn typographic_string(&mut self) -> (Span, bool) {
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

    /// The value of the string literal at `span`, if that is a well-formed one.
    pub(super) fn string_value(&self, span: Span) -> Option<String> {
        let text = self.source(span);
        let literal = crate::syntax::try_match(crate::syntax::Rule::string_literal, text)?;
        (literal.as_str() == text).then(|| strings::decode(text))
    }
}
