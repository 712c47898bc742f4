//! Rewrites a filter that was meant to test a node itself, and not its children.
//!
//! The author of `$.paths.*.get[?@.id == 'a']` wants the `get` whose `id` is `a`, but the filter
//! tests the members of each `get`. The test belongs where the choice is made: at the nearest
//! segment before it that can select several nodes. From there, each `@` has to go down through
//! the segments in between.
//!
//! | That segment is | Before | After |
//! |---|---|---|
//! | a wildcard | `$.*.b[?@.x]` | `$[?(@.b.x)].b` |
//! | a filter | `$[?@.y].b[?@.x]` | `$[?((@.y) && (@.b.x))].b` |
//! | a descendant's name | `$..a.b[?@.x]` | `$..[?(@.a.b.x)].a.b` |
//! | not there | `$.a.b[?@.x]` | `$.a.b` |
//!
//! The result is a guess at what was meant. The callers run it on a document before they offer it.

use super::facts::only_key;
use super::spelling;
use crate::Span;
use crate::ast::{LogicalExpr, Node, Root, Segment, SegmentKind, Selector};
use crate::diagnostic::{Edit, Fix, apply};

/// As [`move_filter_up`], but if all the segments before the filter are singular, the fix removes
/// it: there is only one node, and so nothing to choose from.
#[cfg(feature = "lint")]
pub(crate) fn lift_filter(text: &str, segments: &[Segment]) -> Option<Fix> {
    let (filter, before) = segments.split_last()?;
    if before.iter().all(|segment| only_key(segment).is_some()) {
        return Some(Fix::new(filter.span, ""));
    }
    move_filter_up(text, segments)
}

/// Moves the filter that ends `segments` up to the nearest segment that is not singular.
pub(super) fn move_filter_up(text: &str, segments: &[Segment]) -> Option<Fix> {
    let (filter, before) = segments.split_last()?;
    let upper = before.iter().rfind(|segment| only_key(segment).is_none())?;
    let condition = filter.only_filter()?;
    let between = &text[upper.span.end..filter.span.start];
    let dots = match upper.kind {
        SegmentKind::Child => "",
        SegmentKind::Descendant => "..",
    };
    let replacement = match &upper.selectors[..] {
        [Selector::Wildcard(_)] => {
            let lifted = with_path(text, condition, between)?;
            format!("{dots}[?({lifted})]")
        }
        [Selector::Filter(upper_filter)] => {
            let own = &text[upper_filter.condition.span().range()];
            let lifted = with_path(text, condition, between)?;
            format!("{dots}[?(({own}) && ({lifted}))]")
        }
        // A filter cannot ask for a node's name, so it picks the parent, and the name follows.
        [Selector::Name(name)] => {
            let step = spelling::segment(&name.value, "");
            let lifted = with_path(text, condition, &format!("{step}{between}"))?;
            format!("{dots}[?({lifted})]{step}")
        }
        _ => return None,
    };
    Some(Fix::new(upper.span, replacement).and(filter.span, ""))
}

/// The text of `condition`, with `path` after each of its own `@`s.
fn with_path(text: &str, condition: &LogicalExpr, path: &str) -> Option<String> {
    let span = condition.span();
    let mut edits = Vec::new();
    let mut pending = vec![Node::of_logical(condition)];
    while let Some(node) = pending.pop() {
        let query_start = match node {
            Node::SingularQuery(query) if query.root == Root::Current => query.span.start,
            Node::FilterQuery(query) if query.root == Root::Current => query.span.start,
            // No query is looked into: the `@` of a nested filter is another node.
            Node::SingularQuery(_) | Node::FilterQuery(_) => continue,
            _ => {
                pending.extend(node.children().into_iter().rev());
                continue;
            }
        };
        let after_root = query_start + "@".len();
        edits.push(Edit::new(Span::at(after_root - span.start), path));
    }
    apply(&text[span.range()], &edits)
}
