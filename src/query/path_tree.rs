//! The paths of many nodes as one tree, in which equal paths are the same entry.
//!
//! Comparing whole paths would take time and memory quadratic in the depth of the document.

use std::collections::{BTreeMap, HashMap};

use super::LocatedNode;
use crate::eval::path::Step;
use crate::eval::trail::ROOT;

pub(super) struct PathTree<'t> {
    /// From a parent's id and a step to the child's id. The root's id is [`ROOT`].
    children: BTreeMap<(usize, Step<'t>), usize>,
    /// The id of each node's path, in the order of the nodes.
    pub(super) ids: Vec<usize>,
}

/// A path in the tree, other than the root's.
pub(super) struct Entry<'t> {
    pub(super) id: usize,
    pub(super) depth: usize,
    pub(super) step: Step<'t>,
}

impl<'t> PathTree<'t> {
    pub(super) fn new<V>(nodes: &'t [LocatedNode<'_, V>]) -> Self {
        let mut children = BTreeMap::new();
        // Nodes may come from several results, each with links of its own.
        let mut known = HashMap::new();
        let mut unknown = Vec::new();
        let id_of = |node: &'t LocatedNode<'_, V>| {
            let (links, mut place) = (node.location().links, node.location().place);
            while place != ROOT && !known.contains_key(&(links.as_ptr(), place)) {
                unknown.push(place);
                place = links[place - 1].parent;
            }
            let mut id = known.get(&(links.as_ptr(), place)).copied().unwrap_or(ROOT);
            while let Some(place) = unknown.pop() {
                let next_id = children.len() + 1;
                id = *children
                    .entry((id, links[place - 1].step))
                    .or_insert(next_id);
                known.insert((links.as_ptr(), place), id);
            }
            id
        };
        let ids = nodes.iter().map(id_of).collect();
        Self { children, ids }
    }

    /// All paths in their sorted order, in which a parent comes just before its children.
    pub(super) fn sorted(&self) -> impl Iterator<Item = Entry<'t>> {
        let children_of = |id| {
            self.children
                .range((id, Step::Name(""))..(id + 1, Step::Name("")))
        };
        let mut open = vec![children_of(ROOT)];
        std::iter::from_fn(move || {
            loop {
                if let Some((&(_, step), &id)) = open.last_mut()?.next() {
                    let depth = open.len();
                    open.push(children_of(id));
                    return Some(Entry { id, depth, step });
                }
                open.pop();
            }
        })
    }

    /// For each node, a number that orders as its path does.
    pub(super) fn ranks(&self) -> Vec<usize> {
        let mut rank_of_id = vec![0; self.children.len() + 1];
        for (position, entry) in self.sorted().enumerate() {
            rank_of_id[entry.id] = position + 1;
        }
        self.ids.iter().map(|id| rank_of_id[*id]).collect()
    }
}

/// Sorts nodes in the order of their [`NormalizedPath`](crate::NormalizedPath)s, without building
/// those.
///
/// ```
/// use jsonpath_grammar::{JsonPath, sort_by_path};
///
/// let document = serde_json::json!(["a", "b"]);
/// let mut nodes = JsonPath::parse("$[1, 0]")?.query_located(&document)?;
/// sort_by_path(&mut nodes);
/// assert_eq!(nodes[0].value(), "a");
/// # Ok::<(), jsonpath_grammar::Error>(())
/// ```
pub fn sort_by_path<V>(nodes: &mut Vec<LocatedNode<'_, V>>) {
    let ranks = PathTree::new(nodes).ranks();
    let mut ranked: Vec<_> = ranks.into_iter().zip(nodes.drain(..)).collect();
    ranked.sort_by_key(|(rank, _)| *rank);
    nodes.extend(ranked.into_iter().map(|(_, node)| node));
}

/// Removes each node that has the path of an earlier one. The order stays; it need not be sorted.
///
/// ```
/// use jsonpath_grammar::{JsonPath, dedup_by_path};
///
/// let document = serde_json::json!(["a", "a"]);
/// let mut nodes = JsonPath::parse("$[0, 1, -1]")?.query_located(&document)?;
/// dedup_by_path(&mut nodes);
/// assert_eq!(nodes.len(), 2);
/// # Ok::<(), jsonpath_grammar::Error>(())
/// ```
pub fn dedup_by_path<V>(nodes: &mut Vec<LocatedNode<'_, V>>) {
    let mut ids = PathTree::new(nodes).ids.into_iter();
    let mut seen = std::collections::HashSet::new();
    nodes.retain(|_| seen.insert(ids.next()));
}
