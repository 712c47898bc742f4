//! Walks the tree of a script, and checks its patterns and operators.
//!
//! A node is checked before those inside it, and these from left to right. That is the order in
//! which `explained_to` keeps one slip from being reported twice.

use super::checker::{ONLY_IN_NIMMA, ScriptChecker};
use crate::Span;
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::dialect::spectral::tree::{Expr, ExprKind, SpectralEngine};
use crate::iregexp::foreign::{Flavor, Refusal, scan};
use crate::syntax::strings::quoted;
use crate::text::wording::quote;

/// A number of this many digits is taken for an HTTP status, which is a name in an API description.
const STATUS_CODE_DIGITS: usize = 3;

impl ScriptChecker<'_> {
    pub(super) fn expression(&mut self, expr: &Expr) {
        match &expr.kind {
            ExprKind::Invalid { why } => self.found.push(why.clone()),
            ExprKind::Variable { name } => self.variable(name, expr.span),
            ExprKind::Regex { pattern, flags } => self.regex(pattern, flags, expr.span),
            ExprKind::Unary { operator, .. } => self.prefix_operator(operator, expr.span),
            ExprKind::Access { base, suffixes } => self.access(expr.span, base, suffixes),
            ExprKind::Chain {
                operators,
                operands,
            } => {
                // Each operator is checked in its turn, between its operands.
                self.expression(&operands[0]);
                for (index, operator) in operators.iter().enumerate() {
                    let right = &operands[index + 1];
                    self.binary_operator(&operands[index], operator, right);
                    self.expression(right);
                }
                return;
            }
            _ => {}
        }
        for part in expr.parts() {
            self.expression(part);
        }
    }

    fn regex(&mut self, pattern: &str, flags: &str, span: Span) {
        // These flags give a pattern another syntax than the one that `scan` reads.
        if flags.contains(['u', 'v']) {
            return;
        }
        if let Err(Refusal::Invalid(why)) = scan(pattern, Flavor::JavaScript) {
            let message = format!("{} is not a valid pattern: {why}", quote(pattern));
            let found = Diagnostic::new(Code::UNSUPPORTED_SYNTAX, span, message, "correct it");
            self.report(found);
        }
    }

    fn prefix_operator(&mut self, operator: &str, span: Span) {
        if operator == "typeof" && self.engine == SpectralEngine::Nimma {
            let message = "nimma has no `typeof`";
            let help = "test a type with `@string()` and its kin, or with `.constructor.name`";
            self.report(Diagnostic::new(Code::FOREIGN_OPERATOR, span, message, help));
        }
    }

    fn binary_operator(&mut self, left: &Expr, operator: &str, right: &Expr) {
        let span = self.operator_span(left, operator, right);
        match operator {
            "in" | "~=" if self.engine == SpectralEngine::JsonpathPlus => {
                let message =
                    format!("`{operator}` is nimma's, and this query runs on JSONPath Plus");
                let found = Diagnostic::new(Code::FOREIGN_OPERATOR, span, message, ONLY_IN_NIMMA);
                self.report(found);
            }
            "~=" if !matches!(
                right.kind,
                ExprKind::Regex { .. } | ExprKind::Literal { .. }
            ) =>
            {
                let message = "`~=` takes a literal pattern";
                let help = "write it as a string";
                self.report(Diagnostic::new(Code::REGEX_OPERATOR, span, message, help));
            }
            // With a number on the right, bits may well be what is meant.
            "&" | "|" if !matches!(right.kind, ExprKind::Number { .. }) => {
                let message =
                    format!("`{operator}` works on bits, and always runs both of its sides");
                let found = Diagnostic::new(Code::MISREAD_SELECTOR, span, message, "double it");
                self.report(found.with_fix(Fix::new(span, operator.repeat(2))));
            }
            "===" | "!==" => self.strict_comparison(left, right),
            _ => {}
        }
    }

    /// The tree keeps no span for an operator, so it is looked for between its operands.
    fn operator_span(&self, left: &Expr, operator: &str, right: &Expr) -> Span {
        let between = Span::new(left.span.end, right.span.start);
        let start = between.start + self.source(between).find(operator).unwrap_or(0);
        Span::new(start, start + operator.len())
    }

    /// Reports `@property === 200`. Only an array's index is a number, and `===` never converts.
    fn strict_comparison(&mut self, left: &Expr, right: &Expr) {
        if left.as_variable() == Some("@property")
            && let ExprKind::Number { text } = &right.kind
            && text.len() == STATUS_CODE_DIGITS
        {
            let span = left.span.to(right.span);
            let message = format!("a member's name is a string, so it is never the number {text}");
            let found = Diagnostic::new(Code::MISREAD_SELECTOR, span, message, "put it in quotes");
            self.report(found.with_fix(Fix::new(right.span, quoted(text))));
        }
    }
}
