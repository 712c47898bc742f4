//! A repair that has not been tried yet.

use crate::Span;
use crate::diagnostic::Fix;
use crate::shape::spelling::rename;
use crate::text::wording::quote;

/// A fix, and the help that goes with it.
pub(super) struct Guess {
    /// It becomes the diagnostic's help if this is the first guess that works.
    pub(super) help: String,
    pub(super) fix: Fix,
}

impl Guess {
    pub(super) fn new(help: impl Into<String>, fix: Fix) -> Self {
        Self {
            help: help.into(),
            fix,
        }
    }

    /// The guess that the name or string at `span` is a slip for `meant`.
    pub(super) fn did_you_mean(text: &str, span: Span, meant: &str) -> Self {
        let help = format!("did you mean {}?", quote(meant));
        Self::new(help, rename(text, span, meant))
    }
}
