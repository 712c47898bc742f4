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

    /// The value of the string literal at `span`, if that is a well-formed one.
    pub(super) fn string_value(&self, span: Span) -> Option<String> {
        let text = self.source(span);
        let literal = crate::syntax::try_match(crate::syntax::Rule::string_literal, text)?;
        (literal.as_str() == text).then(|| strings::decode(text))
    }
}
