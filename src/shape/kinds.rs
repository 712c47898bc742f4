//! Sets of JSON's types.

use std::ops::{BitAnd, BitOr};

use crate::ast::{Segment, SegmentKind, Selector};
use crate::text::wording::one_of;
use crate::{Queryable, Scalar};

/// A set of types. A value that is not there has one of its own.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Kinds(u8);

impl Kinds {
    pub(crate) const NONE: Self = Self(0);
    pub(crate) const NULL: Self = Self(1);
    pub(crate) const BOOLEAN: Self = Self(2);
    pub(crate) const NUMBER: Self = Self(4);
    pub(crate) const STRING: Self = Self(8);
    pub(crate) const ARRAY: Self = Self(16);
    pub(crate) const OBJECT: Self = Self(32);
    pub(crate) const PRESENT: Self = Self(63);
    pub(crate) const MISSING: Self = Self(64);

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

    pub(crate) fn meets(self, other: Self) -> bool {
        self & other != Self::NONE
    }

    /// As in "a string or an array".
    pub(crate) fn in_words(self) -> String {
        let words = [
            "null",
            "a boolean",
            "a number",
            "a string",
            "an array",
            "an object",
        ];
        let present = (0..words.len()).filter(|bit| self.meets(Self(1 << bit)));
        one_of(&present.map(|bit| words[bit]).collect::<Vec<_>>())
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
