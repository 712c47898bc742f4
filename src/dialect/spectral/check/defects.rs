//! The shapes of query that nimma's compiler gets wrong. Our evaluator does not copy its defects.

use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::dialect::spectral::tree::{Selector, SelectorKind, Step};
use crate::text::wording::quote;

/// `prunes` says that nimma skips the parts of a document which it thinks no rule can reach.
pub(super) fn first(steps: &[Step], prunes: bool) -> Option<Diagnostic> {
    let segments = &steps[..steps
        .iter()
        .take_while(|step| !step.selectors().is_empty())
        .count()];
    misplaced_filter(segments)
        .or_else(|| position_before_descendants(segments))
        .or_else(|| descendant_slice(segments))
        .or_else(|| pruned(segments).filter(|_| prunes))
}

fn defect(step: &Step, message: &str, help: &str) -> Diagnostic {
    Diagnostic::new(Code::ENGINE_DEFECT, step.span, message, help)
}

fn is_filter(step: &Step) -> bool {
    matches!(step.only_selector(), Some(SelectorKind::Filter { .. }))
}

fn misplaced_filter(steps: &[Step]) -> Option<Diagnostic> {
    if let [first, _, ..] = steps
        && is_filter(first)
        && !first.is_descendant()
    {
        let message = "nimma runs a filter of the root on the last node of the path instead";
        return Some(defect(first, message, "name the members of the root"));
    }
    let between = &steps[steps.iter().position(Step::is_descendant)?
        ..steps.iter().rposition(Step::is_descendant)?];
    let filter = between.iter().skip(1).find(|step| is_filter(step))?;
    let message =
        "between two descendant segments, nimma runs this filter on the last node instead";
    Some(defect(
        filter,
        message,
        "spell out the path after the filter, without `..`",
    ))
}

/// For these, nimma's code reads a variable that it has not declared.
fn position_before_descendants(steps: &[Step]) -> Option<Diagnostic> {
    let is_position = |selector: &Selector| match &selector.kind {
        SelectorKind::Name { name } => name.parse::<u64>().is_ok(),
        SelectorKind::Slice { start, end, step } => {
            [start, end, step].into_iter().flatten().any(|it| *it < 0)
        }
        _ => false,
    };
    let before = &steps[..steps.iter().position(Step::is_descendant)?];
    let step = before
        .iter()
        .skip(1)
        .find(|step| step.selectors().iter().any(is_position))?;
    let fix = match step.only_selector() {
        Some(SelectorKind::Name { name }) => {
            Some(Fix::new(step.span, format!("[?(@property == {name})]")))
        }
        _ => None,
    };
    let message = "with a number here and `..` after it, nimma aborts or selects nothing";
    Some(defect(step, message, "test `@property` in a filter instead").with_fix(fix))
}

fn descendant_slice(steps: &[Step]) -> Option<Diagnostic> {
    let follows_any = |index: usize| {
        index > 0
            && steps[index - 1].is_descendant()
            && steps[index - 1].only_selector() == Some(&SelectorKind::Wildcard)
    };
    let is_slice = |step: &Step| matches!(step.only_selector(), Some(SelectorKind::Slice { .. }));
    let index = (0..steps.len()).find(|index| {
        is_slice(&steps[*index]) && (steps[*index].is_descendant() || follows_any(*index))
    })?;
    Some(defect(
        &steps[index],
        "after `..`, nimma tests a slice at the wrong depth",
        "name the array before the slice",
    ))
}

fn pruned(steps: &[Step]) -> Option<Diagnostic> {
    let with_scope =
        |help: &str| format!("{help}; it shows unless another rule's query starts with `$..`");
    if let [first, second, ..] = steps
        && !first.is_descendant()
        && first
            .only_selector()
            .is_some_and(|only| !matches!(only, SelectorKind::Name { .. }))
        && second.is_descendant()
    {
        let message = "after a first step that names nothing, nimma finds no descendant";
        return Some(defect(
            second,
            message,
            &with_scope("name the members of the root"),
        ));
    }
    let mut unions = steps
        .iter()
        .take_while(|step| !step.is_descendant())
        .filter(|step| step.selectors().len() > 1);
    let (first, second) = (unions.next()?, unions.next()?);
    let SelectorKind::Name { name } = &first.selectors()[0].kind else {
        return None;
    };
    let message = format!("nimma follows this list only under {}", quote(name));
    Some(defect(
        second,
        &message,
        &with_scope("write a query for each name of the first list"),
    ))
}
