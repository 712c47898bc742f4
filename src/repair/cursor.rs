//! Moving through the text.
//!
//! There are no tokens, because where a name or a string ends is often the very thing in doubt.
//! The pass looks at the text from the cursor on, decides, and takes so many bytes. Taking gives
//! the span of what was taken, which may be empty.

use super::repairer::Repairer;
use crate::Span;
use crate::diagnostic::{Code, Fix};
use crate::syntax::strings::is_blank;
use crate::text::wording::{is_invisible, quote};

/// How many characters a look-ahead may scan if it does not go on to read them. Without a bound, a
/// long run of small faults would be scanned again for each of them.
pub(super) const MAX_LOOK_AHEAD: usize = 128;

/// The ABNF's blanks, and what passes for one when a query is pasted from a document.
pub(super) fn is_any_blank(c: char) -> bool {
    c.is_whitespace() || (!c.is_ascii() && is_invisible(c))
}

/// The start of `text`, up to the first character that is not wanted.
pub(super) fn leading_run(text: &str, is_wanted: impl Fn(char) -> bool) -> &str {
    let end = text.find(|c| !is_wanted(c)).unwrap_or(text.len());
    &text[..end]
}

pub(super) fn starts_with_digit(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
}

impl<'t> Repairer<'t> {
    /// The text from the cursor on.
    pub(super) fn rest(&self) -> &'t str {
        &self.text[self.at..]
    }

    /// The rest, cut off after [`MAX_LOOK_AHEAD`] characters.
    pub(super) fn next_few(&self) -> &'t str {
        let rest = self.rest();
        match rest.char_indices().nth(MAX_LOOK_AHEAD) {
            Some((end, _)) => &rest[..end],
            None => rest,
        }
    }

    /// The text from the next character that is no blank.
    pub(super) fn ahead(&self) -> &'t str {
        self.rest().trim_start_matches(is_any_blank)
    }

    /// The ASCII word that comes next, after any blanks.
    pub(super) fn word_ahead(&self) -> &'t str {
        leading_run(self.ahead(), |c| c.is_ascii_alphanumeric() || c == '_')
    }

    /// The text at `span`.
    pub(super) fn source(&self, span: Span) -> &'t str {
        &self.text[span.range()]
    }

    pub(super) fn peek(&self) -> Option<char> {
        self.rest().chars().next()
    }

    /// The span of the next character. At the end of the text it is empty.
    pub(super) fn next_span(&self) -> Span {
        Span::of_char(self.text, self.at)
    }

    /// The span from `start` to the cursor.
    pub(super) fn since(&self, start: usize) -> Span {
        Span::new(start, self.at)
    }

    /// Moves past one character, if there is one.
    pub(super) fn bump(&mut self) {
        self.at = self.next_span().end;
    }

    pub(super) fn take(&mut self, bytes: usize) -> Span {
        let start = self.at;
        self.at += bytes;
        self.since(start)
    }

    pub(super) fn take_while(&mut self, is_wanted: impl Fn(char) -> bool) -> Span {
        let run = leading_run(self.rest(), is_wanted);
        self.take(run.len())
    }

    /// Skips blanks at a place where they are allowed, and reports any that only look like one.
    pub(super) fn blanks(&mut self) {
        let span = self.take_while(is_any_blank);
        if let Some(odd) = self.source(span).matches(|c| !is_blank(c)).next() {
            let message = format!("{} looks like a blank, but is none in JSONPath", quote(odd));
            let fix = Fix::new(span, " ").safe_because("between tokens it can only be a blank");
            self.error(Code::STRAY_BLANK, span, message, "use a plain space", [fix]);
        }
    }
}
