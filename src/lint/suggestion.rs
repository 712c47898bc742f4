//! A fix as a tool offers it to someone.

use std::ops::Range;

use crate::diagnostic::Fix;
use crate::{LineIndex, Position};

/// One way to repair a [`Finding`](super::Finding).
///
/// ```
/// use jsonpath_grammar::lint::Linter;
///
/// let checked = Linter::new().check("list.jsonpath", "$.a\n$.x-id\n")?;
/// let suggestion = checked.findings[0].suggestions().next().unwrap();
/// assert_eq!(suggestion.repaired, "$['x-id']");
/// assert!(suggestion.fix.is_safe());
/// assert_eq!(suggestion.edits[0].start.line, 1);
/// # Ok::<(), jsonpath_grammar::lint::Unreadable>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Suggestion<'f> {
    /// The fix. Its edits are to the file's text, in its quoting.
    pub fix: &'f Fix,
    /// The repaired query, or the part around the repair if it is long. It is for showing.
    pub repaired: &'f str,
    /// The fix's edits again, by line and column.
    pub edits: Vec<PlacedEdit<'f>>,
}

/// An edit to a file, by line and column.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct PlacedEdit<'f> {
    /// Where the text that it replaces starts.
    pub start: Position,
    /// Where that ends.
    pub end: Position,
    /// The new text.
    pub replacement: &'f str,
}

/// What a finding keeps about one fix, as it does not keep the file's text.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Placement {
    pub(super) fix: Fix,
    pub(super) repaired: String,
    /// Where each of its edits is.
    places: Vec<Range<Position>>,
}

impl Placement {
    pub(super) fn new(fix: Fix, repaired: String, lines: &LineIndex<'_>) -> Option<Self> {
        let mut places = Vec::new();
        for edit in fix.edits() {
            places.push(lines.position(edit.span.start)?..lines.position(edit.span.end)?);
        }
        Some(Self {
            fix,
            repaired,
            places,
        })
    }

    /// Whether `fix` makes the very same edits.
    pub(super) fn is_of(&self, fix: &Fix) -> bool {
        self.fix.edits() == fix.edits()
    }

    /// Whether the edits of `fix` are at these places, whatever they put there.
    pub(super) fn fits(&self, fix: &Fix) -> bool {
        let spans = fix.edits().iter().map(|edit| edit.span);
        spans.eq(self.fix.edits().iter().map(|edit| edit.span))
    }
}

impl<'f> Suggestion<'f> {
    pub(super) fn new(fix: &'f Fix, placement: &'f Placement) -> Self {
        let mut edits = Vec::new();
        for (edit, place) in fix.edits().iter().zip(&placement.places) {
            edits.push(PlacedEdit {
                start: place.start,
                end: place.end,
                replacement: &edit.replacement,
            });
        }
        Self {
            fix,
            repaired: &placement.repaired,
            edits,
        }
    }
}
