//! Finds the steps that Spectral silently misreads, ignores or runs with a known defect.
//!
//! Each step gets one finding at most, and the check ends at a step that aborts or selects nothing,
//! since those after it never run. What both engines get wrong alike is checked here.

use super::{defects, nimma_steps, plus_steps};
use crate::Span;
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::dialect::spectral::setting::Setting;
use crate::dialect::spectral::tree::{Path, Selector, SpectralEngine, Step, StepKind};

pub(super) fn findings(text: &str, path: &Path, setting: Setting) -> Vec<Diagnostic> {
    let mut found = Vec::new();
    for (index, step) in path.steps.iter().enumerate() {
        let fault = match path.engine {
            SpectralEngine::Nimma => nimma_steps::fault(text, step),
            SpectralEngine::JsonpathPlus => {
                plus_steps::fault(text, step, path.steps.get(index + 1))
            }
        };
        let Some(fault) = fault.or_else(|| negative_index(text, step)) else {
            continue;
        };
        let is_dead_end = fault.is_error() || fault.code() == Code::NEVER_MATCHES;
        found.push(fault);
        if is_dead_end {
            return found;
        }
    }
    found.extend(above_the_root(path));
    if path.engine == SpectralEngine::Nimma {
        found.extend(defects::first(&path.steps, setting));
    } else if found.is_empty() {
        found.extend(plus_steps::unpaired_bracket(text));
    }
    found
}

/// Reports `[-1]`. Both engines compare keys as text, and no index reads `-1`.
fn negative_index(text: &str, step: &Step) -> Option<Diagnostic> {
    for selector in step.selectors() {
        let Some(distance) = distance_from_end(text, selector) else {
            continue;
        };
        let span = selector.span;
        let message = format!(
            "to Spectral `-{distance}` is a member's name, so it selects nothing from an array"
        );
        let slice = match distance {
            1 => "-1:".to_owned(),
            _ => format!("-{distance}:-{}", distance - 1),
        };
        // nimma takes a slice only if it has brackets to itself.
        let is_alone = step.only_selector().is_some() && text[..span.start].ends_with('[');
        let fix = is_alone.then(|| Fix::new(span, slice));
        let found = Diagnostic::new(Code::MISREAD_SELECTOR, span, message, "use a slice");
        return Some(found.with_fix(fix));
    }
    None
}

/// The `2` of a selector `-2`. One in quotes is meant as a name.
fn distance_from_end(text: &str, selector: &Selector) -> Option<u32> {
    if text[selector.span.range()].starts_with(['\'', '"']) {
        return None;
    }
    let digits = selector.as_name()?.strip_prefix('-')?;
    digits.parse().ok().filter(|distance| *distance > 0)
}

/// Reports a `^` or `~` that can only be applied to the root.
fn above_the_root(path: &Path) -> Option<Diagnostic> {
    let mut depth = 0_usize;
    for (index, step) in path.steps.iter().enumerate() {
        match step.kind {
            StepKind::ChildSegment { .. } => depth += 1,
            StepKind::Parent if depth > 0 => depth -= 1,
            StepKind::Parent => return Some(parent_of_root(step.span)),
            // nimma throws on `$~`.
            StepKind::Key if index == 0 && path.engine == SpectralEngine::Nimma => {
                return Some(key_of_root(step.span));
            }
            // After `..` the depth is not known, and the other steps end the query.
            _ => return None,
        }
    }
    None
}

fn parent_of_root(span: Span) -> Diagnostic {
    let message = "the root has no parent";
    Diagnostic::new(Code::NEVER_MATCHES, span, message, "remove this `^`")
        .with_fix(Fix::new(span, ""))
}

fn key_of_root(span: Span) -> Diagnostic {
    let help = "for the names of its members, write `$.*~`";
    Diagnostic::new(Code::KEY_SELECTOR, span, "the root has no key", help)
        .with_fix(Fix::new(span, ".*~"))
}
