//! Zabbix's filters in the standard's terms, and where the two part.
//!
//! They part because Zabbix compares text, where the standard compares typed values. A string that
//! is the text of a boolean or a number can be made up for, by testing for both. Most other tests
//! carry over as they are written, with a caveat.

use serde::de::IgnoredAny;

use super::macros;
use super::pattern::pcre;
use super::text::{print_number, read_number};
use super::tree::ZabbixQuery;
use crate::ast::{ComparisonOp, Number, Root};
use crate::dialect::migrate::{
    BinaryTest, ComparisonTest, FilterMigration, Migrator, Necessity, lacking_for,
};
use crate::dialect::notes::{Migrated, Migration, Notes};
use crate::dialect::run_errors::unresolved_macro;
use crate::dialect::tree::{Expr, ExprKind, Operator};
use crate::{Parser, Span, build};

type ZabbixMigrator<'t> = Migrator<'t, ZabbixFilters>;

pub(super) fn migrate(tree: &ZabbixQuery, text: &str, parser: &Parser) -> Migrated<Migration> {
    let mut migrator = ZabbixMigrator::new(text);
    if let Some(span) = tree.first_macro {
        migrator.notes.caveat(
            span,
            "unless your program replaces it",
            "the standard has no macros, so they are kept as plain text",
        );
    }
    for segment in tree.segments() {
        if segment.tests_each_descendant() {
            migrator.notes.caveat(
                segment.span,
                "in the order of its results when matches are at several depths",
                "the nodes are the same, but the standard lists all of a node's children before \
                 any grandchild",
            );
        }
    }
    let without_functions = migrator.finish(tree.segments(), parser)?;
    let Some(call) = tree.calls().next() else {
        return Ok(without_functions);
    };
    // The whole path is refused at its first function, but the user can still have the rest.
    let help = format!(
        "select the nodes with `{}`, and do the rest in the calling program",
        without_functions.query
    );
    Notes::new(text)
        .refuse(call.span, lacking_for(call.function))
        .map_err(|refusal| refusal.with_help(help))
}

struct ZabbixFilters;

impl FilterMigration for ZabbixFilters {
    fn filter(migrator: &mut ZabbixMigrator<'_>, condition: &Expr) -> Migrated {
        if condition.uses_current && !needs_a_child(condition) {
            migrator.notes.caveat(
                condition.span,
                "on candidates that are neither objects nor arrays",
                "Zabbix skips those; the standard tests them, and finds every `@` path missing",
            );
        }
        migrator.condition(condition, Necessity::Required)
    }

    fn test(migrator: &mut ZabbixMigrator<'_>, test: &Expr, _: Necessity) -> Migrated {
        match BinaryTest::of(test) {
            Some(BinaryTest::Comparison(test)) => comparison(migrator, &test),
            Some(BinaryTest::Search { subject, pattern }) => {
                search(migrator, subject, pattern, test.span)
            }
            None if is_query(test) => truthiness(migrator, test),
            None => migrator.refuse_expr(test),
        }
    }
}

/// Whether the migrated condition is certain to be false for a candidate with no children. If so,
/// it does not matter that Zabbix skips scalars.
fn needs_a_child(condition: &Expr) -> bool {
    match BinaryTest::of(condition) {
        // What is missing is unequal to any constant, and equal to another path that is missing.
        Some(BinaryTest::Comparison(test)) => {
            is_relative_query(test.left)
                && !is_query(test.right)
                && test.op != ComparisonOp::NotEqual
        }
        Some(BinaryTest::Search { subject, pattern }) => {
            is_relative_query(subject) && !is_query(pattern)
        }
        None => match &condition.kind {
            ExprKind::Chain {
                operators,
                operands,
            } if operators[0] == Operator::And => operands.iter().any(needs_a_child),
            ExprKind::Chain { operands, .. } => operands.iter().all(needs_a_child),
            _ => is_relative_query(condition),
        },
    }
}

fn is_query(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::Query { .. })
}

fn is_relative_query(expr: &Expr) -> bool {
    matches!(&expr.kind, ExprKind::Query { path } if path.root == Root::Current)
}

/// A path that stands alone as a test.
fn truthiness(migrator: &mut ZabbixMigrator<'_>, query: &Expr) -> Migrated {
    migrator.notes.caveat(
        query.span,
        "when the value is null or the empty string",
        "Zabbix takes those as false, while the standard tests existence; add `!= null` and \
         `!= ''` to exclude them",
    );
    operand(migrator, query)
}

/// `subject =~ pattern`, which is at `span`.
fn search(
    migrator: &mut ZabbixMigrator<'_>,
    subject: &Expr,
    pattern: &Expr,
    span: Span,
) -> Migrated {
    // A pattern has to be rewritten as an I-Regexp, and for that all of it must be known.
    let Some(text) = pattern.as_string() else {
        let lacking = "way to run a PCRE pattern from the document";
        return migrator.notes.refuse(pattern.span, lacking);
    };
    if !macros::find(text).is_empty() {
        return Err(unresolved_macro(migrator.notes.text, pattern.span));
    }
    let subject = operand(migrator, subject)?;
    migrator.notes.caveat(
        span,
        "when the value is a number, boolean, array or object",
        "Zabbix matches its text; the standard matches strings only",
    );
    let pattern = pcre(text, pattern.span);
    migrator.notes.search(subject, pattern)
}

fn comparison(migrator: &mut ZabbixMigrator<'_>, test: &ComparisonTest<'_>) -> Migrated {
    let left = operand(migrator, test.left)?;
    let right = operand(migrator, test.right)?;
    let is_path_with_constant = is_query(test.left) && !is_query(test.right);
    if !test.op.is_equality() {
        migrator.notes.caveat(
            test.span,
            "when a value is missing or null, is a string that reads as a number, or is of \
             another type than the other side",
            "Zabbix orders missing and null before all else, numeric strings as numbers and the \
             rest as text; the standard orders two numbers or two strings",
        );
    } else if !is_path_with_constant {
        migrator.notes.caveat(
            test.span,
            "when the sides are of different types, are strings that read as numbers, are null or \
             missing, or are containers",
            "Zabbix compares their text, or their numbers if both read as one, and takes null as \
             missing",
        );
    } else if let Some(text) = test.right.as_string() {
        if let Some(twin) = typed_twin(migrator, text, test.span) {
            return Ok(compare_with_both(left, test.op, twin, right));
        }
    } else {
        migrator.notes.caveat(
            test.span,
            "when the value is a string that reads as this number, or has over 15 digits",
            "Zabbix compares \"1\" equal to 1, as 64-bit floats; the standard never converts",
        );
    }
    Ok(left.compare(test.op, right))
}

/// The boolean or number that Zabbix takes as equal to the string `text`, if there is one. Any
/// other values that it takes as equal get a caveat, on the comparison at `span`.
fn typed_twin(migrator: &mut ZabbixMigrator<'_>, text: &str, span: Span) -> Option<build::Expr> {
    if let Ok(truth) = text.parse::<bool>() {
        return Some(truth.into());
    }
    if read_number(text).is_some() {
        migrator.notes.caveat(
            span,
            "when the value is another spelling of the number in a string, or has over 15 digits",
            "Zabbix compares \"1.0\" equal to \"1\", as 64-bit floats; the number itself is \
             covered",
        );
        return Some(number(text));
    }
    // The standard has no literal for a container.
    if text.starts_with(['[', '{']) && serde_json::from_str::<IgnoredAny>(text).is_ok() {
        migrator.notes.caveat(
            span,
            "when the value is that array or object",
            "Zabbix compares a container's compact JSON with the string",
        );
    }
    None
}

/// `subject == first || subject == second`, or for `!=` its opposite.
fn compare_with_both(
    subject: build::Expr,
    op: ComparisonOp,
    first: build::Expr,
    second: build::Expr,
) -> build::Expr {
    let with_first = subject.clone().compare(op, first);
    let with_second = subject.compare(op, second);
    if op == ComparisonOp::Equal {
        with_first.or(with_second)
    } else {
        with_first.and(with_second)
    }
}

fn operand(migrator: &mut ZabbixMigrator<'_>, expr: &Expr) -> Migrated {
    match &expr.kind {
        ExprKind::Query { path } => Ok(migrator.path(path.root, &path.steps)?.into()),
        ExprKind::Literal { value } => Ok(value.into()),
        ExprKind::Number { text } => Ok(number(text)),
        _ => migrator.refuse_expr(expr),
    }
}

/// A number keeps its spelling if the standard has it. Zabbix also takes `5.` and `007`.
fn number(text: &str) -> build::Expr {
    if Number::new(text).is_some() {
        return build::Expr::literal(text);
    }
    let value: f64 = text.parse().unwrap_or(0.0);
    build::Expr::literal(print_number(value.clamp(f64::MIN, f64::MAX)))
}
