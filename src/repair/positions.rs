//! Positions in an array, as SQL and others write them: `last`, `last - 1`, `#-1` and `0 to 2`.
//!
//! Each is an index or a slice of the standard. `last` is the last element, whereas `#` and
//! `length` stand just past it, and a range includes its end, whereas a slice does not.

use std::fmt;

/// A position in the standard's terms. It displays as a selector.
#[derive(Clone, Copy)]
pub(super) enum ArrayPosition {
    Index(i64),
    /// With no `end`, it runs through the last element.
    Slice {
        start: i64,
        end: Option<i64>,
    },
}

impl ArrayPosition {
    /// What `text` stands for, if it is a position or a range of them.
    pub(super) fn parse(text: &str) -> Option<Self> {
        match text.split_once(" to ").or_else(|| text.split_once(" TO ")) {
            Some((first, last)) => Self::range(first, last),
            None => index(text).map(Self::Index),
        }
    }

    /// The slice from `first` through `last`, if both are positions.
    pub(super) fn range(first: &str, last: &str) -> Option<Self> {
        let start = index(first)?;
        let end = match index(last)? {
            // One more would be 0, which is the front.
            -1 => None,
            last => Some(last + 1),
        };
        Some(Self::Slice { start, end })
    }
}

impl fmt::Display for ArrayPosition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Index(index) => write!(f, "{index}"),
            Self::Slice { start, end: None } => write!(f, "{start}:"),
            Self::Slice {
                start,
                end: Some(end),
            } => write!(f, "{start}:{end}"),
        }
    }
}

/// The index that a single position stands for.
fn index(position: &str) -> Option<i64> {
    let position = position.to_ascii_lowercase().replace(' ', "");
    let Some((base, distance)) = position.split_once('-') else {
        return match position.as_str() {
            "first" => Some(0),
            "last" | "end" => Some(-1),
            digits => unsigned(digits),
        };
    };
    let distance = unsigned(distance)?;
    match base {
        "last" => Some(-1 - distance),
        "#" | "length" if distance > 0 => Some(-distance),
        _ => None,
    }
}

fn unsigned(digits: &str) -> Option<i64> {
    digits.parse::<u32>().ok().map(i64::from)
}
