//! The parser that pest makes of `spectral.pest`.

pub(super) type Pair<'t> = pest::iterators::Pair<'t, Rule>;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/spectral.pest"]
pub(super) struct Grammar;
