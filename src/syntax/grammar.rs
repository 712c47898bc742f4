//! The pest grammar itself, for those who want its text or its pairs.
//!
//! This is the one module with pest types in its signatures. The pairs follow the grammar file,
//! which departs from the ABNF in a few marked places; [`cst`](crate::cst) follows the ABNF.
//!
//! ```
//! use jsonpath_grammar::{Limits, grammar::{self, Rule}};
//!
//! let pairs = grammar::pairs(Rule::whole_query, "$.a..b", &Limits::new())?;
//! let names = pairs.flatten().filter(|pair| pair.as_rule() == Rule::member_name_shorthand);
//! assert_eq!(names.map(|pair| pair.as_str()).collect::<Vec<_>>(), ["a", "b"]);
//! # Ok::<(), jsonpath_grammar::Error>(())
//! ```

pub use pest::iterators::{Pair, Pairs};

pub use crate::syntax::Rule;
use crate::{Error, Limits, syntax};

/// The text of `jsonpath.pest`: queries and Normalized Paths.
pub const JSONPATH: &str = syntax::GRAMMAR;

/// The text of `iregexp.pest`: the patterns of `match()` and `search()`.
pub const IREGEXP: &str = include_str!("../../grammar/iregexp.pest");

/// Matches `rule` at the start of `text`. [`Rule::whole_query`] and
/// [`Rule::whole_normalized_path`] match all of it.
///
/// What the grammar lets through and the ABNF forbids is refused here too.
///
/// # Errors
///
/// If the rule does not match, or the text is beyond the `limits`.
pub fn pairs<'t>(rule: Rule, text: &'t str, limits: &Limits) -> Result<Pairs<'t, Rule>, Error> {
    let pairs = syntax::pairs(rule, text, limits)?;
    syntax::well_formed::check(pairs.clone())?;
    Ok(pairs)
}
