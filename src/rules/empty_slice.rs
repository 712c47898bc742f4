use super::{Check, Context, Rule, warning};
use crate::ast::{Segment, Selector, Slice};
use crate::diagnostic::{Code, Diagnostic};
use crate::text::wording::quote;

pub(super) const RULE: Rule = Rule {
    code: Code(&warning(
        "empty-slice",
        "$.items[3:1]",
        "The slice selects nothing from any array: its step is 0, or it ends before it starts. \
         The end is exclusive, and going backwards takes a negative step.",
    )),
    check: Check::Segment(check),
};

fn check(context: &mut Context<'_>, segment: &Segment) -> Option<()> {
    for selector in &segment.selectors {
        if let Selector::Slice(slice) = selector
            && let Some(why) = why_empty(slice)
        {
            let message = format!(
                "the slice {} is always empty",
                quote(context.source(slice.span))
            );
            context.report(Diagnostic::new(RULE.code, slice.span, message, why));
        }
    }
    Some(())
}

fn why_empty(slice: &Slice) -> Option<&'static str> {
    let step = slice.step.unwrap_or(1);
    if step == 0 {
        return Some("a step of 0 selects nothing");
    }
    let first = if step > 0 { 0 } else { -1 };
    let (start, end) = (slice.start.unwrap_or(first), slice.end?);
    // Bounds that count from different ends are in an order that depends on the array.
    let ends_too_soon =
        end == first || ((start < 0) == (end < 0) && (end - start).signum() != step.signum());
    ends_too_soon.then_some(
        "the end is exclusive, and must lie beyond the start in the direction of the step",
    )
}
