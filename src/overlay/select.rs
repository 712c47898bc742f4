//! Runs one query of an action on the draft, and says why if it selects nothing.

use super::action::{Action, Effect};
use super::draft::Draft;
use super::legacy;
use crate::against::Against;
use crate::diagnostic::{Code, Diagnostic};
use crate::text::wording::quote;
use crate::{JsonPath, NormalizedPath};

/// What a query of an action comes to.
#[derive(Default)]
pub(super) struct Selection {
    /// The nodes to act on. `None` if they are not known.
    pub(super) paths: Option<Vec<NormalizedPath>>,
    /// `None` if the document adds nothing to what the query alone shows.
    pub(super) findings: Option<Vec<Diagnostic>>,
    /// Whether it selects nothing here, but might after an action that could not be applied.
    pub(super) is_in_doubt: bool,
}

/// Runs `text`, which is the `target` or the `copy` of `action`.
pub(super) fn select(text: &str, action: &Action<'_>, draft: &Draft) -> Selection {
    let Ok(query) = JsonPath::parse(text) else {
        return select_repaired(text, draft);
    };
    let paths = draft.paths(&query);
    let selects_nothing = paths.as_ref().is_some_and(Vec::is_empty);
    if !selects_nothing {
        return Selection {
            paths,
            ..Selection::default()
        };
    }
    if action.is_legacy
        && let Some(reliance) = legacy::reliance(&query, &draft.current)
    {
        return Selection {
            paths: reliance.standard_form.and_then(|query| draft.paths(&query)),
            findings: Some(vec![reliance.finding]),
            is_in_doubt: false,
        };
    }
    if draft.history.leaves_in_doubt(&query) {
        return Selection {
            is_in_doubt: true,
            ..Selection::default()
        };
    }
    Selection {
        paths,
        findings: Some(explain_empty(&query, action.effect, draft)),
        is_in_doubt: false,
    }
}

/// An invalid query acts as its repair would, so that later actions are not blamed for its fault.
fn select_repaired(text: &str, draft: &Draft) -> Selection {
    let report = Against::new()
        .document(draft.current.clone())
        .diagnose(text, None);
    let repaired = report.fixed().and_then(|fixed| JsonPath::parse(fixed).ok());
    Selection {
        paths: repaired.and_then(|query| draft.paths(&query)),
        findings: Some(report.into_diagnostics()),
        is_in_doubt: false,
    }
}

/// All findings of a valid query that selects nothing.
fn explain_empty(query: &JsonPath, effect: Effect<'_>, draft: &Draft) -> Vec<Diagnostic> {
    let against = Against::new().document(draft.current.clone());
    let mut findings = Vec::new();
    for found in against.findings(query.as_str(), None) {
        if found.code() != Code::EMPTY_RESULT {
            findings.push(found);
            continue;
        }
        let found = blame_earlier_action(query, found, draft);
        findings.push(match effect {
            Effect::Update(_) | Effect::Copy(_) => {
                let message = format!("this action changes nothing: {}", found.message());
                found.with_message(message).with_code(Code::DEAD_TARGET)
            }
            // Nothing is lost if there is nothing to remove, so this stays a note.
            Effect::Remove | Effect::Nothing => found,
        });
    }
    findings
}

/// Rewords `found`, an `empty-result`, if the cause is an earlier action and not a slip.
fn blame_earlier_action(query: &JsonPath, found: Diagnostic, draft: &Draft) -> Diagnostic {
    let segments = query.ast().segments().iter();
    let up_to_empty = segments
        .take_while(|segment| segment.span.end <= found.span().end)
        .count();
    if let Some(action) = draft.history.remover_of_start(query, up_to_empty) {
        return removed_by(query, &found, action);
    }
    let in_original = query.query_located(&draft.original).unwrap_or_default();
    let Some(node) = in_original.first() else {
        return found;
    };
    match draft.history.remover_of(node.path()) {
        Some(action) => removed_by(query, &found, action),
        None => found.without_fixes().with_help(
            "it selects something in the original document, so an earlier action has changed that",
        ),
    }
}

fn removed_by(query: &JsonPath, found: &Diagnostic, action: &str) -> Diagnostic {
    let segment = quote(&query.as_str()[found.span().range()]);
    Diagnostic::new(
        Code::EMPTY_RESULT,
        found.span(),
        format!("{segment} selects nothing, as an earlier action has removed its node"),
        format!("that is {action}; leave out one of the two"),
    )
}
