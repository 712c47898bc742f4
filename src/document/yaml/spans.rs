//! The places that the parser's events do not give exactly.
//!
//! Each is found in the text between two nodes. That holds only indicators such as `-` and `:`,
//! anchors, tags and comments, so splitting it at blanks is all the parsing that it needs.

use crate::Span;

const BLANKS: [char; 4] = [' ', '\t', '\r', '\n'];

/// Where a block scalar is written, from its header to its last character. The parser's span leaves
/// the header out, and takes in the blank lines up to `end`.
pub(super) fn block_scalar(text: &str, previous_end: usize, end: usize, value: &str) -> Span {
    let header = words(text, previous_end).find(|word| text[word.range()].starts_with(['|', '>']));
    let start = header.map_or(text.len(), |header| header.start);
    let visible_end = text[..end].trim_end_matches(BLANKS).len();
    let mut end = visible_end.max(start + 1).min(text.len());

    // Blanks at the end of the last line are the value's.
    let tail = &value[value.trim_end_matches(BLANKS).len()..];
    let own_blanks = tail.split('\n').next().unwrap_or_default();
    if text[end..].starts_with(own_blanks) {
        end += own_blanks.len();
    }
    Span::new(start, end)
}

/// The runs of characters between blanks from `start` on, without the comments.
fn words(text: &str, start: usize) -> impl Iterator<Item = Span> {
    let mut rest = text.get(start..).unwrap_or_default();
    std::iter::from_fn(move || {
        rest = rest.trim_start_matches(BLANKS);
        while rest.starts_with('#') {
            let line_end = rest.find(['\r', '\n'])?;
            rest = rest[line_end..].trim_start_matches(BLANKS);
        }
        if rest.is_empty() {
            return None;
        }
        let word_start = text.len() - rest.len();
        let length = rest.find(BLANKS).unwrap_or(rest.len());
        rest = &rest[length..];
        Some(Span::new(word_start, word_start + length))
    })
}
