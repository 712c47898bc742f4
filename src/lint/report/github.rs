//! `--format github`: workflow commands, which GitHub Actions shows as annotations.

use std::io::{self, Write};

use crate::diagnostic::Severity;
use crate::lint::finding::Finding;
use crate::lint::render::printable;

pub(super) fn write(findings: &[Finding], out: &mut impl Write) -> io::Result<()> {
    for finding in findings {
        let (file, title) = (property(&finding.file), property(finding.code.as_str()));
        let place = match (finding.place, finding.line()) {
            // Columns are allowed only within one line.
            (Some((start, end)), Some(line)) if start.line == end.line => {
                format!(
                    ",line={line},col={},endColumn={}",
                    start.column + 1,
                    end.column + 1
                )
            }
            (_, Some(line)) => format!(",line={line}"),
            (_, None) => String::new(),
        };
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
    Ok(())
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

fn property(text: &str) -> String {
    escape(text).replace(':', "%3A").replace(',', "%2C")
}
