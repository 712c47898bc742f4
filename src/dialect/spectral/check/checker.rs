//! The state of a check of the scripts in a query.

use crate::Span;
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::dialect::spectral::tree::SpectralEngine;

pub(super) struct Checker<'t> {
    pub(super) text: &'t str,
    pub(super) engine: SpectralEngine,
    pub(super) found: Vec<Diagnostic>,
    /// The offset up to which the last finding reaches.
    pub(super) done: usize,
}

impl<'t> Checker<'t> {
    pub(super) fn source(&self, span: Span) -> &'t str {
        &self.text[span.range()]
    }

    pub(super) fn report(
        &mut self,
        code: Code,
        span: Span,
        message: impl Into<String>,
        help: &str,
        fixes: impl IntoIterator<Item = Fix>,
    ) {
        self.done = span.end;
        self.found
            .push(Diagnostic::new(code, span, message, help).with_fixes(fixes));
    }
}
