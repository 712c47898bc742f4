//! Edits to a text, and the one way to make them.

use serde::ser::{Serialize, SerializeMap, Serializer};

use crate::Span;

/// Replaces a span of a text. It serializes as an object with `start`, `end` and `replacement`.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edit {
    /// What goes. It is empty for an insertion.
    pub span: Span,
    /// What comes in its place.
    pub replacement: String,
}

impl Edit {
    /// Puts `replacement` in place of `span`.
    pub fn new(span: Span, replacement: impl Into<String>) -> Self {
        Self {
            span,
            replacement: replacement.into(),
        }
    }
}

/// `query` with `edits` made. `None` if they are out of order, overlap or do not fit the text.
///
/// ```
/// use jsonpath_grammar::Span;
/// use jsonpath_grammar::diagnostic::{Edit, apply};
///
/// let edits = [Edit::new(Span::new(2, 3), "b")];
/// assert_eq!(apply("$.a", &edits).as_deref(), Some("$.b"));
/// assert_eq!(apply("$", &edits), None);
/// ```
pub fn apply<'e>(query: &str, edits: impl IntoIterator<Item = &'e Edit>) -> Option<String> {
    let mut edited = String::new();
    let mut at = 0;
    for edit in edits {
        if edit.span.end < edit.span.start {
            return None;
        }
        edited += query.get(at..edit.span.start)?;
        edited += &edit.replacement;
        at = edit.span.end;
    }
    Some(edited + query.get(at..)?)
}

/// The edits to a text that do what `first` and then `second` do.
///
/// `first` has made that text into `between`, and `second` fits `between`. Edits that touch become
/// one; all else stays apart, so that a file keeps its layout around them.
pub(super) fn compose(first: &[Edit], between: &str, second: &[&Edit]) -> Vec<Edit> {
    // Where each of the first replacements lies in `between`.
    let mut placed = Vec::new();
    let (mut added, mut removed) = (0, 0);
    for edit in first {
        let start = edit.span.start + added - removed;
        placed.push((Span::new(start, start + edit.replacement.len()), edit));
        added += edit.replacement.len();
        removed += edit.span.range().len();
    }

    let mut earlier = placed.into_iter().peekable();
    let mut later = second.iter().peekable();
    let mut composed = Vec::new();
    let (mut added, mut removed) = (0, 0);
    loop {
        let starts = [
            earlier.peek().map(|(span, _)| span.start),
            later.peek().map(|it| it.span.start),
        ];
        let Some(start) = starts.into_iter().flatten().min() else {
            return composed;
        };
        let original_start = start + removed - added;
        // The run of touching edits ends at `end`, and is copied up to `at`.
        let (mut end, mut at) = (start, start);
        let mut replacement = String::new();
        loop {
            if let Some((span, edit)) = earlier.next_if(|(span, _)| span.start <= end) {
                end = end.max(span.end);
                added += edit.replacement.len();
                removed += edit.span.range().len();
            } else if let Some(edit) = later.next_if(|edit| edit.span.start <= end) {
                end = end.max(edit.span.end);
                replacement += &between[at..edit.span.start];
                replacement += &edit.replacement;
                at = edit.span.end;
            } else {
                break;
            }
        }
        replacement += &between[at..end];
        composed.push(Edit::new(
            Span::new(original_start, end + removed - added),
            replacement,
        ));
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
