//! Speakeasy's legacy engine, in which a filter on anything but an array tests that node itself.
//!
//! `$.paths.*.get[?(@.deprecated)]` selects the deprecated operations there, and nothing in the
//! standard, which tests each member of an operation. Such a target is not dead, so it gets a
//! finding of its own.

use crate::JsonPath;
use crate::ast::{Segment, SegmentKind};
use crate::diagnostic::{Code, Diagnostic, apply};
use crate::document::Node;
use crate::shape::lift::lift_filter;
use crate::text::wording::printable;

/// Segments can multiply their nodes.
const MAX_NODES: usize = 1_000_000;

/// A query that selects something only on the legacy engine.
pub(super) struct Reliance {
    /// A `legacy-filter`.
    pub(super) finding: Diagnostic,
    /// What selects those nodes in the standard, if that is known. It is no fix, as it selects
    /// nothing until the overlay changes its engine.
    pub(super) standard_form: Option<JsonPath>,
}

/// The query went beyond a limit, so what it selects there is not known.
pub(super) struct NotRun;

/// Whether Speakeasy would run the targets of `overlay` on that engine.
pub(super) fn is_chosen_by(overlay: &Node) -> bool {
    match overlay.text_of("x-speakeasy-jsonpath") {
        Some(choice) => choice == "legacy",
        None => overlay
            .text_of("overlay")
            .is_some_and(|version| version.trim_start_matches('v').starts_with("1.0")),
    }
}

/// Whether `query`, which selects nothing from `document` by the standard, does so there.
pub(super) fn reliance(query: &JsonPath, document: &Node) -> Result<Option<Reliance>, NotRun> {
    let text = query.as_str();
    let segments = query.ast().segments();
    let filters: Vec<_> = segments
        .iter()
        .filter(|segment| segment.only_filter().is_some())
        .collect();
    // That engine refuses a filter without parentheses.
    if filters.is_empty() || !filters.iter().all(|filter| has_parentheses(text, filter)) {
        return Ok(None);
    }
    let Some(index) = first_filter_on_itself(query, document)? else {
        return Ok(None);
    };
    let standard_form = lift_filter(text, &segments[..=index])
        .and_then(|fix| query.with_text(&apply(text, fix.edits())?))
        .filter(|lifted| lifted.exists(document) == Ok(true));

    let message = "this filter relies on Speakeasy's legacy engine, which tests the node itself";
    let mut help =
        "for the standard, set `x-speakeasy-jsonpath: rfc9535` and filter one level higher"
            .to_owned();
    if let Some(form) = &standard_form {
        help += &format!(": {}", printable(form.as_str()));
    }
    Ok(Some(Reliance {
        finding: Diagnostic::new(Code::LEGACY_FILTER, segments[index].span, message, help),
        standard_form,
    }))
}

fn has_parentheses(text: &str, filter: &Segment) -> bool {
    text[filter.span.range()]
        .trim_start_matches(['.', '[', ' '])
        .starts_with("?(")
}

/// Runs `query` a segment at a time, as that engine would. If it selects something, this is the
/// index of the first filter that let a node itself pass.
fn first_filter_on_itself(query: &JsonPath, document: &Node) -> Result<Option<usize>, NotRun> {
    let mut nodes = vec![document];
    let mut first = None;
    for (index, segment) in query.ast().segments().iter().enumerate() {
        let step = query
            .with_text(&format!("${}", &query.as_str()[segment.span.range()]))
            .ok_or(NotRun)?;
        let tests_itself = segment.kind == SegmentKind::Child && segment.only_filter().is_some();
        for node in std::mem::take(&mut nodes) {
            if !tests_itself || node.elements().is_some() {
                nodes.extend(step.query_from(node, document).map_err(|_| NotRun)?);
            } else if step
                .first_filter_passes(node, document)
                .map_err(|_| NotRun)?
            {
                first.get_or_insert(index);
                nodes.push(node);
            }
        }
        if nodes.len() > MAX_NODES {
            return Err(NotRun);
        }
    }
    Ok(if nodes.is_empty() { None } else { first })
}
