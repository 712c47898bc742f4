//! The kinds of diagnostic, and how much each matters.

use std::fmt;

/// How much a [`Diagnostic`](super::Diagnostic) matters.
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

/// The stable name of a kind of [`Diagnostic`](super::Diagnostic), with its documentation.
///
/// Each of this crate's codes is a constant, which also works as a pattern.
///
/// ```
/// use jsonpath_grammar::diagnostic::{Code, Severity};
///
/// assert_eq!(Code::from_name("empty-slice"), Some(Code::EMPTY_SLICE));
///
/// const NO_DESCENT: Code = Code::new("no-descent", Severity::Warning, "`..` is slow.");
/// assert_eq!(NO_DESCENT.as_str(), "no-descent");
/// ```
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Code {
    name: &'static str,
    severity: Severity,
    explanation: &'static str,
    example: &'static str,
}

impl Code {
    /// A code of your own. Give it a kebab-case name, with a prefix that sets it apart from ours.
    pub const fn new(name: &'static str, severity: Severity, explanation: &'static str) -> Self {
        Self {
            name,
            severity,
            explanation,
            example: "",
        }
    }

    /// The code with an [example](Self::example).
    #[must_use]
    pub const fn with_example(self, example: &'static str) -> Self {
        Self { example, ..self }
    }

    /// The kebab-case name, such as `unquoted-name`.
    pub fn as_str(self) -> &'static str {
        self.name
    }

    /// The severity that it usually has.
    pub fn severity(self) -> Severity {
        self.severity
    }

    /// What it means and what to do, as a paragraph of Markdown.
    pub fn explanation(self) -> &'static str {
        self.explanation
    }

    /// A query that gets this code. Where that takes more than a query, a `jsonpath` command line.
    pub fn example(self) -> &'static str {
        self.example
    }

    /// The [example](Self::example) if it is a query, and `None` if it is a command line or there
    /// is none.
    ///
    /// ```
    /// use jsonpath_grammar::diagnostic::Code;
    ///
    /// assert_eq!(Code::MISSING_ROOT.example_query(), Some("info.version"));
    /// assert_eq!(Code::DEAD_TARGET.example_query(), None);
    /// ```
    pub fn example_query(self) -> Option<&'static str> {
        // `with_example` takes both kinds, and the program's name is what tells them apart.
        if self.example.is_empty() || self.example.starts_with("jsonpath ") {
            return None;
        }
        Some(self.example)
    }
}

impl fmt::Display for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl fmt::Debug for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self.as_str(), f)
    }
}
