//! Speakeasy's legacy engine, in which a filter on anything but an array tests that node itself.

use crate::JsonPath;
use crate::ast::SegmentKind;
use crate::diagnostic::{Code, Diagnostic, apply};
use crate::document::Node;
use crate::shape::lift::lift_filter;
use crate::text::wording::printable;

/// Whether Speakeasy would run the targets of `overlay` on that engine.
pub(super) fn is_chosen_by(overlay: &Node) -> bool {
    match overlay.text_of("x-speakeasy-jsonpath") {
        Some(choice) => choice == "legacy",
        None => overlay
            .text_of("overlay")
            .is_some_and(|version| version.trim_start_matches('v').starts_with("1.0")),
    }
}

/// If `query` selects something there: a `legacy-filter`, and the standard's form if one is known.
///
/// That form is no fix, as it selects nothing until the overlay changes its engine.
pub(super) fn reliance(
    query: &JsonPath,
    document: &Node,
) -> Option<(Diagnostic, Option<JsonPath>)> {
    let (text, segments) = (query.as_str(), query.ast().segments());
    let mut filters = (0..segments.len()).filter(|index| segments[*index].only_filter().is_some());
    // That engine refuses a filter without parentheses.
    if !filters.clone().all(|index| {
        text[segments[index].span.range()]
            .trim_start_matches(['.', '[', ' '])
            .starts_with("?(")
    }) {
        return None;
    }
    let (mut nodes, mut first_on_itself) = (vec![document], None);
    filters.next()?;
    for (index, segment) in segments.iter().enumerate() {
        let step = query.with_text(&format!("${}", &text[segment.span.range()]))?;
        let tests_itself = segment.kind == SegmentKind::Child && segment.only_filter().is_some();
        for node in std::mem::take(&mut nodes) {
            if !tests_itself || node.elements().is_some() {
                nodes.extend(step.query_from(node, document).ok()?);
            } else if step.first_filter_passes(node, document).ok()? {
                first_on_itself.get_or_insert(index);
                nodes.push(node);
            }
        }
        if nodes.len() > MAX_NODES {
            return None;
        }
    }
    let index = first_on_itself.filter(|_| !nodes.is_empty())?;
    let standard = lift_filter(text, &segments[..=index])
        .and_then(|fix| query.with_text(&apply(text, fix.edits())?));
    let standard = standard.filter(|it| it.exists(document) == Ok(true));
    let form = standard
        .as_ref()
        .map(|it| format!(": {}", printable(it.as_str())))
        .unwrap_or_default();
    let message = "this filter relies on Speakeasy's legacy engine, which tests the node itself";
    let help = format!(
        "for the standard, set `x-speakeasy-jsonpath: rfc9535` and filter one level higher{form}"
    );
    Some((
        Diagnostic::new(Code::LEGACY_FILTER, segments[index].span, message, help),
        standard,
    ))
}

/// Segments can multiply their nodes.
const MAX_NODES: usize = 1_000_000;
