//! Indexes, slices and number literals.

use super::positions::sql_position;
use super::repairer::Repairer;
use crate::Span;
use crate::ast::Number;
use crate::diagnostic::{Code, Fix};
use crate::syntax::strings::quoted;
use crate::text::wording::quote;
use crate::tree::lower;

impl Repairer<'_> {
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
            let range = text
                .split_once('-')
                .and_then(|(first, last)| sql_position(&format!("{first} to {last}")));
            let readings = range.into_iter().flat_map(|slice| [slice, quoted(text)]);
            let message = format!("{} is not an integer", quote(text));
            return self.error(
                Code::INVALID_NUMBER,
                span,
                message,
                help,
                readings.map(|it| Fix::new(span, it)),
            );
        };
        let tidy = if tidy == "-0" { "0" } else { &tidy };
        match lower::integer(tidy, span) {
            Err(error) => self.report(error),
            Ok(_) if tidy != text => self.untidy(span, tidy),
            Ok(_) => {}
        }
    }

    fn take_range_tail(&mut self) -> Span {
        let after = self.next_few().trim_start_matches(['.', '-']);
        let is_range = after.starts_with(|c: char| c.is_ascii_digit());
        self.take_while(|c| is_range && (c.is_ascii_digit() || c == '.' || c == '-'))
    }

    /// Reads a number literal, or a value that starts like one.
    pub(super) fn number(&mut self) {
        let run = self
            .next_few()
            .split(|c: char| !c.is_ascii_alphanumeric() && !"-+:./".contains(c))
            .next();
        if let Some(text) = run.filter(|run| is_text(run)) {
            let span = self.take(text.len());
            let message = format!("{} is not a number", quote(text));
            let help = "a date, a time, a version or a code is a string, and needs quotes";
            return self.error(
                Code::UNQUOTED_STRING,
                span,
                message,
                help,
                [Fix::new(span, quoted(text))],
            );
        }
        let span = self.number_like();
        let thousands = self.thousands_ahead();
        let span = span.to(self.take(thousands));
        let text = self.source(span);
        match tidy(&text.replace(',', "")) {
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

    /// The length of the `,000` that comes next. A group such as `,500` is also a valid index.
    fn thousands_ahead(&self) -> usize {
        let run = self
            .next_few()
            .split(|c: char| !c.is_ascii_digit() && c != ',')
            .next();
        let run = run.unwrap_or_default();
        let mut groups = run.split(',').skip(1);
        let is_grouped = groups.clone().all(|group| group.len() == 3);
        if is_grouped && groups.any(|group| group.starts_with('0')) {
            run.len()
        } else {
            0
        }
    }

    fn untidy(&mut self, span: Span, tidy: &str) {
        let text = self.source(span);
        let mut fixes = vec![Fix::new(span, tidy)];
        let mut help = format!("write {}", quote(tidy));
        let (code, message) = match text.trim_start_matches('-').as_bytes() {
            [b'0', b'0'..=b'9', ..] => {
                if !self.ahead().starts_with(':') && !self.text[..span.start].ends_with(':') {
                    fixes.push(Fix::new(span, quoted(text)));
                    help += ", or quote it if it is a code";
                }
                (
                    Code::LEADING_ZERO,
                    format!("{} has a leading zero", quote(text)),
                )
            }
            b"0" => (Code::LEADING_ZERO, "`-0` is not an index".to_owned()),
            digits => {
                if digits.starts_with(b".") && self.open_filters > 0 && tidy.contains('.') {
                    fixes = vec![
                        Fix::new(span, tidy)
                            .safe_because("only the zero before the point is missing"),
                    ];
                }
                (
                    Code::INVALID_NUMBER,
                    format!("{} is not written as JSON writes numbers", quote(text)),
                )
            }
        };
        self.error(code, span, message, help, fixes);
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
    if (whole.is_empty() && fraction.is_empty()) || !whole.bytes().all(|byte| byte.is_ascii_digit())
    {
        return None;
    }
    let whole = Some(whole.trim_start_matches('0'))
        .filter(|digits| !digits.is_empty())
        .unwrap_or("0");
    let point = if fraction.is_empty() { "" } else { "." };
    Some(format!("{sign}{whole}{point}{fraction}{exponent}"))
        .filter(|tidy| Number::new(tidy).is_some())
}

/// Whether a run that starts with a digit is text: `2024-01-05`, `12:30`, `1.2.3` or `2XX`.
fn is_text(run: &str) -> bool {
    if !run.starts_with(|c: char| c.is_ascii_digit())
        || tidy(run).is_some()
        || run.starts_with("0x")
    {
        return false;
    }
    let parts = || run.split(['-', '/']);
    let is_date = parts().count() > 2
        || parts()
            .skip(1)
            .any(|part| part.len() > 1 && part.starts_with('0'));
    let has_letters = run.contains(|c: char| c.is_ascii_alphabetic() && !matches!(c, 'e' | 'E'));
    is_date || has_letters || run.contains(':') || run.matches('.').count() > 1
}
