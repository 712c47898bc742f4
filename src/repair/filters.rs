//! Filters, with and without their brackets and their `?`.
//!
//! The standard's `[?…]` is often written as `[…]`, `.?(…)` or `? (…)`. In each case the condition
//! is read as that of a proper filter, so that its own faults are found in the same run.

use super::repairer::Repairer;
use super::typing::OperandKind;
use crate::Span;
use crate::ast::Type;
use crate::diagnostic::{Code, Fix};

impl Repairer<'_> {
    /// Reads the condition of a filter.
    pub(super) fn filter(&mut self) {
        if !self.may_nest() {
            return;
        }
        self.open_filters += 1;
        let condition = self.expression();
        self.require(condition, Type::Logical);
        self.open_filters -= 1;
    }

    /// Reads a selector that is a condition without its `?`, or a whole path.
    pub(super) fn unmarked_filter(&mut self) {
        if !self.may_nest() {
            return;
        }
        let start = self.at;
        self.open_filters += 1;
        let expression = self.expression();
        self.open_filters -= 1;

        // `$[@.a]` may test for `a` or select it, so it gets no fix.
        if matches!(expression.kind, OperandKind::Query(_)) {
            let message = "a path cannot stand in brackets";
            let help =
                "to test that it exists, put `?` before it; to select it, write a query of its own";
            self.error(Code::PATH_UNION, expression.span, message, help, None);
            return;
        }
        self.require(expression, Type::Logical);
        let span = self.since(start);
        let message = "a filter starts with `?`";
        let fix = Fix::new(Span::at(start), "?");
        self.error(Code::MISPLACED_FILTER, span, message, "add the `?`", [fix]);
    }

    /// Reads a filter that has no brackets around it, and perhaps no `?`. The fix replaces `dot`,
    /// which is empty if no single dot comes before the filter.
    pub(super) fn bare_filter(&mut self, dot: Span) {
        let start = self.at;
        let has_mark = self.peek() == Some('?');
        if has_mark {
            self.bump();
        }
        self.filter();

        let span = self.since(start);
        let missing_mark = if has_mark { "" } else { "?" };
        let message = "a filter stands in brackets";
        let help = "write it as `[?…]`";
        let fix = Fix::new(
            dot.to(span),
            format!("[{missing_mark}{}]", self.source(span)),
        );
        self.error(Code::MISPLACED_FILTER, span, message, help, [fix]);
    }

    /// Reads SQL's `? (…)`, which comes after `blanks`.
    ///
    /// It tests the nodes before it, and not their children. So there is a fix only after `[*]`,
    /// whose place the filter takes.
    pub(super) fn sql_filter(&mut self, blanks: Span) {
        let mark = self.take(1);
        self.filter();

        let span = self.since(mark.start);
        let before_wildcard = self.text[..blanks.start].strip_suffix("[*]");
        let fix = before_wildcard.map(|before| {
            let wildcard = Span::new(before.len(), mark.start);
            Fix::new(wildcard, "[").and(Span::at(span.end), "]")
        });
        let message = "a filter stands in brackets";
        let help = "write it as `[?…]` after the array or object whose children it tests";
        self.error(Code::MISPLACED_FILTER, span, message, help, fix);
    }
}
