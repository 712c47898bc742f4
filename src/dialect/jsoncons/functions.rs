//! The fifteen functions of JsonCons.

use std::cmp::Ordering;

use rust_decimal::Decimal;
use serde_json::Value;

use super::eval::JsonConsRules;
use super::number::DotNetNumber;
use super::value::{Computed, ExprValue, NULL};
use crate::Span;
use crate::dialect::regex::{Flavor, Pattern};
use crate::dialect::tree::Operator;
use crate::dialect::walk::Stop;
use crate::eval::budget::Flow;
use crate::iregexp::foreign::Refusal;

/// Each name, and how many arguments it takes.
pub(super) const FUNCTIONS: [(&str, usize); 15] = [
    ("abs", 1),
    ("avg", 1),
    ("ceil", 1),
    ("contains", 2),
    ("ends_with", 2),
    ("floor", 1),
    ("keys", 1),
    ("length", 1),
    ("max", 1),
    ("min", 1),
    ("prod", 1),
    ("starts_with", 2),
    ("sum", 1),
    ("to_number", 1),
    ("tokenize", 2),
];

impl<'v> JsonConsRules<'v> {
    /// `last` is where the last argument stands.
    pub(super) fn call(&self, name: &str, arguments: &[ExprValue<'v>], last: Span) -> Computed<'v> {
        arguments
            .iter()
            .filter_map(ExprValue::as_str)
            .try_for_each(|text| self.budget.spend_on(text))?;
        let first = &arguments[0];
        let strings = first
            .as_str()
            .zip(arguments.get(1).and_then(ExprValue::as_str));
        let of_number = |of_decimal, of_double| {
            first
                .as_number()
                .map(|number| ExprValue::Number(number.map(of_decimal, of_double)))
        };
        Ok(match name {
            "abs" => of_number(Decimal::abs, f64::abs),
            "ceil" => of_number(Decimal::ceil, f64::ceil),
            "floor" => of_number(Decimal::floor, f64::floor),
            "avg" | "prod" | "sum" => self
                .elements(first)?
                .and_then(|elements| arithmetic(name, &elements)),
            "max" => self.extreme(first, Ordering::Greater)?,
            "min" => self.extreme(first, Ordering::Less)?,
            "starts_with" => strings.map(|(text, prefix)| text.starts_with(prefix).into()),
            "ends_with" => strings.map(|(text, suffix)| text.ends_with(suffix).into()),
            "contains" => match self.elements(first)? {
                Some(elements) => Some(self.any_equal(&elements, &arguments[1])?.into()),
                None => strings.map(|(text, part)| text.contains(part).into()),
            },
            "keys" => match first {
                ExprValue::Json(Value::Object(members)) => {
                    Some(self.strings(members.keys().map(String::as_str))?)
                }
                _ => None,
            },
            "length" => Some(length(first).map_or(NULL, |length| {
                ExprValue::Number(DotNetNumber::of_count(length))
            })),
            "to_number" => first
                .as_number()
                .or_else(|| read_leniently(first.as_str()?))
                .map(ExprValue::Number),
            _ => strings
                .map(|(text, pattern)| self.tokenize(text, pattern, last))
                .transpose()?,
        })
    }

    fn any_equal(&self, elements: &[&'v Value], wanted: &ExprValue<'v>) -> Flow<bool> {
        elements.iter().try_fold(false, |found, element| {
            Ok(found || self.equal(&(*element).into(), wanted)?)
        })
    }

    /// The element that is `wanted` against all others. The first one wins a tie.
    fn extreme(&self, array: &ExprValue<'v>, wanted: Ordering) -> Flow<Option<ExprValue<'v>>> {
        let Some(elements) = self.elements(array)? else {
            return Ok(None);
        };
        let mut best = elements.first().map_or(NULL, |first| (*first).into());
        for element in elements.into_iter().map(ExprValue::from) {
            match self.order(&element, &best)? {
                None => return Ok(None),
                Some(order) if order == wanted => best = element,
                Some(_) => {}
            }
        }
        Ok(Some(best))
    }

    fn strings<'s>(&self, texts: impl Iterator<Item = &'s str>) -> Flow<ExprValue<'v>> {
        texts
            .map(|text| self.make(text.into()))
            .collect::<Flow<_>>()
            .map(ExprValue::List)
    }

    /// As .NET splits: empty pieces stay, and captured groups are added.
    fn tokenize(&self, text: &str, pattern: &str, span: Span) -> Result<ExprValue<'v>, Stop> {
        let pattern = Pattern {
            text: pattern,
            ignore_case: false,
            flavor: Flavor::DotNet,
            span,
        };
        if text.ends_with('\n') && (pattern.text.contains('$') || pattern.text.contains("\\Z")) {
            let refusal = Refusal::Unsupported("an end anchor, on text that ends in a line feed");
            return Err(Stop::Failed(pattern.explain(refusal)));
        }
        let matcher = pattern.matcher(&self.patterns, self.budget)?;
        let (mut pieces, mut at) = (Vec::new(), 0);
        self.budget.spend(matcher.work_to_search(text))?;
        for groups in matcher.regex().captures_iter(text) {
            // Each search may read on to the end of the text before it settles on a match.
            self.budget
                .spend(groups.len() as u64 + matcher.work_to_search(&text[at..]) / 64)?;
            let mut found = groups.iter().flatten();
            let Some(separator) = found.next() else {
                continue;
            };
            pieces.push(&text[at..separator.start()]);
            pieces.extend(found.map(|group| group.as_str()));
            at = separator.end();
        }
        Ok(self.strings(pieces.into_iter().chain([&text[at..]]))?)
    }
}

fn arithmetic<'v>(name: &str, elements: &[&Value]) -> Option<ExprValue<'v>> {
    if elements.is_empty() && name != "sum" {
        return Some(NULL);
    }
    let mut numbers = elements
        .iter()
        .map(|element| element.as_number().map(DotNetNumber::of_json));
    let total = match name {
        "prod" => numbers.try_fold(DotNetNumber::Double(1.0), |product, number| {
            product.apply(Operator::Times, number?)
        }),
        _ => numbers.try_fold(DotNetNumber::of_count(0), |sum, number| {
            sum.apply(Operator::Plus, number?)
        }),
    }?;
    if name == "avg" {
        total.apply(Operator::Divide, DotNetNumber::of_count(elements.len()))
    } else {
        Some(total)
    }
    .map(ExprValue::Number)
}

fn length(item: &ExprValue<'_>) -> Option<usize> {
    match item {
        ExprValue::Json(Value::String(text)) => Some(text.chars().count()),
        ExprValue::Json(Value::Object(members)) => Some(members.len()),
        _ => item.element_count(),
    }
}

/// As .NET's invariant culture reads a number: blanks, `+` and thousands separators pass.
fn read_leniently(text: &str) -> Option<DotNetNumber> {
    let text = text.trim();
    let (whole, rest) = text.split_at(text.find(['.', 'e', 'E']).unwrap_or(text.len()));
    DotNetNumber::read(&(whole.replace(',', "") + rest)).filter(|_| !text.starts_with(','))
}
