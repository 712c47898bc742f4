//! The functions at the end of a Zabbix path.

use serde_json::Value;

use super::text;
use crate::dialect::failure::failed;
use crate::dialect::tree::{Aggregate, Step, StepKind};
use crate::dialect::walk::Stop;
use crate::dialect::{Match, Outcome};
use crate::eval::budget::Budget;
use crate::{LocatedNode, Span};

/// Applies `calls` in turn to the selected `nodes`.
pub(super) fn apply<'a>(
    calls: &[Step],
    text: &str,
    nodes: Vec<LocatedNode<'a>>,
    mut is_definite: bool,
    budget: &Budget<'_, &Value>,
) -> Result<Outcome<'a>, Stop> {
    let mut matches: Vec<_> = nodes.into_iter().map(Match::node).collect();
    for Step { kind, span } in calls {
        let StepKind::Function { name: function } = kind else {
            continue;
        };
        let fail =
            |message: &str| Stop::Failed(failed(*span, message, "Zabbix reports this as an error"));
        budget.spend(1 + matches.len() as u64)?;
        // A `..` before the first function makes the path indefinite, and does no more.
        if text[span.range()].starts_with("..") {
            if *span != calls[0].span && is_definite {
                return Err(fail("`..` cannot follow a function"));
            }
            is_definite = false;
        }
        if *function == Aggregate::Name {
            if matches.is_empty() {
                return Err(fail("there is no match to take the name of"));
            }
            matches = matches
                .iter()
                .map(|found| name_of(found, budget))
                .collect::<Result<_, _>>()?;
            continue;
        }
        // After a definite path a function works on the elements of its one array.
        let values: Vec<&Value> = match matches.first().map(Match::value) {
            _ if !is_definite => matches.iter().map(Match::value).collect(),
            Some(Value::Array(elements)) => elements.iter().collect(),
            Some(_) => {
                return Err(fail(
                    "the function needs an array, and the path leads to another kind of value",
                ));
            }
            None => {
                return Err(fail(
                    "the function needs an array, and the path leads to nothing",
                ));
            }
        };
        budget.spend(values.len() as u64)?;
        let result = match function {
            Aggregate::First if is_definite => matches[0].first_element(),
            Aggregate::First => matches.first().cloned(),
            Aggregate::Length => Some(Match::computed(values.len().into())),
            _ => Some(Match::computed(aggregate(
                *function, &values, *span, budget,
            )?)),
        };
        (matches, is_definite) = (result.into_iter().collect(), true);
    }
    Ok(match matches.len() {
        0 => Outcome::NoMatch,
        _ if is_definite => Outcome::Value(matches.remove(0)),
        _ => Outcome::List(matches),
    })
}

/// An index is given as a string. The root and computed values have an empty name.
fn name_of<'a>(found: &Match<'a>, budget: &Budget<'_, &Value>) -> Result<Match<'a>, Stop> {
    /// A copied name takes memory, so it counts for more than a visit.
    const STEPS_PER_NAME: u64 = 8;
    let name = match found.last_step() {
        Some(crate::eval::path::Step::Name(name)) => name.to_owned(),
        Some(crate::eval::path::Step::Index(index)) => index.to_string(),
        None => String::new(),
    };
    budget.spend(STEPS_PER_NAME + name.len() as u64 / 8)?;
    Ok(Match::computed(name.into()))
}

fn aggregate(
    function: Aggregate,
    values: &[&Value],
    span: Span,
    budget: &Budget<'_, &Value>,
) -> Result<Value, Stop> {
    let fail = |message: &str| {
        Stop::Failed(failed(
            span,
            message,
            "it takes numbers, and strings that are numbers",
        ))
    };
    let mut result = None;
    for value in values {
        let number = match value {
            Value::Number(number) => Some(text::to_float(number)),
            Value::String(text) => budget.spend_on(text).map(|()| text::read_number(text))?,
            _ => None,
        };
        let number = number.ok_or_else(|| fail("the function met a value that is not a number"))?;
        result = Some(result.map_or(number, |so_far: f64| match function {
            Aggregate::Min => so_far.min(number),
            Aggregate::Max => so_far.max(number),
            _ => so_far + number,
        }));
    }
    let result = result.ok_or_else(|| fail("the function has no values to work on"))?;
    let result = if function == Aggregate::Avg {
        result / values.len() as f64
    } else {
        result
    };
    serde_json::from_str(&text::print_number(result))
        .map_err(|_| fail("the result is too large for a 64-bit float"))
}
