//! Builds a file's tree from a reader's events, and keeps it shallow and small.
//!
//! A reader reports each scalar, each alias, and the start and the end of each collection, in the
//! order of the text. The open collections are on a stack, so nothing here recurses. A map's keys
//! and values arrive by turns, and are paired when it closes.
//!
//! An alias costs nothing to build, but whoever walks the tree meets its nodes again, and a few
//! lines of aliases can stand for billions. So each node carries the size and the depth that it
//! would have in full, and the limits apply to those.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use super::members::{Member, Members};
use super::scalar::{Scalar, Style};
use super::tree::{Node, NodeKind};
use super::unreadable::{Unreadable, UnreadableKind};
use crate::Span;

/// Dropping a tree recurses, so its depth is bounded.
pub(crate) const MAX_DEPTH: usize = 256;

/// How many nodes YAML aliases may add to any file.
const MAX_ALIASED_NODES: usize = 1_000_000;

/// How many more they may add for each of its bytes.
const MAX_ALIASED_NODES_PER_BYTE: usize = 10;

/// So many bytes of a scalar count as one more node: whoever expands an alias copies its text too.
const BYTES_PER_NODE: usize = 64;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum CollectionKind {
    List,
    Map,
}

/// What a node is to the collection around it.
#[derive(Clone, Copy)]
pub(super) enum NodeRole {
    Document,
    Element,
    Key,
    Value,
}

/// The number that the YAML parser gives to an anchor and to its aliases.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct AnchorId(pub(super) usize);

/// A node, with the size and the depth that it would have if its aliases were expanded.
#[derive(Clone)]
struct MeasuredNode {
    node: Node,
    size: usize,
    depth: usize,
}

/// A collection whose end is still to come.
struct OpenCollection {
    kind: CollectionKind,
    start: usize,
    anchor: Option<AnchorId>,
    /// The elements so far, or the keys and values by turns.
    items: Vec<MeasuredNode>,
}

pub(super) struct Builder<'t> {
    text: &'t str,
    /// The innermost is the last.
    open: Vec<OpenCollection>,
    /// The anchored nodes that are complete.
    anchors: HashMap<AnchorId, MeasuredNode>,
    /// How many nodes the aliases so far stand for.
    pub(super) aliased_nodes: usize,
    /// The first thing that has no value in JSON.
    pub(super) not_data: Option<Unreadable>,
    pub(super) documents: Vec<Node>,
    /// Every scalar so far, keys included.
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

    /// Adds a key or a value.
    pub(super) fn scalar(
        &mut self,
        scalar: Scalar,
        anchor: Option<AnchorId>,
    ) -> Result<(), Unreadable> {
        let size = 1 + scalar.value.len() / BYTES_PER_NODE;
        let scalar = Arc::new(scalar);
        self.scalars.push(Arc::clone(&scalar));
        let kind = NodeKind::Scalar(scalar);
        let item = MeasuredNode {
            node: Node { kind },
            size,
            depth: 0,
        };
        self.add(item, anchor)
    }

    /// Starts a collection, to which all that follows belongs until it is closed.
    pub(super) fn open(
        &mut self,
        kind: CollectionKind,
        start: usize,
        anchor: Option<AnchorId>,
    ) -> Result<(), Unreadable> {
        self.open.push(OpenCollection {
            kind,
            start,
            anchor,
            items: Vec::new(),
        });
        self.check_depth(0)
    }

    /// Ends the innermost open collection, at the offset `end`.
    pub(super) fn close(&mut self, end: usize) -> Result<(), Unreadable> {
        let Some(collection) = self.open.pop() else {
            return Ok(());
        };
        let span = Span::new(collection.start, end);
        let items = collection.items;
        let size = 1 + items.iter().map(|item| item.size).sum::<usize>();
        let depth = 1 + items.iter().map(|item| item.depth).max().unwrap_or(0);
        let node = match collection.kind {
            CollectionKind::List => {
                Node::list_at(span, items.into_iter().map(|item| item.node).collect())
            }
            CollectionKind::Map => {
                self.check_keys(&items);
                Node::map_at(span, pair_up(items))
            }
        };
        self.add(MeasuredNode { node, size, depth }, collection.anchor)
    }

    /// Adds the node of `anchor` once more.
    pub(super) fn alias(&mut self, anchor: AnchorId) -> Result<(), Unreadable> {
        // The parser refuses an unknown anchor, so one that is missing here is still open.
        let Some(shared) = self.anchors.get(&anchor).cloned() else {
            let cause = "an alias refers to a node that contains it";
            return Err(self.fault(UnreadableKind::Unsupported, cause));
        };
        self.aliased_nodes += shared.size;
        if self.aliased_nodes > MAX_ALIASED_NODES + MAX_ALIASED_NODES_PER_BYTE * self.text.len() {
            let cause = "the YAML aliases expand to more nodes than the limit allows";
            return Err(self.fault(UnreadableKind::Limit, cause));
        }
        self.add(shared, None)
    }

    /// What the node that comes next will be.
    pub(super) fn next_role(&self) -> NodeRole {
        let Some(parent) = self.open.last() else {
            return NodeRole::Document;
        };
        match parent.kind {
            CollectionKind::List => NodeRole::Element,
            CollectionKind::Map if parent.items.len().is_multiple_of(2) => NodeRole::Key,
            CollectionKind::Map => NodeRole::Value,
        }
    }

    /// Notes something that has no value in JSON. The file can still be searched for queries.
    pub(super) fn refuse_as_data(&mut self, offset: usize, cause: &str) {
        if self.not_data.is_none() {
            let why = Unreadable::at(UnreadableKind::Unsupported, self.text, offset, cause);
            self.not_data = Some(why);
        }
    }

    /// Notes the first key among a map's `items` that is no scalar.
    fn check_keys(&mut self, items: &[MeasuredNode]) {
        if self.not_data.is_some() {
            return;
        }
        let mut keys = items.iter().step_by(2).map(|item| &item.node);
        if let Some(key) = keys.find(|key| key.as_scalar().is_none()) {
            let offset = match key.first_span() {
                Some(span) => span.start,
                None => self.last_scalar_start(),
            };
            let cause = "JSON cannot hold a key that is an array or an object";
            self.refuse_as_data(offset, cause);
        }
    }

    /// Gives a complete node to the innermost open collection. Outside of any, it is a document.
    fn add(&mut self, item: MeasuredNode, anchor: Option<AnchorId>) -> Result<(), Unreadable> {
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

    /// Fails if there is no room for so many more levels inside the open collections.
    fn check_depth(&self, levels_below: usize) -> Result<(), Unreadable> {
        if self.open.len() + levels_below > MAX_DEPTH {
            return Err(self.fault(UnreadableKind::Limit, &too_deep()));
        }
        Ok(())
    }

    /// A fault near the place that the reader has come to.
    fn fault(&self, kind: UnreadableKind, cause: &str) -> Unreadable {
        Unreadable::at(kind, self.text, self.last_scalar_start(), cause)
    }

    fn last_scalar_start(&self) -> usize {
        self.scalars.last().map_or(0, |last| last.raw.start)
    }
}

/// The message for a document that nests deeper than [`MAX_DEPTH`].
pub(super) fn too_deep() -> String {
    format!("the document nests deeper than the limit of {MAX_DEPTH} levels")
}

/// Pairs keys with values, and applies YAML's `<<` merges. A key that is no scalar names nothing.
fn pair_up(items: Vec<MeasuredNode>) -> Members<Node> {
    let mut members = Vec::with_capacity(items.len() / 2);
    // The maps to merge, the strongest last: of one list the first wins, and of several `<<` the
    // last.
    let mut merged = Vec::new();
    let mut nodes = items.into_iter().map(|item| item.node);
    while let (Some(key), Some(value)) = (nodes.next(), nodes.next()) {
        let NodeKind::Scalar(key) = key.kind else {
            continue;
        };
        if is_merge_key(&key) && value.one_or_many().iter().all(Node::is_map) {
            merged.extend(value.one_or_many().iter().rev().cloned());
        } else {
            members.push(Member { key, value });
        }
    }
    if !merged.is_empty() {
        members.extend(inherited(&members, &merged));
    }
    Members::new(members)
}

/// With quotes or a `!!str` tag, `<<` is an ordinary name.
fn is_merge_key(key: &Scalar) -> bool {
    key.value == "<<" && matches!(key.style, Style::Plain { .. }) && !key.is_string
}

/// The members of the `merged` maps whose names neither `own` nor a later one of them has.
fn inherited(own: &[Member<Node>], merged: &[Node]) -> Vec<Member<Node>> {
    let mut names: HashSet<&str> = own.iter().map(Member::name).collect();
    let mut inherited = Vec::new();
    for member in merged.iter().rev().flat_map(Node::all_members) {
        if names.insert(member.name()) {
            inherited.push(member.clone());
        }
    }
    inherited
}
