//! A part of a query. In a ruleset, aliases put whole queries together from parts.
//!
//! A part cannot be judged alone, as it is the whole query that decides the engine. So each whole
//! query is checked, and the findings that lie in the part are moved back to it.

#[cfg(feature = "lint")]
use std::collections::HashSet;

#[cfg(feature = "lint")]
use super::{parse, setting::Setting};
#[cfg(feature = "lint")]
use crate::{
    Span,
    diagnostic::{Diagnostic, Fix},
};

/// What stands around a part once a ruleset's aliases are expanded.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub(crate) struct Surroundings {
    /// What the part's `$` stands for, if that is an alias.
    pub(crate) root: Option<String>,
    /// What follows, if the part defines an alias.
    pub(crate) after: String,
}

impl Surroundings {
    /// The whole query, for a `part` that starts with `$`.
    pub(super) fn around(&self, part: &str) -> String {
        match &self.root {
            Some(root) => [root, part.get(1..).unwrap_or_default(), &self.after].concat(),
            None => [part, &self.after].concat(),
        }
    }
}

/// The findings that start in `part`, in any of its `uses`. With none, it is judged by itself.
#[cfg(feature = "lint")]
pub(crate) fn diagnose_part(
    part: &str,
    uses: &[Surroundings],
    setting: Setting,
) -> Vec<Diagnostic> {
    if uses.is_empty() {
        return parse::diagnose(part, setting);
    }
    let mut all = Vec::new();
    let mut seen = HashSet::new();
    for surroundings in uses {
        for found in diagnose_use(part, surroundings, setting) {
            if seen.insert((found.code(), found.span())) {
                all.push(found);
            }
        }
    }
    all
}

/// The findings that start in `part` in one of its uses, with their spans in `part`.
#[cfg(feature = "lint")]
fn diagnose_use(part: &str, surroundings: &Surroundings, setting: Setting) -> Vec<Diagnostic> {
    let whole = surroundings.around(part);
    // Where the part's own text is in the whole query.
    let start = surroundings.root.as_ref().map_or(0, String::len);
    let end = whole.len() - surroundings.after.len();
    // Counted from the end, because an alias at the start takes the place of the part's `$`.
    let in_part = |offset: usize| part.len() - end.saturating_sub(offset);
    let stays_in_part = |fix: &Fix| {
        let mut edits = fix.edits().iter();
        edits.all(|edit| start <= edit.span.start && edit.span.end <= end)
    };

    let mut own = Vec::new();
    for found in parse::diagnose(&whole, setting) {
        let at = found.span().start;
        // A finding at the very end of the query belongs to the last part.
        if start <= at && (at < end || end == whole.len()) {
            let found = found.map_fixes(|fix| stays_in_part(&fix).then_some(fix));
            own.push(found.map_spans(|span| Span::new(in_part(span.start), in_part(span.end))));
        }
    }
    own
}
