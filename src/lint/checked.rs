//! All that is said of one file.

use std::cell::LazyCell;

use super::finding::{self, Finding};
use super::hosts::Occurrence;
use super::unchecked::Unchecked;
use crate::LineIndex;
use crate::diagnostic::{Diagnostic, Severity};

/// One file, checked. [`Linter::check`](super::Linter::check) gives it.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Checked {
    /// The findings, in the order of the file. Of one query's, the first 100 are here, errors
    /// first.
    pub findings: Vec<Finding>,
    /// How many queries the file holds.
    pub queries: usize,
    /// How many errors there are in all.
    pub errors: usize,
    /// How many warnings there are in all.
    pub warnings: usize,
    /// How many queries were changed by fixes before this check.
    pub fixed: usize,
    /// What could not be checked, such as an overlay whose document is remote.
    pub not_checked: Vec<Unchecked>,
    /// The message of each of those.
    #[deprecated = "use `not_checked`, which also gives the reasons"]
    pub unchecked: Vec<String>,
}

/// A query and its diagnostics, which have yet to be placed in the file.
pub(super) struct Diagnosed<'o> {
    pub(super) occurrence: &'o Occurrence,
    pub(super) found: Vec<Diagnostic>,
}

impl Checked {
    pub(super) fn new(
        name: &str,
        text: &str,
        queries: &[Diagnosed<'_>],
        not_checked: Vec<Unchecked>,
    ) -> Self {
        let count = |severity| {
            let all = queries.iter().flat_map(|query| &query.found);
            all.filter(|found| found.severity() == severity).count()
        };
        let mut checked = Self {
            queries: queries.len(),
            errors: count(Severity::Error),
            warnings: count(Severity::Warning),
            ..Self::default()
        };
        // Most files have no finding, and need no index of their lines.
        let lines = LazyCell::new(|| LineIndex::new(text));
        for query in queries.iter().filter(|query| !query.found.is_empty()) {
            let file = finding::FileText {
                name,
                text,
                lines: &lines,
            };
            checked
                .findings
                .extend(file.place_all(&query.occurrence.site, &query.found));
        }
        for unchecked in not_checked {
            checked.add_unchecked(unchecked);
        }
        checked
    }

    pub(super) fn add_unchecked(&mut self, unchecked: Unchecked) {
        #[expect(deprecated, reason = "it is kept up for those who read it")]
        self.unchecked.push(unchecked.message.clone());
        self.not_checked.push(unchecked);
    }
}
