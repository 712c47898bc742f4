//! The queries that Spectral runs on nimma, from the pairs of `spectral.pest`.

use pest::Parser;

use super::grammar::{Grammar, Pair, Rule};
use super::script;
use super::tree::{self, Selector, SelectorKind, Step, StepKind};
use crate::syntax::span_of;
use crate::{Error, Limits, Span};

/// The steps of `text`, or `None` if Spectral hands it to JSONPath Plus.
pub(super) fn steps(text: &str, limits: &Limits) -> Result<Option<Vec<Step>>, Error> {
    if let Some(offset) = first_too_deep(text, limits.nesting) {
        return Err(limits.too_deep(Span::of_char(text, offset)));
    }
    let Ok(pairs) = Grammar::parse(Rule::whole_query, text) else {
        return Ok(None);
    };
    let steps: Vec<_> = pairs.map(|pair| step(pair, limits)).collect();
    Ok(can_follow(&steps).then_some(steps))
}

/// The grammar recurses on parentheses outside its strings, which have no escapes.
fn first_too_deep(text: &str, limit: usize) -> Option<usize> {
    let (mut depth, mut quote) = (0_usize, None);
    for (offset, byte) in text.bytes().enumerate() {
        match byte {
            _ if quote == Some(byte) => quote = None,
            _ if quote.is_some() => {}
            b'\'' | b'"' => quote = Some(byte),
            b'(' if depth == limit => return Some(offset),
            b'(' => depth += 1,
            b')' => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    None
}

fn step(pair: Pair<'_>, limits: &Limits) -> Step {
    let (rule, span) = (pair.as_rule(), span_of(&pair));
    let selectors = pair
        .into_inner()
        .map(|pair| selector(&pair, limits))
        .collect();
    let kind = match rule {
        Rule::child_segment => StepKind::ChildSegment { selectors },
        Rule::descendant_segment => StepKind::DescendantSegment { selectors },
        Rule::containers => StepKind::Containers,
        Rule::parent => StepKind::Parent,
        _ => StepKind::Key,
    };
    Step { kind, span }
}

fn selector(pair: &Pair<'_>, limits: &Limits) -> Selector {
    let (source, span) = (pair.as_str(), span_of(pair));
    let filter = |span| SelectorKind::Filter {
        condition: Box::new(script::parse(pair.get_input(), span, limits)),
    };
    let kind = match pair.as_rule() {
        Rule::wildcard => SelectorKind::Wildcard,
        Rule::slice => tree::slice(source),
        // nimma reads `(@.length-2)` as `-2:`.
        Rule::last => tree::slice(
            &source["(@.length".len()..]
                .replace(' ', "")
                .replace(')', ":"),
        ),
        Rule::filter => filter(Span::new(span.start + "?(".len(), span.end - ")".len())),
        Rule::type_test => filter(span),
        Rule::quoted_name => SelectorKind::Name {
            name: source[1..source.len() - 1].to_owned(),
        },
        // Digits are read as a number, so `007` is `7`.
        _ => match source.parse::<u64>() {
            Ok(number) => SelectorKind::Name {
                name: number.to_string(),
            },
            Err(_) => SelectorKind::Name {
                name: source.to_owned(),
            },
        },
    };
    Selector { kind, span }
}

/// Whether nimma can match these steps against a node's path in one pass. With two descendant
/// segments it can only in a few shapes, and Spectral does not let it try the others.
fn can_follow(steps: &[Step]) -> bool {
    let from_first = &steps[steps
        .iter()
        .position(Step::is_descendant)
        .unwrap_or(steps.len())..];
    let [first, between @ .., last] = from_first else {
        return true;
    };
    if !from_first[1..].iter().any(Step::is_descendant) {
        return true;
    }
    let is_name = |step: &Step| matches!(step.only_selector(), Some(SelectorKind::Name { .. }));
    let is_wildcard = |step: &Step| matches!(step.only_selector(), Some(SelectorKind::Wildcard));
    is_name(first)
        && last.is_descendant()
        && !is_wildcard(last)
        && between
            .iter()
            .all(|step| step.is_descendant() == (is_name(step) || is_wildcard(step)))
}
