//! What the evaluator needs to know about a document.

use std::borrow::Cow;

use serde_json::Value;

use crate::Numeric;
use crate::ast::LiteralValue;
use crate::path::Step;

/// A finite tree of values that queries can run on. It is implemented for [`serde_json::Value`].
///
/// A value is an array, an object or a scalar, by which method gives `Some`. One that is none of
/// these, such as a TOML date, can be selected and is equal only to itself.
/// `examples/toml_values.rs` is a whole implementation.
pub trait Queryable: Sized {
    /// The elements, if this is an array.
    fn elements(&self) -> Option<&[Self]>;

    /// The members, if this is an object.
    fn members(&self) -> Option<impl Iterator<Item = (&str, &Self)>>;

    /// The member called `name`, with the object's own copy of the name.
    fn member(&self, name: &str) -> Option<(&str, &Self)>;

    /// The value, if this is null, a boolean, a number or a string.
    fn scalar(&self) -> Option<Scalar<'_>>;

    /// The value as JSON, if it is that already. Custom functions then need no copy of it.
    fn as_json(&self) -> Option<&Value> {
        None
    }
}

/// A value with no children.
#[derive(Debug, Clone, Copy)]
pub enum Scalar<'a> {
    /// `null`
    Null,
    /// `true` or `false`
    Bool(bool),
    /// A number.
    Number(Numeric),
    /// A string.
    String(&'a str),
}

impl Queryable for Value {
    #[inline]
    fn elements(&self) -> Option<&[Self]> {
        self.as_array().map(Vec::as_slice)
    }

    #[inline]
    fn members(&self) -> Option<impl Iterator<Item = (&str, &Self)>> {
        Some(self.as_object()?.iter().map(|(name, value)| (name.as_str(), value)))
    }

    #[inline]
    fn member(&self, name: &str) -> Option<(&str, &Self)> {
        self.as_object()?.get_key_value(name).map(|(name, value)| (name.as_str(), value))
    }

    #[inline]
    fn scalar(&self) -> Option<Scalar<'_>> {
        match self {
            Self::Null => Some(Scalar::Null),
            Self::Bool(value) => Some(Scalar::Bool(*value)),
            Self::Number(number) => Some(Scalar::Number(number.into())),
            Self::String(text) => Some(Scalar::String(text)),
            Self::Array(_) | Self::Object(_) => None,
        }
    }

    fn as_json(&self) -> Option<&Value> {
        Some(self)
    }
}

/// The elements or members of `node`, each with the step to it. `None` if it is a scalar.
#[inline]
pub(crate) fn children<V: Queryable>(node: &V) -> Option<impl Iterator<Item = (Step<'_>, &V)>> {
    match node.elements() {
        Some(elements) => Some(Children::Elements(elements.iter().enumerate())),
        None => node.members().map(Children::Members),
    }
}

enum Children<'a, V, M> {
    Elements(std::iter::Enumerate<std::slice::Iter<'a, V>>),
    Members(M),
}

impl<'a, V, M: Iterator<Item = (&'a str, &'a V)>> Iterator for Children<'a, V, M> {
    type Item = (Step<'a>, &'a V);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        match self {
            Self::Elements(elements) => {
                elements.next().map(|(index, child)| (Step::Index(index), child))
            }
            Self::Members(members) => members.next().map(|(name, child)| (Step::Name(name), child)),
        }
    }
}

/// How many members `node` has, if it is an object.
pub(crate) fn member_count<V: Queryable>(node: &V) -> Option<usize> {
    let members = node.members()?;
    Some(match members.size_hint() {
        (least, Some(most)) if least == most => least,
        _ => members.count(),
    })
}

/// `root` and all that is below it, parents first. The depth costs heap, not stack.
pub(crate) fn descendants<V: Queryable>(root: &V) -> impl Iterator<Item = &V> {
    let mut open: Vec<_> = children(root).into_iter().collect();
    std::iter::once(root).chain(std::iter::from_fn(move || {
        loop {
            if let Some((_, child)) = open.last_mut()?.next() {
                open.extend(children(child));
                return Some(child);
            }
            open.pop();
        }
    }))
}

/// `node` as JSON, or `None` if that takes a copy of more than `depth` levels.
pub(crate) fn to_json<V: Queryable>(node: &V, depth: usize) -> Option<Cow<'_, Value>> {
    if let Some(json) = node.as_json() {
        return Some(Cow::Borrowed(json));
    }
    let copy = |child| Some(to_json(child, depth.checked_sub(1)?)?.into_owned());
    Some(Cow::Owned(if let Some(elements) = node.elements() {
        Value::Array(elements.iter().map(copy).collect::<Option<_>>()?)
    } else if let Some(members) = node.members() {
        Value::Object(
            members
                .map(|(name, child)| Some((name.to_owned(), copy(child)?)))
                .collect::<Option<_>>()?,
        )
    } else {
        node.scalar().map_or(Value::Null, Scalar::to_json)
    }))
}

impl<'a> Scalar<'a> {
    pub(crate) fn of_literal(literal: &'a LiteralValue) -> Self {
        match literal {
            LiteralValue::Null => Self::Null,
            LiteralValue::Bool(value) => Self::Bool(*value),
            LiteralValue::Number(number) => Self::Number(Numeric::of_literal(number)),
            LiteralValue::String(text) => Self::String(text),
        }
    }

    pub(crate) fn to_json(self) -> Value {
        match self {
            Self::Null => Value::Null,
            Self::Bool(value) => value.into(),
            Self::Number(number) => number.to_json(),
            Self::String(text) => text.into(),
        }
    }
}
