//! What the evaluator needs to know about a document.

use std::borrow::Cow;

use serde_json::Value;

use crate::Numeric;
use crate::ast::LiteralValue;
use crate::path::Step;

/// A reference to a value in a finite tree, which queries can run on.
///
/// It is implemented for `&serde_json::Value`. For the values of another crate, wrap a reference
/// in a type of your own, as `examples/toml_values.rs` does; nothing has to be converted.
///
/// A value is an array, an object or a scalar, by which methods give `Some`. One that is none of
/// these, such as a TOML date, can be selected but is equal to nothing.
pub trait Queryable<'a>: Copy {
    /// How many elements there are, if this is an array.
    fn element_count(self) -> Option<usize>;

    /// The element at `index`.
    fn element(self, index: usize) -> Option<Self>;

    /// The members, if this is an object.
    fn members(self) -> Option<impl Iterator<Item = (&'a str, Self)>>;

    /// The member called `name`, with the object's own copy of the name.
    fn member(self, name: &str) -> Option<(&'a str, Self)>;

    /// The value, if this is null, a boolean, a number or a string.
    fn scalar(self) -> Option<Scalar<'a>>;

    /// The value as JSON, if it is that already. Custom functions then need no copy of it.
    fn as_json(self) -> Option<&'a Value> {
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

impl<'a> Queryable<'a> for &'a Value {
    #[inline]
    fn element_count(self) -> Option<usize> {
        self.as_array().map(Vec::len)
    }

    #[inline]
    fn element(self, index: usize) -> Option<Self> {
        self.as_array()?.get(index)
    }

    #[inline]
    fn members(self) -> Option<impl Iterator<Item = (&'a str, Self)>> {
        Some(self.as_object()?.iter().map(|(name, value)| (name.as_str(), value)))
    }

    #[inline]
    fn member(self, name: &str) -> Option<(&'a str, Self)> {
        self.as_object()?.get_key_value(name).map(|(name, value)| (name.as_str(), value))
    }

    #[inline]
    fn scalar(self) -> Option<Scalar<'a>> {
        match self {
            Value::Null => Some(Scalar::Null),
            Value::Bool(value) => Some(Scalar::Bool(*value)),
            Value::Number(number) => Some(Scalar::Number(number.into())),
            Value::String(text) => Some(Scalar::String(text)),
            Value::Array(_) | Value::Object(_) => None,
        }
    }

    fn as_json(self) -> Option<&'a Value> {
        Some(self)
    }
}

/// The elements or members of `node`, each with the step to it. `None` if it is a scalar.
#[inline]
pub(crate) fn children<'a, V: Queryable<'a>>(
    node: V,
) -> Option<impl Iterator<Item = (Step<'a>, V)>> {
    match node.element_count() {
        Some(_) => Some(Children::Elements { array: node, next: 0 }),
        None => node.members().map(Children::Members),
    }
}

enum Children<V, M> {
    Elements { array: V, next: usize },
    Members(M),
}

impl<'a, V: Queryable<'a>, M: Iterator<Item = (&'a str, V)>> Iterator for Children<V, M> {
    type Item = (Step<'a>, V);

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        match self {
            Self::Elements { array, next } => {
                let index = std::mem::replace(next, *next + 1);
                Some((Step::Index(index), array.element(index)?))
            }
            Self::Members(members) => members.next().map(|(name, child)| (Step::Name(name), child)),
        }
    }
}

/// The element that `index` selects, counting from the end if it is negative.
#[inline]
pub(crate) fn element_at<'a, V: Queryable<'a>>(node: V, index: i64) -> Option<(Step<'a>, V)> {
    let distance = usize::try_from(index.unsigned_abs()).ok()?;
    let position = if index < 0 { node.element_count()?.checked_sub(distance)? } else { distance };
    Some((Step::Index(position), node.element(position)?))
}

/// The elements that `start:end:step` selects, in order (section 2.3.4).
pub(crate) fn slice<'a, V: Queryable<'a>>(
    node: V,
    [start, end, step]: [Option<i64>; 3],
) -> impl Iterator<Item = (Step<'a>, V)> {
    let (length, step) = (node.element_count().unwrap_or(0) as i64, step.unwrap_or(1));
    // Going down, -1 stands for the place before the first element.
    let (first, beyond) = if step < 0 { (length - 1, -1) } else { (0, length) };
    let bound =
        |n: i64| (if n < 0 { n + length } else { n }).clamp(first.min(beyond), first.max(beyond));
    let (start, end) = (start.map_or(first, bound), end.map_or(beyond, bound));
    std::iter::successors(Some(start), move |index| index.checked_add(step))
        .take_while(move |index| (step > 0 && *index < end) || (step < 0 && *index > end))
        .filter_map(move |index| element_at(node, index))
}

/// How many members `node` has, if it is an object.
pub(crate) fn member_count<'a>(node: impl Queryable<'a>) -> Option<usize> {
    let members = node.members()?;
    Some(match members.size_hint() {
        (least, Some(most)) if least == most => least,
        _ => members.count(),
    })
}

/// `root` and all that is below it, parents first. The depth costs heap, not stack.
pub(crate) fn descendants<'a, V: Queryable<'a>>(root: V) -> impl Iterator<Item = V> {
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
pub(crate) fn to_json<'a, V: Queryable<'a>>(node: V, depth: usize) -> Option<Cow<'a, Value>> {
    if let Some(json) = node.as_json() {
        return Some(Cow::Borrowed(json));
    }
    let copy = |child| Some(to_json(child, depth.checked_sub(1)?)?.into_owned());
    Some(Cow::Owned(if let Some(count) = node.element_count() {
        Value::Array((0..count).map(|index| copy(node.element(index)?)).collect::<Option<_>>()?)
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
