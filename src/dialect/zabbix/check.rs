//! What Zabbix parses, and fails on only when it runs it.

use super::macros;
use crate::Span;
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::dialect::regex::{Flavor, Pattern};
use crate::dialect::tree::{Expr, ExprKind, Operator, Path, SelectorKind, StepKind};
use crate::iregexp::foreign::PatternError;
use crate::text::wording::quote;

pub(crate) fn warnings(text: &str, path: &Path) -> Vec<Diagnostic> {
    let mut found = Vec::new();
    for step in &path.steps {
        if let StepKind::ChildSegment { selectors } | StepKind::DescendantSegment { selectors } =
            &step.kind
            && let SelectorKind::Filter { condition } = &selectors[0].kind
        {
            check_patterns(text, condition, &mut found);
        }
    }
    found
}

fn check_patterns(text: &str, expr: &Expr, found: &mut Vec<Diagnostic>) {
    match &expr.kind {
        ExprKind::Chain {
            operators,
            operands,
        } => {
            let patterns = operators
                .iter()
                .zip(&operands[1..])
                .filter(|(operator, _)| **operator == Operator::Matches);
            found.extend(patterns.filter_map(|(_, pattern)| refused(text, pattern)));
            operands
                .iter()
                .for_each(|operand| check_patterns(text, operand, found));
        }
        ExprKind::Unary { operand, .. } => check_patterns(text, operand, found),
        _ => {}
    }
}

fn refused(text: &str, literal: &Expr) -> Option<Diagnostic> {
    let (pattern, span) = (
        literal
            .as_string()
            .filter(|it| macros::find(it).is_empty())?,
        literal.span,
    );
    let why = Pattern {
        text: pattern,
        ignore_case: false,
        flavor: Flavor::Pcre,
        span,
    }
    .fault()?;
    // In `[\w-.]` the hyphen is meant as itself.
    let hyphen = [r"\\w-", r"\\d-", r"\\s-"]
        .iter()
        .find_map(|it| text[span.range()].find(it));
    let fix = hyphen
        .filter(|_| is_about_range(why))
        .map(|at| Fix::new(Span::at(span.start + at + r"\\w".len()), r"\\"));
    let message = format!(
        "PCRE2 refuses {}, as {why}: the step fails once a value meets it",
        quote(pattern)
    );
    let help = if fix.is_some() {
        "escape the hyphen"
    } else {
        "correct the pattern"
    };
    Some(Diagnostic::new(Code::INVALID_PATTERN, span, message, help).with_fix(fix))
}

fn is_about_range(error: PatternError) -> bool {
    matches!(
        error,
        PatternError::RangeStartsWithClass
            | PatternError::RangeEndsInClass
            | PatternError::RangeOutOfOrder
    )
}
