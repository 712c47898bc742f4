//! The tree of a file.

use std::sync::Arc;

use super::members::Members;
use super::scalar::Scalar;
use crate::Queryable;

/// A value in a YAML, JSON or XML file. Queries run on a reference to one, and it is cheap to
/// clone.
///
/// Keys are their text, so `200` and `"200"` are the same. A YAML alias shares its anchor's node.
/// An XML element is an object of its child elements, or else its text.
#[derive(Debug, Clone)]
pub struct Node(pub(super) Kind);

#[derive(Debug, Clone)]
pub(super) enum Kind {
    Scalar(Arc<Scalar>),
    List(Arc<Vec<Node>>),
    Map(Arc<Members<Node>>),
}

impl Node {
    /// The member called `name`. Of several, it is the last.
    pub fn get(&self, name: &str) -> Option<&Self> {
        self.member(name).map(|(_, value)| value)
    }

    /// The text of a scalar, whatever its type.
    pub fn text(&self) -> Option<&str> {
        Some(&self.as_scalar()?.value)
    }

    /// The text of the member called `name`, if that is a scalar.
    pub fn text_of(&self, name: &str) -> Option<&str> {
        self.get(name)?.text()
    }

    pub(crate) fn elements(&self) -> Option<&[Self]> {
        if let Kind::List(elements) = &self.0 {
            Some(elements)
        } else {
            None
        }
    }

    /// The elements of a list, and anything else by itself.
    pub(crate) fn one_or_many(&self) -> &[Self] {
        self.elements().unwrap_or(std::slice::from_ref(self))
    }

    pub(crate) fn list(elements: Vec<Self>) -> Self {
        Self(Kind::List(Arc::new(elements)))
    }

    /// Whether the two are clones of one array or object.
    pub(crate) fn is_same_as(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Kind::List(a), Kind::List(b)) => Arc::ptr_eq(a, b),
            (Kind::Map(a), Kind::Map(b)) => Arc::ptr_eq(a, b),
            _ => false,
        }
    }

    pub(crate) fn is_map(&self) -> bool {
        matches!(self.0, Kind::Map(_))
    }

    pub(super) fn pairs(&self) -> &[(Arc<Scalar>, Self)] {
        if let Kind::Map(members) = &self.0 {
            members.pairs()
        } else {
            &[]
        }
    }

    pub(crate) fn entries(&self) -> impl DoubleEndedIterator<Item = (&str, &Self)> {
        self.pairs()
            .iter()
            .map(|(key, value)| (key.value.as_str(), value))
    }

    /// The elements of a list, or the values of a map.
    pub(crate) fn children(&self) -> impl Iterator<Item = &Self> {
        self.elements()
            .unwrap_or_default()
            .iter()
            .chain(self.entries().map(|(_, value)| value))
    }

    pub(crate) fn children_of<'n>(
        &'n self,
        name: &str,
    ) -> impl Iterator<Item = &'n Self> + use<'n> {
        self.get(name).into_iter().flat_map(Self::children)
    }

    /// Shows each scalar in and below this node, keys too, as often as aliases repeat it.
    pub(crate) fn each_scalar(&self, see: &mut impl FnMut(&Scalar)) {
        if let Some(scalar) = self.as_scalar() {
            see(scalar);
        }
        self.pairs().iter().for_each(|(key, _)| see(key));
        self.children().for_each(|child| child.each_scalar(see));
    }

    /// Where the name of the member `name` is written.
    #[cfg(feature = "editor")]
    pub(crate) fn key_span(&self, name: &str) -> Option<crate::Span> {
        let Kind::Map(members) = &self.0 else {
            return None;
        };
        Some(members.pairs()[members.position(name)?].0.raw)
    }

    /// Where its first key or scalar is written.
    pub(crate) fn first_span(&self) -> Option<crate::Span> {
        match &self.0 {
            Kind::Scalar(scalar) => Some(scalar.raw),
            Kind::List(elements) => elements.iter().find_map(Self::first_span),
            Kind::Map(members) => Some(members.pairs().first()?.0.raw),
        }
    }

    pub(crate) fn as_scalar(&self) -> Option<&Arc<Scalar>> {
        if let Kind::Scalar(scalar) = &self.0 {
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
        self.is_map().then(|| self.entries())
    }

    fn member(self, name: &str) -> Option<(&'a str, Self)> {
        let Kind::Map(members) = &self.0 else {
            return None;
        };
        let (key, value) = &members.pairs()[members.position(name)?];
        Some((&key.value, value))
    }

    fn scalar(self) -> Option<crate::Scalar<'a>> {
        Some(self.as_scalar()?.typed())
    }
}
