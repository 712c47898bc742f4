//! Moving through the text.

use super::repairer::Repairer;
use crate::Span;
use crate::diagnostic::{Code, Fix};
use crate::syntax::strings::is_blank;
use crate::text::wording::{is_invisible, quote};

/// The ABNF's blanks, and what passes for one when a query is pasted from a document.
pub(super) fn is_any_blank(c: char) -> bool {
    c.is_whitespace() || (!c.is_ascii() && is_invisible(c))
}

impl<'t> Repairer<'t> {
    pub(super) fn rest(&self) -> &'t str {
        &self.text[self.at..]
    }

    /// The start of the rest, for a look-ahead that may not lead to reading it all. Without a
    /// bound, a long run of small faults would be scanned again for each of them.
    pub(super) fn next_few(&self) -> &'t str {
        const MAX_CHARS: usize = 128;
        let rest = self.rest();
        &rest[..rest
            .char_indices()
            .nth(MAX_CHARS)
            .map_or(rest.len(), |(offset, _)| offset)]
    }

    pub(super) fn source(&self, span: Span) -> &'t str {
        &self.text[span.range()]
    }

    pub(super) fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    /// The text from the next character that is no blank.
    pub(super) fn ahead(&self) -> &'t str {
        self.rest().trim_start_matches(is_any_blank)
    }

    pub(super) fn next_span(&self) -> Span {
        Span::of_char(self.text, self.at)
    }

    pub(super) fn since(&self, start: usize) -> Span {
        Span::new(start, self.at)
    }

    pub(super) fn bump(&mut self) {
        self.at = self.next_span().end;
    }

    pub(super) fn take(&mut self, bytes: usize) -> Span {
        self.at += bytes;
        self.since(self.at - bytes)
    }

    pub(super) fn take_while(&mut self, is_wanted: impl Fn(char) -> bool) -> Span {
        self.take(
            self.rest()
                .find(|c| !is_wanted(c))
                .unwrap_or(self.rest().len()),
        )
    }

    /// The ASCII word that comes next, after any blanks.
    pub(super) fn word_ahead(&self) -> &'t str {
        let ahead = self.ahead();
        &ahead[..ahead
            .find(|c: char| !c.is_ascii_alphanumeric() && c != '_')
            .unwrap_or(ahead.len())]
    }

    /// Skips blanks at a place where they are allowed.
    pub(super) fn blanks(&mut self) {
        let span = self.take_while(is_any_blank);
        if let Some(odd) = self.source(span).matches(|c| !is_blank(c)).next() {
            let message = format!("{} looks like a blank, but is none in JSONPath", quote(odd));
            let fix = Fix::new(span, " ").safe_because("between tokens it can only be a blank");
            self.error(Code::STRAY_BLANK, span, message, "use a plain space", [fix]);
        }
    }
}
