//! The state of the tolerant pass, and how it reports.

use super::sound::{PartKind, SoundParts};
use crate::Span;
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::text::wording::quote;
use crate::tree::Language;

pub(super) struct Repairer<'t> {
    pub(super) text: &'t str,
    pub(super) language: &'t Language,
    pub(super) at: usize,
    pub(super) found: Vec<Diagnostic>,
    /// How many filters are open.
    pub(super) open_filters: usize,
    /// How many parentheses are open, those of calls included.
    pub(super) open_parentheses: usize,
    /// Whether the innermost opener is that of a call.
    pub(super) in_arguments: bool,
    /// The kinds of quote that are known not to occur again.
    pub(super) unclosed_quotes: Vec<char>,
    /// The rest of the text was skipped, so what seems to be missing from it is not reported.
    pub(super) has_given_up: bool,
    pub(super) sound: SoundParts,
}

impl<'t> Repairer<'t> {
    pub(super) fn new(text: &'t str, language: &'t Language) -> Self {
        Self {
            text,
            language,
            at: 0,
            found: Vec::new(),
            open_filters: 0,
            open_parentheses: 0,
            in_arguments: false,
            unclosed_quotes: Vec::new(),
            has_given_up: false,
            sound: SoundParts::default(),
        }
    }

    /// Reads a `part` with `read`, and notes it as sound if that finds no fault.
    pub(super) fn part<T>(&mut self, part: PartKind, read: impl FnOnce(&mut Self) -> T) -> T {
        let (start, faults) = (self.at, self.found.len());
        let result = read(self);
        if self.found.len() == faults && !self.has_given_up {
            self.sound.add(part, Span::new(start, self.at));
        }
        result
    }

    pub(super) fn report(&mut self, diagnostic: impl Into<Diagnostic>) {
        if !self.has_given_up {
            self.found.push(diagnostic.into());
        }
    }

    /// Reports an error with a fix for each reading, the likeliest first.
    pub(super) fn error(
        &mut self,
        code: Code,
        span: Span,
        message: impl Into<String>,
        help: impl Into<String>,
        fixes: impl IntoIterator<Item = Fix>,
    ) {
        self.report(Diagnostic::new(code, span, message, help).with_fixes(fixes));
    }

    pub(super) fn stray_blank(&mut self, blanks: Span, message: &str) {
        if blanks.start < blanks.end {
            let fix = Fix::new(blanks, "").safe_because("outside a string, blanks mean nothing");
            self.error(Code::STRAY_BLANK, blanks, message, "remove it", [fix]);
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
        let has_room = self.open_filters + self.open_parentheses < self.language.limits.nesting;
        if !has_room {
            self.report(
                self.language
                    .limits
                    .too_deep(Span::of_char(self.text, self.at)),
            );
            self.give_up();
        }
        has_room
    }

    pub(super) fn give_up(&mut self) {
        (self.at, self.has_given_up) = (self.text.len(), true);
    }
}
