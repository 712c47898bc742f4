//! The free functions, and the methods of other types that use a [`Parser`].

use std::str::FromStr;

use super::Parser;
use crate::ast::Query;
use crate::ast::visit::VisitorMut;
use crate::diagnostic::Report;
use crate::{Error, JsonPath, build};

/// Parses a query into its typed tree. No pattern is compiled.
///
/// ```
/// let query = jsonpath_grammar::parse("$.books[?@.price<10]")?;
/// assert_eq!(query.segments().len(), 2);
/// assert_eq!(query.to_string(), "$.books[?@.price < 10]");
/// # Ok::<(), jsonpath_grammar::Error>(())
/// ```
///
/// # Errors
///
/// The first fault, if the query is not valid or is beyond the default [`Limits`](crate::Limits).
/// [`diagnose`] gives all of them.
pub fn parse(text: &str) -> Result<Query, Error> {
    Parser::new().parse(text)
}

/// Whether `text` is a valid query: well-formed, with its integers in range, and well-typed.
///
/// ```
/// use jsonpath_grammar::is_valid;
///
/// assert!(is_valid("$.headers['x-id']"));
/// assert!(!is_valid("$.headers.x-id"));
/// ```
pub fn is_valid(text: &str) -> bool {
    Parser::new().is_valid(text)
}

/// Whether `text` follows the ABNF of a query, valid or not.
///
/// ```
/// use jsonpath_grammar::{is_valid, is_well_formed};
///
/// let ill_typed = "$[?length(@.*) < 3]";
/// assert!(is_well_formed(ill_typed) && !is_valid(ill_typed));
/// ```
pub fn is_well_formed(text: &str) -> bool {
    Parser::new().is_well_formed(text)
}

/// Whether `text` follows the ABNF of a Normalized Path.
///
/// ```
/// use jsonpath_grammar::is_normalized_path;
///
/// assert!(is_normalized_path("$['a'][0]"));
/// assert!(!is_normalized_path("$.a[0]"));
/// ```
pub fn is_normalized_path(text: &str) -> bool {
    Parser::new().is_normalized_path(text)
}

/// Whether `text` is valid and is the ABNF's `singular-query`, so that it selects at most one
/// node: names and indexes only, one to a segment, and no blanks inside the brackets.
///
/// ```
/// use jsonpath_grammar::is_singular;
///
/// assert!(is_singular("$.a[-1]"));
/// assert!(!is_singular("$.a[*]"));
/// ```
pub fn is_singular(text: &str) -> bool {
    Parser::new().is_singular(text)
}

/// All that is wrong or doubtful in a query, with fixes.
///
/// ```
/// use jsonpath_grammar::diagnostic::Code;
///
/// let report = jsonpath_grammar::diagnose("$[?@.id = 7]");
/// assert_eq!(report.diagnostics()[0].code(), Code::SINGLE_EQUALS);
/// assert_eq!(report.fixed(), Some("$[?@.id == 7]"));
/// ```
pub fn diagnose(text: &str) -> Report {
    Parser::new().diagnose(text)
}

impl Query {
    /// A copy that `visitor` has changed. The result is checked like any query, and its spans
    /// are those of its printed text. With custom functions, use [`Parser::rewrite`].
    ///
    /// The module [`visit`](crate::ast::visit) has an example.
    ///
    /// # Errors
    ///
    /// If the changed tree is no valid query.
    pub fn rewrite(&self, visitor: &mut (impl VisitorMut + ?Sized)) -> Result<Self, Error> {
        Parser::new().rewrite(self, visitor)
    }

    /// Imports a tree, with the standard functions and the default limits.
    ///
    /// The module [`export`](crate::export) has an example.
    ///
    /// # Errors
    ///
    /// As [`Parser::import`].
    pub fn from_json(json: &str) -> Result<Self, Error> {
        Parser::new().import(json)
    }
}

impl FromStr for Query {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        parse(text)
    }
}

impl JsonPath {
    /// Parses and compiles a query, with the standard functions and the default limits.
    /// [`Parser::compile`] takes others.
    ///
    /// # Errors
    ///
    /// As [`parse`]; also if a pattern is too large to compile.
    pub fn parse(text: &str) -> Result<Self, Error> {
        Parser::new().compile(text)
    }
}

impl FromStr for JsonPath {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Self::parse(text)
    }
}

impl<'de> serde::Deserialize<'de> for JsonPath {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        String::deserialize(deserializer)?
            .parse()
            .map_err(serde::de::Error::custom)
    }
}

impl build::Path {
    /// The query, with the standard functions and the default limits.
    ///
    /// # Errors
    ///
    /// If the parts make no valid query: a call is ill-typed, an index is out of range, a value has
    /// no literal, or a limit is passed.
    pub fn build(self) -> Result<JsonPath, Error> {
        self.build_with(&Parser::new())
    }

    /// The query, with the functions and limits of `parser`.
    ///
    /// # Errors
    ///
    /// As [`build`](Self::build).
    pub fn build_with(self, parser: &Parser) -> Result<JsonPath, Error> {
        parser.compile_ast(&parser.parse(&self.into_text()?)?)
    }
}
