//! A part of a query. In a ruleset, aliases put whole queries together from parts.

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
    let (mut all, mut seen) = (Vec::new(), std::collections::HashSet::new());
    for surroundings in uses {
        let whole = surroundings.around(part);
        let start = surroundings.root.as_ref().map_or(0, String::len);
        let end = whole.len() - surroundings.after.len();
        let in_part = |offset: usize| part.len() - (end - offset.min(end));
        let is_own = |found: &Diagnostic| {
            let at = found.span().start;
            start <= at && (at < end || end == whole.len())
        };
        let fits = |fix: &Fix| {
            fix.edits()
                .iter()
                .all(|edit| start <= edit.span.start && edit.span.end <= end)
        };
        for found in parse::diagnose(&whole, setting).into_iter().filter(is_own) {
            let found = found.map_fixes(|fix| Some(fix).filter(fits));
            let found = found.map_spans(|span| Span::new(in_part(span.start), in_part(span.end)));
            if seen.insert((found.code(), found.span())) {
                all.push(found);
            }
        }
    }
    all
}
