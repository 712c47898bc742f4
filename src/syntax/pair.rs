//! Small helps with the pairs of any pest grammar.

use crate::Span;

/// The next pair, at a place where the grammar always has one.
pub(crate) fn required<P>(pairs: &mut impl Iterator<Item = P>) -> P {
    pairs.next().expect("the grammar requires a pair here")
}

pub(crate) fn span_of<R: pest::RuleType>(pair: &pest::iterators::Pair<'_, R>) -> Span {
    let span = pair.as_span();
    Span::new(span.start(), span.end())
}
