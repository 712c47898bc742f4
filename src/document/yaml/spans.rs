//! The places that the parser's events do not give exactly.
//!
//! Each is found in the text between two nodes. That holds only indicators such as `-` and `:`,
//! anchors, tags and comments, so splitting it at blanks is all the parsing that it needs.

use crate::Span;
use crate::document::builder::NodeRole;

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

/// The offset of the `-` that starts a list in a map. If the list is not indented further than the
/// map's keys, the parser puts its start after that.
pub(super) fn first_dash(text: &str, previous_end: usize) -> Option<usize> {
    let dash = words(text, previous_end).find(|word| &text[word.range()] == "-")?;
    Some(dash.start)
}

/// Where a node that is left out would be written: after the last indicator, anchor or tag before
/// it. The parser has it at `noticed_at`, which may be before a `:`, after a comment, or at the
/// start of the next node.
pub(super) fn left_out(
    text: &str,
    previous_end: usize,
    noticed_at: usize,
    role: NodeRole,
) -> usize {
    let (before, after) = text.split_at(noticed_at);
    match role {
        NodeRole::Key if starts_with_lone_colon(after) => noticed_at,
        NodeRole::Value if starts_with_lone_colon(after) => noticed_at + 1,
        _ => words(before, previous_end)
            .last()
            .map_or(previous_end, |word| word.end),
    }
}

/// Whether `text` starts with a `:` that is no part of a scalar such as `:a`.
fn starts_with_lone_colon(text: &str) -> bool {
    let Some(rest) = text.strip_prefix(':') else {
        return false;
    };
    rest.is_empty() || rest.starts_with(BLANKS) || rest.starts_with([',', ']', '}'])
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
