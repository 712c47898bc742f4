//! Indexes, slices and number literals.

use super::reader::Reader;
use crate::Span;
use crate::ast::Number;
use crate::diagnostic::{Code, Fix};
use crate::text::wording::quote;
use crate::tree::lower;

impl Reader<'_> {
    /// Reads an index or a slice. Gives whether it is an index.
    pub(super) fn index_or_slice(&mut self) -> bool {
        let mut colons = 0;
        loop {
            if self
                .ahead()
                .starts_with(|c: char| c.is_ascii_alphanumeric() || "+-".contains(c))
            {
                self.blanks();
                self.integer();
            }
            if colons == 2 || !self.ahead().starts_with(':') {
                return colons == 0;
            }
            self.blanks();
            self.bump();
            colons += 1;
        }
    }

    fn integer(&mut self) {
        let span = self.number_like();
        // `1..3` and `1-3` are ranges elsewhere.
        let span = span.to(self.take_range_tail());
        let text = self.source(span);
        let Some(tidy) = tidy(text).filter(|tidy| !tidy.contains(['.', 'e', 'E'])) else {
            let help = "an index is a whole number; for a range use a slice, such as `1:4`, and \
                        for a name use quotes";
            return self.error(
                Code::INVALID_NUMBER,
                span,
                format!("{} is not an integer", quote(text)),
                help,
                None,
            );
        };
        let tidy = if tidy == "-0" { "0" } else { &tidy };
        match lower::integer(tidy, span) {
            Err(error) => self
                .found
                .extend((!self.has_given_up).then(|| error.into())),
            Ok(_) if tidy != text => self.untidy(span, tidy),
            Ok(_) => {}
        }
    }

    fn take_range_tail(&mut self) -> Span {
        let after = self.next_few().trim_start_matches(['.', '-']);
        let is_range = after.starts_with(|c: char| c.is_ascii_digit());
        self.take_while(|c| is_range && (c.is_ascii_digit() || c == '.' || c == '-'))
    }

    /// Reads a number literal.
    pub(super) fn number(&mut self) {
        let span = self.number_like();
        let text = self.source(span);
        match tidy(text) {
            Some(tidy) if tidy == text => {}
            Some(tidy) => self.untidy(span, &tidy),
            None => {
                let help = "write a number as in JSON, and anything else in quotes";
                self.error(
                    Code::INVALID_NUMBER,
                    span,
                    format!("{} is not a number", quote(text)),
                    help,
                    None,
                );
            }
        }
    }

    fn untidy(&mut self, span: Span, tidy: &str) {
        let text = self.source(span);
        let digits = text.trim_start_matches('-').as_bytes();
        let (code, message) = match digits {
            [b'0', b'0'..=b'9', ..] => (
                Code::LEADING_ZERO,
                format!("{} has a leading zero", quote(text)),
            ),
            b"0" => (Code::LEADING_ZERO, "`-0` is not an index".to_owned()),
            _ => (
                Code::INVALID_NUMBER,
                format!("{} is not written as JSON writes numbers", quote(text)),
            ),
        };
        self.foreign(
            code,
            span,
            message,
            format!("write {}", quote(tidy)),
            Some(Fix::safe(span, tidy)),
        );
    }

    /// Takes what was meant as one number: a sign, then digits, letters and points.
    fn number_like(&mut self) -> Span {
        let start = self.at;
        if self.rest().starts_with(['+', '-']) {
            self.bump();
            if self.ahead().starts_with(|c: char| c.is_ascii_digit()) {
                self.take_while(|c| c == ' ');
            }
        }
        loop {
            self.take_while(|c| c.is_ascii_alphanumeric() || c == '_');
            let (before, rest) = (self.source(self.since(start)), self.rest());
            let is_point = rest
                .strip_prefix('.')
                .is_some_and(|after| !after.starts_with(|c: char| c == '.' || c.is_alphabetic()));
            let is_exponent_sign = before.ends_with(['e', 'E']) && rest.starts_with(['+', '-']);
            if !is_point && !is_exponent_sign {
                return self.since(start);
            }
            self.bump();
        }
    }
}

/// The JSON spelling of a decimal number that may have `+`, leading zeros or a bare point.
fn tidy(text: &str) -> Option<String> {
    let sign = if text.starts_with('-') { "-" } else { "" };
    let unsigned = text.trim_start_matches(['+', '-', ' ']);
    let (mantissa, exponent) =
        unsigned.split_at(unsigned.find(['e', 'E']).unwrap_or(unsigned.len()));
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    if whole.is_empty() && fraction.is_empty() {
        return None;
    }
    let whole = Some(whole.trim_start_matches('0'))
        .filter(|digits| !digits.is_empty())
        .unwrap_or("0");
    let point = if fraction.is_empty() { "" } else { "." };
    Some(format!("{sign}{whole}{point}{fraction}{exponent}"))
        .filter(|tidy| Number::new(tidy).is_some())
}
