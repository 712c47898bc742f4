//! What Kubernetes parses, but in a way that cannot have been meant.

use super::escapes::escaped;
use super::syntax_errors::NO_LOGIC;
use super::tree::{Comparison, Path, Step, StepKind};
use crate::Span;
use crate::ast::ComparisonOp;
use crate::diagnostic::{Code, Diagnostic, Fix, Severity};
use crate::text::wording::quote;

pub(crate) fn warnings(text: &str, path: &Path) -> Vec<Diagnostic> {
    // After the first, the steps are no longer those that the author had in mind.
    first_in(text, path, false)
        .map(|found| found.with_severity(Severity::Warning))
        .into_iter()
        .collect()
}

fn first_in(text: &str, path: &Path, is_operand: bool) -> Option<Diagnostic> {
    path.steps
        .iter()
        .enumerate()
        .find_map(|(index, step)| match &step.kind {
            StepKind::Name { name } => split_name(text, step)
                .or_else(|| odd_name(text, name, step, path.steps.get(index + 1))),
            StepKind::Word { text: word } => {
                Some(bare_word(text, word, step.span, index == 0, is_operand))
            }
            StepKind::Literal { .. } if index > 0 => {
                let message = format!(
                    "{} replaces all that was selected before it",
                    quote(&text[step.span.range()])
                );
                Some(Diagnostic::new(
                    Code::MISREAD_SELECTOR,
                    step.span,
                    message,
                    "a name takes a dot before it, and a backslash before each blank",
                ))
            }
            StepKind::Slice {
                start,
                end,
                step: stride,
            } => empty_slice(step.span, (start.unwrap_or(0), *end, stride.unwrap_or(1))),
            StepKind::Union { paths } => paths.iter().find_map(|path| first_in(text, path, false)),
            StepKind::Filter { left, comparison } => filter(text, left, comparison.as_ref()),
            _ => None,
        })
}

/// `['a.b']`, which is two steps.
fn split_name(text: &str, first: &Step) -> Option<Diagnostic> {
    let before = &text[..first.span.start];
    if !before.ends_with('\'') || text[first.span.end..].starts_with('\'') {
        return None;
    }
    let span = Span::new(
        before.len(),
        before.len() + text[before.len()..].find('\'')?,
    );
    let name = text[span.range()].replace('\\', "");
    let message = format!(
        "even in quotes, Kubernetes ends this name after {}",
        quote(&text[first.span.range()])
    );
    let found = Diagnostic::new(
        Code::MISREAD_SELECTOR,
        span,
        message,
        "put a backslash before each dot, blank, `$` or `@` in a name",
    );
    Some(found.with_fix(Fix::new(span, escaped(&name))))
}

fn odd_name(text: &str, name: &str, step: &Step, next: Option<&Step>) -> Option<Diagnostic> {
    let (span, written, after) = (step.span, &text[step.span.range()], &text[step.span.end..]);
    let dot = Span::new(span.start.saturating_sub(1), span.start);
    let (code, help, fix) = if name.is_empty() && text[..span.start].ends_with('.') {
        let (code, help, fix) = match next.map(|next| &next.kind) {
            _ if after.starts_with('[') => (
                Code::DOT_BEFORE_BRACKET,
                "remove the dot",
                Fix::new(dot, ""),
            ),
            Some(StepKind::Word { .. }) if after.starts_with(['$', '@']) => (
                Code::UNQUOTED_NAME,
                "put a backslash before the name's first character",
                Fix::new(span, "\\"),
            ),
            Some(StepKind::Word { .. }) => (
                Code::STRAY_BLANK,
                "remove the blank",
                Fix::new(Span::new(span.end, next?.span.start), ""),
            ),
            _ => (
                Code::MISSING_NAME,
                "remove the dot; the whole document is `@`",
                Fix::new(dot, if dot.start > 1 { "" } else { "@" }),
            ),
        };
        return Some(
            Diagnostic::new(
                code,
                dot,
                "this dot selects the member whose name is empty",
                help,
            )
            .with_fix(fix),
        );
    } else if written.ends_with("\\\\") && after.starts_with('.') {
        let found = Diagnostic::new(
            Code::MISREAD_SELECTOR,
            span,
            "two backslashes do not protect the dot after them",
            "write one; only YAML's double quotes need two",
        );
        return Some(found.with_fix(Fix::new(Span::new(span.end - 1, span.end), "")));
    } else if name.ends_with("&&") || name.ends_with("||") {
        (Code::FOREIGN_OPERATOR, NO_LOGIC, None)
    } else if name.ends_with(')') && name.contains('(') {
        (Code::PATH_FUNCTION, "Kubernetes has no functions", None)
    } else if name.contains("==") || name.contains("!=") {
        (
            Code::MISPLACED_FILTER,
            "a path selects a value, and a condition stands in `[?(…)]` on an array",
            None,
        )
    } else if written.len() > 2 && written.starts_with(['\'', '"']) {
        let rest = &text[span.start + 1..];
        let quoted = rest.find(&written[..1]).map(|length| {
            (
                Span::new(span.start, span.start + length + 2),
                &rest[..length],
            )
        });
        (
            Code::QUOTED_NAME,
            "leave out the quotes, and put a backslash before each dot",
            quoted.map(|(span, name)| Fix::new(span, escaped(&name.replace('\\', "")))),
        )
    } else {
        return None;
    };
    Some(
        Diagnostic::new(
            code,
            span,
            format!("Kubernetes looks for a member called {}", quote(name)),
            help,
        )
        .with_fix(fix),
    )
}

fn bare_word(text: &str, word: &str, span: Span, is_first: bool, is_operand: bool) -> Diagnostic {
    let before = &text[..span.start];
    let is_right = before.trim_end().ends_with(['=', '<', '>']);
    let (code, help, fix) = match word {
        "null" | "nil" => (
            Code::UNSUPPORTED_SYNTAX,
            "there is no null; a path alone tests that a member exists",
            None,
        ),
        "and" | "or" | "not" | "in" if is_operand => (Code::FOREIGN_OPERATOR, NO_LOGIC, None),
        _ if is_first && is_right => (
            Code::UNQUOTED_STRING,
            "put a string in quotes",
            Some(Fix::new(span, format!("\"{word}\""))),
        ),
        _ if is_first => (
            Code::MISSING_DOT,
            "put a dot before a name",
            Some(Fix::new(Span::at(span.start), ".")),
        ),
        _ if before.ends_with([' ', '$', '@']) => (
            Code::UNQUOTED_NAME,
            "a blank, `$` or `@` in a name takes a backslash",
            Some(Fix::new(Span::at(span.start - 1), "\\")),
        ),
        _ => (
            Code::MISSING_DOT,
            "put a dot before a name",
            Some(Fix::new(Span::at(span.start), ".")),
        ),
    };
    Diagnostic::new(
        code,
        span,
        format!("Kubernetes fails on the bare word {}", quote(word)),
        help,
    )
    .with_fix(fix)
}

fn empty_slice(span: Span, (start, end, step): (i64, Option<i64>, i64)) -> Option<Diagnostic> {
    let ends_early = end.is_some_and(|end| end <= start && (end < 0) == (start < 0));
    let help = "its end must lie beyond its start, and its step be positive";
    (step <= 0 || ends_early)
        .then(|| Diagnostic::new(Code::EMPTY_SLICE, span, "this slice selects nothing", help))
}

fn filter(text: &str, left: &Path, comparison: Option<&Comparison>) -> Option<Diagnostic> {
    let Some(Comparison { operator, right }) = comparison else {
        return operand(text, left);
    };
    let span = Span::new(left.span.end, right.span.start);
    if ComparisonOp::from_text(operator).is_some() {
        return operand(text, left).or_else(|| operand(text, right));
    }
    let (code, meant) = match operator.as_str() {
        "=" => (Code::SINGLE_EQUALS, Some("==")),
        "===" | "!==" => (Code::STRICT_EQUALITY, Some(&operator[..2])),
        "<>" | "=!" => (Code::FOREIGN_OPERATOR, Some("!=")),
        "=>" => (Code::FOREIGN_OPERATOR, Some(">=")),
        "=<" => (Code::FOREIGN_OPERATOR, Some("<=")),
        _ => (Code::FOREIGN_OPERATOR, None),
    };
    let message = format!(
        "Kubernetes parses {}, and fails when it runs it",
        quote(operator)
    );
    let fix = meant.map(|meant| Fix::new(span, meant));
    Some(
        Diagnostic::new(
            code,
            span,
            message,
            "the operators are `==`, `!=`, `<`, `<=`, `>` and `>=`",
        )
        .with_fix(fix),
    )
}

fn operand(text: &str, path: &Path) -> Option<Diagnostic> {
    if text[path.span.range()].trim_start().starts_with('$') {
        let message = "in a Kubernetes filter, `$` is the element and not the root";
        return Some(Diagnostic::new(
            Code::MISREAD_SELECTOR,
            path.span,
            message,
            "write `@` for the element; the root is out of reach",
        ));
    }
    first_in(text, path, true)
}
