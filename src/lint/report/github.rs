//! `--format github`: workflow commands, which GitHub Actions shows as annotations.

use std::io::{self, Write};

use crate::diagnostic::Severity;
use crate::lint::finding::Finding;
use crate::lint::render::printable;
use crate::lint::unchecked::Unchecked;

pub(super) fn write(
    findings: &[Finding],
    unchecked: &[Unchecked],
    out: &mut impl Write,
) -> io::Result<()> {
    for finding in findings {
        let file = property(finding.path_for_ci());
        let title = property(finding.code.as_str());
        let place = place(finding);
        let message = escape(&format!("{}\nhelp: {}", finding.message, finding.help));
        let command = match finding.severity {
            Severity::Note => "notice",
            other => other.as_str(),
        };
        writeln!(
            out,
            "::{command} file={file}{place},title={title}::{message}"
        )?;
    }
    // Those that are denied are among the findings.
    for entry in unchecked.iter().filter(|entry| !entry.is_denied) {
        let file = property(entry.path_for_ci());
        let line = entry
            .line
            .map(|line| format!(",line={line}"))
            .unwrap_or_default();
        let message = escape(&format!("{}\nhelp: {}", entry.message, entry.help));
        writeln!(out, "::notice file={file}{line},title=unchecked::{message}")?;
    }
    Ok(())
}

/// The properties that say where `finding` is, each after a comma.
fn place(finding: &Finding) -> String {
    let Some(line) = finding.line() else {
        return String::new();
    };
    match finding.place {
        // Columns are allowed only within one line.
        Some((start, end)) if start.line == end.line => format!(
            ",line={line},col={},endColumn={}",
            start.column + 1,
            end.column + 1
        ),
        _ => format!(",line={line}"),
    }
}

/// A line break would end the command, and let the rest of a user's text start another.
fn escape(text: &str) -> String {
    printable(
        &text
            .replace('%', "%25")
            .replace('\r', "%0D")
            .replace('\n', "%0A"),
    )
}

/// In a property, `,` would start the next and `::` the message.
fn property(text: &str) -> String {
    escape(text).replace(':', "%3A").replace(',', "%2C")
}
