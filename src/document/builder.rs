//! Builds a file's tree from a reader's events, and keeps it shallow and small.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::members::Members;
use super::scalar::{Scalar, Style};
use super::tree::{Kind, Node};
use super::unreadable::{Unreadable, UnreadableKind};

/// Dropping a tree recurses, so its depth is bounded.
pub(crate) const MAX_DEPTH: usize = 256;

/// How many nodes YAML aliases may add to a file, beyond ten for each of its bytes.
const MAX_ALIASED_NODES: usize = 1_000_000;

const BYTES_PER_NODE: usize = 64;

/// A node, with the size and the depth that it would have if its aliases were expanded.
#[derive(Clone)]
struct Measured {
    node: Node,
    size: usize,
    depth: usize,
}

struct Open {
    is_map: bool,
    anchor: Option<usize>,
    items: Vec<Measured>,
}

pub(super) struct Builder<'t> {
    text: &'t str,
    open: Vec<Open>,
    anchors: HashMap<usize, Measured>,
    pub(super) aliased_nodes: usize,
    pub(super) not_data: Option<Unreadable>,
    pub(super) documents: Vec<Node>,
    pub(super) scalars: Vec<Arc<Scalar>>,
}

impl<'t> Builder<'t> {
    pub(super) fn new(text: &'t str) -> Self {
        Self {
            text,
            open: Vec::new(),
            anchors: HashMap::new(),
            aliased_nodes: 0,
            not_data: None,
            documents: Vec::new(),
            scalars: Vec::new(),
        }
    }

    pub(super) fn scalar(
        &mut self,
        scalar: Scalar,
        anchor: Option<usize>,
    ) -> Result<(), Unreadable> {
        // Whoever expands an alias copies its text too.
        let size = 1 + scalar.value.len() / BYTES_PER_NODE;
        let scalar = Arc::new(scalar);
        self.scalars.push(Arc::clone(&scalar));
        self.add(
            Measured {
                node: Node(Kind::Scalar(scalar)),
                size,
                depth: 0,
            },
            anchor,
        )
    }

    pub(super) fn open(&mut self, is_map: bool, anchor: Option<usize>) -> Result<(), Unreadable> {
        self.open.push(Open {
            is_map,
            anchor,
            items: Vec::new(),
        });
        self.check_depth(0)
    }

    pub(super) fn close(&mut self) -> Result<(), Unreadable> {
        let Some(Open {
            is_map,
            anchor,
            items,
        }) = self.open.pop()
        else {
            return Ok(());
        };
        let size = 1 + items.iter().map(|item| item.size).sum::<usize>();
        let depth = 1 + items.iter().map(|item| item.depth).max().unwrap_or(0);
        if is_map
            && self.not_data.is_none()
            && let Some(key) = items
                .iter()
                .step_by(2)
                .find(|key| key.node.as_scalar().is_none())
        {
            let last = self.scalars.last().map(|last| last.raw);
            let offset = key.node.first_span().or(last).unwrap_or_default().start;
            self.refuse_as_data(
                offset,
                "JSON cannot hold a key that is an array or an object",
            );
        }
        let nodes = items.into_iter().map(|item| item.node);
        let node = if is_map {
            map(nodes)
        } else {
            Node::list(nodes.collect())
        };
        self.add(Measured { node, size, depth }, anchor)
    }

    pub(super) fn alias(&mut self, anchor: usize) -> Result<(), Unreadable> {
        let Some(shared) = self.anchors.get(&anchor).cloned() else {
            return Err(self.fault(
                UnreadableKind::Unsupported,
                "an alias refers to a node that contains it",
            ));
        };
        self.aliased_nodes += shared.size;
        if self.aliased_nodes > MAX_ALIASED_NODES + 10 * self.text.len() {
            let cause = "the YAML aliases expand to more nodes than the limit allows";
            return Err(self.fault(UnreadableKind::Limit, cause));
        }
        self.add(shared, None)
    }

    /// Notes something that has no value in JSON. The file can still be searched for queries.
    pub(super) fn refuse_as_data(&mut self, offset: usize, cause: &str) {
        self.not_data.get_or_insert_with(|| {
            Unreadable::at(UnreadableKind::Unsupported, self.text, offset, cause)
        });
    }

    fn add(&mut self, item: Measured, anchor: Option<usize>) -> Result<(), Unreadable> {
        self.check_depth(item.depth)?;
        if let Some(anchor) = anchor {
            self.anchors.insert(anchor, item.clone());
        }
        match self.open.last_mut() {
            Some(parent) => parent.items.push(item),
            None => self.documents.push(item.node),
        }
        Ok(())
    }

    fn check_depth(&self, below: usize) -> Result<(), Unreadable> {
        if self.open.len() + below <= MAX_DEPTH {
            return Ok(());
        }
        Err(self.fault(UnreadableKind::Limit, &too_deep()))
    }

    fn fault(&self, kind: UnreadableKind, cause: &str) -> Unreadable {
        let offset = self.scalars.last().map_or(0, |last| last.raw.start);
        Unreadable::at(kind, self.text, offset, cause)
    }
}

pub(super) fn too_deep() -> String {
    format!("the document nests deeper than the limit of {MAX_DEPTH} levels")
}

/// Pairs keys with values, and applies YAML's `<<` merges. A key that is no scalar names nothing.
fn map(mut items: impl Iterator<Item = Node>) -> Node {
    let (mut pairs, mut merged) = (Vec::with_capacity(items.size_hint().0 / 2), Vec::new());
    while let (Some(key), Some(value)) = (items.next(), items.next()) {
        let Kind::Scalar(key) = key.0 else { continue };
        let is_merge =
            key.value == "<<" && matches!(key.style, Style::Plain { .. }) && !key.is_string;
        if !is_merge || !value.one_or_many().iter().all(Node::is_map) {
            pairs.push((key, value));
        } else {
            // Of one list the first map wins, and of several `<<` the last.
            merged.extend(value.one_or_many().iter().rev().cloned());
        }
    }
    if !merged.is_empty() {
        let mut names: HashSet<_> = pairs.iter().map(|(key, _)| key.value.as_str()).collect();
        let inherited = merged.iter().rev().flat_map(Node::pairs);
        let new: Vec<_> = inherited
            .filter(|(key, _)| names.insert(&key.value))
            .cloned()
            .collect();
        pairs.extend(new);
    }
    Node(Kind::Map(Arc::new(Members::new(pairs))))
}
