//! JsonCons's filters in the standard's terms, and where the two part.

use serde_json::Value;

use crate::ast::ComparisonOp;
use crate::dialect::builtin::Builtin;
use crate::dialect::migrate::{Meaning, Migrator, binary};
use crate::dialect::notes::{Migrated, Migration};
use crate::dialect::regex::{Flavor, Pattern};
use crate::dialect::tree::{Expr, ExprKind, Operator, Path, SelectorKind, Step};
use crate::iregexp::convert::{self, ANYTHING};
use crate::{Parser, Span, build};

pub(crate) fn migrate(path: &Path, text: &str, parser: &Parser) -> Migrated<Migration> {
    Migrator::<JsonConsMeaning>::new(text).finish(path, parser)
}

struct JsonConsMeaning;

type Context<'m, 't> = &'m mut Migrator<'t, JsonConsMeaning>;

impl Meaning for JsonConsMeaning {
    fn test(migrator: &mut Migrator<'_, Self>, test: &Expr, is_required: bool) -> Migrated {
        let on_strings = match (binary(test), &test.kind) {
            (Some((left, Operator::Compare(op), right)), _) => {
                return comparison(migrator, test.span, (left, op, right));
            }
            (
                Some((
                    subject,
                    _,
                    Expr {
                        kind:
                            ExprKind::Regex {
                                pattern,
                                ignore_case,
                            },
                        span,
                        ..
                    },
                )),
                _,
            ) => {
                let subject = operand(migrator, subject)?;
                let pattern = Pattern {
                    text: pattern,
                    ignore_case: *ignore_case,
                    flavor: Flavor::DotNet,
                    span: *span,
                };
                migrator.notes.search(subject, pattern)?
            }
            (
                _,
                ExprKind::Call {
                    name: name @ (Builtin::StartsWith | Builtin::EndsWith | Builtin::Contains),
                    arguments,
                },
            ) => text_test(migrator, test, *name, arguments)?,
            (_, ExprKind::Query { path }) => return truthiness(migrator, path),
            _ => return migrator.refuse_expr(test),
        };
        if !is_required {
            let help = "JsonCons drops such a candidate whatever the rest of the filter says; in \
                        the standard this part is just false";
            migrator
                .notes
                .caveat(test.span, "when the value is missing or not a string", help);
        }
        Ok(on_strings)
    }
}

fn is_singular(path: &Path) -> bool {
    path.steps.iter().all(|step| step.key().is_some())
}

fn is_length(step: &Step) -> bool {
    matches!(step.key(), Some(SelectorKind::Name { name }) if name == "length")
}

fn path(migrator: Context<'_, '_>, path: &Path, steps: &[Step]) -> Migrated {
    if let Some(step) = steps
        .iter()
        .take_while(|step| step.key().is_some())
        .find(|step| is_length(step))
    {
        migrator.notes.caveat(
            step.span,
            "when it is applied to an array or a string",
            "JsonCons gives the size; the standard looks for a member",
        );
    }
    migrator.steps(path.root, steps).map(Into::into)
}

fn truthiness(migrator: Context<'_, '_>, query: &Path) -> Migrated {
    // Several matches make an array, which is true exactly if there are any.
    if is_singular(query) {
        let help = "JsonCons takes those as false, while the standard tests existence; add \
                    comparisons to exclude them";
        migrator.notes.caveat(
            query.span,
            "when the value is false, null, \"\", [] or {}",
            help,
        );
    }
    path(migrator, query, &query.steps)
}

fn text_test(
    migrator: Context<'_, '_>,
    call: &Expr,
    name: Builtin,
    arguments: &[Expr],
) -> Migrated {
    let Some(text) = arguments[1].as_string() else {
        return migrator.refuse_expr(call);
    };
    let (subject, text) = (operand(migrator, &arguments[0])?, convert::escape(text));
    let (function, pattern) = match name {
        Builtin::StartsWith => ("match", format!("{text}{ANYTHING}")),
        Builtin::EndsWith => ("match", format!("{ANYTHING}{text}")),
        _ => {
            migrator.notes.caveat(
                call.span,
                "when the value is an array",
                "JsonCons looks for an equal element; for that, nest a filter: `@.a[?@ == 'x']`",
            );
            ("search", text)
        }
    };
    Ok(build::call(function, [subject, pattern.as_str().into()]))
}

fn comparison(
    migrator: Context<'_, '_>,
    span: Span,
    (left, op, right): (&Expr, ComparisonOp, &Expr),
) -> Migrated {
    let (subject, other) = (operand(migrator, left)?, operand(migrator, right)?);
    match &right.kind {
        ExprKind::Literal {
            value: Value::Null | Value::Bool(_),
        } if !op.is_equality() => {
            return migrator
                .notes
                .refuse(span, "use for an order on null and booleans");
        }
        // What is missing counts as null.
        ExprKind::Literal { value: Value::Null } => {
            let ExprKind::Query { path: query } = &left.kind else {
                return migrator.notes.refuse(span, "null result of a function");
            };
            if query.steps.last().is_some_and(is_length) {
                return migrator.notes.refuse(span, "null result of a function");
            }
            let test = subject.clone().compare(op, other);
            return Ok(if op == ComparisonOp::Equal {
                (!subject).or(test)
            } else {
                subject.and(test)
            });
        }
        ExprKind::Literal {
            value: Value::String(text),
        } if !op.is_equality() && text.contains(|c| c >= '\u{e000}') => {
            migrator.notes.caveat(
                span,
                "on strings with characters from U+E000 up",
                "JsonCons orders by UTF-16 unit, the standard by code point",
            );
        }
        ExprKind::Number { text } if text.bytes().filter(u8::is_ascii_digit).count() > 15 => {
            migrator.notes.caveat(
                span,
                "on numbers that agree in their first 15 digits",
                "JsonCons compares 28 digits, most implementations a 64-bit float",
            );
        }
        ExprKind::Literal { .. } | ExprKind::Number { .. } => {}
        _ if op.is_equality() => migrator.notes.caveat(
            span,
            "when one side is null and the other is missing",
            "JsonCons takes a missing value as null",
        ),
        _ => {
            let help = "there `<=` and `>=` hold in the standard but not in JsonCons, which also \
                        orders strings by UTF-16 unit";
            migrator.notes.caveat(
                span,
                "when the sides are equal or both missing, and neither numbers nor strings",
                help,
            );
        }
    }
    Ok(subject.compare(op, other))
}

fn operand(migrator: Context<'_, '_>, expr: &Expr) -> Migrated {
    match &expr.kind {
        ExprKind::Literal { value } if !value.is_array() && !value.is_object() => Ok(value.into()),
        ExprKind::Number { text } => Ok(build::Expr::literal(text)),
        ExprKind::Query { path: query } if is_singular(query) => match query.steps.split_last() {
            Some((last, owner)) if is_length(last) => {
                let help = "JsonCons reads an object's member `length`, and counts a string's \
                            UTF-16 units";
                migrator.notes.caveat(
                    expr.span,
                    "on objects, and on strings with characters beyond U+FFFF",
                    help,
                );
                Ok(build::call("length", [path(migrator, query, owner)?]))
            }
            _ => path(migrator, query, &query.steps),
        },
        ExprKind::Call {
            name: Builtin::Length,
            arguments,
        } => match &arguments[0].kind {
            ExprKind::Query { path: query } if !is_singular(query) => {
                let nodes = path(migrator, query, &query.steps)?;
                if query.steps[0].key().is_some() {
                    migrator.notes.caveat(
                        expr.span,
                        "when the path goes missing before it branches",
                        "JsonCons gives null, and `count()` gives 0",
                    );
                }
                Ok(build::call("count", [nodes]))
            }
            _ => Ok(build::call("length", [operand(migrator, &arguments[0])?])),
        },
        // A parent step in it is the better thing to name.
        ExprKind::Query { path: query } => {
            path(migrator, query, &query.steps).and_then(|_| migrator.refuse_expr(expr))
        }
        _ => migrator.refuse_expr(expr),
    }
}
