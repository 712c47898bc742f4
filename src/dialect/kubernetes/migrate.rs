//! Kubernetes' paths in the standard's terms, and where the two part.

use super::tree::{Comparison, Path, Step, StepKind};
use crate::ast::{ComparisonOp, MAX_INTEGER};
use crate::dialect::notes::{Migrated, Migration, Notes};
use crate::{Parser, build};

const FAILS: &str = "Kubernetes fails there, while the standard selects what it can";

pub(crate) fn migrate(path: &Path, text: &str, parser: &Parser) -> Migrated<Migration> {
    let mut notes = Notes::new(text);
    let query = steps(build::root(), path, &mut notes)?;
    notes.finish(query, parser)
}

fn steps(mut query: build::Path, path: &Path, notes: &mut Notes<'_>) -> Migrated<build::Path> {
    let mut steps = path.steps.iter();
    while let Some(step) = steps.next() {
        query = match step.kind {
            StepKind::Descent => match steps.next() {
                Some(next) => query.descendant(selectors(next, notes)?),
                None => {
                    return notes.refuse(step.span, "selector for the values that have content");
                }
            },
            _ => query.child(selectors(step, notes)?),
        };
    }
    Ok(query)
}

fn selectors(step: &Step, notes: &mut Notes<'_>) -> Migrated<Vec<build::Selector>> {
    let selector = match &step.kind {
        StepKind::Name { name } => name.as_str().into(),
        StepKind::Wildcard => {
            notes.caveat(
                step.span,
                "on strings, and in the order of an object's members",
                "Kubernetes gives a string's bytes, and members in no set order",
            );
            build::Selector::wildcard()
        }
        StepKind::Index { index } => {
            notes.caveat(
                step.span,
                "on what is no array, or has no such element",
                FAILS,
            );
            in_range(*index).into()
        }
        &StepKind::Slice {
            start,
            end,
            step: stride,
        } => {
            let help = "Kubernetes fails on the first two, and after an empty result skips the \
                        arrays that are left";
            notes.caveat(
                step.span,
                "on what is no array, is too short or gives nothing",
                help,
            );
            match (start, end, stride) {
                (None, None, None) => build::Selector::wildcard(),
                _ => build::Selector::slice(
                    start.map(in_range),
                    end.map(in_range),
                    stride.map(in_range),
                ),
            }
        }
        StepKind::Union { paths } => {
            notes.caveat(
                step.span,
                "in the order of its results",
                "Kubernetes applies each entry to all values before the next entry",
            );
            let mut all = Vec::new();
            for path in paths {
                let [only] = &path.steps[..] else {
                    return notes.refuse(path.span, "unions of whole paths");
                };
                all.extend(selectors(only, notes)?);
            }
            return Ok(all);
        }
        StepKind::Filter { left, comparison } => {
            notes.caveat(
                step.span,
                "on what is no array, and on values of different types",
                FAILS,
            );
            build::Selector::filter(condition(left, comparison.as_ref(), notes)?)
        }
        StepKind::Descent | StepKind::Literal { .. } | StepKind::Word { .. } => {
            return notes.refuse(step.span, "such step");
        }
    };
    Ok(vec![selector])
}

/// No array is long enough to tell the two apart.
fn in_range(position: i64) -> i64 {
    position.clamp(-MAX_INTEGER, MAX_INTEGER)
}

fn condition(left: &Path, comparison: Option<&Comparison>, notes: &mut Notes<'_>) -> Migrated {
    let Some(Comparison { operator, right }) = comparison else {
        return Ok(steps(build::current(), left, notes)?.into());
    };
    let Some(op) = ComparisonOp::from_text(operator) else {
        return notes.refuse(left.span.to(right.span), "such operator");
    };
    let (first, second) = (operand(left, notes)?, operand(right, notes)?);
    let mut condition = first.clone().compare(op, second.clone());
    // Kubernetes skips an element that lacks an operand, whatever the operator.
    let are_both_paths = left.as_literal().is_none() && right.as_literal().is_none();
    for (path, operand) in [(right, second), (left, first)] {
        if path.as_literal().is_none() && (op == ComparisonOp::NotEqual || are_both_paths) {
            condition = operand.and(condition);
        }
    }
    Ok(condition)
}

fn operand(path: &Path, notes: &mut Notes<'_>) -> Migrated {
    if let Some(value) = path.as_literal() {
        return Ok(value.into());
    }
    match path
        .steps
        .iter()
        .find(|step| !matches!(step.kind, StepKind::Name { .. } | StepKind::Index { .. }))
    {
        Some(step) => notes.refuse(step.span, "way to compare what this gives"),
        None => Ok(steps(build::current(), path, notes)?.into()),
    }
}
