//! Refuses the two things that the grammar lets through and the ABNF forbids.

use super::{Pair, Pairs, Rule, required, span_of, try_match};
use crate::text::wording::quote;
use crate::{Error, ErrorKind};

/// Checks all that lies in and below `pairs`.
pub(crate) fn check(pairs: Pairs<'_>) -> Result<(), Error> {
    for pair in pairs {
        let mut inner = pair.clone().into_inner();
        match pair.as_rule() {
            // As a whole argument, a literal is no test.
            Rule::function_argument => {
                if let Some(operand) = lone_operand(&pair) {
                    inner = operand.into_inner();
                }
            }
            Rule::comparison_expr if inner.len() == 1 => {
                let operand = required(&mut inner.clone());
                if !is_query(&operand) && operand.as_rule() != Rule::function_expr {
                    return Err(literal_as_test(&operand));
                }
            }
            Rule::comparison_expr => {
                if let Some(query) = inner
                    .clone()
                    .find(|p| is_query(p) && !is_singular(p.as_str()))
                {
                    return Err(not_singular(&query, ErrorKind::Syntax));
                }
            }
            _ => {}
        }
        check(inner)?;
    }
    Ok(())
}

/// The literal, query or call that is all of `argument`, if it is no more than that.
pub(crate) fn lone_operand<'t>(argument: &Pair<'t>) -> Option<Pair<'t>> {
    let only_child = |pair: Pair<'t>| {
        let mut inner = pair.into_inner();
        inner.next().filter(|_| inner.is_empty())
    };
    let basic = only_child(only_child(argument.clone())?)?;
    if basic.as_rule() != Rule::comparison_expr {
        return None;
    }
    only_child(basic)
}

pub(crate) fn is_query(pair: &Pair<'_>) -> bool {
    matches!(pair.as_rule(), Rule::rel_query | Rule::jsonpath_query)
}

/// Whether all of `text` is the ABNF's `singular-query`.
pub(crate) fn is_singular(text: &str) -> bool {
    try_match(Rule::singular_query, text).is_some_and(|pairs| pairs.as_str().len() == text.len())
}

pub(crate) fn literal_as_test(literal: &Pair<'_>) -> Error {
    let message = format!(
        "{} is a value, not a test: compare it with something",
        quote(literal.as_str())
    );
    Error::new(ErrorKind::Syntax, span_of(literal), message)
}

pub(crate) fn not_singular(query: &Pair<'_>, kind: ErrorKind) -> Error {
    let message = format!(
        "{} is not a singular query: where one value is needed, each segment must be one name or \
         index, with no blanks inside its brackets",
        quote(query.as_str())
    );
    Error::new(kind, span_of(query), message)
}
