//! The parts of an invalid query that have no fault. They get the warnings of a valid one.
//!
//! The rules need a tree, which the tolerant pass does not build. So it notes the spans that it
//! read without a fault. Each is then made into a small query of its own and parsed strictly, and
//! its warnings are moved back to where the part stands.

use crate::diagnostic::{Code, Diagnostic};
use crate::tree::Language;
use crate::{Span, rules};

/// Each part gets the budget of a whole query from the rules, so only so many are looked at.
const MAX_PARTS: usize = 32;

/// The kinds of part that can be made into a query.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum PartKind {
    /// One segment, or several in a row.
    Segments,
    /// A comparison or a test in a filter.
    Condition,
}

impl PartKind {
    /// What goes before such a part to make it a query.
    fn opener(self) -> &'static str {
        match self {
            Self::Segments => "$",
            Self::Condition => "$[?",
        }
    }

    /// What goes after it.
    fn closer(self) -> &'static str {
        match self {
            Self::Segments => "",
            Self::Condition => "]",
        }
    }
}

struct SoundPart {
    kind: PartKind,
    span: Span,
}

impl SoundPart {
    /// The warnings that the part gets as a query of its own, at its place in `text`.
    fn warnings(&self, text: &str, language: &Language) -> Vec<Diagnostic> {
        let alone = [
            self.kind.opener(),
            &text[self.span.range()],
            self.kind.closer(),
        ]
        .concat();
        let Ok(query) = language.parse(&alone) else {
            return Vec::new();
        };
        let mut warnings = Vec::new();
        for warning in rules::warnings(&alone, &query, language) {
            // That a query never matches is a claim about all of it.
            if warning.code() != Code::NEVER_MATCHES {
                warnings.push(warning.map_spans(|span| self.span_in_text(span)));
            }
        }
        warnings
    }

    /// Where a span of the part's own query lies in the text. The opener and the closer are not
    /// there, so an offset in one of them moves to the nearer end of the part.
    fn span_in_text(&self, span: Span) -> Span {
        let in_text = |offset: usize| {
            let in_part = offset.saturating_sub(self.kind.opener().len());
            (self.span.start + in_part).min(self.span.end)
        };
        Span::new(in_text(span.start), in_text(span.end))
    }
}

/// The largest sound parts, in the order of the text.
#[derive(Default)]
pub(super) struct SoundParts {
    parts: Vec<SoundPart>,
}

impl SoundParts {
    /// Adds a part that has just been read, in place of those inside it. A segment that directly
    /// follows sound segments joins them.
    pub(super) fn add(&mut self, kind: PartKind, span: Span) {
        while let Some(last) = self.parts.last()
            && last.span.start >= span.start
        {
            self.parts.pop();
        }
        if kind == PartKind::Segments
            && let Some(last) = self.parts.last_mut()
            && last.kind == PartKind::Segments
            && last.span.end == span.start
        {
            last.span.end = span.end;
        } else {
            self.parts.push(SoundPart { kind, span });
        }
    }

    /// The warnings about the first [`MAX_PARTS`] parts of `text`.
    pub(super) fn warnings(&self, text: &str, language: &Language) -> Vec<Diagnostic> {
        let mut warnings = Vec::new();
        for part in self.parts.iter().take(MAX_PARTS) {
            warnings.extend(part.warnings(text, language));
        }
        warnings
    }
}
