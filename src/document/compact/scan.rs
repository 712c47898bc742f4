//! Checks a JSON text and builds its index, in one pass.
//!
//! It only accepts. For a text that it does not take, serde_json says what is wrong.

use std::collections::HashMap;
use std::sync::OnceLock;
use std::sync::atomic::AtomicU8;

use super::entry::{Entry, Tag};
use super::skip::{skip_blanks, skip_digits, skip_plain_text};
use crate::document::json_value::NUMBER_MARK;

/// As in serde_json.
const MAX_DEPTH: usize = 127;

/// An object with more members than this gets an index of its names, once it is often searched.
pub(super) const MAX_SEARCHED: usize = 128;

/// A JSON text with an index, on whose [root](Self::root) queries run as on serde_json's tree.
///
/// ```
/// use jsonpath_grammar::{JsonPath, document::CompactJson};
///
/// let document = CompactJson::new(r#"{"a": [1, "b"]}"#).unwrap();
/// let found = JsonPath::parse("$.a[1]")?.query(document.root())?;
/// assert_eq!(serde_json::to_string(&found).unwrap(), r#"["b"]"#);
/// # Ok::<(), jsonpath_grammar::Error>(())
/// ```
#[derive(Debug)]
pub struct CompactJson<'t> {
    pub(super) text: &'t str,
    pub(super) decoded: String,
    /// The root is the last.
    pub(super) entries: Vec<Entry>,
    /// By where the object's entries start.
    pub(super) large_objects: HashMap<usize, NameIndex>,
}

#[derive(Debug, Default)]
pub(super) struct NameIndex {
    pub(super) searches: AtomicU8,
    /// The members' positions, in the order of their names.
    pub(super) sorted: OnceLock<Vec<u32>>,
}

impl<'t> CompactJson<'t> {
    /// `None` if [`parse_json`](crate::document::parse_json) refuses the text, which then says
    /// why. Also if the text is 4 GiB long, or has a string of 512 MiB or a container as large.
    pub fn new(text: &'t str) -> Option<Self> {
        let document = Self {
            text,
            decoded: String::new(),
            entries: Vec::new(),
            large_objects: HashMap::new(),
        };
        let mut scanner = Scanner {
            document,
            bytes: text.as_bytes(),
            open: Vec::new(),
        };
        let (root, end) = scanner.value(0, 0)?;
        scanner.document.entries.push(root);
        (skip_blanks(scanner.bytes, end) == text.len()).then_some(scanner.document)
    }

    /// The text of a number, or the value of a string.
    #[inline]
    pub(super) fn text_of(&self, entry: Entry) -> &str {
        let text = if entry.tag() == Tag::Decoded {
            &self.decoded
        } else {
            self.text
        };
        text.get(entry.range()).unwrap_or_default()
    }
}

struct Scanner<'t> {
    document: CompactJson<'t>,
    bytes: &'t [u8],
    /// The children so far of the containers that are open.
    open: Vec<Entry>,
}

/// An entry, and the offset after it.
type Scanned = Option<(Entry, usize)>;

impl Scanner<'_> {
    #[inline(always)]
    fn value(&mut self, at: usize, depth: usize) -> Scanned {
        let at = skip_blanks(self.bytes, at);
        let word = |tag, word: &[u8]| {
            self.bytes[at..]
                .starts_with(word)
                .then_some((Entry::new(tag, 0, 0)?, at + word.len()))
        };
        match self.bytes.get(at)? {
            b'"' => self.string(at + 1),
            b'{' | b'[' if depth == MAX_DEPTH => None,
            b'{' => self.object(at + 1, depth + 1),
            b'[' => self.array(at + 1, depth + 1),
            b't' => word(Tag::True, b"true"),
            b'f' => word(Tag::False, b"false"),
            b'n' => word(Tag::Null, b"null"),
            _ => self.number(at),
        }
    }

    #[inline(always)]
    fn number(&self, start: usize) -> Scanned {
        let bytes = self.bytes;
        let mut at = start + usize::from(bytes[start] == b'-');
        at = if *bytes.get(at)? == b'0' {
            at + 1
        } else {
            skip_digits(bytes, at)?
        };
        if bytes.get(at) == Some(&b'.') {
            at = skip_digits(bytes, at + 1)?;
        }
        if let Some(b'e' | b'E') = bytes.get(at) {
            at = skip_digits(
                bytes,
                at + 1 + usize::from(matches!(bytes.get(at + 1), Some(b'+' | b'-'))),
            )?;
        }
        Some((Entry::new(Tag::Number, start, at - start)?, at))
    }

    /// `start` is after the opening quote.
    #[inline(always)]
    fn string(&mut self, start: usize) -> Scanned {
        let end = skip_plain_text(self.bytes, start)?;
        if self.bytes[end] == b'"' {
            Some((Entry::new(Tag::String, start, end - start)?, end + 1))
        } else {
            self.escaped_string(start, end)
        }
    }

    fn escaped_string(&mut self, start: usize, mut end: usize) -> Scanned {
        let CompactJson { text, decoded, .. } = &mut self.document;
        let (first, mut at) = (decoded.len(), start);
        loop {
            *decoded += &text[at..end];
            match self.bytes[end..] {
                [b'"', ..] => {
                    return Some((
                        Entry::new(Tag::Decoded, first, decoded.len() - first)?,
                        end + 1,
                    ));
                }
                [b'\\', next, ..] if next != b'\'' => {
                    let (c, length) = crate::syntax::strings::escape_at(&text[end..])?;
                    decoded.push(c);
                    at = end + length;
                }
                _ => return None,
            }
            end = skip_plain_text(self.bytes, at)?;
        }
    }

    fn array(&mut self, start: usize, depth: usize) -> Scanned {
        let (first, mut at) = (self.open.len(), skip_blanks(self.bytes, start));
        if self.bytes.get(at) != Some(&b']') {
            loop {
                let (element, end) = self.value(at, depth)?;
                self.open.push(element);
                at = skip_blanks(self.bytes, end);
                match self.bytes.get(at)? {
                    b',' => at += 1,
                    b']' => break,
                    _ => return None,
                }
            }
        }
        Some((self.close(Tag::Array, first)?, at + 1))
    }

    fn object(&mut self, start: usize, depth: usize) -> Scanned {
        let (first, mut at) = (self.open.len(), skip_blanks(self.bytes, start));
        // A bit for each name's length and ends. Most objects need no closer look for repeats.
        let (mut seen, mut may_repeat) = ([0_u64; 4], false);
        if self.bytes.get(at) != Some(&b'}') {
            loop {
                let (name, end) = if *self.bytes.get(at)? == b'"' {
                    self.string(at + 1)?
                } else {
                    return None;
                };
                let bit = usize::from(self.bytes[at + 1]) * 31
                    + usize::from(self.bytes[end - 2]) * 7
                    + name.len();
                may_repeat |=
                    seen[bit / 64 % 4] & (1 << (bit % 64)) != 0 || name.tag() == Tag::Decoded;
                seen[bit / 64 % 4] |= 1 << (bit % 64);
                at = skip_blanks(self.bytes, end);
                let (value, end) = if *self.bytes.get(at)? == b':' {
                    self.value(at + 1, depth)?
                } else {
                    return None;
                };
                self.open.extend([name, value]);
                at = skip_blanks(self.bytes, end);
                match self.bytes.get(at)? {
                    b',' => at = skip_blanks(self.bytes, at + 1),
                    b'}' => break,
                    _ => return None,
                }
            }
            if self.open[first].len() == NUMBER_MARK.len()
                && self.document.text_of(self.open[first]) == NUMBER_MARK
            {
                return None;
            }
        }
        if may_repeat {
            self.drop_repeats(first);
        }
        if self.open.len() - first > 2 * MAX_SEARCHED {
            self.document
                .large_objects
                .insert(self.document.entries.len(), NameIndex::default());
        }
        Some((self.close(Tag::Object, first)?, at + 1))
    }

    /// Of members with one name, the last one's value counts, at the first one's place.
    fn drop_repeats(&mut self, first: usize) {
        /// Up to so many entries, comparing all pairs is faster than a table.
        const MAX_COMPARED: usize = 64;
        let (document, members) = (&self.document, &mut self.open[first..]);
        let (mut places, mut kept) = (HashMap::new(), 0);
        for index in (0..members.len()).step_by(2) {
            let (name, value) = (members[index], members[index + 1]);
            let is_same = |other: Entry| {
                other.len() == name.len() && document.text_of(other) == document.text_of(name)
            };
            let place = match members.len() {
                ..=MAX_COMPARED => (0..kept)
                    .step_by(2)
                    .find(|place| is_same(members[*place]))
                    .unwrap_or(kept),
                _ => *places.entry(document.text_of(name)).or_insert(kept),
            };
            (members[place], members[place + 1]) = (name, value);
            kept = kept.max(place + 2);
        }
        self.open.truncate(first + kept);
    }

    /// Moves the children from `first` on to their final place.
    #[inline]
    fn close(&mut self, tag: Tag, first: usize) -> Option<Entry> {
        let entries = &mut self.document.entries;
        let entry = Entry::new(tag, entries.len(), self.open.len() - first)?;
        entries.extend_from_slice(&self.open[first..]);
        self.open.truncate(first);
        Some(entry)
    }
}
