//! Every operation on a query's text, under one choice of limits and functions.

use super::findings;
use crate::ast::Query;
use crate::ast::visit::VisitorMut;
use crate::diagnostic::Report;
use crate::functions::Functions;
use crate::syntax::well_formed;
use crate::tree::Language;
use crate::{Error, JsonPath, Limits, cst, export};

/// [`Limits`] and [`Functions`] to parse with. The crate's free functions use `Parser::new()`.
///
/// ```
/// use jsonpath_grammar::{Limits, Parser};
///
/// let parser = Parser::new().with_limits(Limits::new().max_query_bytes(8));
/// assert!(parser.is_valid("$.short"));
/// assert!(parser.diagnose("$.much_too_long").has_errors());
/// ```
#[derive(Debug, Clone, Default)]
pub struct Parser {
    pub(crate) language: Language,
}

impl Parser {
    /// The default limits and the standard functions.
    pub const fn new() -> Self {
        Self {
            language: Language::standard(),
        }
    }

    /// Uses other limits, also for running the queries that it compiles.
    #[must_use]
    pub fn with_limits(mut self, limits: Limits) -> Self {
        self.language.limits = limits;
        self
    }

    /// Uses other functions. The module [`functions`](crate::functions) has an example.
    #[must_use]
    pub fn with_functions(mut self, functions: Functions) -> Self {
        self.language.functions = functions;
        self
    }

    /// See [`parse`](crate::parse).
    ///
    /// # Errors
    ///
    /// If the query is not valid, or is beyond this parser's limits.
    pub fn parse(&self, text: &str) -> Result<Query, Error> {
        self.language.parse(text)
    }

    /// Parses a query and makes it ready to run.
    ///
    /// # Errors
    ///
    /// As [`parse`](Self::parse); also if a pattern is too large to compile, or a function is only
    /// [declared](crate::functions::Function::declared).
    pub fn compile(&self, text: &str) -> Result<JsonPath, Error> {
        JsonPath::new(text, self.parse(text)?, &self.language)
    }

    /// Makes a tree ready to run. It is checked again, as it may come from another parser.
    ///
    /// The result has a text of its own, and [a tree](JsonPath::ast) whose spans fit that text.
    ///
    /// ```
    /// use jsonpath_grammar::{Parser, parse};
    ///
    /// let query = Parser::new().compile_ast(&parse("$[ 'a' ]")?)?;
    /// assert_eq!(query.ast().segments()[0].span.of(query.as_str()), Some(".a"));
    /// # Ok::<(), jsonpath_grammar::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// As [`compile`](Self::compile).
    pub fn compile_ast(&self, query: &Query) -> Result<JsonPath, Error> {
        let (text, query) = self.language.reparse(query)?;
        JsonPath::new(&text, query, &self.language)
    }

    /// See [`is_valid`](crate::is_valid).
    pub fn is_valid(&self, text: &str) -> bool {
        self.language.is_valid(text)
    }

    /// See [`is_well_formed`](crate::is_well_formed).
    pub fn is_well_formed(&self, text: &str) -> bool {
        self.language.is_well_formed(text)
    }

    /// See [`is_normalized_path`](crate::is_normalized_path).
    pub fn is_normalized_path(&self, text: &str) -> bool {
        self.language.is_normalized_path(text)
    }

    /// See [`is_singular`](crate::is_singular).
    pub fn is_singular(&self, text: &str) -> bool {
        self.is_valid(text) && well_formed::is_singular(text)
    }

    /// See [`diagnose`](crate::diagnose).
    pub fn diagnose(&self, text: &str) -> Report {
        let language = self.language.clone();
        Report::new(text, move |text| findings::of_query(text, &language))
    }

    /// As [`diagnose`](Self::diagnose), with errors exactly when the query is not well-formed.
    ///
    /// ```
    /// let parser = jsonpath_grammar::Parser::new();
    /// assert!(!parser.diagnose_syntax("$[?unknown(@)]").has_errors());
    /// ```
    pub fn diagnose_syntax(&self, text: &str) -> Report {
        let language = self.language.clone();
        Report::new(text, move |text| findings::of_syntax(text, &language))
    }

    /// An error exactly when `text` is not a Normalized Path, with a fix if it stands for one.
    ///
    /// ```
    /// let report = jsonpath_grammar::Parser::new().diagnose_normalized_path("$.a[0]");
    /// assert_eq!(report.fixed(), Some("$['a'][0]"));
    /// ```
    pub fn diagnose_normalized_path(&self, text: &str) -> Report {
        let language = self.language.clone();
        Report::new(text, move |text| {
            findings::of_normalized_path(text, &language)
        })
    }

    /// See [`Query::rewrite`].
    ///
    /// # Errors
    ///
    /// If the changed tree is no valid query under this parser's functions and limits.
    pub fn rewrite(
        &self,
        query: &Query,
        visitor: &mut (impl VisitorMut + ?Sized),
    ) -> Result<Query, Error> {
        let mut changed = query.clone();
        visitor.segments(&mut changed.segments);
        let (_, checked) = self.language.reparse(&changed)?;
        Ok(checked)
    }

    /// Imports an [exported](crate::export) tree. Its types, ranges and limits are checked as for a
    /// query's text, so no edit to the JSON can make an invalid query.
    ///
    /// Its spans are kept as they are. They belong to a text that the export does not hold, so
    /// take a part of any text with [`Span::of`](crate::Span::of), which cannot panic.
    ///
    /// # Errors
    ///
    /// If the JSON is no export of a known version, or its query is not valid. The error has no
    /// span.
    pub fn import(&self, json: &str) -> Result<Query, Error> {
        export::import(json, &self.language)
    }

    /// See [`cst::parse`].
    ///
    /// # Errors
    ///
    /// If the query is not well-formed, or is beyond this parser's limits.
    pub fn cst<'t>(&self, text: &'t str) -> Result<cst::Node<'t>, Error> {
        cst::parse_within(text, &self.language.limits)
    }

    /// See [`trace::trace`](crate::trace::trace).
    ///
    /// # Errors
    ///
    /// Only on a limit.
    #[cfg(feature = "trace")]
    pub fn trace<'t>(&self, text: &'t str) -> Result<crate::trace::Trace<'t>, Error> {
        crate::trace::trace_within(text, &self.language.limits)
    }
}
