//! Kubernetes's paths in the standard's terms, and where the two part.
//!
//! Most steps become a segment each. Only a name means exactly the same in both, so every other
//! selector comes with a caveat, mostly because Kubernetes fails where the standard selects
//! nothing. What the standard cannot say at all is refused.

use super::tree::{Comparison, Path, Step, StepKind};
use crate::ast::{ComparisonOp, MAX_INTEGER};
use crate::dialect::notes::{Migrated, Migration, Notes};
use crate::{Parser, build};

const KUBERNETES_FAILS: &str = "Kubernetes fails there, while the standard selects what it can";

pub(super) fn migrate(path: &Path, text: &str, parser: &Parser) -> Migrated<Migration> {
    let mut notes = Notes::new(text);
    let query = segments(build::root(), path, &mut notes)?;
    notes.finish(query, parser)
}

/// `query`, followed by the segments for the steps of `path`.
fn segments(mut query: build::Path, path: &Path, notes: &mut Notes<'_>) -> Migrated<build::Path> {
    let mut steps = path.steps.iter();
    while let Some(step) = steps.next() {
        if !matches!(step.kind, StepKind::Descent) {
            query = query.child(selectors(step, notes)?);
            continue;
        }
        // `..` is a step of its own here. In the standard, it is one segment with the next step.
        let Some(next) = steps.next() else {
            return notes.refuse(step.span, "selector for the values that have content");
        };
        query = query.descendant(selectors(next, notes)?);
    }
    Ok(query)
}

/// The selectors of the segment for `step`. Only a union has several.
fn selectors(step: &Step, notes: &mut Notes<'_>) -> Migrated<Vec<build::Selector>> {
    let span = step.span;
    let selector = match &step.kind {
        StepKind::Name { name } => name.as_str().into(),
        StepKind::Wildcard => {
            let when = "on strings, and in the order of an object's members";
            let help = "Kubernetes gives a string's bytes, and members in no set order";
            notes.caveat(span, when, help);
            build::Selector::wildcard()
        }
        StepKind::Index { index } => {
            let when = "on what is no array, or has no such element";
            notes.caveat(span, when, KUBERNETES_FAILS);
            clamped(*index).into()
        }
        &StepKind::Slice { start, end, step } => {
            let when = "on what is no array, is too short or gives nothing";
            let help = "Kubernetes fails on the first two, and after an empty result skips the \
                        arrays that are left";
            notes.caveat(span, when, help);
            match (start, end, step) {
                // This is how the engine reads `[*]`.
                (None, None, None) => build::Selector::wildcard(),
                _ => {
                    build::Selector::slice(start.map(clamped), end.map(clamped), step.map(clamped))
                }
            }
        }
        StepKind::Union { paths } => {
            let help = "Kubernetes applies each entry to all values before the next entry";
            notes.caveat(span, "in the order of its results", help);
            return union(paths, notes);
        }
        StepKind::Filter { left, comparison } => {
            let when = "on what is no array, and on values of different types";
            notes.caveat(span, when, KUBERNETES_FAILS);
            build::Selector::filter(condition(left, comparison.as_ref(), notes)?)
        }
        StepKind::Descent | StepKind::Literal { .. } | StepKind::Word { .. } => {
            return notes.refuse(span, "such step");
        }
    };
    Ok(vec![selector])
}

fn union(entries: &[Path], notes: &mut Notes<'_>) -> Migrated<Vec<build::Selector>> {
    let mut all = Vec::new();
    for entry in entries {
        let [only] = &entry.steps[..] else {
            return notes.refuse(entry.span, "unions of whole paths");
        };
        all.extend(selectors(only, notes)?);
    }
    Ok(all)
}

/// The nearest integer that the standard allows. No array is long enough to tell the two apart.
fn clamped(integer: i64) -> i64 {
    integer.clamp(-MAX_INTEGER, MAX_INTEGER)
}

fn condition(left: &Path, comparison: Option<&Comparison>, notes: &mut Notes<'_>) -> Migrated {
    let Some(Comparison { operator, right }) = comparison else {
        return Ok(segments(build::current(), left, notes)?.into());
    };
    let Some(op) = ComparisonOp::from_text(operator) else {
        return notes.refuse(left.span.to(right.span), "such operator");
    };
    let left_operand = operand(left, notes)?;
    let right_operand = operand(right, notes)?;
    let mut condition = left_operand.clone().compare(op, right_operand.clone());

    // Kubernetes skips an element that lacks an operand. In the standard, a missing operand is
    // unequal to any value and equal to another missing one, so there it must be tested for.
    let is_left_query = left.as_literal().is_none();
    let is_right_query = right.as_literal().is_none();
    if op == ComparisonOp::NotEqual || (is_left_query && is_right_query) {
        if is_right_query {
            condition = right_operand.and(condition);
        }
        if is_left_query {
            condition = left_operand.and(condition);
        }
    }
    Ok(condition)
}

/// A side of a comparison. The standard compares only literals, and paths of names and indices.
fn operand(path: &Path, notes: &mut Notes<'_>) -> Migrated {
    if let Some(value) = path.as_literal() {
        return Ok(value.into());
    }
    for step in &path.steps {
        if !matches!(step.kind, StepKind::Name { .. } | StepKind::Index { .. }) {
            return notes.refuse(step.span, "way to compare what this gives");
        }
    }
    Ok(segments(build::current(), path, notes)?.into())
}
