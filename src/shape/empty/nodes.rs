use crate::eval::traverse::{children, element_at};
use crate::shape::facts::PathKey;
use crate::{Queryable, Scalar};

/// How many nodes of the document are looked at for one guess.
pub(super) const MAX_NODES: usize = 400_000;

pub(super) fn names_in<'a>(
    nodes: impl Iterator<Item = impl Queryable<'a>>,
) -> impl Iterator<Item = &'a str> {
    nodes
        .filter_map(Queryable::members)
        .flatten()
        .map(|(name, _)| name)
        .take(MAX_NODES)
}

pub(super) fn all_children<'a, V: Queryable<'a>>(parents: &[V]) -> Vec<V> {
    parents
        .iter()
        .filter_map(|node| children(*node))
        .flatten()
        .map(|(_, child)| child)
        .take(MAX_NODES)
        .collect()
}

pub(super) fn at_key<'a, V: Queryable<'a>>(nodes: &[V], key: PathKey<'_>) -> Vec<V> {
    let child = |node: &V| match key {
        PathKey::Name(name) => node.member(name).map(|(_, child)| child),
        PathKey::Index(index) => element_at(*node, index).map(|(_, child)| child),
    };
    nodes.iter().filter_map(child).collect()
}

pub(super) fn strings_among<'a>(nodes: &[impl Queryable<'a>]) -> impl Iterator<Item = &'a str> {
    nodes.iter().filter_map(|node| {
        if let Scalar::String(text) = node.scalar()? {
            Some(text)
        } else {
            None
        }
    })
}
