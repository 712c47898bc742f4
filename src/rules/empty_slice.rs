//! A slice that selects nothing from any array.
//!
//! ```text
//! $.items[3:1]
//! ```

use super::context::Context;
use crate::ast::{Segment, Selector, Slice};
use crate::diagnostic::{Code, Diagnostic};
use crate::text::wording::quote;

pub(super) fn check(context: &mut Context<'_>, segment: &Segment) {
    for selector in &segment.selectors {
        if let Selector::Slice(slice) = selector
            && let Some(why) = why_empty(slice)
        {
            let message = format!(
                "the slice {} is always empty",
                quote(context.source(slice.span))
            );
            context.report(Diagnostic::new(Code::EMPTY_SLICE, slice.span, message, why));
        }
    }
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
