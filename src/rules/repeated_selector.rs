use std::collections::HashSet;

use super::{Check, Context, Rule, warning};
use crate::Span;
use crate::ast::Segment;
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::text::wording::quote;

pub(super) const RULE: Rule = Rule {
    code: Code(&warning(
        "repeated-selector",
        "$['get', 'put', 'get']",
        "The same selector stands twice in one pair of brackets. Results are not de-duplicated, \
         so its nodes are selected twice.",
    )),
    check: Check::Segment(check),
};

fn check(context: &mut Context<'_>, segment: &Segment) -> Option<()> {
    let mut seen = HashSet::new();
    for (previous, selector) in segment.selectors.iter().zip(&segment.selectors[1..]) {
        seen.insert(previous.to_string());
        if seen.contains(&selector.to_string()) {
            let span = selector.span();
            let message = format!(
                "{} is repeated, so its nodes are selected twice",
                quote(context.source(span))
            );
            let fix = Fix::guess(Span::new(previous.span().end, span.end), "");
            context.report(
                Diagnostic::new(RULE.code, span, message, "remove the repeat").with_fix(fix),
            );
        }
    }
    Some(())
}
