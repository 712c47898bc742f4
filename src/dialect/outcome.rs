//! What running a dialect's query gives.
//!
//! A standard query gives a list of nodes, and no more. Other engines also give a node's name or a
//! value that they have computed, and Zabbix tells a bare value from a list of one. [`Match`] and
//! [`Outcome`] have room for all of these.

use std::borrow::Cow;

use serde_json::Value;

use crate::eval::path::Step;
use crate::{LocatedNode, NormalizedPath, dedup_by_path, sort_by_path};

/// The result of [`Query::evaluate`](super::Query::evaluate).
#[derive(Debug, Clone)]
#[non_exhaustive]
pub enum Outcome<'a> {
    /// Zabbix found nothing, which it tells apart from an empty array.
    NoMatch,
    /// The bare value of a definite Zabbix path or of a function.
    Value(Match<'a>),
    /// A list of results. Every dialect but Zabbix always gives one, even if empty.
    List(Vec<Match<'a>>),
}

impl<'a> Outcome<'a> {
    pub(super) fn of_nodes(nodes: Vec<LocatedNode<'a>>) -> Self {
        Self::List(nodes.into_iter().map(Match::node).collect())
    }

    /// The results, however many there are.
    pub fn matches(&self) -> &[Match<'a>] {
        match self {
            Self::NoMatch => &[],
            Self::Value(only) => std::slice::from_ref(only),
            Self::List(all) => all,
        }
    }
}

/// One result: a node of the document, or a value that a function has computed.
#[derive(Debug, Clone)]
pub struct Match<'a> {
    origin: Origin<'a>,
}

/// Where the value of a [`Match`] comes from.
#[derive(Debug, Clone)]
enum Origin<'a> {
    /// A value in the document.
    Node {
        node: LocatedNode<'a>,
        /// How many times Zabbix's `first()` has gone on from `node` to a first element. The path
        /// of a located node is shared with others and cannot grow, so these steps are counted.
        firsts: usize,
        /// The value at the end of those steps.
        value: &'a Value,
    },
    /// A node's name or index, which keeps the node's path.
    Key {
        node: LocatedNode<'a>,
        key: Box<Value>,
    },
    /// A value that is not in the document.
    Computed(Box<Value>),
}

impl<'a> Match<'a> {
    pub(super) fn node(node: LocatedNode<'a>) -> Self {
        let origin = Origin::Node {
            value: node.value(),
            node,
            firsts: 0,
        };
        Self { origin }
    }

    /// The name or index of `node`, as a value. The root's is null.
    pub(super) fn key(node: LocatedNode<'a>) -> Self {
        let key = Box::new(match node.last_step() {
            Some(Step::Name(name)) => name.into(),
            Some(Step::Index(index)) => index.into(),
            None => Value::Null,
        });
        let origin = Origin::Key { node, key };
        Self { origin }
    }

    pub(super) fn computed(value: Value) -> Self {
        let origin = Origin::Computed(Box::new(value));
        Self { origin }
    }

    /// Its first element, if it is an array of the document and has one.
    pub(super) fn first_element(&self) -> Option<Self> {
        let Origin::Node {
            node,
            firsts,
            value,
        } = &self.origin
        else {
            return None;
        };
        let origin = Origin::Node {
            node: node.clone(),
            firsts: firsts + 1,
            value: value.get(0)?,
        };
        Some(Self { origin })
    }

    /// The name or index under which the document has this value.
    pub(super) fn last_step(&self) -> Option<Step<'_>> {
        match &self.origin {
            Origin::Node {
                node, firsts: 0, ..
            } => node.last_step(),
            Origin::Node { .. } => Some(Step::Index(0)),
            Origin::Key { .. } | Origin::Computed(_) => None,
        }
    }

    /// The value.
    pub fn value(&self) -> &Value {
        match &self.origin {
            Origin::Node { value, .. } => value,
            Origin::Key { key: value, .. } | Origin::Computed(value) => value,
        }
    }

    /// The value, borrowed from the document if it is one of its nodes. It outlives the
    /// [`Outcome`], which [`value`](Self::value) does not.
    ///
    /// ```
    /// use std::borrow::Cow;
    /// use jsonpath_grammar::dialect::Dialect;
    ///
    /// let document = serde_json::json!({"a": [1, 2]});
    /// let first = |query| Dialect::Zabbix.parse(query)?.evaluate(&document).map(|outcome| {
    ///     outcome.matches()[0].to_value()
    /// });
    /// assert!(matches!(first("$.a[1]")?, Cow::Borrowed(two) if two == 2));
    /// assert!(matches!(first("$.a.sum()")?, Cow::Owned(three) if three == 3));
    /// # Ok::<(), jsonpath_grammar::diagnostic::Diagnostic>(())
    /// ```
    pub fn to_value(&self) -> Cow<'a, Value> {
        match &self.origin {
            Origin::Node { value, .. } => Cow::Borrowed(value),
            Origin::Key { key: value, .. } | Origin::Computed(value) => {
                Cow::Owned(Value::clone(value))
            }
        }
    }

    /// Whether it is a node's name or index, as Spectral's `~` gives, and not the node's value. Its
    /// [`path`](Self::path) is then that of the node.
    ///
    /// The names that Zabbix's `~` gives are computed values, which have no path, and are no keys.
    ///
    /// ```
    /// use jsonpath_grammar::dialect::Dialect;
    ///
    /// let document = serde_json::json!({"a": 1});
    /// assert!(Dialect::Spectral.parse("$.a~")?.evaluate(&document)?.matches()[0].is_key());
    /// assert!(!Dialect::Spectral.parse("$.a")?.evaluate(&document)?.matches()[0].is_key());
    /// # Ok::<(), jsonpath_grammar::diagnostic::Diagnostic>(())
    /// ```
    pub fn is_key(&self) -> bool {
        matches!(self.origin, Origin::Key { .. })
    }

    /// Where it is in the document, unless it was computed.
    pub fn path(&self) -> Option<NormalizedPath> {
        match &self.origin {
            Origin::Node { node, firsts, .. } => {
                let mut path = node.path();
                for _ in 0..*firsts {
                    path = path.join(0);
                }
                Some(path)
            }
            Origin::Key { node, .. } => Some(node.path()),
            Origin::Computed(_) => None,
        }
    }
}

/// JsonCons's options for results. They are off by default.
///
/// Every dialect takes them. They go by paths, so a Kubernetes result that holds a literal or a
/// string's byte is left as it is.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[must_use]
pub struct Options {
    no_duplicates: bool,
    sort: bool,
}

impl Options {
    /// Keeps only the first of the nodes that have the same path.
    pub const fn no_duplicates(self, no_duplicates: bool) -> Self {
        Self {
            no_duplicates,
            ..self
        }
    }

    /// Orders the nodes by their paths.
    pub const fn sort(self, sort: bool) -> Self {
        Self { sort, ..self }
    }

    /// `nodes` as these options want them.
    pub(super) fn apply(self, mut nodes: Vec<LocatedNode<'_>>) -> Vec<LocatedNode<'_>> {
        if self.no_duplicates {
            dedup_by_path(&mut nodes);
        }
        if self.sort {
            sort_by_path(&mut nodes);
        }
        nodes
    }
}
