//! Why some input cannot be read.

use std::{fmt, io};

use crate::diagnostic::Code;
use crate::text::wording::printable;
use crate::{LineIndex, Span};

/// Why a file cannot be read, or cannot be written back.
///
/// ```
/// let why = jsonpath_grammar::document::parse_document("a.json", "{]").unwrap_err();
/// assert_eq!(why.line(), Some(1));
/// assert!(why.describe("a.json").starts_with("a.json: line 1, column 2: malformed JSON"));
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Unreadable {
    /// The line and, if known, the column, counting from 1.
    place: Option<(usize, Option<usize>)>,
    cause: String,
    /// It is not malformed, but too large or too deep.
    is_limit: bool,
}

impl Unreadable {
    pub(crate) fn new(cause: impl Into<String>) -> Self {
        Self {
            place: None,
            cause: cause.into(),
            is_limit: false,
        }
    }

    /// A fault at a byte offset in `text`.
    pub(crate) fn at(text: &str, offset: usize, cause: impl Into<String>) -> Self {
        let start = Span::at(offset).fitted_to(text).start;
        let position = LineIndex::new(&text[..start]).position(start);
        let place = position.map(|position| (position.line + 1, Some(position.column + 1)));
        Self {
            place,
            ..Self::new(cause)
        }
    }

    pub(crate) fn beyond_limit(self) -> Self {
        Self {
            is_limit: true,
            ..self
        }
    }

    pub(crate) fn with_hint(mut self, hint: &str) -> Self {
        self.cause += hint;
        self
    }

    /// The same fault, on `line` of a longer input.
    #[must_use]
    pub fn on_line(self, line: usize) -> Self {
        Self {
            place: Some((line, None)),
            ..self
        }
    }

    /// The line of the fault, counting from 1.
    pub fn line(&self) -> Option<usize> {
        self.place.map(|(line, _)| line)
    }

    /// What is wrong, without the place.
    pub fn cause(&self) -> &str {
        &self.cause
    }

    /// [`Code::LIMIT_EXCEEDED`] if the input is too large or too deep, and otherwise
    /// [`Code::UNREADABLE_FILE`].
    pub fn code(&self) -> Code {
        if self.is_limit {
            Code::LIMIT_EXCEEDED
        } else {
            Code::UNREADABLE_FILE
        }
    }

    /// The whole message, for the file called `name`.
    pub fn describe(&self, name: &str) -> String {
        format!("{}: {self}", printable(name))
    }
}

impl fmt::Display for Unreadable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.place {
            Some((line, Some(column))) => write!(f, "line {line}, column {column}: {}", self.cause),
            Some((line, None)) => write!(f, "line {line}: {}", self.cause),
            None => f.write_str(&self.cause),
        }
    }
}

impl std::error::Error for Unreadable {}

impl From<io::Error> for Unreadable {
    fn from(error: io::Error) -> Self {
        Self::new(error.to_string())
    }
}
