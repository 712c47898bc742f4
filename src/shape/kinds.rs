//! Sets of JSON's types.
//!
//! Much of what is known about a value is only which types it may have. Two things that are both
//! known combine with `&`, and two of which one holds combine with `|`. A set that has become
//! empty is a contradiction: no value has a type in it.

use std::ops::{BitAnd, BitOr};

use crate::ast::{Segment, SegmentKind, Selector};
use crate::text::wording::one_of;
use crate::{Queryable, Scalar};

/// A set of types, with a bit for each. A value that is not there has one of its own.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Kinds(u8);

impl Kinds {
    pub(crate) const NONE: Self = Self(0);
    pub(crate) const NULL: Self = Self(1 << 0);
    pub(crate) const BOOLEAN: Self = Self(1 << 1);
    pub(crate) const NUMBER: Self = Self(1 << 2);
    pub(crate) const STRING: Self = Self(1 << 3);
    pub(crate) const ARRAY: Self = Self(1 << 4);
    pub(crate) const OBJECT: Self = Self(1 << 5);
    /// Any value at all: the six types above.
    pub(crate) const PRESENT: Self = Self(0b11_1111);
    /// No value, as at a name that an object lacks. The RFC calls it "Nothing".
    pub(crate) const MISSING: Self = Self(1 << 6);

    pub(crate) fn of<'a>(node: impl Queryable<'a>) -> Self {
        match node.scalar() {
            Some(scalar) => Self::of_scalar(scalar),
            None if node.element_count().is_some() => Self::ARRAY,
            None => Self::OBJECT,
        }
    }

    pub(crate) fn of_scalar(scalar: Scalar<'_>) -> Self {
        match scalar {
            Scalar::Null => Self::NULL,
            Scalar::Bool(_) => Self::BOOLEAN,
            Scalar::Number(_) => Self::NUMBER,
            Scalar::String(_) => Self::STRING,
        }
    }

    /// The types from which `segment` can select anything.
    pub(crate) fn needed_by(segment: &Segment) -> Self {
        let needed = |selector: &Selector| match (segment.kind, selector) {
            (SegmentKind::Child, Selector::Name(_)) => Self::OBJECT,
            (SegmentKind::Child, Selector::Index(_) | Selector::Slice(_)) => Self::ARRAY,
            _ => Self::ARRAY | Self::OBJECT,
        };
        segment.selectors.iter().map(needed).collect()
    }

    /// Whether the two sets have a type in common.
    pub(crate) fn meets(self, other: Self) -> bool {
        self & other != Self::NONE
    }

    /// As in "a string or an array".
    pub(crate) fn in_words(self) -> String {
        let mut words = Vec::new();
        for (kind, word) in [
            (Self::NULL, "null"),
            (Self::BOOLEAN, "a boolean"),
            (Self::NUMBER, "a number"),
            (Self::STRING, "a string"),
            (Self::ARRAY, "an array"),
            (Self::OBJECT, "an object"),
        ] {
            if self.meets(kind) {
                words.push(word);
            }
        }
        one_of(&words)
    }
}

impl BitOr for Kinds {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

impl BitAnd for Kinds {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }
}

/// The union.
impl FromIterator<Self> for Kinds {
    fn from_iter<I: IntoIterator<Item = Self>>(sets: I) -> Self {
        sets.into_iter().fold(Self::NONE, BitOr::bitor)
    }
}
