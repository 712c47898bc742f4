//! Looks at what a list of a document's nodes holds.
//!
//! A document can be huge, so whatever goes through the children of many nodes stops at
//! [`MAX_NODES`]. What lies beyond gives rise to no guess.

use crate::eval::traverse::{children, element_at, get};
use crate::shape::facts::PathKey;
use crate::shape::kinds::Kinds;
use crate::{Queryable, Scalar};

/// How many nodes of the document are looked at for one guess.
pub(super) const MAX_NODES: usize = 400_000;

/// The names of the members of `nodes`, with repeats.
pub(super) fn names_in<'a>(nodes: &[impl Queryable<'a>]) -> impl Iterator<Item = &'a str> {
    nodes
        .iter()
        .filter_map(|node| node.members())
        .flatten()
        .map(|(name, _)| name)
        .take(MAX_NODES)
}

/// The elements and members of `parents`, which are what a filter tests.
pub(super) fn all_children<'a, V: Queryable<'a>>(parents: &[V]) -> Vec<V> {
    parents
        .iter()
        .filter_map(|node| children(*node))
        .flatten()
        .map(|(_, child)| child)
        .take(MAX_NODES)
        .collect()
}

/// What `key` selects from each of `nodes`.
pub(super) fn at_key<'a, V: Queryable<'a>>(nodes: &[V], key: PathKey<'_>) -> Vec<V> {
    let child = |node: &V| match key {
        PathKey::Name(name) => get(*node, name),
        PathKey::Index(index) => element_at(*node, index).map(|(_, element)| element),
    };
    nodes.iter().filter_map(child).collect()
}

pub(super) fn strings_among<'a>(nodes: &[impl Queryable<'a>]) -> impl Iterator<Item = &'a str> {
    nodes.iter().filter_map(|node| match node.scalar() {
        Some(Scalar::String(text)) => Some(text),
        _ => None,
    })
}

pub(super) fn kinds_among<'a>(nodes: &[impl Queryable<'a>]) -> Kinds {
    nodes.iter().map(|node| Kinds::of(*node)).collect()
}
