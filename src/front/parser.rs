//! The front door: parsing and checking under one choice of limits and functions.

use crate::ast::Query;
use crate::ast::visit::VisitorMut;
use crate::functions::Functions;
use crate::syntax::{self, Rule, plain, required, strings, well_formed};
use crate::tree::lower::Lowering;
use crate::{Error, JsonPath, Limits};

/// [`Limits`] and [`Functions`] to parse with. The crate's free functions use `Parser::new()`.
#[derive(Debug, Clone, Default)]
pub struct Parser {
    pub(crate) limits: Limits,
    pub(crate) functions: Functions,
}

impl Parser {
    /// The default limits and the standard functions.
    pub const fn new() -> Self {
        Self {
            limits: Limits::new(),
            functions: Functions::standard(),
        }
    }

    /// Uses other limits, also for running the queries that it compiles.
    #[must_use]
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Uses other functions.
    #[must_use]
    pub fn with_functions(self, functions: Functions) -> Self {
        Self { functions, ..self }
    }

    /// See [`parse`](crate::parse).
    pub fn parse(&self, text: &str) -> Result<Query, Error> {
        Lowering(&self.functions).query(syntax::query(text, &self.limits)?)
    }

    /// Parses a query and makes it ready to run.
    pub fn compile(&self, text: &str) -> Result<JsonPath, Error> {
        JsonPath::new(text, self.parse(text)?, self)
    }

    /// Makes a tree ready to run. It is checked again, as it may come from another parser.
    pub fn compile_ast(&self, query: &Query) -> Result<JsonPath, Error> {
        self.reparse(query)
            .and_then(|(text, ast)| JsonPath::new(&text, ast, self))
    }

    /// See [`is_valid`](crate::is_valid).
    pub fn is_valid(&self, text: &str) -> bool {
        self.all_segments(text, |pairs| {
            Lowering(&self.functions)
                .segment(required(&mut { pairs }))
                .is_ok()
        })
    }

    /// See [`is_well_formed`](crate::is_well_formed).
    pub fn is_well_formed(&self, text: &str) -> bool {
        self.all_segments(text, |pairs| well_formed::check(pairs).is_ok())
    }

    /// See [`is_normalized_path`](crate::is_normalized_path).
    pub fn is_normalized_path(&self, text: &str) -> bool {
        self.limits.check_length(text).is_ok()
            && syntax::try_match(Rule::whole_normalized_path, text).is_some()
    }

    /// See [`is_singular`](crate::is_singular).
    pub fn is_singular(&self, text: &str) -> bool {
        self.is_valid(text) && well_formed::is_singular(text)
    }

    /// See [`Query::rewrite`].
    pub fn rewrite(
        &self,
        query: &Query,
        visitor: &mut (impl VisitorMut + ?Sized),
    ) -> Result<Query, Error> {
        let mut changed = query.clone();
        visitor.segments(&mut changed.segments);
        Ok(self.reparse(&changed)?.1)
    }

    /// Prints a tree and parses that text. So the parser stays the only judge of what is valid.
    pub(crate) fn reparse(&self, query: &Query) -> Result<(String, Query), Error> {
        let mut text = query.to_string();
        if self.limits.check_length(&text).is_err() {
            text = query.print_shortest();
        }
        self.parse(&text).map(|query| (text, query))
    }

    /// Whether `text` is `$` and segments that are each plain, or else match the grammar and
    /// satisfy `is_sound`. No segment's verdict depends on another's.
    fn all_segments(&self, text: &str, is_sound: impl Fn(syntax::Pairs<'_>) -> bool) -> bool {
        let Some(mut rest) = text
            .strip_prefix('$')
            .filter(|_| text.len() <= self.limits.query_bytes)
        else {
            return false;
        };
        rest = plain::skip_segments(rest);
        if !rest.is_empty() && syntax::check_limits(rest, &self.limits).is_err() {
            return false;
        }
        while !rest.is_empty() {
            rest = rest.trim_start_matches(strings::is_blank);
            let Some(pairs) = syntax::try_match(Rule::segment, rest) else {
                return false;
            };
            rest = plain::skip_segments(&rest[pairs.as_str().len()..]);
            if !is_sound(pairs) {
                return false;
            }
        }
        true
    }
}

impl Query {
    /// A copy that `visitor` has changed. The result is checked like any query, and its spans
    /// are those of its printed text. With custom functions, use [`Parser::rewrite`].
    pub fn rewrite(&self, visitor: &mut (impl VisitorMut + ?Sized)) -> Result<Self, Error> {
        Parser::new().rewrite(self, visitor)
    }
}

impl std::str::FromStr for Query {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        Parser::new().parse(text)
    }
}
