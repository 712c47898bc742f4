//! How far a long run has come. It is shown on a terminal only, and leaves no trace.

use std::io::{IsTerminal, Write};
use std::sync::Mutex;
use std::time::{Duration, Instant};

const FIRST_AFTER: Duration = Duration::from_millis(700);
const THEN_EVERY: Duration = Duration::from_millis(100);

pub(crate) struct Progress {
    is_wanted: bool,
    line: Mutex<ProgressLine>,
}

/// The line of the terminal that shows the count.
struct ProgressLine {
    /// When it may next be written.
    due: Instant,
    /// How many columns it takes, which is 0 until it is first written.
    width: usize,
}

impl Progress {
    pub(crate) fn start() -> Self {
        Self {
            is_wanted: std::io::stderr().is_terminal(),
            line: Mutex::new(ProgressLine {
                due: Instant::now() + FIRST_AFTER,
                width: 0,
            }),
        }
    }

    pub(crate) fn show(&self, done: usize, all: usize) {
        if self.is_wanted
            && let Ok(mut line) = self.line.lock()
            && line.due <= Instant::now()
        {
            let text = format!("checked {done} of {all} files");
            line.due = Instant::now() + THEN_EVERY;
            line.width = text.len();
            let _ = write!(std::io::stderr(), "\r{text}");
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Ok(line) = self.line.get_mut()
            && line.width > 0
        {
            let _ = write!(std::io::stderr(), "\r{}\r", " ".repeat(line.width));
        }
    }
}
