//! Changes to a tree in memory. What a change does not touch stays shared with earlier clones.

use std::sync::Arc;

use super::tree::{Kind, Node};
use crate::PathElement;

/// How large a tree is. A node that aliases repeat counts each time.
pub(crate) struct Measure {
    /// Its values, itself included. Keys do not count.
    pub(crate) nodes: usize,
    /// Its levels, of which a scalar has one.
    pub(crate) depth: usize,
}

impl Node {
    pub(crate) fn get_mut(&mut self, path: &[PathElement]) -> Option<&mut Self> {
        path.iter()
            .try_fold(self, |node, step| match (&mut node.0, step) {
                (Kind::Map(members), PathElement::Name(name)) => {
                    Arc::make_mut(members).get_mut(name)
                }
                (Kind::List(elements), PathElement::Index(index)) => {
                    Arc::make_mut(elements).get_mut(*index)
                }
                _ => None,
            })
    }

    pub(crate) fn remove(&mut self, child: &PathElement) {
        match (&mut self.0, child) {
            (Kind::Map(members), PathElement::Name(name)) => Arc::make_mut(members).remove(name),
            (Kind::List(elements), PathElement::Index(index)) if *index < elements.len() => {
                Arc::make_mut(elements).remove(*index);
            }
            _ => {}
        }
    }

    /// Merges objects, concatenates arrays, and otherwise becomes `other`.
    pub(crate) fn merge(&mut self, other: &Self) {
        match (&mut self.0, &other.0) {
            (Kind::Map(members), Kind::Map(new)) => {
                let members = Arc::make_mut(members);
                for (key, value) in new.pairs() {
                    match members.get_mut(&key.value) {
                        Some(old) => old.merge(value),
                        None => members.push(Arc::clone(key), value.clone()),
                    }
                }
            }
            (Kind::List(elements), Kind::List(new)) => {
                Arc::make_mut(elements).extend_from_slice(new)
            }
            _ => *self = other.clone(),
        }
    }

    pub(crate) fn measure(&self) -> Measure {
        let mut whole = Measure { nodes: 1, depth: 1 };
        for child in self.children() {
            let part = child.measure();
            whole.nodes += part.nodes;
            whole.depth = whole.depth.max(1 + part.depth);
        }
        whole
    }
}
