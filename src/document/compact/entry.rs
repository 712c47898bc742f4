//! One value or name in the index.

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Tag {
    Null,
    False,
    True,
    /// These two are at `start` in the text.
    Number,
    String,
    /// A string that had escapes. It is at `start` in the decoded text.
    Decoded,
    /// Their children are at `start` among the entries. A member is its name and then its value.
    Array,
    Object,
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Entry {
    start: u32,
    /// The length, and the tag in the low bits.
    rest: u32,
}

const TAG_BITS: u32 = 3;

impl Entry {
    /// `None` if the numbers are too large.
    #[inline]
    pub(super) fn new(tag: Tag, start: usize, length: usize) -> Option<Self> {
        Some(Self {
            start: start.try_into().ok()?,
            rest: u32::try_from((length as u64) << TAG_BITS).ok()? | tag as u32,
        })
    }

    #[inline]
    pub(super) fn tag(self) -> Tag {
        match self.rest % (1 << TAG_BITS) {
            0 => Tag::Null,
            1 => Tag::False,
            2 => Tag::True,
            3 => Tag::Number,
            4 => Tag::String,
            5 => Tag::Decoded,
            6 => Tag::Array,
            _ => Tag::Object,
        }
    }

    /// In bytes or in entries.
    #[inline]
    pub(super) fn len(self) -> usize {
        (self.rest >> TAG_BITS) as usize
    }

    #[inline]
    pub(super) fn range(self) -> std::ops::Range<usize> {
        self.start as usize..self.start as usize + self.len()
    }
}
