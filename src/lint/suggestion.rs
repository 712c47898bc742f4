//! A fix as a tool offers it to someone.

use crate::diagnostic::{Edit, Fix};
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
pub struct Suggestion {
    /// The fix. Its edits are to the file's text, in its quoting.
    pub fix: Fix,
    /// The repaired query, or the part around the repair if it is long. It is for showing.
    pub repaired: String,
    /// The fix's edits again, by line and column.
    pub edits: Vec<PlacedEdit>,
}

/// An [`Edit`] to a file, by line and column.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct PlacedEdit {
    /// Where the text that it replaces starts.
    pub start: Position,
    /// Where that ends.
    pub end: Position,
    /// The new text.
    pub replacement: String,
}

impl PlacedEdit {
    pub(super) fn new(edit: &Edit, lines: &LineIndex<'_>) -> Option<Self> {
        Some(Self {
            start: lines.position(edit.span.start)?,
            end: lines.position(edit.span.end)?,
            replacement: edit.replacement.clone(),
        })
    }
}
