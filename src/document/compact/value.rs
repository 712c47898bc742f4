//! A value of a compact document, as queries and writers see it.

use std::fmt;
use std::sync::atomic::Ordering;

use serde::ser::{Error, Serialize, Serializer};

use super::entry::{Entry, Tag};
use super::scan::{CompactJson, MAX_SEARCHED};
use crate::eval::value::same_text;
use crate::{Numeric, Queryable, Scalar};

/// A value in a [`CompactJson`]. It serializes as serde_json's `Value` of the same text would.
#[derive(Clone, Copy)]
pub struct CompactValue<'a> {
    document: &'a CompactJson<'a>,
    entry: Entry,
}

impl CompactJson<'_> {
    /// The whole document.
    pub fn root(&self) -> CompactValue<'_> {
        CompactValue {
            document: self,
            entry: self.entries[self.entries.len() - 1],
        }
    }
}

impl<'a> CompactValue<'a> {
    #[inline]
    fn children(self, tag: Tag) -> Option<&'a [Entry]> {
        if self.entry.tag() == tag {
            self.document.entries.get(self.entry.range())
        } else {
            None
        }
    }

    #[inline]
    fn pair(self, [name, entry]: [Entry; 2]) -> (&'a str, Self) {
        (self.document.text_of(name), Self { entry, ..self })
    }

    /// The positions of a large object's members by their names, once sorting them pays.
    #[cold]
    fn sorted(self, members: &[[Entry; 2]]) -> Option<&'a [u32]> {
        const SEARCHES_BEFORE_SORTING: u8 = 16;
        let index = self.document.large_objects.get(&self.entry.range().start)?;
        if index.sorted.get().is_none()
            && index.searches.fetch_add(1, Ordering::Relaxed) < SEARCHES_BEFORE_SORTING
        {
            return None;
        }
        Some(index.sorted.get_or_init(|| {
            let mut positions: Vec<_> = (0..members.len() as u32).collect();
            positions.sort_unstable_by_key(|position| self.pair(members[*position as usize]).0);
            positions
        }))
    }
}

impl<'a> Queryable<'a> for CompactValue<'a> {
    #[inline]
    fn element_count(self) -> Option<usize> {
        (self.entry.tag() == Tag::Array).then(|| self.entry.len())
    }

    #[inline]
    fn element(self, index: usize) -> Option<Self> {
        Some(Self {
            entry: *self.children(Tag::Array)?.get(index)?,
            ..self
        })
    }

    #[inline]
    fn members(self) -> Option<impl Iterator<Item = (&'a str, Self)>> {
        Some(
            self.children(Tag::Object)?
                .as_chunks()
                .0
                .iter()
                .map(move |pair| self.pair(*pair)),
        )
    }

    #[inline]
    fn member(self, name: &str) -> Option<(&'a str, Self)> {
        let (members, _) = self.children(Tag::Object)?.as_chunks();
        if members.len() > MAX_SEARCHED
            && let Some(sorted) = self.sorted(members)
        {
            let at = |position: &u32| self.pair(members[*position as usize]);
            return Some(at(&sorted[sorted
                .binary_search_by_key(&name, |position| at(position).0)
                .ok()?]));
        }
        let is_it = |[key, _]: &&[Entry; 2]| {
            key.len() == name.len() && same_text(self.document.text_of(*key), name)
        };
        members.iter().find(is_it).map(|pair| self.pair(*pair))
    }

    #[inline]
    fn scalar(self) -> Option<Scalar<'a>> {
        Some(match self.entry.tag() {
            Tag::Null => Scalar::Null,
            Tag::False => Scalar::Bool(false),
            Tag::True => Scalar::Bool(true),
            Tag::Number => Scalar::Number(Numeric::of_json(self.document.text_of(self.entry))),
            Tag::String | Tag::Decoded => Scalar::String(self.document.text_of(self.entry)),
            Tag::Array | Tag::Object => return None,
        })
    }
}

impl Serialize for CompactValue<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let text = || self.document.text_of(self.entry);
        match self.entry.tag() {
            Tag::Null => serializer.serialize_unit(),
            tag @ (Tag::False | Tag::True) => serializer.serialize_bool(tag == Tag::True),
            Tag::Number => match text().parse() {
                Ok(integer) => serializer.serialize_u64(integer),
                Err(_) => text()
                    .parse::<serde_json::Number>()
                    .map_err(S::Error::custom)?
                    .serialize(serializer),
            },
            Tag::String | Tag::Decoded => serializer.serialize_str(text()),
            Tag::Array => {
                serializer.collect_seq(self.children(Tag::Array).into_iter().flatten().map(
                    |entry| Self {
                        entry: *entry,
                        ..*self
                    },
                ))
            }
            Tag::Object => serializer.collect_map(self.members().into_iter().flatten()),
        }
    }
}

impl fmt::Debug for CompactValue<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&serde_json::to_string(self).map_err(|_| fmt::Error)?)
    }
}
