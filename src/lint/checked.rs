//! All that is said of one file.

use super::finding::Finding;
use super::levels::Levels;
use super::unchecked::{Unchecked, UncheckedReason};
use crate::diagnostic::{Code, Diagnostic, Severity};
use std::collections::BTreeMap;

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
    /// What could not be checked, such as an overlay without a document.
    pub not_checked: Vec<Unchecked>,
    /// The message of each of those, but for an overlay whose document nothing names. An unknown
    /// code in a comment is the finding `unused-allow`.
    #[deprecated = "use `not_checked`, which also gives the reasons"]
    pub unchecked: Vec<String>,
    /// For each selector that was tried, how many strings it has found.
    pub(super) selectors: BTreeMap<String, usize>,
}

impl Checked {
    /// Adds `found` to the counts.
    pub(super) fn count(&mut self, found: &[Diagnostic]) {
        let count = |severity| {
            found
                .iter()
                .filter(|found| found.severity() == severity)
                .count()
        };
        self.errors += count(Severity::Error);
        self.warnings += count(Severity::Warning);
    }

    /// Lists `entry`, unless `unchecked` is allowed. If that is denied, it is an error too.
    pub(super) fn add_unchecked(&mut self, mut entry: Unchecked, levels: &Levels) {
        if levels.allows(Code::UNCHECKED) {
            return;
        }
        if levels.denies(Code::UNCHECKED) {
            entry.is_denied = true;
            self.errors += 1;
            self.findings.push(Finding::denied(&entry));
        }
        if entry.reason != UncheckedReason::NoDocument {
            #[expect(deprecated, reason = "it is kept up for those who read it")]
            self.unchecked.push(entry.message.clone());
        }
        self.not_checked.push(entry);
    }
}
