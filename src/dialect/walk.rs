//! Goes from node to node of a document, and remembers the way.

use std::cell::RefCell;

use serde_json::Value;

use crate::LocatedNode;
use crate::ast::Root;
use crate::diagnostic::Diagnostic;
use crate::eval::budget::{Budget, Halt};
use crate::eval::path;
use crate::eval::trail::{Link, ROOT};

/// A link takes memory, so it counts for more than a visit.
const STEPS_PER_LINK: u64 = 4;

/// The place of a value that is not in the document.
const NOWHERE: usize = usize::MAX;

/// Why a dialect's evaluation does not go on.
pub(super) enum Stop {
    Limit(Halt),
    /// An error that the dialect defines.
    Failed(Diagnostic),
}

impl From<Halt> for Stop {
    fn from(halt: Halt) -> Self {
        Self::Limit(halt)
    }
}

impl Stop {
    pub(super) fn into_diagnostic(self, budget: &Budget<'_, &Value>) -> Diagnostic {
        match self {
            Self::Limit(halt) => budget.error(halt).into(),
            Self::Failed(diagnostic) => diagnostic,
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct Node<'a> {
    pub(super) value: &'a Value,
    place: usize,
}

impl<'a> Node<'a> {
    /// A computed value, which has no path and no parent.
    pub(super) fn detached(value: &'a Value) -> Self {
        Self {
            value,
            place: NOWHERE,
        }
    }
}

pub(super) struct Walker<'b, 'a> {
    pub(super) budget: &'b Budget<'b, &'b Value>,
    document: &'a Value,
    /// Each link with the value that it starts from.
    pub(super) links: RefCell<Vec<(Link<'a>, &'a Value)>>,
}

impl<'b, 'a> Walker<'b, 'a> {
    pub(super) fn new(budget: &'b Budget<'b, &'b Value>, document: &'a Value) -> Self {
        Self {
            budget,
            document,
            links: RefCell::default(),
        }
    }

    pub(super) fn root(&self) -> Node<'a> {
        Node {
            value: self.document,
            place: ROOT,
        }
    }

    pub(super) fn start(&self, root: Root, current: Node<'a>) -> Node<'a> {
        if root == Root::Current {
            current
        } else {
            self.root()
        }
    }

    pub(super) fn into_located(self, nodes: &[Node<'a>]) -> Vec<LocatedNode<'a>> {
        let links = self
            .links
            .into_inner()
            .into_iter()
            .map(|(link, _)| link)
            .collect();
        LocatedNode::all(links, nodes.iter().map(|node| (node.value, node.place)))
    }

    pub(super) fn child(
        &self,
        parent: Node<'a>,
        step: path::Step<'a>,
        value: &'a Value,
    ) -> Result<Node<'a>, Halt> {
        self.budget.spend(STEPS_PER_LINK)?;
        let mut links = self.links.borrow_mut();
        links.push((
            Link {
                parent: parent.place,
                step,
            },
            parent.value,
        ));
        Ok(Node {
            value,
            place: links.len(),
        })
    }

    /// The name or index under which its parent has `node`.
    pub(super) fn key(&self, node: Node<'a>) -> Option<path::Step<'a>> {
        let links = self.links.borrow();
        links
            .get(node.place.checked_sub(1)?)
            .map(|(link, _)| link.step)
    }

    pub(super) fn parent(&self, node: Node<'a>) -> Option<Node<'a>> {
        self.links
            .borrow()
            .get(node.place.checked_sub(1)?)
            .map(|(link, value)| Node {
                value,
                place: link.parent,
            })
    }
}
