//! `.length` is a member's name, and not the size that JavaScript makes it.
//!
//! ```text
//! $[?@.tags.length > 2]
//! ```

use super::context::Context;
use crate::ast::{Comparable, Comparison, Literal, LiteralValue};
use crate::diagnostic::{Code, Diagnostic, Fix};

pub(super) fn check(context: &mut Context<'_>, comparison: &Comparison) {
    for (operand, other) in [
        (&comparison.left, &comparison.right),
        (&comparison.right, &comparison.left),
    ] {
        if let Comparable::Query(query) = operand
            && let Some(owner) = context.source(query.span).strip_suffix(".length")
            && (is_whole_number(other) || context.is_size(other))
        {
            let fix = Fix::new(query.span, format!("length({})", owner.trim_end()));
            let message =
                "`.length` is a member called `length`, not the size of an array or string";
            context.report(
                Diagnostic::new(
                    Code::LENGTH_MEMBER,
                    query.span,
                    message,
                    "for the size, call `length()`",
                )
                .with_fix(fix),
            );
        }
    }
}

fn is_whole_number(operand: &Comparable) -> bool {
    matches!(operand, Comparable::Literal(Literal { value: LiteralValue::Number(number), .. })
        if number.as_str().bytes().all(|byte| byte.is_ascii_digit()))
}
