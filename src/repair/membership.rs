//! `in` and its negations.

use super::repairer::Repairer;
use super::typing::{Operand, OperandKind};
use crate::Span;
use crate::ast::Type;
use crate::diagnostic::{Code, Fix};

impl Repairer<'_> {
    /// Reads the `('a', 'b')` after an `in`.
    pub(super) fn sql_list(&mut self) -> Operand {
        self.blanks();
        let start = self.at;
        let items = self.skip_group();
        Operand {
            span: self.since(start),
            kind: OperandKind::Structure(items),
        }
    }

    pub(super) fn in_operator(
        &mut self,
        left: Operand,
        (at, is_negated): (Span, bool),
        right: Operand,
        is_after_and: bool,
    ) {
        let (span, subject) = (left.span.to(right.span), self.source(left.span));
        let (help, fix) = match &right.kind {
            OperandKind::Structure(items)
                if left.is_value() && self.may_spell_out(subject, right.span, items) =>
            {
                let (op, joint) = if is_negated {
                    ("!=", " && ")
                } else {
                    ("==", " || ")
                };
                let comparisons: Vec<_> = items
                    .iter()
                    .map(|item| format!("{subject} {op} {}", self.source(*item)))
                    .collect();
                let needs_parentheses =
                    !is_negated && items.len() > 1 && (is_after_and || self.and_ahead());
                let (open, close) = if needs_parentheses {
                    ("(", ")")
                } else {
                    ("", "")
                };
                let fix = Fix::new(span, format!("{open}{}{close}", comparisons.join(joint)))
                    .safe_because("to be in a list is to equal one of its items");
                ("compare with each value in turn", Some(fix))
            }
            OperandKind::Query(_) if matches!(left.kind, OperandKind::Literal) => {
                let not = if is_negated { "!" } else { "" };
                let fix = Fix::new(
                    span,
                    format!("{not}{}[?@ == {subject}]", self.source(right.span)),
                );
                ("test the elements with a nested filter", Some(fix))
            }
            _ => (
                "compare with each value in turn, or test membership in the calling program",
                None,
            ),
        };
        self.require(left, Type::Value);
        let message = self.not_an_operator(at);
        self.error(Code::IN_OPERATOR, at, message, help, fix);
    }

    /// Whether `subject in list` can be written out as comparisons, within the length limit.
    fn may_spell_out(&self, subject: &str, list: Span, items: &[Span]) -> bool {
        let is_simple = |item: &Span| {
            self.string_value(*item).is_some()
                || !self.source(*item).contains([' ', '[', '{', '|', '&', '='])
        };
        // Each item repeats the subject, and all of a query's fixes are held at once.
        let is_proportionate =
            subject.len().saturating_mul(items.len()) <= 64 * (subject.len() + list.range().len());
        !self.source(list).starts_with('{')
            && !items.is_empty()
            && is_proportionate
            && items.iter().all(is_simple)
    }
}
