//! Messages for the person at the terminal. They go to stderr.

use std::io::{IsTerminal, Write};

use anstream::{AutoStream, ColorChoice};
use jsonpath_grammar::diagnostic::{Diagnostic, Report};
use jsonpath_grammar::lint::render::{self, Colour, printable};

/// Colour is for a terminal only, and never under NO_COLOR.
pub(crate) fn colour_of(stream: &(impl anstream::stream::RawStream + IsTerminal)) -> Colour {
    if IsTerminal::is_terminal(stream) && AutoStream::choice(stream) != ColorChoice::Never {
        Colour::On
    } else {
        Colour::Off
    }
}

/// Shows diagnostics about `query`.
pub(crate) fn show(query: &str, diagnostics: &[Diagnostic]) {
    write(&render::diagnostics(
        query,
        diagnostics,
        colour_of(&std::io::stderr()),
    ));
}

/// Shows a report, with the whole repair if that takes several fixes.
pub(crate) fn show_report(query: &str, report: &Report) {
    write(&render::report(
        query,
        report,
        colour_of(&std::io::stderr()),
    ));
}

/// Writes a message, whatever it holds, as plain text.
pub(crate) fn say(message: &str) {
    let lines: Vec<_> = message.split('\n').map(printable).collect();
    write(&(lines.join("\n") + "\n"));
}

fn write(text: &str) {
    // With stderr gone there is nobody to tell.
    let _ = anstream::stderr().write_all(text.as_bytes());
}
