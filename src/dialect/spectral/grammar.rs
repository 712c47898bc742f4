//! The parser that pest makes of `spectral.pest`.
//!
//! It has two ways in: `whole_query` is nimma's grammar, and `script` cuts the JavaScript of a
//! filter into tokens, for both engines.

pub(super) type Pair<'t> = pest::iterators::Pair<'t, Rule>;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/spectral.pest"]
pub(super) struct Grammar;
