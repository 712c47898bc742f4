//! Zabbix's filters in the standard's terms, and where the two part.

use super::text::read_number;
use crate::ast::{ComparisonOp, Number, Root};
use crate::dialect::failure::unresolved_macro;
use crate::dialect::migrate::{Meaning, Migrator, binary, either};
use crate::dialect::notes::{Migrated, Migration};
use crate::dialect::regex::{Flavor, Pattern};
use crate::dialect::tree::{Expr, ExprKind, Operator, Path, SelectorKind, Step, StepKind};
use crate::{Parser, Span, build};

pub(crate) fn migrate(
    path: &Path,
    text: &str,
    first_macro: Option<Span>,
    parser: &Parser,
) -> Migrated<Migration> {
    let mut migrator = Migrator::<ZabbixMeaning>::new(text);
    if let Some(span) = first_macro {
        migrator.notes.caveat(
            span,
            "unless your program replaces it",
            "the standard has no macros, so they are kept as plain text",
        );
    }
    for step in &path.steps {
        if let StepKind::DescendantSegment { selectors } = &step.kind
            && matches!(
                selectors[0].kind,
                SelectorKind::Wildcard | SelectorKind::Filter { .. }
            )
        {
            let help = "the nodes are the same, but the standard lists all of a node's children \
                        before any grandchild";
            migrator.notes.caveat(
                step.span,
                "in the order of its results when matches are at several depths",
                help,
            );
        }
    }
    let is_function = |step: &Step| matches!(step.kind, StepKind::Function { .. });
    let first_function = path
        .steps
        .iter()
        .position(is_function)
        .unwrap_or(path.steps.len());
    let nodes = Path {
        steps: path.steps[..first_function].to_vec(),
        ..*path
    };
    let without_functions = migrator.finish(&nodes, parser)?;
    if first_function == path.steps.len() {
        return Ok(without_functions);
    }
    let help = format!(
        "select the nodes with `{}`, and do the rest in the calling program",
        without_functions.query
    );
    Migrator::<ZabbixMeaning>::new(text)
        .finish(path, parser)
        .map_err(|why| why.with_help(help))
}

struct ZabbixMeaning;

impl Meaning for ZabbixMeaning {
    fn filter(migrator: &mut Migrator<'_, Self>, condition: &Expr) -> Migrated {
        if condition.uses_current && !needs_a_child(condition) {
            let help =
                "Zabbix skips those; the standard tests them, and finds every `@` path missing";
            migrator.notes.caveat(
                condition.span,
                "on candidates that are neither objects nor arrays",
                help,
            );
        }
        migrator.condition(condition, true)
    }

    fn test(migrator: &mut Migrator<'_, Self>, test: &Expr, _: bool) -> Migrated {
        match (binary(test), &test.kind) {
            (Some((left, Operator::Compare(op), right)), _) => {
                comparison(migrator, test.span, (left, op, right))
            }
            (Some((subject, _, pattern)), _) => {
                let Some(text) = pattern.as_string() else {
                    return migrator
                        .notes
                        .refuse(pattern.span, "way to run a PCRE pattern from the document");
                };
                if !super::macros::find(text).is_empty() {
                    return Err(unresolved_macro(migrator.notes.text, pattern.span));
                }
                let subject = operand(migrator, subject)?;
                migrator.notes.caveat(
                    test.span,
                    "when the value is a number, boolean, array or object",
                    "Zabbix matches its text; the standard matches strings only",
                );
                let span = pattern.span;
                migrator.notes.search(
                    subject,
                    Pattern {
                        text,
                        ignore_case: false,
                        flavor: Flavor::Pcre,
                        span,
                    },
                )
            }
            (None, ExprKind::Query { .. }) => {
                let help = "Zabbix takes those as false, while the standard tests existence; add \
                            `!= null` and `!= ''` to exclude them";
                migrator.notes.caveat(
                    test.span,
                    "when the value is null or the empty string",
                    help,
                );
                operand(migrator, test)
            }
            _ => migrator.refuse_expr(test),
        }
    }
}

/// Whether the migrated condition is certain to be false for a candidate with no children.
fn needs_a_child(condition: &Expr) -> bool {
    let is_relative =
        |expr: &Expr| matches!(&expr.kind, ExprKind::Query { path } if path.root == Root::Current);
    match (binary(condition), &condition.kind) {
        (Some((left, operator, right)), _) => {
            is_relative(left)
                && !matches!(right.kind, ExprKind::Query { .. })
                && operator != Operator::Compare(ComparisonOp::NotEqual)
        }
        (
            _,
            ExprKind::Chain {
                operators,
                operands,
            },
        ) if operators[0] == Operator::And => operands.iter().any(needs_a_child),
        (_, ExprKind::Chain { operands, .. }) => operands.iter().all(needs_a_child),
        _ => is_relative(condition),
    }
}

fn comparison(
    migrator: &mut Migrator<'_, ZabbixMeaning>,
    span: Span,
    (left, op, right): (&Expr, ComparisonOp, &Expr),
) -> Migrated {
    let (subject, other) = (operand(migrator, left)?, operand(migrator, right)?);
    let is_query = |expr: &Expr| matches!(expr.kind, ExprKind::Query { .. });
    let (when, help) = match right.as_string() {
        _ if !op.is_equality() => (
            "when a value is missing or null, is a string that reads as a number, or is of \
             another type than the other side",
            "Zabbix orders missing and null before all else, numeric strings as numbers and the \
             rest as text; the standard orders two numbers or two strings",
        ),
        _ if is_query(right) || !is_query(left) => (
            "when the sides are of different types, are strings that read as numbers, are null or \
             missing, or are containers",
            "Zabbix compares their text, or their numbers if both read as one, and takes null as \
             missing",
        ),
        Some(text @ ("true" | "false")) => {
            return Ok(either(subject, op, (text == "true").into(), other));
        }
        Some(text) if read_number(text).is_some() => {
            let help = "Zabbix compares \"1.0\" equal to \"1\", as 64-bit floats; the number \
                        itself is covered";
            migrator.notes.caveat(
                span,
                "when the value is another spelling of the number in a string, or has over 15 \
                 digits",
                help,
            );
            return Ok(either(subject, op, number(text), other));
        }
        Some(text)
            if serde_json::from_str::<serde::de::IgnoredAny>(text).is_ok()
                && text.starts_with(['[', '{']) =>
        {
            (
                "when the value is that array or object",
                "Zabbix compares a container's compact JSON with the string",
            )
        }
        Some(_) => return Ok(subject.compare(op, other)),
        None => (
            "when the value is a string that reads as this number, or has over 15 digits",
            "Zabbix compares \"1\" equal to 1, as 64-bit floats; the standard never converts",
        ),
    };
    migrator.notes.caveat(span, when, help);
    Ok(subject.compare(op, other))
}

fn operand(migrator: &mut Migrator<'_, ZabbixMeaning>, expr: &Expr) -> Migrated {
    match &expr.kind {
        ExprKind::Query { path } => migrator.steps(path.root, &path.steps).map(Into::into),
        ExprKind::Literal { value } => Ok(value.into()),
        ExprKind::Number { text } => Ok(number(text)),
        _ => migrator.refuse_expr(expr),
    }
}

/// Zabbix also takes `5.` and `007`.
fn number(text: &str) -> build::Expr {
    match Number::new(text) {
        Some(_) => build::Expr::literal(text),
        None => build::Expr::literal(super::text::print_number(
            text.parse::<f64>().unwrap_or(0.0).clamp(f64::MIN, f64::MAX),
        )),
    }
}
