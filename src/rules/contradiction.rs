//! Conditions that contradict each other, and segments that contradict the filter before them.
//!
//! ```text
//! $.rows[?@.n > 5 && @.n < 3]
//! $.rows[?@.k == 'x'][0]
//! ```

use super::context::Context;
use crate::ast::{LogicalExpr, Root, Segment, SegmentKind, Selector};
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::shape::APPLIES_TO_EACH;
use crate::shape::facts::{Prover, selecting, singular_start};
use crate::shape::solve::is_possible;
use crate::text::wording::quote;

/// Checks the filters among `segments`, which are the whole query's if `is_whole`.
pub(super) fn check(context: &mut Context<'_>, segments: &[Segment], is_whole: bool) {
    // Only of the whole query does "never" mean that it selects nothing.
    let never = if is_whole {
        Code::NEVER_MATCHES
    } else {
        Code::CONSTANT_COMPARISON
    };
    for (index, segment) in segments.iter().enumerate() {
        let before = context.found.len();
        for selector in &segment.selectors {
            if let Selector::Filter(filter) = selector {
                let if_false = if segment.selectors.len() == 1 {
                    never
                } else {
                    Code::CONSTANT_COMPARISON
                };
                constant_condition(context, &filter.condition, if_false);
            }
        }
        if let Some(condition) = segment
            .only_filter()
            .filter(|_| context.found.len() == before)
        {
            let found = contradicted(context, condition, &segments[index + 1..]);
            context
                .found
                .extend(found.map(|found| found.with_code(never)));
        }
    }
}

fn prover<'c>(context: &'c Context<'_>) -> Prover<'c> {
    Prover {
        functions: &context.language.functions,
        effort: &context.effort,
    }
}

/// Reports the largest parts of `condition` that are the same for every node.
fn constant_condition(context: &mut Context<'_>, condition: &LogicalExpr, if_false: Code) {
    let chain = match condition {
        LogicalExpr::And(chain) | LogicalExpr::Or(chain) => chain,
        LogicalExpr::Not(not) => {
            return constant_condition(context, &not.operand, Code::CONSTANT_COMPARISON);
        }
        _ => return,
    };
    let can_be =
        |condition, result| is_possible(&prover(context).cases(condition, result), &context.effort);
    // A comparison that is constant by itself has a rule of its own.
    let is_plain_to_see = |result| {
        chain
            .operands
            .iter()
            .any(|it| matches!(it, LogicalExpr::Comparison(_)) && !can_be(it, result))
    };
    let (code, result, help) = match (can_be(condition, true), can_be(condition, false)) {
        (false, _) if !is_plain_to_see(true) => (
            if_false,
            false,
            "its parts contradict each other; for either of them, use `||`",
        ),
        (_, false) if !is_plain_to_see(false) => (
            Code::CONSTANT_COMPARISON,
            true,
            "one of its parts always holds; for all of them, use `&&`",
        ),
        _ => {
            return chain.operands.iter().for_each(|operand| {
                constant_condition(context, operand, Code::CONSTANT_COMPARISON)
            });
        }
    };
    let message = format!("{} is always {result}", quote(context.source(chain.span)));
    context.report(Diagnostic::new(code, chain.span, message, help));
}

/// The first of the segments in `rest` that can select nothing from a node that passes `condition`.
fn contradicted(
    context: &Context<'_>,
    condition: &LogicalExpr,
    rest: &[Segment],
) -> Option<Diagnostic> {
    let first = rest.first()?;
    let (prover, effort) = (prover(context), &context.effort);
    let cases = Some(prover.cases(condition, true)).filter(|cases| is_possible(cases, effort))?;
    let can_select = |count: &usize| {
        is_possible(
            &prover.both(
                cases.clone(),
                &vec![selecting(Root::Current, &rest[..*count])],
            ),
            effort,
        )
    };
    let count =
        (1..=rest.len().min(singular_start(rest).len() + 1)).find(|count| !can_select(count))?;
    let (segment, filter) = (&rest[count - 1], quote(context.source(condition.span())));
    let message = format!(
        "{} selects nothing from a node that passes {filter}",
        quote(context.source(segment.span))
    );
    let is_position = count == 1
        && first.kind == SegmentKind::Child
        && matches!(
            first.selectors[..],
            [Selector::Index(_) | Selector::Slice(_)]
        );
    Some(match is_position {
        true => Diagnostic::new(
            Code::NEVER_MATCHES,
            segment.span,
            message,
            format!(
                "{APPLIES_TO_EACH}; pick the first result in the calling program, and leave it out"
            ),
        )
        .with_fix(Fix::new(segment.span, "")),
        false => Diagnostic::new(
            Code::NEVER_MATCHES,
            segment.span,
            message,
            "the filter proves that there is no such child",
        ),
    })
}
