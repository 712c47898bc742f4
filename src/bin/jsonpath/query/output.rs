//! Writes one document's results: as an array, or with `--raw` one to a line.

use std::io::{self, IsTerminal, Write};

use jsonpath_grammar::lint::render::printable;
use serde::Serialize;

use crate::args::Query;

pub(super) struct Output<'o, W> {
    pub(super) out: &'o mut W,
    is_raw: bool,
    is_pretty: bool,
    is_terminal: bool,
    /// How many results of this document have been written.
    count: usize,
}

impl<'o, W: Write> Output<'o, W> {
    pub(super) fn new(args: &Query, out: &'o mut W) -> Self {
        Self {
            out,
            is_raw: args.raw,
            is_pretty: args.pretty,
            is_terminal: io::stdout().is_terminal(),
            count: 0,
        }
    }

    /// Writes a string without its quotes, on a line.
    pub(super) fn bare(&mut self, text: &str) -> io::Result<()> {
        if self.is_terminal {
            text.split('\n')
                .try_for_each(|line| writeln!(self.out, "{}", printable(line)))
        } else {
            self.out
                .write_all(text.as_bytes())
                .and_then(|()| self.out.write_all(b"\n"))
        }
    }

    /// Writes a value by itself, on a line.
    pub(super) fn alone(&mut self, value: &impl Serialize) -> io::Result<()> {
        match self.is_pretty {
            true => serde_json::to_writer_pretty(&mut *self.out, value)?,
            false => serde_json::to_writer(&mut *self.out, value)?,
        }
        self.out.write_all(b"\n")
    }

    /// Writes the next result. `text` is its value, if it is a string.
    pub(super) fn item(&mut self, value: &impl Serialize, text: Option<&str>) -> io::Result<()> {
        self.count += 1;
        if self.is_raw {
            return match text {
                Some(text) => self.bare(text),
                None => self.alone(value),
            };
        }
        self.out
            .write_all(if self.count == 1 { b"[" } else { b"," })?;
        if self.is_pretty {
            // JSON has no line break inside a string, so each one here starts a line to indent.
            return serde_json::to_string_pretty(value)?
                .lines()
                .try_for_each(|line| write!(self.out, "\n  {line}"));
        }
        Ok(serde_json::to_writer(&mut *self.out, value)?)
    }

    /// Ends the results of a document.
    pub(super) fn finish(&mut self) -> io::Result<()> {
        match std::mem::take(&mut self.count) {
            _ if self.is_raw => Ok(()),
            0 => self.out.write_all(b"[]\n"),
            _ if self.is_pretty => self.out.write_all(b"\n]\n"),
            _ => self.out.write_all(b"]\n"),
        }
    }
}
