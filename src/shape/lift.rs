//! Rewrites a filter that was meant to test a node itself, and not its children.

use super::facts::singular_start;
use super::spelling;
use crate::Span;
use crate::ast::{LogicalExpr, Node as Part, Root, Segment, SegmentKind, Selector};
use crate::diagnostic::{Edit, Fix, apply};

/// Moves the filter that ends `segments` up to the nearest segment that is not a single name.
pub(crate) fn lift_filter(text: &str, segments: &[Segment]) -> Option<Fix> {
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
            let step = spelling::segment(&name.value, "");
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
        .map(|offset| Edit::new(Span::at(offset - span.start), path))
        .collect();
    apply(&text[span.range()], &edits)
}
