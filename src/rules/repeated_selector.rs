//! A selector that stands twice in one pair of brackets selects its nodes twice.
//!
//! ```text
//! $['get', 'put', 'get']
//! ```

use std::collections::HashSet;

use super::context::Context;
use crate::Span;
use crate::ast::Segment;
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::text::wording::quote;

pub(super) fn check(context: &mut Context<'_>, segment: &Segment) {
    let mut seen = HashSet::new();
    for (previous, selector) in segment.selectors.iter().zip(&segment.selectors[1..]) {
        seen.insert(previous.to_string());
        if seen.contains(&selector.to_string()) {
            let span = selector.span();
            let message = format!(
                "{} is repeated, so its nodes are selected twice",
                quote(context.source(span))
            );
            let fix = Fix::new(Span::new(previous.span().end, span.end), "");
            context.report(
                Diagnostic::new(Code::REPEATED_SELECTOR, span, message, "remove the repeat")
                    .with_fix(fix),
            );
        }
    }
}
