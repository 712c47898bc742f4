use super::nodes::MAX_NODES;
use crate::ast::{Segment, SegmentKind, Selector};
use crate::eval::traverse::descendants;
use crate::{JsonPath, Queryable};

pub(crate) const APPLIES_TO_EACH: &str =
    "an index after a filter applies to each match, not to the list of results";

/// A segment that has selected nothing from its `inputs`.
pub(super) struct DeadEnd<'q, V> {
    pub(super) query: &'q JsonPath,
    pub(super) index: usize,
    pub(super) inputs: &'q [V],
    pub(super) document: V,
}

impl<'q, 'a, V: Queryable<'a>> DeadEnd<'q, V> {
    pub(super) fn segment(&self) -> &'q Segment {
        &self.query.ast().segments()[self.index]
    }

    pub(super) fn previous(&self) -> Option<&'q Segment> {
        self.query.ast().segments()[..self.index].last()
    }

    pub(super) fn text(&self) -> &'q str {
        self.query.as_str()
    }

    pub(super) fn is_child(&self) -> bool {
        self.segment().kind == SegmentKind::Child
    }

    /// The nodes that the segment's selectors were applied to.
    pub(super) fn parents(&self) -> Vec<V> {
        match self.is_child() {
            true => self.inputs.to_vec(),
            false => self
                .inputs
                .iter()
                .flat_map(|node| descendants(*node))
                .filter(|node| node.scalar().is_none())
                .take(MAX_NODES)
                .collect(),
        }
    }

    /// Whether this is the `[0]` of `[?…][0]`.
    pub(super) fn indexes_a_match(&self) -> bool {
        let is_position = matches!(
            self.segment().selectors[..],
            [Selector::Index(_) | Selector::Slice(_)]
        );
        let has_no_array = self
            .inputs
            .iter()
            .all(|node| node.element_count().is_none());
        self.is_child()
            && is_position
            && has_no_array
            && self.previous().is_some_and(|it| it.only_filter().is_some())
    }
}
