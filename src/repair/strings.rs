//! String literals.
//!
//! The end of a string is settled before its content is looked at. If the quotes themselves are at
//! fault, `quotes` reads the string, and its content goes unchecked. Otherwise each escape and each
//! control character in it is checked here.

use super::repairer::{Advice, Repairer};
use crate::Span;
use crate::diagnostic::{Code, Fix};
use crate::syntax::{self, Rule, strings};
use crate::text::wording::quote;

/// A string that has been read.
pub(super) struct WrittenString {
    /// Where it stands, with its quotes.
    pub(super) span: Span,
    /// False if no closing quote was found, so that its end is a guess.
    pub(super) is_closed: bool,
}

/// Whether `c` opens a string, or is meant to.
pub(super) fn is_quote(c: char) -> bool {
    matches!(c, '\'' | '"' | '`' | '´') || is_curly_quote(c)
}

pub(super) fn is_curly_quote(c: char) -> bool {
    matches!(c, '‘' | '’' | '‚' | '“' | '”' | '„')
}

impl Repairer<'_> {
    /// The offset of the quote that closes the ASCII quote that comes next.
    pub(super) fn closing_quote(&mut self) -> Option<usize> {
        let opener = self.peek()?;
        // A search that fails runs to the end of the text, so it is not made twice.
        if self.unclosed_quotes.contains(&opener) {
            return None;
        }
        let closer = strings::closing_quote(self.text, self.at);
        if closer.is_none() {
            self.unclosed_quotes.push(opener);
        }
        closer
    }

    /// Whether a string comes next, however it is quoted.
    pub(super) fn string_here(&self) -> bool {
        let rest = self.rest();
        rest.starts_with(is_quote) || rest.starts_with("\\\"") || rest.starts_with("\\'")
    }

    /// Reads the string that comes next.
    pub(super) fn string(&mut self) -> WrittenString {
        let start = self.at;
        let is_closed = if let Some(mark) = self.escaped_quote_here() {
            self.twice_quoted_string(mark)
        } else if let Some(delimiter @ ('\'' | '"')) = self.peek() {
            self.ascii_string(delimiter)
        } else {
            self.typographic_string()
        };
        WrittenString {
            span: self.since(start),
            is_closed,
        }
    }

    /// Reads a string that opens with one of the standard's quotes. Gives whether it is closed.
    fn ascii_string(&mut self, delimiter: char) -> bool {
        match self.closing_quote() {
            Some(closer) if !self.opens_next_string(closer) => {
                if !self.string_with_apostrophe(closer, delimiter) {
                    self.well_quoted_string(closer, delimiter);
                }
                true
            }
            _ => {
                self.unclosed_string(delimiter);
                false
            }
        }
    }

    /// Reads a string that ends with the quote at `closer`, and checks what is in it.
    fn well_quoted_string(&mut self, closer: usize, delimiter: char) {
        self.bump();
        while self.at < closer {
            match self.peek() {
                Some('\\') => self.escape(delimiter),
                Some(c) if c < ' ' => self.control_character(c),
                _ => self.bump(),
            }
        }
        self.bump();
    }

    fn control_character(&mut self, c: char) {
        let span = self.take(1);
        let escape = strings::escaped(&c.to_string(), '\'');
        let escaping = Fix::new(span, &escape);
        // A line break may come from wrapping a long query, and be no part of the string.
        let fixes = match c {
            '\n' | '\r' => vec![escaping, Fix::new(span, "")],
            _ => vec![escaping.safe_because("the escape stands for this very character")],
        };
        let message = "a control character must be escaped in a string";
        let help = format!("write `{escape}`");
        self.error(Code::CONTROL_CHARACTER, span, message, help, fixes);
    }

    /// Reads a backslash and what it escapes, in a string between two of `delimiter`.
    fn escape(&mut self, delimiter: char) {
        let rest = self.rest();
        let escaped = &rest[1..];
        if escaped.starts_with(['\'', '"']) && !escaped.starts_with(delimiter) {
            self.escaped_other_quote();
        } else if let Some((_, length)) = strings::escape_at(rest) {
            self.take(length);
        } else if strings::code_unit(rest).is_some() {
            // Four hex digits stand for no character only if they are a lone surrogate.
            let span = self.take("\\uD800".len());
            let advice = Advice::new("write both halves, or the character itself", None);
            self.invalid_escape(span, "is half of a surrogate pair", advice);
        } else {
            self.unknown_escape();
        }
    }

    /// Reads `\"` between single quotes, or `\'` between double ones. The standard allows neither.
    fn escaped_other_quote(&mut self) {
        let backslash = self.take(1);
        let escaped = self.take(1);
        let fix = Fix::new(backslash, "").safe_because("an escaped quote is that quote");
        let advice = Advice::new("remove the backslash", [fix]);
        self.invalid_escape(
            backslash.to(escaped),
            "is no escape between these quotes",
            advice,
        );
    }

    /// Reads a backslash and one character, which start no escape.
    fn unknown_escape(&mut self) {
        let backslash = self.take(1);
        let escaped = self.rest();
        self.bump();
        let span = self.since(backslash.start);
        if escaped.starts_with(['u', 'U', 'x']) {
            let help = "write `\\u` and four hex digits, or the character itself";
            self.invalid_escape(
                span,
                "does not start a valid escape",
                Advice::new(help, None),
            );
            return;
        }

        let removal = Fix::new(backslash, "");
        let doubling = Fix::new(backslash, "\\\\");
        // An argument is often a pattern, which needs its backslash, as does `\d` anywhere.
        let advice = if self.in_arguments || escaped.starts_with(char::is_alphanumeric) {
            Advice::new("for a backslash, write `\\\\`", [doubling, removal])
        } else {
            let help = "between quotes this character needs no backslash";
            Advice::new(help, [removal, doubling])
        };
        self.invalid_escape(span, "is not an escape", advice);
    }

    /// Reports the escape at `span`. `fault` is the rest of a sentence that starts with it.
    fn invalid_escape(&mut self, span: Span, fault: &str, advice: Advice) {
        let message = format!("{} {fault}", quote(self.source(span)));
        self.error(
            Code::INVALID_ESCAPE,
            span,
            message,
            advice.help,
            advice.fixes,
        );
    }

    /// The value of the string literal at `span`, if that is a well-formed one.
    pub(super) fn string_value(&self, span: Span) -> Option<String> {
        let text = self.source(span);
        let literal = syntax::try_match(Rule::string_literal, text)?;
        (literal.as_str() == text).then(|| strings::decode(text))
    }
}
