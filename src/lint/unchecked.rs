//! What a check had to leave out.

use std::fmt;

use crate::overlay::Unavailable;
use crate::text::wording::printable;

/// Something that could not be checked. It is no finding, and it displays as a sentence.
///
/// ```
/// use jsonpath_grammar::lint::{Linter, UncheckedReason};
///
/// let checked = Linter::new().check("a.jsonpath", "# jsonpath: allow empty-slize\n$[3:1]\n")?;
/// assert_eq!(checked.not_checked[0].reason, UncheckedReason::UnknownCode);
/// assert!(checked.not_checked[0].to_string().ends_with("did you mean `empty-slice`?"));
/// # Ok::<(), jsonpath_grammar::lint::Unreadable>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Unchecked {
    /// Why. Unlike the message, this is stable.
    pub reason: UncheckedReason,
    /// What was left out and why, in a sentence.
    pub message: String,
}

/// Why something is [`Unchecked`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum UncheckedReason {
    /// An overlay's document, or an overlay before it, is remote, generated or unreadable.
    UnavailableDocument,
    /// An overlay's action could not be applied, and later targets may depend on it.
    UnappliedAction,
    /// The schema refers to other files, which are not read.
    UnresolvedReference,
    /// An allow comment names a code that does not exist.
    UnknownCode,
    /// In an editor, the settings cannot be used, so the file is checked without them.
    UnusableSettings,
}

impl Unchecked {
    pub(super) fn new(reason: UncheckedReason, message: String) -> Self {
        Self { reason, message }
    }

    pub(super) fn unavailable_document(why: &Unavailable) -> Self {
        let message = format!("overlay targets were not checked against their document: {why}");
        Self::new(UncheckedReason::UnavailableDocument, message)
    }

    /// `action` is the action's label.
    pub(super) fn unapplied_action(action: &str) -> Self {
        let message = format!(
            "the targets that may depend on {action} were not checked, as it could not be applied"
        );
        Self::new(UncheckedReason::UnappliedAction, message)
    }

    pub(super) fn unknown_code(file: &str, why: &str) -> Self {
        let message = format!("a comment in {} allows nothing: {why}", printable(file));
        Self::new(UncheckedReason::UnknownCode, message)
    }
}

impl fmt::Display for Unchecked {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}
