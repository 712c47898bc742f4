//! Checks a JSON text and builds its index, in one pass.
//!
//! It is a recursive descent. The children of the open containers wait on one stack, and when a
//! container closes, its children move to the index in one piece. That is what puts them side by
//! side.
//!
//! It only accepts. For a text that it does not take, serde_json says what is wrong.

use std::collections::HashMap;
use std::sync::OnceLock;
use std::sync::atomic::AtomicU8;

use super::entry::{IndexEntry, Tag};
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
    /// The values of the strings that have escapes, one after the other.
    pub(super) decoded: String,
    /// The root is the last.
    pub(super) entries: Vec<IndexEntry>,
    /// By where the object's entries start.
    pub(super) large_objects: HashMap<usize, NameIndex>,
}

/// What makes searches in one large object fast. Queries fill it in through a shared reference.
#[derive(Debug, Default)]
pub(super) struct NameIndex {
    /// How often the object has been searched without `sorted`.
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
        let mut indexer = Indexer {
            document,
            bytes: text.as_bytes(),
            open: Vec::new(),
        };
        let root = indexer.value(0, 0)?;
        indexer.document.entries.push(root.entry);
        let is_all_read = skip_blanks(indexer.bytes, root.end) == text.len();
        is_all_read.then_some(indexer.document)
    }

    /// The text of a number, or the value of a string.
    #[inline]
    pub(super) fn text_of(&self, entry: IndexEntry) -> &str {
        let text = if entry.tag() == Tag::Decoded {
            &self.decoded
        } else {
            self.text
        };
        text.get(entry.range()).unwrap_or_default()
    }
}

/// Builds the index. Its methods give `None` for text that it does not take.
struct Indexer<'t> {
    document: CompactJson<'t>,
    bytes: &'t [u8],
    /// The children so far of the containers that are open.
    open: Vec<IndexEntry>,
}

/// A value or a name that has been read.
struct Scanned {
    entry: IndexEntry,
    /// The offset after it.
    end: usize,
}

/// Tells cheaply that no name of an object is repeated, which is true of nearly all objects.
///
/// Each name sets one of 256 bits, chosen by its length and its ends. Equal names set the same.
#[derive(Default)]
struct RepeatFilter {
    seen: [u64; 4],
    may_repeat: bool,
}

impl RepeatFilter {
    /// Notes the name whose opening quote is at `quote`.
    #[inline(always)]
    fn add(&mut self, bytes: &[u8], quote: usize, name: &Scanned) {
        let first_byte = usize::from(bytes[quote + 1]);
        let last_byte = usize::from(bytes[name.end - 2]);
        let hash = first_byte * 31 + last_byte * 7 + name.entry.len();
        let word = &mut self.seen[hash / 64 % 4];
        let bit = 1 << (hash % 64);
        // With escapes, one name has many spellings.
        self.may_repeat |= *word & bit != 0 || name.entry.tag() == Tag::Decoded;
        *word |= bit;
    }
}

impl Indexer<'_> {
    /// Reads the value after any blanks at `at`. `depth` containers are open around it.
    #[inline(always)]
    fn value(&mut self, at: usize, depth: usize) -> Option<Scanned> {
        let at = skip_blanks(self.bytes, at);
        match self.bytes.get(at)? {
            b'"' => self.string(at + 1),
            b'{' | b'[' if depth == MAX_DEPTH => None,
            b'{' => self.object(at + 1, depth + 1),
            b'[' => self.array(at + 1, depth + 1),
            b't' => self.keyword(at, b"true", Tag::True),
            b'f' => self.keyword(at, b"false", Tag::False),
            b'n' => self.keyword(at, b"null", Tag::Null),
            _ => self.number(at),
        }
    }

    #[inline(always)]
    fn keyword(&self, start: usize, word: &[u8], tag: Tag) -> Option<Scanned> {
        if !self.bytes[start..].starts_with(word) {
            return None;
        }
        let entry = IndexEntry::new(tag, 0, 0)?;
        let end = start + word.len();
        Some(Scanned { entry, end })
    }

    #[inline(always)]
    fn number(&self, start: usize) -> Option<Scanned> {
        let bytes = self.bytes;
        let mut at = start + usize::from(bytes[start] == b'-');
        // No digit may follow a leading zero. One that does is refused as what comes next.
        at = if *bytes.get(at)? == b'0' {
            at + 1
        } else {
            skip_digits(bytes, at)?
        };
        if bytes.get(at) == Some(&b'.') {
            at = skip_digits(bytes, at + 1)?;
        }
        if let Some(b'e' | b'E') = bytes.get(at) {
            let has_sign = matches!(bytes.get(at + 1), Some(b'+' | b'-'));
            at = skip_digits(bytes, at + 1 + usize::from(has_sign))?;
        }
        let entry = IndexEntry::new(Tag::Number, start, at - start)?;
        Some(Scanned { entry, end: at })
    }

    /// `start` is after the opening quote.
    #[inline(always)]
    fn string(&mut self, start: usize) -> Option<Scanned> {
        let stop = skip_plain_text(self.bytes, start)?;
        if self.bytes[stop] == b'"' {
            let entry = IndexEntry::new(Tag::String, start, stop - start)?;
            let end = stop + 1;
            Some(Scanned { entry, end })
        } else {
            self.escaped_string(start, stop)
        }
    }

    /// Decodes a string that is plain text from `start` to `stop`, and does not end there.
    fn escaped_string(&mut self, start: usize, mut stop: usize) -> Option<Scanned> {
        let CompactJson { text, decoded, .. } = &mut self.document;
        let first = decoded.len();
        let mut at = start;
        loop {
            *decoded += &text[at..stop];
            match self.bytes[stop..] {
                [b'"', ..] => {
                    let entry = IndexEntry::new(Tag::Decoded, first, decoded.len() - first)?;
                    let end = stop + 1;
                    return Some(Scanned { entry, end });
                }
                // JSON's escapes are JSONPath's, apart from `\'`.
                [b'\\', next, ..] if next != b'\'' => {
                    let (c, length) = crate::syntax::strings::escape_at(&text[stop..])?;
                    decoded.push(c);
                    at = stop + length;
                }
                _ => return None,
            }
            stop = skip_plain_text(self.bytes, at)?;
        }
    }

    /// `start` is after the opening bracket.
    fn array(&mut self, start: usize, depth: usize) -> Option<Scanned> {
        let first = self.open.len();
        let mut at = skip_blanks(self.bytes, start);
        if self.bytes.get(at) != Some(&b']') {
            loop {
                let element = self.value(at, depth)?;
                self.open.push(element.entry);
                at = skip_blanks(self.bytes, element.end);
                match self.bytes.get(at)? {
                    b',' => at += 1,
                    b']' => break,
                    _ => return None,
                }
            }
        }
        let entry = self.close(Tag::Array, first)?;
        Some(Scanned { entry, end: at + 1 })
    }

    /// `start` is after the opening brace.
    fn object(&mut self, start: usize, depth: usize) -> Option<Scanned> {
        let first = self.open.len();
        let mut at = skip_blanks(self.bytes, start);
        let mut names = RepeatFilter::default();
        if self.bytes.get(at) != Some(&b'}') {
            loop {
                if *self.bytes.get(at)? != b'"' {
                    return None;
                }
                let name = self.string(at + 1)?;
                names.add(self.bytes, at, &name);
                at = skip_blanks(self.bytes, name.end);
                if *self.bytes.get(at)? != b':' {
                    return None;
                }
                let value = self.value(at + 1, depth)?;
                self.open.extend([name.entry, value.entry]);
                at = skip_blanks(self.bytes, value.end);
                match self.bytes.get(at)? {
                    b',' => at = skip_blanks(self.bytes, at + 1),
                    b'}' => break,
                    _ => return None,
                }
            }
            // `parse_json` refuses this name, and the two must take the same texts.
            if self.open[first].len() == NUMBER_MARK.len()
                && self.document.text_of(self.open[first]) == NUMBER_MARK
            {
                return None;
            }
        }
        if names.may_repeat {
            self.drop_repeats(first);
        }
        if self.open.len() - first > 2 * MAX_SEARCHED {
            self.document
                .large_objects
                .insert(self.document.entries.len(), NameIndex::default());
        }
        let entry = self.close(Tag::Object, first)?;
        Some(Scanned { entry, end: at + 1 })
    }

    /// Of members with one name, the last one's value counts, at the first one's place.
    fn drop_repeats(&mut self, first: usize) {
        /// Up to so many entries, comparing all pairs is faster than a table.
        const MAX_COMPARED: usize = 64;
        let document = &self.document;
        let members = &mut self.open[first..];
        let mut places = HashMap::new();
        // The members that stay are gathered at the front, in the first `kept` entries.
        let mut kept = 0;
        for index in (0..members.len()).step_by(2) {
            let name = members[index];
            let value = members[index + 1];
            let is_same = |other: IndexEntry| {
                other.len() == name.len() && document.text_of(other) == document.text_of(name)
            };
            let place = if members.len() <= MAX_COMPARED {
                let earlier = (0..kept).step_by(2).find(|place| is_same(members[*place]));
                earlier.unwrap_or(kept)
            } else {
                *places.entry(document.text_of(name)).or_insert(kept)
            };
            members[place] = name;
            members[place + 1] = value;
            kept = kept.max(place + 2);
        }
        self.open.truncate(first + kept);
    }

    /// Moves the children from `first` on to their final place.
    #[inline]
    fn close(&mut self, tag: Tag, first: usize) -> Option<IndexEntry> {
        let entries = &mut self.document.entries;
        let entry = IndexEntry::new(tag, entries.len(), self.open.len() - first)?;
        entries.extend_from_slice(&self.open[first..]);
        self.open.truncate(first);
        Some(entry)
    }
}
