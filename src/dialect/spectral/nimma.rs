//! The queries that Spectral runs on nimma, from the pairs of `spectral.pest`.
//!
//! A query stays with nimma if it fits the grammar, and if its descendant segments are in a shape
//! that nimma can follow. Any other is no error: Spectral hands it to JSONPath Plus.

use pest::Parser;

use super::grammar::{Grammar, Pair, Rule};
use super::script;
use super::tree::{self, Selector, SelectorKind, Step, StepKind};
use crate::syntax::span_of;
use crate::{Error, Limits, Span};

/// The steps of `text`, or `None` if Spectral hands it to JSONPath Plus.
pub(super) fn steps(text: &str, limits: &Limits) -> Result<Option<Vec<Step>>, Error> {
    check_nesting(text, limits)?;
    let Ok(pairs) = Grammar::parse(Rule::whole_query, text) else {
        return Ok(None);
    };
    let steps: Vec<_> = pairs.map(|pair| step(pair, limits)).collect();
    Ok(can_follow(&steps).then_some(steps))
}

/// Keeps pest from overflowing the stack. The grammar recurses on parentheses outside its strings,
/// which have no escapes.
fn check_nesting(text: &str, limits: &Limits) -> Result<(), Error> {
    let mut depth = 0_usize;
    let mut open_quote = None;
    for (offset, byte) in text.bytes().enumerate() {
        if let Some(quote) = open_quote {
            if byte == quote {
                open_quote = None;
            }
            continue;
        }
        match byte {
            b'\'' | b'"' => open_quote = Some(byte),
            b'(' if depth == limits.nesting => {
                return Err(limits.too_deep(Span::of_char(text, offset)));
            }
            b'(' => depth += 1,
            b')' => depth = depth.saturating_sub(1),
            _ => {}
        }
    }
    Ok(())
}

fn step(pair: Pair<'_>, limits: &Limits) -> Step {
    let rule = pair.as_rule();
    let span = span_of(&pair);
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
    let source = pair.as_str();
    let span = span_of(pair);
    let filter = |script_span| SelectorKind::Filter {
        condition: Box::new(script::parse(pair.get_input(), script_span, limits)),
    };
    let kind = match pair.as_rule() {
        Rule::wildcard => SelectorKind::Wildcard,
        Rule::slice => tree::slice(source),
        // nimma reads `(@.length-2)` as the slice `-2:`.
        Rule::last => {
            let start = source["(@.length".len()..].replace([' ', ')'], "");
            tree::slice(&format!("{start}:"))
        }
        Rule::filter => filter(Span::new(span.start + "?(".len(), span.end - ")".len())),
        // As a step, `@string()` is short for `[?(@string())]`.
        Rule::type_test => filter(span),
        Rule::quoted_name => SelectorKind::Name {
            name: source[1..source.len() - 1].to_owned(),
        },
        _ => SelectorKind::Name {
            name: bare_name(source),
        },
    };
    Selector { kind, span }
}

/// nimma reads bare digits as a number, so `007` is `7`.
fn bare_name(source: &str) -> String {
    match source.parse::<u64>() {
        Ok(number) => number.to_string(),
        Err(_) => source.to_owned(),
    }
}

/// Whether nimma can match these steps against a node's path in one pass. With two descendant
/// segments it can only in a few shapes, and Spectral does not let it try the others.
///
/// So `$..a..b` stays with nimma, while `$..a..b~`, `$..a..b.c` and `$..*..b` do not.
fn can_follow(steps: &[Step]) -> bool {
    let Some(start) = steps.iter().position(Step::is_descendant) else {
        return true;
    };
    let [first, between @ .., last] = &steps[start..] else {
        return true;
    };
    if !last.is_descendant() && !between.iter().any(Step::is_descendant) {
        return true;
    }
    // In between, names and wildcards must be descendants, and unions, filters and slices children.
    let fits_between = |step: &Step| step.is_descendant() == (step.is_name() || step.is_wildcard());
    first.is_name()
        && between.iter().all(fits_between)
        && last.is_descendant()
        && !last.is_wildcard()
}
