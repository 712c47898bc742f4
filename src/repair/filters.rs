//! Filters, with and without their brackets and their `?`.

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

    /// Reads a condition that lacks its `?`, or a whole path.
    pub(super) fn unmarked_filter(&mut self) {
        if !self.may_nest() {
            return;
        }
        let start = self.at;
        self.open_filters += 1;
        let expression = self.expression();
        self.open_filters -= 1;
        if let OperandKind::Query(_) = expression.kind {
            let help =
                "to test that it exists, put `?` before it; to select it, write a query of its own";
            return self.error(
                Code::PATH_UNION,
                expression.span,
                "a path cannot stand in brackets",
                help,
                None,
            );
        }
        self.require(expression, Type::Logical);
        let fix = Fix::new(Span::at(start), "?");
        self.error(
            Code::MISPLACED_FILTER,
            self.since(start),
            "a filter starts with `?`",
            "add the `?`",
            Some(fix),
        );
    }

    /// Reads a filter that has no brackets around it.
    pub(super) fn bare_filter(&mut self, dot: Span) {
        let start = self.at;
        let mark = if self.peek() == Some('?') { "" } else { "?" };
        self.at += 1 - mark.len();
        self.filter();
        let span = self.since(start);
        let fix = Fix::new(dot.to(span), format!("[{mark}{}]", self.source(span)));
        self.error(
            Code::MISPLACED_FILTER,
            span,
            "a filter stands in brackets",
            "write it as `[?…]`",
            Some(fix),
        );
    }

    /// Reads SQL's `? (…)`. It tests the nodes before it, and not their children.
    pub(super) fn sql_filter(&mut self, blanks: Span) {
        let mark = self.take(1);
        self.filter();
        let span = self.since(mark.start);
        let fix = self.text[..blanks.start].strip_suffix("[*]").map(|before| {
            Fix::new(Span::new(before.len(), mark.start), "[").and(Span::at(span.end), "]")
        });
        let help = "write it as `[?…]` after the array or object whose children it tests";
        self.error(
            Code::MISPLACED_FILTER,
            span,
            "a filter stands in brackets",
            help,
            fix,
        );
    }
}
