//! `/pattern/` literals, and the operators that match them.
//!
//! The standard has neither: it passes an I-Regexp as a string to `search()` or `match()`. A
//! pattern from another language is converted, and gets no fix if I-Regexp cannot say the same.

use super::comparison::WrittenComparison;
use super::repairer::Repairer;
use super::typing::{Operand, OperandKind};
use crate::Span;
use crate::ast::Type;
use crate::diagnostic::{Code, Fix};
use crate::iregexp::convert;
use crate::syntax::strings::quoted;

impl Repairer<'_> {
    /// Reads `/pattern/flags`. Gives the pattern as I-Regexp, if it can be written so.
    pub(super) fn regex(&mut self) -> Option<String> {
        let opener = self.take(1);
        // As in JavaScript, a `/` between square brackets does not end the pattern.
        let mut in_class = false;
        loop {
            match self.peek() {
                Some('/') if !in_class => break,
                Some('\\') => self.bump(),
                Some('[') => in_class = true,
                Some(']') => in_class = false,
                Some(_) => {}
                None => {
                    let message = "this pattern is never closed";
                    let help = "write it as a string";
                    self.error(Code::UNCLOSED_STRING, opener, message, help, None);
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
        // `i` is written into the pattern, and `g` and `u` can be dropped.
        if !flags.chars().all(|flag| "igu".contains(flag)) {
            return None;
        }
        let ignore_case = flags.contains('i');
        convert::from_any(pattern, ignore_case)
    }

    /// The pattern in the string literal at `span` as I-Regexp, if it can be written so.
    pub(super) fn string_pattern(&self, span: Span) -> Option<String> {
        let pattern = self.string_value(span)?;
        let ignore_case = false;
        convert::from_any(&pattern, ignore_case)
    }

    /// Reports `@.a =~ /b/` or one of its kin, which is a call of `search()`.
    pub(super) fn regex_operator(&mut self, comparison: WrittenComparison, mut is_negated: bool) {
        let span = comparison.span();
        let mut subject = comparison.left;
        // The `!` of `!@.a =~ /b/` is meant for the whole test.
        if let OperandKind::Negated(inner) = subject.kind {
            subject = *inner;
            is_negated = !is_negated;
        }
        let not = if is_negated { "!" } else { "" };
        let text = self.source(subject.span);
        self.require(subject, Type::Value);

        if let Some(pattern) = self.pattern_argument(&comparison.right) {
            let help = "call `search()`, or `match()` to test the whole string";
            let fix = Fix::new(span, format!("{not}search({text}, {pattern})"));
            self.foreign_operator(comparison.operator, help, [fix]);
        } else {
            let help = "call `search()` or `match()` with an I-Regexp, which has no flags, \
                        look-around or back-references";
            self.foreign_operator(comparison.operator, help, None);
        }
    }

    /// What to pass to `search()` for the right side of `=~`.
    fn pattern_argument(&self, pattern: &Operand) -> Option<String> {
        match &pattern.kind {
            OperandKind::Regex(converted) => converted.as_deref().map(quoted),
            OperandKind::Query(_) => Some(self.source(pattern.span).to_owned()),
            _ => self.string_pattern(pattern.span).as_deref().map(quoted),
        }
    }
}
