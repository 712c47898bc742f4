//! Fixes, and how to apply several at once.

use std::cmp::Reverse;
use std::collections::BTreeSet;

use serde::ser::{Serialize, SerializeMap, Serializer};

use super::Diagnostic;
use crate::Span;

/// The edits that repair one [`Diagnostic`]. It serializes as an object with `safe` and `edits`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Fix {
    edits: Vec<Edit>,
    pub(crate) is_safe: bool,
}

/// Replaces a span of the query. It serializes as an object with `start`, `end` and `replacement`.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edit {
    /// What goes. It is empty for an insertion.
    pub span: Span,
    /// What comes in its place.
    pub replacement: String,
}

impl Fix {
    /// A fix that is safe, or else a guess at what was meant.
    pub(crate) fn new(is_safe: bool, span: Span, replacement: impl Into<String>) -> Self {
        Self {
            edits: vec![Edit {
                span,
                replacement: replacement.into(),
            }],
            is_safe,
        }
    }

    pub(crate) fn safe(span: Span, replacement: impl Into<String>) -> Self {
        Self::new(true, span, replacement)
    }

    pub(crate) fn guess(span: Span, replacement: impl Into<String>) -> Self {
        Self::new(false, span, replacement)
    }

    /// Adds an edit further on.
    pub(crate) fn and(mut self, span: Span, replacement: impl Into<String>) -> Self {
        self.edits.push(Edit {
            span,
            replacement: replacement.into(),
        });
        self
    }

    /// The edits, in order and without overlap.
    pub fn edits(&self) -> &[Edit] {
        &self.edits
    }

    /// Whether the fix keeps what the author plainly meant, so that a tool may apply it unasked.
    /// An unsafe fix is a good guess that a person should look at.
    pub fn is_safe(&self) -> bool {
        self.is_safe
    }
}

/// The edits of as many of these diagnostics' fixes as go together, in order, for [`apply`].
///
/// Of two fixes that overlap the inner one is taken. Diagnose the result to get the other again.
pub fn compatible_edits<'d>(
    diagnostics: impl IntoIterator<Item = &'d Diagnostic>,
) -> Vec<&'d Edit> {
    let mut fixes: Vec<_> = diagnostics
        .into_iter()
        .filter_map(|found| Some((found.span(), found.fix()?)))
        .collect();
    // Among openers that are all closed at one place, the last is closed first.
    fixes.sort_by_key(|(span, _)| (span.range().len(), Reverse(span.start)));
    let (mut taken, mut edits) = (BTreeSet::<Span>::new(), Vec::new());
    for (_, fix) in fixes {
        let overlaps = |edit: &Edit| {
            taken
                .range(..Span::new(edit.span.end, 0))
                .next_back()
                .is_some_and(|before| before.end > edit.span.start)
        };
        if !fix.edits.iter().any(overlaps) {
            taken.extend(fix.edits.iter().map(|edit| edit.span));
            edits.extend(&fix.edits);
        }
    }
    edits.sort_by_key(|edit| edit.span);
    edits
}

/// `query` with `edits` made. `None` if they are out of order, overlap or do not fit the text.
pub fn apply<'e>(query: &str, edits: impl IntoIterator<Item = &'e Edit>) -> Option<String> {
    let (mut edited, mut at) = (String::new(), 0);
    for edit in edits {
        edited += query.get(at..edit.span.start)?;
        edited += &edit.replacement;
        at = edit.span.end;
    }
    Some(edited + query.get(at..)?)
}

impl Serialize for Fix {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(Some(2))?;
        map.serialize_entry("safe", &self.is_safe)?;
        map.serialize_entry("edits", &self.edits)?;
        map.end()
    }
}

impl Serialize for Edit {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(Some(3))?;
        map.serialize_entry("start", &self.span.start)?;
        map.serialize_entry("end", &self.span.end)?;
        map.serialize_entry("replacement", &self.replacement)?;
        map.end()
    }
}
