//! Places in a text.

use std::ops::Range;

use serde::ser::{Serialize, SerializeStruct, Serializer};

/// A range of byte offsets in a query. Both ends lie on character boundaries.
///
/// ```
/// let text = "$.a[0]";
/// let span = jsonpath_grammar::parse(text)?.segments()[1].span;
/// assert_eq!(&text[span.range()], "[0]");
/// # Ok::<(), jsonpath_grammar::Error>(())
/// ```
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    /// The offset of the first byte.
    pub start: usize,
    /// The offset just past the last byte.
    pub end: usize,
}

impl Span {
    /// The span from `start` up to, but not including, `end`.
    pub const fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    /// The span as a range, to slice the text that it came from.
    pub const fn range(self) -> Range<usize> {
        self.start..self.end
    }

    /// The part of `text` at this span, or `None` if the span does not fit that text.
    ///
    /// Use this for a span whose text you may not have, as in an imported tree.
    ///
    /// ```
    /// use jsonpath_grammar::Span;
    ///
    /// assert_eq!(Span::new(2, 6).of("$.name"), Some("name"));
    /// assert_eq!(Span::new(2, 6).of("$.é"), None);
    /// ```
    pub fn of(self, text: &str) -> Option<&str> {
        text.get(self.range())
    }

    /// The empty span at `offset`.
    pub(crate) const fn at(offset: usize) -> Self {
        Self::new(offset, offset)
    }

    /// The character at `offset`, or the empty span if the text ends there.
    pub(crate) fn of_char(text: &str, offset: usize) -> Self {
        Self::new(
            offset,
            offset + text[offset..].chars().next().map_or(0, char::len_utf8),
        )
    }

    /// The nearest span that fits `text`.
    pub(crate) fn fitted_to(self, text: &str) -> Self {
        let boundary = |offset: usize| {
            let mut offsets = (0..=offset.min(text.len())).rev();
            offsets.find(|at| text.is_char_boundary(*at)).unwrap_or(0)
        };
        Self::new(boundary(self.start), boundary(self.end.max(self.start)))
    }

    /// The same span in a text that has `bytes` more before it.
    pub(crate) const fn shifted(self, bytes: usize) -> Self {
        Self::new(self.start + bytes, self.end + bytes)
    }

    /// From the start of this span to the end of `last`.
    pub(crate) const fn to(self, last: Self) -> Self {
        Self::new(self.start, last.end)
    }
}

impl Serialize for Span {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut span = serializer.serialize_struct("Span", 2)?;
        span.serialize_field("start", &self.start)?;
        span.serialize_field("end", &self.end)?;
        span.end()
    }
}
