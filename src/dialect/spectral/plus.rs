//! What JSONPath Plus makes of each token of a query.

use super::script;
use super::split::{self, Token};
use super::tree::{self, Expr, Selector, SelectorKind, Step, StepKind};
use crate::diagnostic::{Code, Diagnostic};
use crate::{Limits, Span};

pub(super) fn steps(text: &str, limits: &Limits) -> Vec<Step> {
    let mut steps = Vec::<Step>::new();
    for token in split::tokens(text) {
        let span = token.span;
        let kind = match token.text.as_str() {
            "$" => continue,
            ".." => StepKind::Containers,
            "^" => StepKind::Parent,
            "~" => StepKind::Key,
            test if test.starts_with('@') && token.script.is_none() => StepKind::TypeTest {
                name: test[1..].trim_end_matches("()").to_owned(),
            },
            _ => {
                let selectors = selectors(text, &token, limits);
                if let Some(dots) = steps.pop_if(|last| last.kind == StepKind::Containers) {
                    let span = Span::new(dots.span.start, span.end.max(dots.span.end));
                    steps.push(Step {
                        kind: StepKind::DescendantSegment { selectors },
                        span,
                    });
                    continue;
                }
                StepKind::ChildSegment { selectors }
            }
        };
        steps.push(Step { kind, span });
    }
    steps
}

fn selectors(text: &str, token: &Token, limits: &Limits) -> Vec<Selector> {
    if token.script.is_some() || token.text.starts_with("?(") || token.text.starts_with('(') {
        return vec![script_selector(
            text,
            token.script.unwrap_or(token.span),
            limits,
        )];
    }
    // The parts of a list are neither trimmed nor unquoted.
    let is_as_written = token.span.of(text) == Some(&token.text);
    let mut start = token.span.start;
    let part = |part: &str| {
        let span = if is_as_written {
            Span::new(start, start + part.len())
        } else {
            token.span
        };
        start += part.len() + ",".len();
        let kind = match part {
            "*" => SelectorKind::Wildcard,
            _ if is_slice(part) => tree::slice(part),
            _ => SelectorKind::Name {
                name: part.strip_prefix('`').unwrap_or(part).to_owned(),
            },
        };
        Selector { kind, span }
    };
    token.text.split(',').map(part).collect()
}

fn script_selector(text: &str, span: Span, limits: &Limits) -> Selector {
    let source = &text[span.range()];
    let is_filter = source.starts_with('?');
    let script = Box::new(
        match source
            .trim_start_matches('?')
            .strip_prefix('(')
            .and_then(|rest| rest.strip_suffix(')'))
        {
            Some(inside) => script::parse(
                text,
                Span::new(span.end - 1 - inside.len(), span.end - 1),
                limits,
            ),
            None => {
                let opener = Span::of_char(text, span.start + usize::from(is_filter));
                let help = "write it as `[?(…)]`, on one line and with no blank before the `]`";
                Expr::invalid(Diagnostic::new(
                    Code::UNCLOSED_BRACKET,
                    opener,
                    "this script does not end in `)]`",
                    help,
                ))
            }
        },
    );
    let kind = if is_filter {
        SelectorKind::Filter { condition: script }
    } else {
        SelectorKind::Script { script }
    };
    Selector { kind, span }
}

/// `start:end` or `start:end:step`. The step has no sign.
fn is_slice(part: &str) -> bool {
    let is_digits = |bound: &str| bound.bytes().all(|byte| byte.is_ascii_digit());
    let is_bound = |bound: &str| is_digits(bound.strip_prefix('-').unwrap_or(bound));
    match part.split(':').collect::<Vec<_>>()[..] {
        [start, end] => is_bound(start) && is_bound(end),
        [start, end, step] => is_bound(start) && is_bound(end) && is_digits(step),
        _ => false,
    }
}
