//! From offsets in a scalar's value to offsets in its file, through quoting, escapes and folding.

use super::scalar::{Scalar, Style};
use crate::Span;

pub(super) struct SourceMap {
    /// For each character of the value: its offset there, and where it is written.
    characters: Vec<(usize, Span)>,
    /// Where the value would start if it were not empty.
    start: usize,
}

impl SourceMap {
    /// Walks the value and its written form side by side. What is not a blank is written once, in
    /// order; blanks may be folded, and those are matched up as far as they go.
    pub(super) fn new(scalar: &Scalar, file: &str) -> Self {
        let Scalar {
            value, raw, style, ..
        } = scalar;
        let (opener, closer) = match style {
            Style::SingleQuoted | Style::DoubleQuoted | Style::Json => (1, 1),
            Style::Block => (header_length(&file[raw.range()], value), 0),
            _ => (0, 0),
        };
        let start = raw.start + opener;
        let file = &file[..(raw.end - closer).max(start)];
        let mut cursor = Cursor {
            file,
            at: start,
            style: *style,
            in_cdata: false,
        };
        let characters = value
            .char_indices()
            .map(|(offset, c)| (offset, cursor.take(c)))
            .collect();
        Self { characters, start }
    }

    pub(super) fn in_file(&self, span: Span) -> Span {
        let count_before = |offset: usize| self.characters.partition_point(|(at, _)| *at < offset);
        let end = count_before(span.end)
            .checked_sub(1)
            .map(|last| self.characters[last].1.end);
        let first = self
            .characters
            .get(count_before(span.start))
            .map(|(_, written)| written.start);
        // An insertion clings to the character before it.
        let start = if span.start == span.end {
            end.or(first)
        } else {
            first
        };
        let start = start.unwrap_or(self.start);
        Span::new(start, end.unwrap_or(start).max(start))
    }
}

/// How much of a block scalar, written as `raw`, comes before the first line of its `value` that is
/// not empty.
fn header_length(raw: &str, value: &str) -> usize {
    let after_header = raw.trim_start_matches(|c| c != '\n' && c != '\r');
    let content = after_header.trim_start_matches([' ', '\r', '\n']);
    let before = &raw[..raw.len() - content.len()];
    // With an indentation indicator, the value can start with spaces of its own.
    let own_spaces = value
        .trim_start_matches('\n')
        .bytes()
        .take_while(|byte| *byte == b' ')
        .count();
    let indentation = before.len() - before.trim_end_matches(' ').len();
    before.len() - own_spaces.min(indentation)
}

struct Cursor<'f> {
    /// The file, up to the end of the value.
    file: &'f str,
    at: usize,
    style: Style,
    in_cdata: bool,
}

impl Cursor<'_> {
    /// Moves past the written form of `c`.
    fn take(&mut self, c: char) -> Span {
        let is_blank = |c: char| matches!(c, ' ' | '\t' | '\r' | '\n');
        loop {
            let rest = &self.file[self.at..];
            let length = match (
                self.unwritten(rest),
                self.escape_length(rest, c),
                rest.chars().next(),
            ) {
                (Some(skipped), ..) => {
                    self.at += skipped;
                    continue;
                }
                (_, Some(length), _) => length,
                (_, _, Some(next)) if is_blank(next) && !is_blank(c) => {
                    self.at += 1;
                    continue;
                }
                (_, _, Some(next)) if is_blank(next) || !is_blank(c) => next.len_utf8(),
                _ => 0,
            };
            let start = self.at;
            self.at += if rest.is_char_boundary(length) {
                length
            } else {
                rest.len()
            };
            return Span::new(start, self.at);
        }
    }

    /// The length of any markup at the start of `rest` that stands for no character.
    fn unwritten(&mut self, rest: &str) -> Option<usize> {
        let through = |end: &str| rest.find(end).map(|at| at + end.len());
        match self.style {
            Style::DoubleQuoted if rest.starts_with("\\\n") || rest.starts_with("\\\r") => Some(
                rest.len()
                    - rest[1..]
                        .trim_start_matches(['\r', '\n'])
                        .trim_start_matches([' ', '\t'])
                        .len(),
            ),
            Style::Xml if rest.starts_with(if self.in_cdata { "]]>" } else { "<![CDATA[" }) => {
                self.in_cdata = !self.in_cdata;
                Some(if self.in_cdata {
                    "<![CDATA[".len()
                } else {
                    "]]>".len()
                })
            }
            Style::Xml if !self.in_cdata && rest.starts_with("<!--") => through("-->"),
            Style::Xml if !self.in_cdata && rest.starts_with("<?") => through("?>"),
            _ => None,
        }
    }

    /// The length of the escape for `c` at the start of `rest`, if there is one.
    fn escape_length(&self, rest: &str, c: char) -> Option<usize> {
        match (self.style, rest.as_bytes()) {
            (Style::SingleQuoted, [b'\'', ..]) if c == '\'' => Some(2),
            (Style::DoubleQuoted | Style::Json, [b'\\', kind, ..]) => Some(match kind {
                b'x' => 4,
                b'u' => 6 * c.len_utf16(),
                b'U' => 10,
                _ => 2,
            }),
            (Style::Xml, [b'&', ..]) if !self.in_cdata => rest.find(';').map(|end| end + 1),
            _ => None,
        }
    }
}
