//! String literals, and the regex literals of other dialects.

use super::reader::Reader;
use crate::Span;
use crate::diagnostic::{Code, Fix, InSpectral};
use crate::iregexp::convert;
use crate::syntax::strings;
use crate::text::wording::quote;

/// Whether `c` opens a string, or is meant to.
pub(super) fn is_quote(c: char) -> bool {
    matches!(
        c,
        '\'' | '"' | '`' | '´' | '‘' | '’' | '‚' | '“' | '”' | '„'
    )
}

impl Reader<'_> {
    /// The offset of the quote that closes the ASCII quote that comes next.
    pub(super) fn closing_quote(&mut self) -> Option<usize> {
        let opener = self
            .peek()
            .filter(|opener| !self.unclosed_quotes.contains(opener))?;
        let closer = strings::closing_quote(self.text, self.at);
        self.unclosed_quotes
            .extend(closer.is_none().then_some(opener));
        closer
    }

    /// Reads a string. Gives its span, and whether it is closed.
    pub(super) fn string(&mut self) -> (Span, bool) {
        let opener = self.next_span();
        let Some(delimiter @ ('\'' | '"')) = self.peek() else {
            return self.typographic_string();
        };
        let Some(closer) = self.closing_quote() else {
            self.unclosed_string(opener, delimiter);
            return (self.since(opener.start), false);
        };
        self.bump();
        while self.at < closer {
            match self.peek() {
                Some('\\') => self.escape(delimiter),
                Some(c @ ..' ') => {
                    let (span, escape) =
                        (self.take(1), strings::escaped(&c.to_string(), delimiter));
                    let (message, help) = (
                        "a control character must be escaped in a string",
                        format!("write `{escape}`"),
                    );
                    self.error(
                        Code::CONTROL_CHARACTER,
                        span,
                        message,
                        help,
                        Some(Fix::safe(span, escape)),
                    );
                }
                _ => self.bump(),
            }
        }
        self.bump();
        (self.since(opener.start), true)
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
        let (message, help, fix) = if is_other_quote {
            (
                format!("{escape} is no escape between these quotes"),
                "remove the backslash",
                Some(Fix::safe(backslash, "")),
            )
        } else if is_surrogate {
            (
                format!("{escape} is half of a surrogate pair"),
                "write both halves, or the character itself",
                None,
            )
        } else if rest[1..].starts_with(['u', 'U', 'x']) {
            (
                format!("{escape} does not start a valid escape"),
                "write `\\u` and four hex digits, or the character itself",
                None,
            )
        } else {
            (
                format!("{escape} is not an escape"),
                "for a backslash, write `\\\\`",
                Some(Fix::new(backslash, "\\\\")),
            )
        };
        self.error(Code::INVALID_ESCAPE, span, message, help, fix);
        self.spectral(if self.filters > 0 {
            InSpectral::Runs
        } else {
            InSpectral::Broken
        });
    }

    /// Takes the string to end at another kind of quote, or else before the closers that follow.
    fn unclosed_string(&mut self, opener: Span, delimiter: char) {
        self.bump();
        let rest = self.rest();
        let content = &rest[..rest.find(']').unwrap_or(rest.len())];
        let content = content.trim_end_matches(|c| c == ')' && self.parentheses > 0);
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
            Fix::safe_if(
                !rest[..length].contains('\\'),
                self.since(opener.start),
                strings::quoted(&rest[..length]),
            )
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

    /// Reads `/pattern/flags`. Gives the pattern as I-Regexp, if it can be written so.
    pub(super) fn regex(&mut self) -> Option<String> {
        let opener = self.take(1);
        let mut in_class = false;
        loop {
            match self.peek() {
                Some('/') if !in_class => break,
                Some('\\') => self.bump(),
                Some(c @ ('[' | ']')) => in_class = c == '[',
                Some(_) => {}
                None => {
                    self.error(
                        Code::UNCLOSED_STRING,
                        opener,
                        "this pattern is never closed",
                        "write it as a string",
                        None,
                    );
                    self.give_up();
                    return None;
                }
            }
            self.bump();
        }
        let pattern = self.source(self.since(opener.end));
        self.bump();
        let flags = self.take_while(|c| c.is_ascii_alphabetic());
        let flags = self.source(flags);
        convert::from_any(pattern, flags.contains('i'))
            .filter(|_| flags.chars().all(|flag| "igu".contains(flag)))
    }

    /// The value of the string literal at `span`, if that is a well-formed one.
    pub(super) fn string_value(&self, span: Span) -> Option<String> {
        let text = self.source(span);
        let literal = crate::syntax::try_match(crate::syntax::Rule::string_literal, text)?;
        (literal.as_str() == text).then(|| strings::decode(text))
    }
}
