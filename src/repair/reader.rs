//! The state of the tolerant pass, and how it reports.

use crate::Span;
use crate::diagnostic::{Code, Diagnostic, Fix, InSpectral};
use crate::text::wording::quote;
use crate::tree::Language;

pub(super) struct Reader<'t> {
    pub(super) text: &'t str,
    pub(super) language: &'t Language,
    pub(super) at: usize,
    pub(super) found: Vec<Diagnostic>,
    /// How many filters are open.
    pub(super) filters: usize,
    /// How many parentheses are open, those of calls included.
    pub(super) parentheses: usize,
    /// Whether the innermost opener is that of a call.
    pub(super) in_arguments: bool,
    /// The kinds of quote that are known not to occur again.
    pub(super) unclosed_quotes: Vec<char>,
    /// The rest of the text was skipped, so what seems to be missing from it is not reported.
    pub(super) has_given_up: bool,
}

impl Reader<'_> {
    pub(super) fn error(
        &mut self,
        code: Code,
        span: Span,
        message: impl Into<String>,
        help: impl Into<String>,
        fix: Option<Fix>,
    ) {
        if !self.has_given_up {
            self.found
                .push(Diagnostic::new(code, span, message, help).with_fix(fix));
        }
    }

    /// Says what Spectral makes of the syntax that was just reported.
    pub(super) fn spectral(&mut self, verdict: InSpectral) {
        if let Some(Diagnostic(last)) = self.found.last_mut().filter(|_| !self.has_given_up) {
            last.in_spectral = verdict;
        }
    }

    /// An [`error`](Self::error) about syntax that JSONPath Plus has.
    pub(super) fn foreign(
        &mut self,
        code: Code,
        span: Span,
        message: impl Into<String>,
        help: impl Into<String>,
        fix: Option<Fix>,
    ) {
        self.error(code, span, message, help, fix);
        self.spectral(InSpectral::Runs);
    }

    pub(super) fn stray_blank(&mut self, blanks: Span, message: &str) {
        if blanks.start < blanks.end {
            self.error(
                Code::STRAY_BLANK,
                blanks,
                message,
                "remove it",
                Some(Fix::safe(blanks, "")),
            );
        }
    }

    pub(super) fn unexpected(&mut self, expected: &str) {
        let span = self.next_span();
        let message = format!("unexpected {}", quote(self.source(span)));
        self.error(
            Code::UNEXPECTED_TOKEN,
            span,
            message,
            format!("expected {expected}"),
            None,
        );
    }

    /// Whether one more level may open. If not, that is the last thing reported.
    pub(super) fn may_nest(&mut self) -> bool {
        let has_room = self.filters + self.parentheses < self.language.limits.nesting;
        if !has_room {
            self.found.extend(
                (!self.has_given_up)
                    .then(|| self.language.limits.too_deep(self.next_span()).into()),
            );
            self.give_up();
        }
        has_room
    }

    pub(super) fn give_up(&mut self) {
        (self.at, self.has_given_up) = (self.text.len(), true);
    }
}
