//! What JSONPath Plus makes of each token of a query.
//!
//! It knows a few tokens by their look, and takes any other for a member's name. So nothing is
//! refused here: `[?@.a]` is a name, and `['a','b']` two names with quotes in them.

use super::script;
use super::split::{self, PathToken};
use super::tree::{self, Expr, Selector, SelectorKind, Step, StepKind};
use crate::diagnostic::{Code, Diagnostic};
use crate::{Limits, Span};

pub(super) fn steps(text: &str, limits: &Limits) -> Vec<Step> {
    let mut steps = Vec::new();
    for token in split::tokens(text) {
        let kind = match token.text.as_str() {
            "$" => continue,
            ".." => StepKind::Containers,
            "^" => StepKind::Parent,
            "~" => StepKind::Key,
            // Whatever starts with `@` is taken for a type, be it known or not.
            test if test.starts_with('@') && token.script.is_none() => StepKind::TypeTest {
                name: test[1..].trim_end_matches("()").to_owned(),
            },
            _ => {
                push_segment(&mut steps, selectors(text, &token, limits), token.span);
                continue;
            }
        };
        steps.push(Step {
            kind,
            span: token.span,
        });
    }
    steps
}

/// Adds a segment. To JSONPath Plus `..` is a token of its own, which the tree joins with the
/// selectors after it.
fn push_segment(steps: &mut Vec<Step>, selectors: Vec<Selector>, span: Span) {
    let segment = match steps.pop_if(|last| last.kind == StepKind::Containers) {
        Some(dots) => Step {
            kind: StepKind::DescendantSegment { selectors },
            span: Span::new(dots.span.start, span.end.max(dots.span.end)),
        },
        None => Step {
            kind: StepKind::ChildSegment { selectors },
            span,
        },
    };
    steps.push(segment);
}

fn selectors(text: &str, token: &PathToken, limits: &Limits) -> Vec<Selector> {
    if let Some(script) = token.script {
        return vec![script_selector(text, script, limits)];
    }
    // A script that was not set aside, as when it lacks its `)]`, is still known by its start.
    if token.text.starts_with("?(") || token.text.starts_with('(') {
        return vec![script_selector(text, token.span, limits)];
    }

    // Where cutting has changed the token, its parts have no places of their own in the text.
    let is_as_written = token.span.of(text) == Some(&token.text);
    let mut selectors = Vec::new();
    let mut start = token.span.start;
    for part in token.text.split(',') {
        let span = if is_as_written {
            Span::new(start, start + part.len())
        } else {
            token.span
        };
        let kind = plain_selector(part);
        selectors.push(Selector { kind, span });
        start += part.len() + ",".len();
    }
    selectors
}

/// A token, or one part of a list. The parts of a list are neither trimmed nor unquoted.
fn plain_selector(part: &str) -> SelectorKind {
    if part == "*" {
        return SelectorKind::Wildcard;
    }
    if is_slice(part) {
        return tree::slice(part);
    }
    // A backtick says that the rest is a name, whatever it looks like.
    let name = part.strip_prefix('`').unwrap_or(part).to_owned();
    SelectorKind::Name { name }
}

/// The `?(…)` or `(…)` at `span`.
fn script_selector(text: &str, span: Span, limits: &Limits) -> Selector {
    let source = &text[span.range()];
    let is_filter = source.starts_with('?');
    let inside = source
        .trim_start_matches('?')
        .strip_prefix('(')
        .and_then(|rest| rest.strip_suffix(')'));
    let script = match inside {
        Some(inside) => {
            let end = span.end - ")".len();
            script::parse(text, Span::new(end - inside.len(), end), limits)
        }
        None => {
            let opener = Span::of_char(text, span.start + usize::from(is_filter));
            Expr::invalid(unclosed_script(opener))
        }
    };
    let script = Box::new(script);
    let kind = if is_filter {
        SelectorKind::Filter { condition: script }
    } else {
        SelectorKind::Script { script }
    };
    Selector { kind, span }
}

fn unclosed_script(opener: Span) -> Diagnostic {
    let message = "this script does not end in `)]`";
    let help = "write it as `[?(…)]`, on one line and with no blank before the `]`";
    Diagnostic::new(Code::UNCLOSED_BRACKET, opener, message, help)
}

/// `start:end` or `start:end:step`. The step has no sign.
fn is_slice(part: &str) -> bool {
    let is_digits = |bound: &str| bound.bytes().all(|byte| byte.is_ascii_digit());
    let is_bound = |bound: &str| is_digits(bound.strip_prefix('-').unwrap_or(bound));
    let bounds: Vec<_> = part.split(':').collect();
    match bounds[..] {
        [start, end] => is_bound(start) && is_bound(end),
        [start, end, step] => is_bound(start) && is_bound(end) && is_digits(step),
        _ => false,
    }
}
