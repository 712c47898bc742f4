//! The concrete syntax tree: every byte of a query, under the ABNF's rule names.
//!
//! It exists for any well-formed query, valid or not. Its leaves, in order, are the input.
//! Punctuation that has no rule of its own is a leaf called `text`.
//!
//! ```
//! let tree = jsonpath_grammar::cst::parse("$.a[ 0 ]")?;
//! assert_eq!(tree.leaves().map(|leaf| leaf.text()).collect::<String>(), "$.a[ 0 ]");
//! assert_eq!(tree.node_at(2).unwrap().rule(), "member-name-shorthand");
//! # Ok::<(), jsonpath_grammar::Error>(())
//! ```
//!
//! [`LineIndex`](crate::LineIndex) turns its offsets into lines and columns.

mod grow;
mod node;
mod write;

pub use self::node::Node;
use crate::syntax::Rule;
use crate::{Error, Limits, grammar};

/// The full tree of a well-formed query.
///
/// # Errors
///
/// If the query is not well-formed, or is beyond the default [`Limits`].
pub fn parse(text: &str) -> Result<Node<'_>, Error> {
    parse_within(text, &Limits::new())
}

pub(crate) fn parse_within<'t>(text: &'t str, limits: &Limits) -> Result<Node<'t>, Error> {
    grammar::pairs(Rule::whole_query, text, limits)?;
    Ok(grow::tree(Rule::jsonpath_query, text, 0))
}

/// The full tree of a Normalized Path.
///
/// # Errors
///
/// If the text is not a Normalized Path.
pub fn parse_normalized(text: &str) -> Result<Node<'_>, Error> {
    grammar::pairs(Rule::whole_normalized_path, text, &Limits::new())?;
    Ok(grow::tree(Rule::normalized_path, text, 0))
}
