//! Speakeasy's legacy engine, in which a filter on anything but an array tests that node itself.

use crate::ast::{LogicalExpr, Node as Part, Root, Segment, SegmentKind, Selector};
use crate::diagnostic::{Code, Diagnostic, Fix, apply};
use crate::lint::read::Node;
use crate::shape::facts::singular_start;
use crate::{JsonPath, Span};

/// Whether Speakeasy would run the targets of `overlay` on that engine.
pub(super) fn is_chosen_by(overlay: &Node) -> bool {
    match overlay.text_of("x-speakeasy-jsonpath") {
        Some(choice) => choice == "legacy",
        None => overlay
            .text_of("overlay")
            .is_some_and(|version| version.trim_start_matches('v').starts_with("1.0")),
    }
}

/// A `legacy-filter`, if `query` selects something there. Its fix is the standard's form.
pub(super) fn reliance(query: &JsonPath, document: &Node) -> Option<Diagnostic> {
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
        if nodes.len() > MOST_NODES {
            return None;
        }
    }
    let index = first_on_itself.filter(|_| !nodes.is_empty())?;
    let selects = |fix: &Fix| {
        apply(text, fix.edits())
            .and_then(|it| query.with_text(&it))
            .is_some_and(|it| it.exists(document) == Ok(true))
    };
    let message = "this filter relies on Speakeasy's legacy engine, which tests the node itself";
    let help = "the standard tests a node's children, so filter one level higher";
    Some(
        Diagnostic::new(Code::LEGACY_FILTER, segments[index].span, message, help)
            .with_fix(standard_form(text, &segments[..=index]).filter(selects)),
    )
}

/// Segments can multiply their nodes.
const MOST_NODES: usize = 1_000_000;

/// Moves the filter that ends `segments` up to the nearest segment that is not a single name.
fn standard_form(text: &str, segments: &[Segment]) -> Option<Fix> {
    let (filter, before) = segments.split_last()?;
    let is_singular = |segment: &Segment| singular_start(std::slice::from_ref(segment)).len() == 1;
    let Some(position) = before.iter().rposition(|segment| !is_singular(segment)) else {
        // There is only one node, and it passes.
        return Some(Fix::new(filter.span, ""));
    };
    let (upper, mut between) = (
        &before[position],
        text[before[position].span.end..filter.span.start].to_owned(),
    );
    let dots = if upper.kind == SegmentKind::Descendant {
        ".."
    } else {
        ""
    };
    let moved = |between: &str| moved_down(text, filter.only_filter()?, between);
    let replacement = match &upper.selectors[..] {
        [Selector::Wildcard(_)] => format!("{dots}[?({})]", moved(&between)?),
        [Selector::Filter(own)] => format!(
            "{dots}[?(({}) && ({}))]",
            &text[own.condition.span().range()],
            moved(&between)?
        ),
        [Selector::Name(name)] => {
            let step = crate::shape::spelling::segment(&name.value, "");
            between.insert_str(0, &step);
            format!("{dots}[?({})]{step}", moved(&between)?)
        }
        _ => return None,
    };
    Some(Fix::new(upper.span, replacement).and(filter.span, ""))
}

/// `condition` with `path` after each of its own `@`s.
fn moved_down(text: &str, condition: &LogicalExpr, path: &str) -> Option<String> {
    let (mut pending, mut offsets) = (vec![Part::of_logical(condition)], Vec::new());
    while let Some(part) = pending.pop() {
        match part {
            Part::SingularQuery(query) => {
                offsets.extend(Some(query.span.start + 1).filter(|_| query.root == Root::Current))
            }
            Part::FilterQuery(query) => {
                offsets.extend(Some(query.span.start + 1).filter(|_| query.root == Root::Current))
            }
            _ => pending.extend(part.children().into_iter().rev()),
        }
    }
    let span = condition.span();
    let edits: Vec<_> = offsets
        .iter()
        .map(|offset| crate::diagnostic::Edit::new(Span::at(offset - span.start), path))
        .collect();
    apply(&text[span.range()], &edits)
}
