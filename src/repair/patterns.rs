//! `/pattern/` literals, and the operators that match them.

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

    pub(super) fn regex_operator(
        &mut self,
        left: Operand,
        (at, is_negated): (Span, bool),
        right: &Operand,
    ) {
        let pattern = match &right.kind {
            OperandKind::Regex(pattern) => pattern.as_deref().map(quoted),
            OperandKind::Query(_) => Some(self.source(right.span).to_owned()),
            _ => self
                .string_value(right.span)
                .and_then(|text| convert::from_any(&text, false))
                .as_deref()
                .map(quoted),
        };
        let span = left.span.to(right.span);
        let (is_negated, subject) = match left.kind {
            OperandKind::Negated(inner) => (!is_negated, *inner),
            _ => (is_negated, left),
        };
        let not = if is_negated { "!" } else { "" };
        let fix = pattern.map(|pattern| {
            Fix::new(
                span,
                format!("{not}search({}, {pattern})", self.source(subject.span)),
            )
        });
        let help = match fix {
            Some(_) => "call `search()`, or `match()` to test the whole string",
            None => {
                "call `search()` or `match()` with an I-Regexp, which has no flags, look-around or \
                 back-references"
            }
        };
        self.require(subject, Type::Value);
        self.error(
            Code::REGEX_OPERATOR,
            at,
            self.not_an_operator(at),
            help,
            fix,
        );
    }
}
