//! The queries in a condition, each with the literal that it is compared with.

use super::facts::{Key, keys, singular_start};
use crate::Span;
use crate::ast::{
    Comparable, ComparisonOp, Literal, LogicalExpr, Node, Root, Segment, Selector, SingularSelector,
};

/// Only so many queries of one condition are looked at for slips.
const MAX_OPERANDS: usize = 16;

/// A query in a condition, as far as it is singular.
pub(super) struct Operand<'q> {
    pub(super) root: Root,
    pub(super) span: Span,
    /// Each key, with the span of its selector.
    pub(super) keys: Vec<(Key<'q>, Span)>,
    /// What comes after the keys.
    pub(super) rest: &'q [Segment],
    pub(super) compared: Option<(ComparisonOp, &'q Literal)>,
}

/// The queries of `condition`, without those in nested filters.
pub(super) fn operands(condition: &LogicalExpr) -> Vec<Operand<'_>> {
    let mut operands = Vec::new();
    let mut pending = vec![(Node::of_logical(condition), None)];
    while operands.len() < MAX_OPERANDS
        && let Some((node, compared)) = pending.pop()
    {
        match node {
            Node::SingularQuery(query) => {
                let spans = query
                    .segments
                    .iter()
                    .map(|segment| match &segment.selector {
                        SingularSelector::Name(name) => name.span,
                        SingularSelector::Index(index) => index.span,
                    });
                let keys = keys(query).zip(spans).collect();
                operands.push(Operand {
                    root: query.root,
                    span: query.span,
                    keys,
                    rest: &[],
                    compared,
                });
            }
            Node::FilterQuery(query) => {
                let spans = query
                    .segments
                    .iter()
                    .map(|segment| segment.selectors[0].span());
                let keys: Vec<_> = singular_start(&query.segments)
                    .iter()
                    .copied()
                    .zip(spans)
                    .collect();
                let rest = &query.segments[keys.len()..];
                operands.push(Operand {
                    root: query.root,
                    span: query.span,
                    keys,
                    rest,
                    compared,
                });
            }
            _ => pending.extend(
                node.children()
                    .into_iter()
                    .rev()
                    .map(|child| (child, literal_in(node))),
            ),
        }
    }
    operands
}

fn literal_in(node: Node<'_>) -> Option<(ComparisonOp, &Literal)> {
    let Node::Logical(LogicalExpr::Comparison(comparison)) = node else {
        return None;
    };
    match (&comparison.left, &comparison.right) {
        (_, Comparable::Literal(literal)) | (Comparable::Literal(literal), _) => {
            Some((comparison.op, literal))
        }
        _ => None,
    }
}

impl Segment {
    /// Its condition, if it is just a filter.
    pub(crate) fn only_filter(&self) -> Option<&LogicalExpr> {
        match &self.selectors[..] {
            [Selector::Filter(filter)] => Some(&filter.condition),
            _ => None,
        }
    }

    /// Its name, if it is just that.
    pub(crate) fn only_name(&self) -> Option<&str> {
        match &self.selectors[..] {
            [Selector::Name(name)] => Some(&name.value),
            _ => None,
        }
    }
}
