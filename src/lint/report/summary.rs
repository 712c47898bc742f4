//! The counts at the end of a report.

use std::fmt;

use serde::Serialize;

use crate::text::wording::counted;

/// How much was checked and found. It displays as the last line of a report.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Summary {
    /// Files that were checked.
    pub files: usize,
    /// The queries in them.
    pub queries: usize,
    /// Findings that are errors.
    pub errors: usize,
    /// Findings that are warnings.
    pub warnings: usize,
    /// Queries that fixes have changed.
    pub fixed: usize,
    /// Files that could not be read or written.
    pub unreadable: usize,
    /// Files that could not be parsed and were passed over, such as templates.
    pub skipped: usize,
    /// The entries of [`not_checked`](super::Results::not_checked).
    pub unchecked: usize,
}

impl Summary {
    /// Adds the counts of other files.
    pub(super) fn add(&mut self, other: Self) {
        // With no `..`, a new count cannot be forgotten here.
        let Self {
            files,
            queries,
            errors,
            warnings,
            fixed,
            unreadable,
            skipped,
            unchecked,
        } = other;
        self.files += files;
        self.queries += queries;
        self.errors += errors;
        self.warnings += warnings;
        self.fixed += fixed;
        self.unreadable += unreadable;
        self.skipped += skipped;
        self.unchecked += unchecked;
    }
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let files = |count| counted(count, "file", "files");
        let queries = |count| counted(count, "query", "queries");
        let errors = counted(self.errors, "error", "errors");
        let warnings = counted(self.warnings, "warning", "warnings");
        write!(
            f,
            "{}, {}: {errors}, {warnings}",
            files(self.files),
            queries(self.queries)
        )?;
        if self.unchecked > 0 {
            write!(f, ", {} unchecked", self.unchecked)?;
        }
        if self.fixed > 0 {
            write!(f, "; {} fixed", queries(self.fixed))?;
        }
        if self.unreadable > 0 {
            write!(f, "; trouble with {}", files(self.unreadable))?;
        }
        if self.skipped > 0 {
            write!(
                f,
                "; passed over {} that could not be parsed",
                files(self.skipped)
            )?;
        }
        if self.queries == 0 && self.unreadable == 0 && self.unchecked == 0 {
            f.write_str(
                "\nno query was found; for a file of another kind, select its queries with --at",
            )?;
        }
        Ok(())
    }
}
