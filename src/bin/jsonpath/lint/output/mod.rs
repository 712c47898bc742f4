//! Printing the findings, for people and for tools.

mod github;
mod json;
mod sarif;

use std::fmt;
use std::io::{self, IsTerminal, Write};

use serde::Serialize;

use super::findings::Finding;
use crate::args::ReportFormat;
use crate::render::{self, Card};

#[derive(Default, Serialize)]
pub(super) struct Summary {
    pub(super) files: usize,
    pub(super) queries: usize,
    pub(super) errors: usize,
    pub(super) warnings: usize,
    /// Queries that fixes have changed.
    pub(super) fixed: usize,
    /// Files that could not be read or written.
    pub(super) unreadable: usize,
}

impl fmt::Display for Summary {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let count = |count: usize, one: &str, many: &str| {
            format!("{count} {}", if count == 1 { one } else { many })
        };
        write!(
            f,
            "{}, {}: ",
            count(self.files, "file", "files"),
            count(self.queries, "query", "queries")
        )?;
        write!(
            f,
            "{}, {}",
            count(self.errors, "error", "errors"),
            count(self.warnings, "warning", "warnings")
        )?;
        if self.fixed > 0 {
            write!(f, "; {} fixed", count(self.fixed, "query", "queries"))?;
        }
        if self.unreadable > 0 {
            write!(
                f,
                "; trouble with {}",
                count(self.unreadable, "file", "files")
            )?;
        }
        if self.queries == 0 && self.unreadable == 0 {
            f.write_str(
                "\nno query was found; for a file of another kind, select its queries with --at",
            )?;
        }
        Ok(())
    }
}

pub(super) fn report(
    format: ReportFormat,
    findings: &[Finding],
    summary: &Summary,
    out: &mut impl Write,
) -> io::Result<()> {
    match format {
        ReportFormat::Human => return human(findings, summary, out),
        ReportFormat::Json => json::write(findings, summary, out),
        ReportFormat::Sarif => sarif::write(findings, out),
        ReportFormat::Github => github::write(findings, out),
    }?;
    render::say(&summary.to_string());
    Ok(())
}

fn human(findings: &[Finding], summary: &Summary, out: &mut impl Write) -> io::Result<()> {
    show_unreadable(findings);
    let renderer = render::renderer(&io::stdout());
    let mut shown = 0;
    for finding in findings.iter().filter(|finding| finding.scalar.is_some()) {
        writeln!(out, "{}\n", card(finding).draw(&renderer))?;
        shown += 1;
    }
    if shown < summary.errors + summary.warnings {
        writeln!(
            out,
            "only the first {} findings of each query are shown",
            render::MOST_PER_QUERY
        )?;
    }
    let with_fix = |is_safe| {
        findings
            .iter()
            .filter(|finding| finding.fix_is_safe == Some(is_safe))
            .count()
    };
    if with_fix(true) + with_fix(false) > 0 {
        writeln!(
            out,
            "--fix repairs {} of these, and --unsafe-fixes {} more",
            with_fix(true),
            with_fix(false)
        )?;
    }
    writeln!(out, "{summary}")
}

pub(super) fn diffs(
    diffs: &str,
    findings: &[Finding],
    summary: &Summary,
    out: &mut impl Write,
) -> io::Result<()> {
    show_unreadable(findings);
    if io::stdout().is_terminal() {
        diffs
            .lines()
            .try_for_each(|line| writeln!(out, "{}", render::printable(line)))?;
    } else {
        out.write_all(diffs.as_bytes())?;
    }
    render::say(&summary.to_string());
    Ok(())
}

/// These are messages rather than results, so they go to stderr.
fn show_unreadable(findings: &[Finding]) {
    for finding in findings.iter().filter(|finding| finding.scalar.is_none()) {
        render::say(&format!("error[{}]: {}", finding.code, finding.message));
    }
}

fn card(finding: &Finding) -> Card<'_> {
    Card {
        severity: finding.severity,
        code: finding.code,
        message: &finding.message,
        help: &finding.help,
        path: Some(&finding.file),
        start: finding.place.map(|(start, _)| start),
        excerpt: finding.excerpt.as_ref(),
    }
}
