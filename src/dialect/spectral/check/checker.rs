//! The state of a check of the scripts in a query.
//!
//! One slip can make several nodes: `@.x-id` is a member, a minus and an unknown variable. The
//! check goes from left to right and remembers how far it has explained the text, so that such a
//! slip gets one finding.

use crate::Span;
use crate::diagnostic::Diagnostic;
use crate::dialect::spectral::tree::SpectralEngine;

/// The help for what only nimma has. Its author may not know why the query does not run there.
pub(super) const ONLY_IN_NIMMA: &str = "Spectral gives a query that nimma cannot read to JSONPath \
                                        Plus: one with a blank outside its filters, a `\\`, `?`, \
                                        `:` or `{` in a filter, a step after `^`, or two `..`";

pub(super) struct ScriptChecker<'t> {
    /// The whole query.
    pub(super) text: &'t str,
    pub(super) engine: SpectralEngine,
    pub(super) found: Vec<Diagnostic>,
    /// Words before this offset need no finding of their own.
    pub(super) explained_to: usize,
}

impl<'t> ScriptChecker<'t> {
    pub(super) fn new(text: &'t str, engine: SpectralEngine) -> Self {
        Self {
            text,
            engine,
            found: Vec::new(),
            explained_to: 0,
        }
    }

    pub(super) fn source(&self, span: Span) -> &'t str {
        &self.text[span.range()]
    }

    /// Adds a finding that explains the text up to its end.
    pub(super) fn report(&mut self, found: Diagnostic) {
        self.explained_to = found.span().end;
        self.found.push(found);
    }
}
