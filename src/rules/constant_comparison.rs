//! A comparison that is the same for every document filters nothing or everything.
//!
//! ```text
//! $[?count(@.*) == '2']
//! ```

use std::cmp::Ordering::{self, Equal, Greater, Less};

use super::context::Context;
use crate::ast::{Argument, Call, Comparable, Comparison, ComparisonOp, NodesExpr};
use crate::diagnostic::{Code, Diagnostic};
use crate::eval::compare::{holds, order};
use crate::shape::facts::singular_start;
use crate::text::wording::quote;
use crate::{Numeric, Scalar};

pub(super) fn check(context: &mut Context<'_>, comparison: &Comparison) {
    let Comparison {
        left,
        op,
        right,
        span,
    } = comparison;
    let as_written = constant(context, left, *op, right);
    let Some((result, why)) = as_written.or_else(|| constant(context, right, op.mirrored(), left))
    else {
        return;
    };
    let message = format!("{} is always {result}", quote(context.source(*span)));
    context.report(Diagnostic::new(
        Code::CONSTANT_COMPARISON,
        *span,
        message,
        why,
    ));
}

/// The result and its reason, if `op` gives the same for each way that the two can be related.
fn constant(
    context: &Context<'_>,
    left: &Comparable,
    op: ComparisonOp,
    right: &Comparable,
) -> Option<(bool, &'static str)> {
    let (relations, why): (&[Option<Ordering>], _) = match (left, literal(right)) {
        (Comparable::Query(_), None)
            if matches!(right, Comparable::Query(_)) && left.to_string() == right.to_string() =>
        {
            (&[Some(Equal)], "both sides are the same query")
        }
        (Comparable::Literal(first), Some(second)) => (
            &[order(Scalar::of_literal(&first.value), second)],
            "both sides are literals; a query has no quotes around it",
        ),
        (Comparable::Call(call), Some(Scalar::Number(number)))
            if context.is_size(left) && counts_one_node(call) =>
        {
            (
                &[0_i64, 1].map(|count| Numeric::from(count).compare(number)),
                "`count()` counts nodes, and this query gives one at most; for a size, call \
                 `length()`",
            )
        }
        (Comparable::Call(call), Some(Scalar::Number(number))) if context.is_size(left) => {
            let why = "a size is never negative";
            // `length()` can also be Nothing.
            let lowest = if call.name() == "length" {
                None
            } else {
                Some(Greater)
            };
            match number.compare(0_i64.into())? {
                Less => (&[Some(Greater), lowest], why),
                Equal => (&[Some(Greater), Some(Equal), lowest], why),
                Greater => return None,
            }
        }
        (_, Some(_)) if context.is_size(left) => (
            &[None],
            "a size is a number, and equals no other type of value",
        ),
        (_, Some(Scalar::Null | Scalar::Bool(_))) => (
            &[Some(Equal), None],
            "`true`, `false` and `null` have no order",
        ),
        _ => return None,
    };
    let result = holds(op, relations[0]);
    relations
        .iter()
        .all(|relation| holds(op, *relation) == result)
        .then_some((result, why))
}

fn counts_one_node(call: &Call) -> bool {
    matches!(call.arguments(), [Argument::Nodes(NodesExpr::Query(query))]
        if singular_start(&query.segments).len() == query.segments.len())
}

fn literal(operand: &Comparable) -> Option<Scalar<'_>> {
    if let Comparable::Literal(literal) = operand {
        Some(Scalar::of_literal(&literal.value))
    } else {
        None
    }
}
