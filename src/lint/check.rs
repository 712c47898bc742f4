//! Checks and fixes one text, with no file on disk.

use super::checked::{Checked, Diagnosed};
use super::fixing::{self, Change, Fixed, Fixes};
use super::hosts::Occurrence;
use super::judging::QueryCheck;
use super::linter::Linter;
use crate::diagnostic::Goal;
use crate::document::Unreadable;

impl Linter {
    /// Checks the queries in `text`. `name` is the file's path, whose ending gives its syntax.
    ///
    /// # Errors
    ///
    /// If the text is malformed, beyond a limit, or neither YAML, JSON, XML nor a list. A document
    /// of no known host is no error, and has no queries.
    pub fn check(&self, name: &str, text: &str) -> Result<Checked, Unreadable> {
        let opened = self.read(name, text)?;
        let judged = self.judge(name, &opened.occurrences);
        Ok(Checked::new(name, text, &judged, opened.unchecked))
    }

    /// Applies fixes to `text`. Only queries change, and each only if it ends up valid.
    ///
    /// # Errors
    ///
    /// As [`check`](Self::check); also if the fixes cannot be written without changing more.
    pub fn fix(&self, name: &str, text: &str, fixes: Fixes) -> Result<Fixed, Unreadable> {
        let opened = self.read(name, text)?;
        let judged = self.judge(name, &opened.occurrences);
        let goal = match fixes {
            Fixes::Safe => Goal::Safe,
            Fixes::All => Goal::All,
        };
        let mut changes = Vec::new();
        for Diagnosed { occurrence, found } in &judged {
            let has_fix = found.iter().any(|found| found.fix().is_some());
            if has_fix && let Some(edits) = self.query_check(name, occurrence).edits(goal) {
                changes.push(Change {
                    site: &occurrence.site,
                    edits,
                });
            }
        }
        if changes.is_empty() {
            return Ok(Fixed {
                text: text.to_owned(),
                checked: Checked::new(name, text, &judged, opened.unchecked),
            });
        }
        let text = fixing::rewrite(text, &opened.file, &changes)?;
        let mut checked = self.check(name, &text)?;
        checked.fixed = changes.len();
        Ok(Fixed { text, checked })
    }

    fn judge<'o>(&self, name: &str, occurrences: &'o [Occurrence]) -> Vec<Diagnosed<'o>> {
        let judge_one = |occurrence| Diagnosed {
            occurrence,
            found: self.query_check(name, occurrence).findings(),
        };
        occurrences.iter().map(judge_one).collect()
    }

    fn query_check<'c>(&'c self, file: &'c str, occurrence: &'c Occurrence) -> QueryCheck<'c> {
        QueryCheck {
            linter: self,
            file,
            occurrence,
        }
    }
}
