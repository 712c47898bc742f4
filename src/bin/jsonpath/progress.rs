//! How far a long run has come. It is shown on a terminal only, and leaves no trace.

use std::io::{IsTerminal, Write};
use std::sync::Mutex;
use std::time::{Duration, Instant};

const FIRST_AFTER: Duration = Duration::from_millis(700);
const THEN_EVERY: Duration = Duration::from_millis(100);

pub(crate) struct Progress {
    is_wanted: bool,
    /// When it is next shown, and the width of what is shown now.
    state: Mutex<(Instant, usize)>,
}

impl Progress {
    pub(crate) fn start() -> Self {
        Self {
            is_wanted: std::io::stderr().is_terminal(),
            state: Mutex::new((Instant::now() + FIRST_AFTER, 0)),
        }
    }

    pub(crate) fn show(&self, done: usize, all: usize) {
        if self.is_wanted
            && let Ok(mut state) = self.state.lock()
            && state.0 <= Instant::now()
        {
            let line = format!("checked {done} of {all} files");
            *state = (Instant::now() + THEN_EVERY, line.len());
            let _ = write!(std::io::stderr(), "\r{line}");
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Ok((_, width @ 1..)) = self.state.get_mut().copied() {
            let _ = write!(std::io::stderr(), "\r{:width$}\r", "");
        }
    }
}
