//! From text to pest pairs: the limits, the grammar, and what to say when it does not match.

pub(crate) mod expected;
pub mod grammar;
mod nesting;
pub(crate) mod notation;
mod pair;
pub(crate) mod plain;
pub(crate) mod replay;
pub(crate) mod strings;
#[cfg(feature = "trace")]
pub mod trace;
pub(crate) mod well_formed;

use std::sync::LazyLock;

use pest::Parser;

use self::generated::Grammar;
pub use self::generated::Rule;
use self::notation::Notation;
pub(crate) use self::pair::{required, span_of};
use crate::{Error, Limits, Span};

pub(crate) type Pair<'t> = pest::iterators::Pair<'t, Rule>;
pub(crate) type Pairs<'t> = pest::iterators::Pairs<'t, Rule>;

#[allow(
    missing_docs,
    reason = "the variants of `Rule` are documented by the grammar"
)]
mod generated {
    #[derive(pest_derive::Parser)]
    #[grammar = "../grammar/jsonpath.pest"]
    pub(super) struct Grammar;
}

pub(crate) const GRAMMAR: &str = include_str!("../../grammar/jsonpath.pest");
pub(crate) static NOTATION: LazyLock<Notation> = LazyLock::new(|| Notation::read(GRAMMAR));

/// Refuses a text that is too long or too deep to hand to pest.
pub(crate) fn check_limits(text: &str, limits: &Limits) -> Result<(), Error> {
    limits.check_length(text)?;
    match nesting::first_too_deep(text, limits.nesting) {
        Some(offset) => Err(limits.too_deep(Span::of_char(text, offset))),
        None => Ok(()),
    }
}

/// Matches `rule` at the start of a text that has passed [`check_limits`].
pub(crate) fn try_match(rule: Rule, text: &str) -> Option<Pairs<'_>> {
    Grammar::parse(rule, text).ok()
}

/// Checks the limits, matches `rule` at the start of `text`, and explains a failure.
pub(crate) fn pairs<'t>(rule: Rule, text: &'t str, limits: &Limits) -> Result<Pairs<'t>, Error> {
    check_limits(text, limits)?;
    Grammar::parse(rule, text).map_err(|failure| expected::explain(&NOTATION, rule, text, &failure))
}

/// The pair of a whole query.
pub(crate) fn query<'t>(text: &'t str, limits: &Limits) -> Result<Pair<'t>, Error> {
    Ok(required(&mut pairs(Rule::whole_query, text, limits)?))
}
