//! What migrating Zabbix and JsonCons queries has in common: paths and logic.
//!
//! A [`Migrator`] goes down the shared tree and builds the standard's query as it goes. Segments,
//! `&&`, `||` and `!` carry over as they are. At each test in a filter it asks the dialect's
//! [`FilterMigration`], which writes the nearest thing that the standard has, and notes a caveat
//! for the documents on which that differs. The first thing that has no equivalent ends the
//! migration.

use std::marker::PhantomData;

use super::notes::{Migrated, Migration, Notes};
use super::run_errors::unresolved_macro;
use super::tree::{
    Aggregate, Expr, ExprKind, Operator, Path, Selector, SelectorKind, Step, StepKind,
};
use crate::ast::{ComparisonOp, Root};
use crate::{Parser, Span, build};

/// How a dialect's filters are put in the standard's terms.
pub(super) trait FilterMigration: Sized {
    /// A whole filter.
    fn filter(migrator: &mut Migrator<'_, Self>, condition: &Expr) -> Migrated {
        migrator.condition(condition, Necessity::Required)
    }

    /// A condition that is not `&&`, `||` or `!`.
    fn test(migrator: &mut Migrator<'_, Self>, test: &Expr, necessity: Necessity) -> Migrated;
}

/// Whether a filter can be true while a condition in it is false.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Necessity {
    /// It cannot: there is nothing but `&&` above the condition.
    Required,
    /// It may be, as the condition is under a `||` or a `!`.
    Optional,
}

/// One migration, from the dialect whose filters `M` knows.
pub(super) struct Migrator<'t, M> {
    pub(super) notes: Notes<'t>,
    filters: PhantomData<M>,
}

impl<'t, M: FilterMigration> Migrator<'t, M> {
    pub(super) fn new(text: &'t str) -> Self {
        Self {
            notes: Notes::new(text),
            filters: PhantomData,
        }
    }

    /// Migrates a whole query's `steps`, and has `parser` check the result.
    pub(super) fn finish(mut self, steps: &[Step], parser: &Parser) -> Migrated<Migration> {
        let path = self.path(Root::Document, steps)?;
        self.notes.finish(path, parser)
    }

    pub(super) fn path(&mut self, root: Root, steps: &[Step]) -> Migrated<build::Path> {
        let mut path = if root == Root::Current {
            build::current()
        } else {
            build::root()
        };
        for step in steps {
            path = match &step.kind {
                StepKind::ChildSegment { selectors } => path.child(self.selectors(selectors)?),
                StepKind::DescendantSegment { selectors } => {
                    path.descendant(self.selectors(selectors)?)
                }
                StepKind::Containers => {
                    let lacking = "selector for arrays and objects alone";
                    return self.notes.refuse(step.span, lacking);
                }
                StepKind::Parent => return self.notes.refuse(step.span, "parent selector"),
                StepKind::Function { name, .. } => {
                    return self.notes.refuse(step.span, lacking_for(*name));
                }
            };
        }
        Ok(path)
    }

    fn selectors(&mut self, selectors: &[Selector]) -> Migrated<Vec<build::Selector>> {
        let mut migrated = Vec::new();
        for selector in selectors {
            match &selector.kind {
                SelectorKind::Name { name } => migrated.push(name.as_str().into()),
                SelectorKind::Index { index } => migrated.push((*index).into()),
                SelectorKind::Slice { start, end, step } => {
                    migrated.push(build::Selector::slice(*start, *end, *step));
                }
                SelectorKind::Wildcard => migrated.push(build::Selector::wildcard()),
                SelectorKind::Filter { condition } => {
                    migrated.push(build::Selector::filter(M::filter(self, condition)?));
                }
                SelectorKind::Subpath { path } => match as_selectors(path) {
                    Some(selectors) => migrated.extend(self.selectors(selectors)?),
                    None => return self.notes.refuse(selector.span, "unions of whole paths"),
                },
                SelectorKind::Macro { .. } => {
                    return Err(unresolved_macro(self.notes.text, selector.span));
                }
            }
        }
        Ok(migrated)
    }

    /// An expression that stands where true or false is wanted.
    pub(super) fn condition(&mut self, expr: &Expr, necessity: Necessity) -> Migrated {
        match &expr.kind {
            // `&&` and `||` each have a precedence to themselves, so no chain mixes them.
            ExprKind::Chain {
                operators,
                operands,
            } => match operators[0] {
                Operator::And => self.join(operands, build::Expr::and, necessity),
                Operator::Or => self.join(operands, build::Expr::or, Necessity::Optional),
                _ => M::test(self, expr, necessity),
            },
            ExprKind::Unary { operators, operand }
                if operators.iter().all(|operator| *operator == Operator::Not) =>
            {
                let operand = self.condition(operand, Necessity::Optional)?;
                let is_negated = operators.len() % 2 == 1;
                Ok(if is_negated { !operand } else { operand })
            }
            _ => M::test(self, expr, necessity),
        }
    }

    /// The conditions `operands`, with `operator` between them.
    fn join(
        &mut self,
        operands: &[Expr],
        operator: fn(build::Expr, build::Expr) -> build::Expr,
        necessity: Necessity,
    ) -> Migrated {
        let mut joined = self.condition(&operands[0], necessity)?;
        for operand in &operands[1..] {
            joined = operator(joined, self.condition(operand, necessity)?);
        }
        Ok(joined)
    }

    /// Refuses an expression that the dialect has found no equivalent for, by naming what it is.
    pub(super) fn refuse_expr<T>(&self, expr: &Expr) -> Migrated<T> {
        let lacking = match &expr.kind {
            ExprKind::Macro { .. } => return Err(unresolved_macro(self.notes.text, expr.span)),
            ExprKind::Chain { operators, .. } | ExprKind::Unary { operators, .. } => {
                if operators.iter().any(|operator| operator.is_arithmetic()) {
                    "arithmetic"
                } else {
                    "way to use a condition as a value"
                }
            }
            ExprKind::Call { name, .. } => &format!("function like `{name}()` in this use"),
            ExprKind::Select { .. } => "segments after a call or parentheses",
            ExprKind::Query { .. } => "way to use several nodes as one value",
            ExprKind::Literal { value } if value.is_array() || value.is_object() => {
                "array or object literals"
            }
            ExprKind::Literal { .. } | ExprKind::Number { .. } | ExprKind::Regex { .. } => {
                "use for a constant in this place"
            }
        };
        self.notes.refuse(expr.span, lacking)
    }
}

/// The selectors that can stand for `path` in a union: `[@.a, @.b]` is `['a', 'b']`.
fn as_selectors(path: &Path) -> Option<&[Selector]> {
    if path.root == Root::Current
        && let [only] = path.steps.as_slice()
        && let StepKind::ChildSegment { selectors } = &only.kind
    {
        return Some(selectors);
    }
    None
}

/// A test with one operator between two operands.
pub(super) enum BinaryTest<'e> {
    Comparison(ComparisonTest<'e>),
    /// `subject =~ pattern`
    Search {
        subject: &'e Expr,
        pattern: &'e Expr,
    },
}

/// `left op right`. A constant that was written on the left is on the right here, so that a
/// dialect has to look for it on only one side.
pub(super) struct ComparisonTest<'e> {
    pub(super) left: &'e Expr,
    pub(super) op: ComparisonOp,
    pub(super) right: &'e Expr,
    pub(super) span: Span,
}

impl<'e> BinaryTest<'e> {
    /// The parts of `expr`, if it is such a test and no more.
    pub(super) fn of(expr: &'e Expr) -> Option<Self> {
        let ExprKind::Chain {
            operators,
            operands,
        } = &expr.kind
        else {
            return None;
        };
        let [left, right] = operands.as_slice() else {
            return None;
        };
        let span = expr.span;
        let starts_with_constant = matches!(
            left.kind,
            ExprKind::Literal { .. } | ExprKind::Number { .. }
        );
        match operators[0] {
            Operator::Compare(op) if starts_with_constant => {
                Some(Self::Comparison(ComparisonTest {
                    left: right,
                    op: op.mirrored(),
                    right: left,
                    span,
                }))
            }
            Operator::Compare(op) => Some(Self::Comparison(ComparisonTest {
                left,
                op,
                right,
                span,
            })),
            Operator::Matches => Some(Self::Search {
                subject: left,
                pattern: right,
            }),
            _ => None,
        }
    }
}

/// What the standard would need to have for a function at the end of a path.
pub(super) fn lacking_for(function: Aggregate) -> &'static str {
    match function {
        Aggregate::Name => "selector for names",
        _ => "functions at the end of a path",
    }
}
