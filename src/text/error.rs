//! The one error type.

use std::fmt;

use crate::Span;

/// Why a query was refused, or why its evaluation stopped.
///
/// This is the first fault only. [`diagnose`](crate::diagnose) gives all of them, with fixes.
///
/// ```
/// use jsonpath_grammar::{ErrorKind, parse};
///
/// let query = "$[?size(@) > 1]";
/// let error = parse(query).unwrap_err();
/// assert_eq!(error.kind(), ErrorKind::Type);
/// assert_eq!(error.span().of(query), Some("size"));
/// ```
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{}{}", .0.message, AtByteSuffix(.0.span))]
pub struct Error(Box<Details>);

#[derive(Debug, Clone, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    span: Option<Span>,
    message: String,
    expected: Vec<Expected>,
}

/// The kinds of [`Error`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text does not follow the ABNF.
    Syntax,
    /// An index or slice bound is outside ±(2⁵³ − 1).
    Range,
    /// A function is unknown, or its use is not well-typed (section 2.4.3).
    Type,
    /// One of the [`Limits`](crate::Limits) was reached.
    Limit,
    /// The JSON given to an import is not an exported AST.
    Import,
}

/// Something that could have stood where a syntax error is.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Expected {
    /// This very text, as a user would type it: `[`, `..`, `==`.
    Token(&'static str),
    /// Any text of a kind, in words: "a member name", "a digit".
    Kind(&'static str),
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, span: Span, message: impl Into<String>) -> Self {
        let mut error = Self::unplaced(kind, message);
        error.0.span = Some(span);
        error
    }

    /// An error that no one part of the query is to blame for.
    pub(crate) fn unplaced(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self(Box::new(Details {
            kind,
            span: None,
            message: message.into(),
            expected: Vec::new(),
        }))
    }

    pub(crate) fn expecting(mut self, expected: Vec<Expected>) -> Self {
        self.0.expected = expected;
        self
    }

    /// The same error, for a reader who does not have the text that it points into.
    pub(crate) fn without_span(self) -> Self {
        Self::unplaced(self.0.kind, self.0.message)
    }

    /// What kind of fault this is.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The part of the query at fault. It is `0..0` if there is none, as when a budget runs out.
    pub fn span(&self) -> Span {
        self.0.span.unwrap_or_default()
    }

    /// What is wrong, without the position.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// For an unexpected token, what the grammar allows at the start of [`span`](Self::span).
    ///
    /// ```
    /// use jsonpath_grammar::{Expected::Token, parse};
    ///
    /// let error = parse("$name").unwrap_err();
    /// assert_eq!(error.expected(), [Token("["), Token("."), Token("..")]);
    /// ```
    pub fn expected(&self) -> &[Expected] {
        &self.0.expected
    }
}

impl fmt::Display for Expected {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Token(token) => write!(f, "`{token}`"),
            Self::Kind(words) => f.write_str(words),
        }
    }
}

struct AtByteSuffix(Option<Span>);

impl fmt::Display for AtByteSuffix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0
            .map_or(Ok(()), |span| write!(f, " (at byte {})", span.start))
    }
}
