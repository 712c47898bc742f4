//! What is wrong with a query, in its author's terms, and how to repair it.
//!
//! ```
//! let report = jsonpath_grammar::diagnose("$.x-a[?@.n === 1]");
//! let codes: Vec<_> = report.diagnostics().iter().map(|found| found.code().as_str()).collect();
//! assert_eq!(codes, ["unquoted-name", "strict-equality"]);
//! assert_eq!(report.fixed(), Some("$['x-a'][?@.n == 1]"));
//! ```
//!
//! The strict grammar alone decides validity. Only after it has refused a query does a tolerant
//! pass look for the reasons. A valid query gets warnings instead.

pub(crate) mod codes;
mod fix;
mod report;

use std::fmt;

use serde::ser::{Serialize, SerializeMap, Serializer};

pub use self::codes::Code;
pub use self::fix::{Edit, Fix, apply, compatible_edits};
pub use self::report::Report;
use crate::{Error, ErrorKind, Span};

/// How much a [`Diagnostic`] matters.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Severity {
    /// The query cannot be used.
    Error,
    /// It can be used, but may not do what was meant.
    Warning,
    /// An explanation of a result.
    Note,
}

impl Severity {
    /// `error`, `warning` or `note`.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::Error => "error",
            Self::Warning => "warning",
            Self::Note => "note",
        }
    }
}

/// One finding in a query.
///
/// It serializes as an object with `code`, `severity`, `message`, `help`, `start`, `end` and `fix`.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Diagnostic(pub(crate) Box<Finding>);

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Finding {
    code: Code,
    pub(crate) severity: Severity,
    span: Span,
    message: String,
    help: String,
    pub(crate) fix: Option<Fix>,
    pub(crate) in_spectral: InSpectral,
}

/// What Spectral makes of the syntax that a diagnostic is about.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum InSpectral {
    Broken,
    /// It runs, but the fix would change what it does there.
    Runs,
    /// It runs, and does the same after the fix.
    RunsAlike,
    /// As `RunsAlike`, unless Spectral hands the query to its second engine, which misreads
    /// several quoted names in one pair of brackets.
    RunsAlikeInNimma,
}

impl Diagnostic {
    pub(crate) fn new(
        code: Code,
        span: Span,
        message: impl Into<String>,
        help: impl Into<String>,
    ) -> Self {
        let (message, help, severity) = (message.into(), help.into(), code.severity());
        Self(Box::new(Finding {
            code,
            severity,
            span,
            message,
            help,
            fix: None,
            in_spectral: InSpectral::Broken,
        }))
    }

    pub(crate) fn with_fix(mut self, fix: impl Into<Option<Fix>>) -> Self {
        self.0.fix = fix.into();
        self
    }

    /// The stable name of this kind of finding.
    pub fn code(&self) -> Code {
        self.0.code
    }

    /// How much it matters.
    pub fn severity(&self) -> Severity {
        self.0.severity
    }

    /// The part of the query that it is about.
    pub fn span(&self) -> Span {
        self.0.span
    }

    /// What is wrong. Any of the query's text in it is shortened and has no control characters.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// What to do about it.
    pub fn help(&self) -> &str {
        &self.0.help
    }

    /// The edits that do it, if there is a standard way to say the same.
    pub fn fix(&self) -> Option<&Fix> {
        self.0.fix.as_ref()
    }
}

impl From<Error> for Diagnostic {
    fn from(error: Error) -> Self {
        let (code, help) = match error.kind() {
            ErrorKind::Limit => (
                codes::LIMIT_EXCEEDED,
                "simplify the query, or raise the limit if the input is trusted",
            ),
            ErrorKind::Range => (
                codes::INTEGER_OUT_OF_RANGE,
                "no array is that long; leave a slice bound out to mean the end",
            ),
            ErrorKind::Type => (
                codes::TYPE_MISMATCH,
                "check the function's parameters and result",
            ),
            ErrorKind::Syntax | ErrorKind::Import => {
                (codes::UNEXPECTED_TOKEN, "check the query at this place")
            }
        };
        Self::new(code, error.span(), error.message(), help)
    }
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{}[{}]: {}",
            self.severity().as_str(),
            self.code(),
            self.message()
        )
    }
}

impl std::error::Error for Diagnostic {}

impl Serialize for Diagnostic {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("code", self.code().as_str())?;
        map.serialize_entry("severity", self.severity().as_str())?;
        map.serialize_entry("message", self.message())?;
        map.serialize_entry("help", self.help())?;
        map.serialize_entry("start", &self.span().start)?;
        map.serialize_entry("end", &self.span().end)?;
        map.serialize_entry("fix", &self.fix())?;
        map.end()
    }
}
