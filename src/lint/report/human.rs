//! `--format human`: an excerpt for each finding, and the summary.

use std::io::{self, Write};

use super::summary::Summary;
use crate::diagnostic::{Code, Severity};
use crate::lint::finding::Finding;
use crate::lint::render::{Card, Colour, MAX_PER_QUERY};

pub(super) fn write(
    findings: &[Finding],
    summary: &Summary,
    colour: Colour,
    out: &mut impl Write,
) -> io::Result<()> {
    // Notes are left out of this count, as they are of the summary's.
    let mut shown = 0;
    for finding in findings {
        // One without a place is a message, which is printed elsewhere.
        let Some((start, _)) = finding.place else {
            // It is among the errors, and is shown with the notes.
            if finding.code == Code::UNCHECKED {
                shown += 1;
            }
            continue;
        };
        let card = Card {
            severity: finding.severity,
            code: finding.code,
            message: &finding.message,
            help: &finding.help,
            path: Some(&finding.file),
            start: Some(start),
            excerpt: finding.excerpt.as_ref(),
        };
        writeln!(out, "{}\n", card.draw(colour))?;
        shown += usize::from(finding.severity != Severity::Note);
    }
    if shown < summary.errors + summary.warnings {
        writeln!(
            out,
            "only the first {MAX_PER_QUERY} findings of each query are shown"
        )?;
    }
    let fixes = || findings.iter().filter_map(|finding| finding.fixes.first());
    let safe = fixes().filter(|fix| fix.is_safe()).count();
    let others = fixes().count() - safe;
    if safe + others > 0 {
        writeln!(
            out,
            "--fix repairs {safe} of these, and --unsafe-fixes {others} more"
        )?;
    }
    writeln!(out, "{summary}")
}
