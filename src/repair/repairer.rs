//! The state of the tolerant pass, and how it reports.
//!
//! No method of the pass fails. It adds a diagnostic to a list, moves past the fault and returns
//! as if all were well. Where there is no telling how the text goes on, it gives up: the cursor
//! jumps to the end, and the methods that are still open return without reporting anything more.

use super::sound::{PartKind, SoundParts};
use crate::Span;
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::text::wording::quote;
use crate::tree::Language;

/// One run of the tolerant pass over one text.
pub(super) struct Repairer<'t> {
    /// The query. If it is wrapped in braces or quotes, the closer is cut off.
    pub(super) text: &'t str,
    /// The limits, and the functions that may be called.
    pub(super) language: &'t Language,
    /// The cursor: the offset of the next byte to read.
    pub(super) at: usize,
    /// The errors so far, in the order in which they were reported.
    pub(super) found: Vec<Diagnostic>,
    /// How many filters the cursor is in.
    pub(super) open_filters: usize,
    /// How many parentheses the cursor is in, those of calls included.
    pub(super) open_parentheses: usize,
    /// Whether the innermost opener is that of a call.
    pub(super) in_arguments: bool,
    /// The kinds of quote that are known not to occur again.
    pub(super) unclosed_quotes: Vec<char>,
    /// The rest of the text was skipped, so what seems to be missing from it is not reported.
    pub(super) has_given_up: bool,
    /// The parts that were read without a fault.
    pub(super) sound: SoundParts,
}

/// What to do about an error, where that depends on the case and the message does not.
pub(super) struct Advice {
    pub(super) help: &'static str,
    /// A fix for each reading, the likeliest first.
    pub(super) fixes: Vec<Fix>,
}

impl Advice {
    pub(super) fn new(help: &'static str, fixes: impl IntoIterator<Item = Fix>) -> Self {
        let fixes = fixes.into_iter().collect();
        Self { help, fixes }
    }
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

    pub(super) fn in_filter(&self) -> bool {
        self.open_filters > 0
    }

    /// Reads a part of the query with `read`, and notes it as sound if that finds no fault.
    pub(super) fn part<T>(&mut self, kind: PartKind, read: impl FnOnce(&mut Self) -> T) -> T {
        let start = self.at;
        let errors_before = self.found.len();
        let result = read(self);
        if self.found.len() == errors_before && !self.has_given_up {
            self.sound.add(kind, self.since(start));
        }
        result
    }

    /// Records a diagnostic, unless the pass has given up.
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

    /// Reports `blanks` that stand where none may. An empty span is no fault.
    pub(super) fn stray_blank(&mut self, blanks: Span, message: &str) {
        if blanks.range().is_empty() {
            return;
        }
        let fix = Fix::new(blanks, "").safe_because("outside a string, blanks mean nothing");
        self.error(Code::STRAY_BLANK, blanks, message, "remove it", [fix]);
    }

    /// Reports the next character, for which there is no better explanation. It is not taken.
    pub(super) fn unexpected(&mut self, expected: &str) {
        let span = self.next_span();
        let message = format!("unexpected {}", quote(self.source(span)));
        let help = format!("expected {expected}");
        self.error(Code::UNEXPECTED_TOKEN, span, message, help, None);
    }

    /// Whether one more level may open. If not, that is the last thing reported.
    ///
    /// Every filter and parenthesis asks this first, which bounds the depth of the recursion.
    pub(super) fn may_nest(&mut self) -> bool {
        let limits = &self.language.limits;
        if self.open_filters + self.open_parentheses < limits.nesting {
            return true;
        }
        self.report(limits.too_deep(self.next_span()));
        self.give_up();
        false
    }

    /// Skips the rest of the text, and silences all later reports.
    pub(super) fn give_up(&mut self) {
        self.at = self.text.len();
        self.has_given_up = true;
    }
}
