//! JsonCons's filters in the standard's terms, and where the two part.
//!
//! Both compare by type, so most comparisons carry over exactly. They part where JsonCons takes a
//! path for a value: what is missing is null, a path alone is tested for truth and not for
//! existence, and `.length` may be a size. And a type error drops the candidate, where the standard
//! only has a test that is false.

use serde_json::Value;

use super::eval::{as_pattern, is_length};
use crate::ast::{ComparisonOp, Root};
use crate::dialect::builtin::JsonConsFunction;
use crate::dialect::migrate::{BinaryTest, ComparisonTest, FilterMigration, Migrator, Necessity};
use crate::dialect::notes::{Migrated, Migration};
use crate::dialect::tree::{Expr, ExprKind, Path, Step};
use crate::iregexp::convert::{self, ANYTHING};
use crate::{Parser, Span, build};

/// A 64-bit float keeps any decimal number of so many digits apart from the others.
const MAX_EXACT_DIGITS: usize = 15;

type JsonConsMigrator<'t> = Migrator<'t, JsonConsFilters>;

pub(super) fn migrate(path: &Path, text: &str, parser: &Parser) -> Migrated<Migration> {
    JsonConsMigrator::new(text).finish(&path.steps, parser)
}

struct JsonConsFilters;

impl FilterMigration for JsonConsFilters {
    fn test(migrator: &mut JsonConsMigrator<'_>, test: &Expr, necessity: Necessity) -> Migrated {
        if let ExprKind::Query { path } = &test.kind {
            return truthiness(migrator, path);
        }
        let string_test = match BinaryTest::of(test) {
            Some(BinaryTest::Comparison(test)) => return comparison(migrator, &test),
            Some(BinaryTest::Search { subject, pattern }) => search(migrator, subject, pattern),
            None => string_function(migrator, test),
        }?;
        // Where the filter needs this test, a type error and a false test come to the same.
        if necessity == Necessity::Optional {
            migrator.notes.caveat(
                test.span,
                "when the value is missing or not a string",
                "JsonCons drops such a candidate whatever the rest of the filter says; in the \
                 standard this part is just false",
            );
        }
        Ok(string_test)
    }
}

/// Whether `path` has only single names and indexes.
fn is_singular(path: &Path) -> bool {
    path.steps.iter().all(|step| step.key().is_some())
}

/// A path in a filter, as a query that selects nodes.
fn nodes(migrator: &mut JsonConsMigrator<'_>, root: Root, steps: &[Step]) -> Migrated {
    // Once a path has branched, `length` is a name in JsonCons too.
    let mut before_branching = steps.iter().take_while(|step| step.key().is_some());
    if let Some(length) = before_branching.find(|step| is_length(step)) {
        migrator.notes.caveat(
            length.span,
            "when it is applied to an array or a string",
            "JsonCons gives the size; the standard looks for a member",
        );
    }
    Ok(migrator.path(root, steps)?.into())
}

/// A path that stands alone as a test.
fn truthiness(migrator: &mut JsonConsMigrator<'_>, path: &Path) -> Migrated {
    // Several matches make an array, which is true exactly if there are any.
    if is_singular(path) {
        migrator.notes.caveat(
            path.span,
            "when the value is false, null, \"\", [] or {}",
            "JsonCons takes those as false, while the standard tests existence; add comparisons \
             to exclude them",
        );
    }
    nodes(migrator, path.root, &path.steps)
}

/// `subject =~ /pattern/`
fn search(migrator: &mut JsonConsMigrator<'_>, subject: &Expr, pattern: &Expr) -> Migrated {
    let Some(pattern) = as_pattern(pattern) else {
        return migrator.refuse_expr(pattern);
    };
    let subject = operand(migrator, subject)?;
    migrator.notes.search(subject, pattern)
}

/// `starts_with`, `ends_with` or `contains` with a constant string, as a pattern for that string.
/// Any other `test` is refused.
fn string_function(migrator: &mut JsonConsMigrator<'_>, test: &Expr) -> Migrated {
    let ExprKind::Call {
        name:
            name @ (JsonConsFunction::StartsWith
            | JsonConsFunction::EndsWith
            | JsonConsFunction::Contains),
        arguments,
    } = &test.kind
    else {
        return migrator.refuse_expr(test);
    };
    let Some(wanted) = arguments[1].as_string() else {
        return migrator.refuse_expr(test);
    };
    let subject = operand(migrator, &arguments[0])?;
    let wanted = convert::escape(wanted);
    Ok(match name {
        JsonConsFunction::StartsWith => {
            pattern_call("match", subject, &format!("{wanted}{ANYTHING}"))
        }
        JsonConsFunction::EndsWith => {
            pattern_call("match", subject, &format!("{ANYTHING}{wanted}"))
        }
        _ => {
            migrator.notes.caveat(
                test.span,
                "when the value is an array",
                "JsonCons looks for an equal element; for that, nest a filter: `@.a[?@ == 'x']`",
            );
            pattern_call("search", subject, &wanted)
        }
    })
}

fn pattern_call(function: &str, subject: build::Expr, pattern: &str) -> build::Expr {
    build::call(function, [subject, pattern.into()])
}

fn comparison(migrator: &mut JsonConsMigrator<'_>, test: &ComparisonTest<'_>) -> Migrated {
    let left = operand(migrator, test.left)?;
    let right = operand(migrator, test.right)?;
    match &test.right.kind {
        ExprKind::Literal {
            value: Value::Null | Value::Bool(_),
        } if !test.op.is_equality() => {
            let lacking = "use for an order on null and booleans";
            migrator.notes.refuse(test.span, lacking)
        }
        ExprKind::Literal { value: Value::Null } => null_test(migrator, test, left),
        _ => {
            note_differences(migrator, test);
            Ok(left.compare(test.op, right))
        }
    }
}

/// `subject == null` or `subject != null`, where what is missing counts as null too.
fn null_test(
    migrator: &JsonConsMigrator<'_>,
    test: &ComparisonTest<'_>,
    subject: build::Expr,
) -> Migrated {
    // Only a query can be tested for existence, and a final `.length` has become a call.
    let is_query = match &test.left.kind {
        ExprKind::Query { path } => !path.steps.last().is_some_and(is_length),
        _ => false,
    };
    if !is_query {
        return migrator
            .notes
            .refuse(test.span, "null result of a function");
    }
    let with_null = subject
        .clone()
        .compare(test.op, build::Expr::from(&Value::Null));
    if test.op == ComparisonOp::Equal {
        Ok((!subject).or(with_null))
    } else {
        Ok(subject.and(with_null))
    }
}

/// Notes when a comparison that carries over as it is written has another result.
fn note_differences(migrator: &mut JsonConsMigrator<'_>, test: &ComparisonTest<'_>) {
    let is_order = !test.op.is_equality();
    match &test.right.kind {
        // UTF-16 puts the characters beyond U+FFFF before those from U+E000 to U+FFFF.
        ExprKind::Literal {
            value: Value::String(text),
        } if is_order && text.contains(|c| c >= '\u{e000}') => migrator.notes.caveat(
            test.span,
            "on strings with characters from U+E000 up",
            "JsonCons orders by UTF-16 unit, the standard by code point",
        ),
        ExprKind::Number { text } if digit_count(text) > MAX_EXACT_DIGITS => migrator.notes.caveat(
            test.span,
            "on numbers that agree in their first 15 digits",
            "JsonCons compares 28 digits, most implementations a 64-bit float",
        ),
        ExprKind::Literal { .. } | ExprKind::Number { .. } => {}
        // Neither side is a constant.
        _ if is_order => migrator.notes.caveat(
            test.span,
            "when the sides are equal or both missing, and neither numbers nor strings",
            "there `<=` and `>=` hold in the standard but not in JsonCons, which also orders \
             strings by UTF-16 unit",
        ),
        _ => migrator.notes.caveat(
            test.span,
            "when one side is null and the other is missing",
            "JsonCons takes a missing value as null",
        ),
    }
}

fn digit_count(number: &str) -> usize {
    number.bytes().filter(u8::is_ascii_digit).count()
}

/// An expression that stands where one value is wanted.
fn operand(migrator: &mut JsonConsMigrator<'_>, expr: &Expr) -> Migrated {
    match &expr.kind {
        ExprKind::Literal { value } if !value.is_array() && !value.is_object() => Ok(value.into()),
        ExprKind::Number { text } => Ok(build::Expr::literal(text)),
        ExprKind::Query { path } if is_singular(path) => singular_path(migrator, path, expr.span),
        // It is refused either way, but a step that has no equivalent is the better thing to blame.
        ExprKind::Query { path } => match nodes(migrator, path.root, &path.steps) {
            Ok(_) => migrator.refuse_expr(expr),
            Err(refused_step) => Err(refused_step),
        },
        ExprKind::Call {
            name: JsonConsFunction::Length,
            arguments,
        } => length_call(migrator, &arguments[0], expr.span),
        _ => migrator.refuse_expr(expr),
    }
}

/// The value of a singular path. A final `.length` is taken to mean a size, and not a member.
fn singular_path(migrator: &mut JsonConsMigrator<'_>, path: &Path, span: Span) -> Migrated {
    if let Some((last, to_owner)) = path.steps.split_last()
        && is_length(last)
    {
        migrator.notes.caveat(
            span,
            "on objects, and on strings with characters beyond U+FFFF",
            "JsonCons reads an object's member `length`, and counts a string's UTF-16 units",
        );
        let owner = nodes(migrator, path.root, to_owner)?;
        return Ok(build::call("length", [owner]));
    }
    nodes(migrator, path.root, &path.steps)
}

/// `length(argument)`. Of a path that branches, that is the number of its matches.
fn length_call(migrator: &mut JsonConsMigrator<'_>, argument: &Expr, span: Span) -> Migrated {
    if let ExprKind::Query { path } = &argument.kind
        && !is_singular(path)
    {
        let matches = nodes(migrator, path.root, &path.steps)?;
        if path.steps[0].key().is_some() {
            migrator.notes.caveat(
                span,
                "when the path goes missing before it branches",
                "JsonCons gives null, and `count()` gives 0",
            );
        }
        return Ok(build::call("count", [matches]));
    }
    Ok(build::call("length", [operand(migrator, argument)?]))
}
