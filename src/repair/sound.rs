//! The parts of an invalid query that have no fault. They get the warnings of a valid one.

use crate::diagnostic::{Code, Diagnostic};
use crate::tree::Language;
use crate::{Span, rules};

/// Each part gets the budget of a whole query from the rules, so only so many are looked at.
const MAX_PARTS: usize = 32;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum PartKind {
    Segments,
    Condition,
}

/// The largest sound parts, in the order of the text.
#[derive(Default)]
pub(super) struct SoundParts(Vec<(PartKind, Span)>);

impl SoundParts {
    /// Adds a part that has just been read, in place of those inside it.
    pub(super) fn add(&mut self, part: PartKind, span: Span) {
        while self
            .0
            .last()
            .is_some_and(|(_, inner)| inner.start >= span.start)
        {
            self.0.pop();
        }
        match self.0.last_mut() {
            Some((PartKind::Segments, before))
                if part == PartKind::Segments && before.end == span.start =>
            {
                before.end = span.end;
            }
            _ => self.0.push((part, span)),
        }
    }

    /// Parses each part as a query of its own, and moves its warnings to its place in `text`.
    pub(super) fn warnings(&self, text: &str, language: &Language) -> Vec<Diagnostic> {
        let mut warnings = Vec::new();
        for (part, span) in self.0.iter().take(MAX_PARTS) {
            let (opener, closer) = match part {
                PartKind::Segments => ("$", ""),
                PartKind::Condition => ("$[?", "]"),
            };
            let alone = [opener, &text[span.range()], closer].concat();
            let Ok(query) = language.parse(&alone) else {
                continue;
            };
            let offset = |at: usize| (span.start + at.saturating_sub(opener.len())).min(span.end);
            let in_text = |inner: Span| Span::new(offset(inner.start), offset(inner.end));
            let mut found = rules::warnings(&alone, &query, language);
            // That is a claim about the whole query.
            found.retain(|found| found.code() != Code::NEVER_MATCHES);
            warnings.extend(found.into_iter().map(|found| found.map_spans(in_text)));
        }
        warnings
    }
}
