//! How a command ends.

use std::io;
use std::process::ExitCode;

use crate::render;

/// The exit status. The worst one wins.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    Fine = 0,
    /// An invalid query, a lint error or a failed evaluation.
    Rejected = 1,
    /// Bad usage or an unreadable file.
    Trouble = 2,
}

/// What ends a command early.
#[derive(Debug)]
pub(crate) enum Failure {
    /// Its diagnostics have been shown.
    Rejected,
    Trouble(String),
    Output(io::Error),
}

pub(crate) type Outcome<T = Status> = Result<T, Failure>;

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

impl From<serde_json::Error> for Failure {
    fn from(error: serde_json::Error) -> Self {
        Self::Output(error.into())
    }
}

pub(crate) fn code(outcome: Outcome) -> ExitCode {
    let trouble = |message: &str| {
        render::say(&format!("error: {message}"));
        Status::Trouble
    };
    let status = match outcome {
        Ok(status) => status,
        Err(Failure::Rejected) => Status::Rejected,
        Err(Failure::Trouble(message)) => trouble(&message),
        // Whoever was reading has seen enough.
        Err(Failure::Output(error)) if error.kind() == io::ErrorKind::BrokenPipe => Status::Fine,
        Err(Failure::Output(error)) => trouble(&format!("cannot write the output: {error}")),
    };
    ExitCode::from(status as u8)
}
