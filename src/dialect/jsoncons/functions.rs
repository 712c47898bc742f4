//! The fifteen functions of JsonCons.

use std::cmp::Ordering;

use rust_decimal::Decimal;
use serde_json::Value;

use super::eval::JsonConsRules;
use super::number::DotNetNumber;
use super::value::{Computed, ExprValue, NULL};
use crate::Span;
use crate::dialect::builtin::Builtin;
use crate::dialect::regex::{Flavor, Pattern};
use crate::dialect::tree::Operator;
use crate::dialect::walk::Stop;
use crate::eval::budget::Flow;
use crate::iregexp::foreign::Refusal;

impl<'v> JsonConsRules<'v> {
    /// `last` is where the last argument stands.
    pub(super) fn call(
        &self,
        name: Builtin,
        arguments: &[ExprValue<'v>],
        last: Span,
    ) -> Computed<'v> {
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
            Builtin::Abs => of_number(Decimal::abs, f64::abs),
            Builtin::Ceil => of_number(Decimal::ceil, f64::ceil),
            Builtin::Floor => of_number(Decimal::floor, f64::floor),
            Builtin::Avg | Builtin::Prod | Builtin::Sum => self
                .elements(first)?
                .and_then(|elements| arithmetic(name, &elements)),
            Builtin::Max => self.extreme(first, Ordering::Greater)?,
            Builtin::Min => self.extreme(first, Ordering::Less)?,
            Builtin::StartsWith => strings.map(|(text, prefix)| text.starts_with(prefix).into()),
            Builtin::EndsWith => strings.map(|(text, suffix)| text.ends_with(suffix).into()),
            Builtin::Contains => match self.elements(first)? {
                Some(elements) => Some(self.any_equal(&elements, &arguments[1])?.into()),
                None => strings.map(|(text, part)| text.contains(part).into()),
            },
            Builtin::Keys => match first {
                ExprValue::Json(Value::Object(members)) => {
                    Some(self.strings(members.keys().map(String::as_str))?)
                }
                _ => None,
            },
            Builtin::Length => Some(length(first).map_or(NULL, |length| {
                ExprValue::Number(DotNetNumber::of_count(length))
            })),
            Builtin::ToNumber => first
                .as_number()
                .or_else(|| read_leniently(first.as_str()?))
                .map(ExprValue::Number),
            Builtin::Tokenize => strings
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

fn arithmetic<'v>(name: Builtin, elements: &[&Value]) -> Option<ExprValue<'v>> {
    if elements.is_empty() && name != Builtin::Sum {
        return Some(NULL);
    }
    let mut numbers = elements
        .iter()
        .map(|element| element.as_number().map(DotNetNumber::of_json));
    let total = match name {
        Builtin::Prod => numbers.try_fold(DotNetNumber::Double(1.0), |product, number| {
            product.apply(Operator::Times, number?)
        }),
        _ => numbers.try_fold(DotNetNumber::of_count(0), |sum, number| {
            sum.apply(Operator::Plus, number?)
        }),
    }?;
    if name == Builtin::Avg {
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
