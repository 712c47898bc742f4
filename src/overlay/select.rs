//! Runs one query of an action on the draft, and says why if it selects nothing.

use super::action::{Action, Effect};
use super::draft::{Draft, from_the_back};
use super::sources::Tool;
use super::{fern, legacy};
use crate::against::Against;
use crate::diagnostic::{Code, Diagnostic};
use crate::text::wording::quote;
use crate::{JsonPath, NormalizedPath};

/// What a query of an action comes to.
pub(super) struct Selection {
    /// The nodes to act on. `None` if they are not known.
    pub(super) paths: Option<Vec<NormalizedPath>>,
    pub(super) verdict: Verdict,
}

/// What a document says about a query.
#[derive(Default)]
pub(crate) enum Verdict {
    /// It adds nothing to what the query alone shows.
    #[default]
    Silent,
    /// All that is wrong with the query.
    Findings(Vec<Diagnostic>),
    /// The query selects nothing here, but might after something that could not be reproduced.
    InDoubt,
    /// The query ran into a limit.
    BeyondLimit,
    /// It selects nothing by the standard, and could not be run on the tool's own engine.
    NotRun,
}

impl Verdict {
    /// The verdict on a query that is also run on a document where it gets `other`. If it selects
    /// something in one of its documents, it is of use.
    pub(super) fn in_both(self, other: Self) -> Self {
        match (self, other) {
            (Self::Silent, _) | (_, Self::Silent) => Self::Silent,
            (Self::Findings(_), unknown @ (Self::InDoubt | Self::BeyondLimit | Self::NotRun)) => {
                unknown
            }
            (first, _) => first,
        }
    }
}

/// Runs `text`, which is the `target` or the `copy` of `action`.
pub(super) fn select(text: &str, action: &Action<'_>, draft: &Draft, tool: Tool) -> Selection {
    let Ok(query) = JsonPath::parse(text) else {
        return select_repaired(text, draft);
    };
    let Some(paths) = draft.paths(&query) else {
        return Selection {
            paths: None,
            verdict: Verdict::BeyondLimit,
        };
    };
    if !paths.is_empty() {
        return Selection {
            paths: Some(paths),
            verdict: Verdict::Silent,
        };
    }
    if let Some(selection) = select_on_own_engine(&query, action, draft, tool) {
        return selection;
    }
    if draft.history.leaves_in_doubt(&query) {
        return Selection {
            paths: None,
            verdict: Verdict::InDoubt,
        };
    }
    Selection {
        paths: Some(paths),
        verdict: Verdict::Findings(explain_empty(&query, action.effect, draft)),
    }
}

/// For a query that selects nothing by the standard, what it does select on the tool's engine.
fn select_on_own_engine(
    query: &JsonPath,
    action: &Action<'_>,
    draft: &Draft,
    tool: Tool,
) -> Option<Selection> {
    let not_run = Selection {
        paths: None,
        verdict: Verdict::NotRun,
    };
    if tool == Tool::Fern {
        let Some(paths) = fern::select(query.as_str(), &draft.current) else {
            return Some(not_run);
        };
        if paths.is_empty() {
            return None;
        }
        return Some(Selection {
            paths: Some(from_the_back(paths)),
            verdict: Verdict::Silent,
        });
    }
    if !action.is_legacy {
        return None;
    }
    let reliance = match legacy::reliance(query, &draft.current) {
        Ok(reliance) => reliance?,
        Err(legacy::NotRun) => return Some(not_run),
    };
    Some(Selection {
        paths: reliance.standard_form.and_then(|query| draft.paths(&query)),
        verdict: Verdict::Findings(vec![reliance.finding]),
    })
}

/// An invalid query acts as its repair would, so that later actions are not blamed for its fault.
fn select_repaired(text: &str, draft: &Draft) -> Selection {
    let report = Against::new()
        .document(draft.current.clone())
        .diagnose(text, None);
    let repaired = report.fixed().and_then(|fixed| JsonPath::parse(fixed).ok());
    Selection {
        paths: repaired.and_then(|query| draft.paths(&query)),
        verdict: Verdict::Findings(report.into_diagnostics()),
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
