//! The tree of a file, and a builder that keeps it shallow and small.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use jsonpath_grammar::Queryable;

use super::File;
use super::scalar::{Scalar, Style};
use crate::encoding::Unreadable;

/// Dropping a tree recurses, so its depth is bounded.
const MOST_DEPTH: usize = 256;

/// How many nodes YAML aliases may add to a file, beyond ten for each of its bytes.
const MOST_ALIASED_NODES: usize = 1_000_000;

/// An alias shares its anchor's node, and is never expanded.
#[derive(Clone)]
pub(in crate::lint) enum Node {
    Scalar(Rc<Scalar>),
    List(Rc<[Node]>),
    /// A name can occur more than once, as the elements of XML do.
    Map(Rc<[(Rc<Scalar>, Node)]>),
}

impl Node {
    fn elements(&self) -> Option<&[Self]> {
        if let Self::List(elements) = self {
            Some(elements)
        } else {
            None
        }
    }

    pub(in crate::lint) fn entries(&self) -> impl DoubleEndedIterator<Item = (&str, &Self)> {
        let entries = if let Self::Map(entries) = self {
            &entries[..]
        } else {
            &[]
        };
        entries
            .iter()
            .map(|(key, value)| (key.value.as_str(), value))
    }

    pub(in crate::lint) fn get(&self, name: &str) -> Option<&Self> {
        self.member(name).map(|(_, value)| value)
    }

    pub(in crate::lint) fn text_of(&self, name: &str) -> Option<&str> {
        Some(&self.get(name)?.as_scalar()?.value)
    }

    /// The elements of a list, or the values of a map.
    pub(in crate::lint) fn children(&self) -> impl Iterator<Item = &Self> {
        self.elements()
            .unwrap_or_default()
            .iter()
            .chain(self.entries().map(|(_, value)| value))
    }

    pub(in crate::lint) fn children_of<'n>(
        &'n self,
        name: &str,
    ) -> impl Iterator<Item = &'n Self> + use<'n> {
        self.get(name).into_iter().flat_map(Self::children)
    }

    pub(in crate::lint) fn as_scalar(&self) -> Option<&Rc<Scalar>> {
        if let Self::Scalar(scalar) = self {
            Some(scalar)
        } else {
            None
        }
    }
}

impl<'a> Queryable<'a> for &'a Node {
    fn element_count(self) -> Option<usize> {
        self.elements().map(<[Node]>::len)
    }

    fn element(self, index: usize) -> Option<Self> {
        self.elements()?.get(index)
    }

    fn members(self) -> Option<impl Iterator<Item = (&'a str, Self)>> {
        matches!(self, Node::Map(_)).then(|| self.entries())
    }

    fn member(self, name: &str) -> Option<(&'a str, Self)> {
        self.entries().rfind(|(key, _)| *key == name)
    }

    fn scalar(self) -> Option<jsonpath_grammar::Scalar<'a>> {
        use jsonpath_grammar::Scalar::{Bool, Null, Number, String};
        let Scalar { value, style, .. } = &**self.as_scalar()?;
        Some(match value.as_str() {
            text if !matches!(style, Style::Plain { .. }) => String(text),
            "" | "~" | "null" | "Null" | "NULL" => Null,
            "true" | "True" | "TRUE" => Bool(true),
            "false" | "False" | "FALSE" => Bool(false),
            text => match (text.parse::<i64>(), text.parse::<f64>()) {
                (Ok(integer), _) => Number(integer.into()),
                (_, Ok(float)) if float.is_finite() => Number(float.into()),
                _ => String(text),
            },
        })
    }
}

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
    aliased_nodes: usize,
    file: File,
}

impl<'t> Builder<'t> {
    pub(super) fn new(text: &'t str) -> Self {
        let file = File {
            documents: Vec::new(),
            scalars: Vec::new(),
        };
        Self {
            text,
            open: Vec::new(),
            anchors: HashMap::new(),
            aliased_nodes: 0,
            file,
        }
    }

    pub(super) fn finish(self) -> File {
        self.file
    }

    pub(super) fn scalar(
        &mut self,
        scalar: Scalar,
        anchor: Option<usize>,
    ) -> Result<(), Unreadable> {
        let scalar = Rc::new(scalar);
        self.file.scalars.push(Rc::clone(&scalar));
        self.add(
            Measured {
                node: Node::Scalar(scalar),
                size: 1,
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
        let nodes = items.into_iter().map(|item| item.node);
        let node = if is_map {
            map(nodes)
        } else {
            Node::List(nodes.collect())
        };
        self.add(Measured { node, size, depth }, anchor)
    }

    pub(super) fn alias(&mut self, anchor: usize) -> Result<(), Unreadable> {
        let Some(shared) = self.anchors.get(&anchor).cloned() else {
            return Err(self.fault("an alias refers to a node that contains it", false));
        };
        self.aliased_nodes += shared.size;
        if self.aliased_nodes > MOST_ALIASED_NODES + 10 * self.text.len() {
            return Err(self.fault(
                "the YAML aliases expand to more nodes than the limit allows",
                true,
            ));
        }
        self.add(shared, None)
    }

    fn add(&mut self, item: Measured, anchor: Option<usize>) -> Result<(), Unreadable> {
        self.check_depth(item.depth)?;
        self.anchors
            .extend(anchor.map(|anchor| (anchor, item.clone())));
        match self.open.last_mut() {
            Some(parent) => parent.items.push(item),
            None => self.file.documents.push(item.node),
        }
        Ok(())
    }

    fn check_depth(&self, below: usize) -> Result<(), Unreadable> {
        if self.open.len() + below <= MOST_DEPTH {
            return Ok(());
        }
        Err(self.fault(
            &format!("the document nests deeper than the limit of {MOST_DEPTH} levels"),
            true,
        ))
    }

    fn fault(&self, cause: &str, is_limit: bool) -> Unreadable {
        let offset = self.file.scalars.last().map_or(0, |last| last.raw.start);
        Unreadable {
            is_limit,
            ..Unreadable::at(self.text, offset, cause)
        }
    }
}

/// Pairs keys with values, and applies YAML's `<<` merges. A key that is no scalar names nothing.
fn map(mut items: impl Iterator<Item = Node>) -> Node {
    let (mut entries, mut merged) = (Vec::new(), Vec::new());
    while let (Some(key), Some(value)) = (items.next(), items.next()) {
        match key {
            Node::Scalar(key) if key.value == "<<" && matches!(key.style, Style::Plain { .. }) => {
                match value {
                    Node::List(maps) => merged.extend(maps.iter().cloned()),
                    map => merged.push(map),
                }
            }
            Node::Scalar(key) => entries.push((key, value)),
            _ => {}
        }
    }
    if !merged.is_empty() {
        let inherited = merged.iter().flat_map(|map| {
            if let Node::Map(entries) = map {
                &entries[..]
            } else {
                &[]
            }
        });
        let mut names: HashSet<_> = entries.iter().map(|(key, _)| key.value.as_str()).collect();
        let new: Vec<_> = inherited
            .filter(|(key, _)| names.insert(&key.value))
            .cloned()
            .collect();
        entries.extend(new);
    }
    Node::Map(entries.into())
}
