//! The part of a line that is shown with a finding. A line can be megabytes long.

use crate::Span;
use crate::text::wording::printable;

/// How many characters of a long line are shown before, inside and after a span.
pub(super) const WINDOW: usize = 60;

/// The part of a line around a span, made safe for a terminal.
#[derive(Debug, Clone, PartialEq, Eq)]
pub(super) struct Excerpt {
    pub(super) text: String,
    /// Where the original span is in that text.
    pub(super) span: Span,
}

impl Excerpt {
    pub(super) fn new(source: &str, span: Span) -> Self {
        // What comes before is read backwards, so that it is cut at its far end.
        let reversed = window(source[..span.start].chars().rev());
        let before: String = reversed.chars().rev().collect();
        let inside = window(source[span.range()].chars());
        let mut text = printable(&before);
        let start = text.len();
        text += &printable(&inside);
        let end = text.len();
        // After a span that was cut, what follows would seem to follow the cut.
        if inside.len() == span.range().len() {
            text += &printable(&window(source[span.end..].chars()));
        }
        Self {
            text,
            span: Span::new(start, end),
        }
    }
}

/// The first characters up to the end of the line, with `…` if there are more.
fn window(chars: impl Iterator<Item = char>) -> String {
    let mut line = chars.take_while(|c| !matches!(c, '\n' | '\r')).fuse();
    let mut window: String = line.by_ref().take(WINDOW).collect();
    if line.next().is_some() {
        window.push('…');
    }
    window
}
