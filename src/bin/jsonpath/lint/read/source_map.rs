//! From offsets in a scalar's value to offsets in its file, through quoting, escapes and folding.

use std::ops::Range;

use super::scalar::{Scalar, Style};

pub(in crate::lint) struct SourceMap {
    /// For each character of the value: its offset there, and where it is written.
    characters: Vec<(usize, Range<usize>)>,
    /// Where the value would start if it were not empty.
    start: usize,
}

impl SourceMap {
    pub(in crate::lint) fn in_file(&self, range: Range<usize>) -> Range<usize> {
        let count_before = |offset: usize| self.characters.partition_point(|(at, _)| *at < offset);
        let end = count_before(range.end)
            .checked_sub(1)
            .map(|last| self.characters[last].1.end);
        let first = self
            .characters
            .get(count_before(range.start))
            .map(|(_, written)| written.start);
        // An insertion clings to the character before it.
        let start = if range.is_empty() {
            end.or(first)
        } else {
            first
        }
        .unwrap_or(self.start);
        start..end.unwrap_or(start).max(start)
    }
}

impl Scalar {
    /// Walks the value and its written form side by side. What is not a blank is written once, in
    /// order; blanks may be folded, and those are matched up as far as they go.
    pub(in crate::lint) fn source_map(&self, file: &str) -> SourceMap {
        let raw = &file[self.raw.clone()];
        let (skip, quote) = match self.style {
            Style::SingleQuoted | Style::DoubleQuoted | Style::Json => (1, 1),
            Style::Block => {
                let content = raw
                    .trim_start_matches(|c| c != '\n' && c != '\r')
                    .trim_start();
                // With an indentation indicator, the value can start with spaces of its own.
                let own_spaces = self.value.len() - self.value.trim_start_matches(' ').len();
                let before = &raw[..raw.len() - content.len()];
                (
                    before.len()
                        - own_spaces.min(before.len() - before.trim_end_matches(' ').len()),
                    0,
                )
            }
            _ => (0, 0),
        };
        let start = self.raw.start + skip;
        let mut writing = Writing {
            file: &file[..(self.raw.end - quote).max(start)],
            at: start,
            style: self.style,
            in_cdata: false,
        };
        SourceMap {
            characters: self
                .value
                .char_indices()
                .map(|(offset, c)| (offset, writing.take(c)))
                .collect(),
            start,
        }
    }
}

struct Writing<'f> {
    /// The file, up to the end of the value.
    file: &'f str,
    at: usize,
    style: Style,
    in_cdata: bool,
}

impl Writing<'_> {
    /// Moves past the written form of `c`.
    fn take(&mut self, c: char) -> Range<usize> {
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
            return start..self.at;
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
