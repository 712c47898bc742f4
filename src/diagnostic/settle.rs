//! The one loop that applies fixes until none is left.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::edit::compose;
use super::{Diagnostic, Edit, Fix, apply};
use crate::Span;

/// Fixes that overlap take a round each. Only deep nesting of faults needs more than these.
const MAX_ROUNDS: usize = 16;

/// Which fixes [`settle`] applies, and where it stops.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Goal {
    /// The safe fixes, until none is left.
    Safe,
    /// All fixes, until none is left.
    #[cfg(feature = "lint")]
    All,
    /// All fixes. An invalid query stops once it is valid, as the warnings that show only then have
    /// not been reported.
    Valid,
}

/// A valid query that fixes have led to.
pub(crate) struct Settled {
    pub(crate) text: String,
    /// What makes the original into `text`.
    pub(crate) edits: Vec<Edit>,
}

/// What fixes make of `original`, or `None` if they change nothing, leave an error or never end.
///
/// `diagnose` gives an error exactly when a text is invalid.
pub(crate) fn settle(
    original: &str,
    goal: Goal,
    diagnose: impl Fn(&str) -> Vec<Diagnostic>,
) -> Option<Settled> {
    let mut current = Settled {
        text: original.to_owned(),
        edits: Vec::new(),
    };
    let mut found = diagnose(original);
    let stops_when_valid = goal == Goal::Valid && has_errors(&found);
    let mut last_valid = None;
    for rounds in 0.. {
        let Some(next) = round(&current, &found, goal) else {
            break;
        };
        if rounds == MAX_ROUNDS {
            return None;
        }
        current = next;
        found = diagnose(&current.text);
        if !has_errors(&found) {
            last_valid = Some(Settled {
                text: current.text.clone(),
                edits: current.edits.clone(),
            });
            if stops_when_valid {
                break;
            }
        }
    }
    last_valid.filter(|settled| settled.text != original)
}

fn has_errors(found: &[Diagnostic]) -> bool {
    found.iter().any(Diagnostic::is_error)
}

/// Applies the fixes that go together. Errors come first, and all of them must have a fix.
fn round(current: &Settled, found: &[Diagnostic], goal: Goal) -> Option<Settled> {
    let is_fixable = |found: &&Diagnostic| {
        found
            .fix()
            .is_some_and(|fix| goal != Goal::Safe || fix.is_safe())
    };
    let errors = || found.iter().filter(|found| found.is_error());
    let edits = if !has_errors(found) {
        compatible_edits(found.iter().filter(is_fixable))
    } else if errors().all(|error| is_fixable(&error)) {
        compatible_edits(errors())
    } else {
        return None;
    };
    if edits.is_empty() {
        return None;
    }
    let text = apply(&current.text, edits.iter().copied())?;
    Some(Settled {
        text,
        edits: compose(&current.edits, &current.text, &edits),
    })
}

/// The edits of as many of these diagnostics' fixes as go together, in order, for [`apply`].
///
/// Of two fixes that overlap the inner one is taken. Diagnose the result to get the other again.
///
/// ```
/// use jsonpath_grammar::diagnostic::{Code, apply, compatible_edits};
///
/// let query = "$.x-id[?@.n = 1]";
/// let report = jsonpath_grammar::diagnose(query);
/// let names = report.diagnostics().iter().filter(|found| found.code() == Code::UNQUOTED_NAME);
/// assert_eq!(apply(query, compatible_edits(names)).unwrap(), "$['x-id'][?@.n = 1]");
/// ```
pub fn compatible_edits<'d>(
    diagnostics: impl IntoIterator<Item = &'d Diagnostic>,
) -> Vec<&'d Edit> {
    let mut fixes: Vec<(Span, &Fix)> = diagnostics
        .into_iter()
        .filter_map(|found| Some((found.span(), found.fix()?)))
        .collect();
    // Among openers that are all closed at one place, the last is closed first.
    fixes.sort_by_key(|(span, _)| (span.range().len(), Reverse(span.start)));
    let mut taken = BTreeSet::<Span>::new();
    let mut edits = Vec::new();
    for (_, fix) in fixes {
        let overlaps = |edit: &Edit| {
            let before = taken.range(..Span::new(edit.span.end, 0)).next_back();
            before.is_some_and(|before| before.end > edit.span.start)
        };
        if !fix.edits().iter().any(overlaps) {
            taken.extend(fix.edits().iter().map(|edit| edit.span));
            edits.extend(fix.edits());
        }
    }
    edits.sort_by_key(|edit| edit.span);
    edits
}
