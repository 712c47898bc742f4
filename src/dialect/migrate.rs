//! What migrating Zabbix and JsonCons queries has in common: paths and logic.

use super::failure::unresolved_macro;
use super::notes::{Migrated, Migration, Notes};
use super::tree::{Expr, ExprKind, Operator, Path, Selector, SelectorKind, Step, StepKind};
use crate::ast::{ComparisonOp, Root};
use crate::{Parser, build};

/// What a dialect's filters mean.
pub(super) trait Meaning: Sized {
    /// A whole filter.
    fn filter(migrator: &mut Migrator<'_, Self>, condition: &Expr) -> Migrated {
        migrator.condition(condition, true)
    }

    /// A condition that is not `&&`, `||` or `!`. `is_required` says that the filter is false
    /// whenever this condition is.
    fn test(migrator: &mut Migrator<'_, Self>, test: &Expr, is_required: bool) -> Migrated;
}

pub(super) struct Migrator<'t, M> {
    pub(super) notes: Notes<'t>,
    meaning: std::marker::PhantomData<M>,
}

impl<'t, M: Meaning> Migrator<'t, M> {
    pub(super) fn new(text: &'t str) -> Self {
        Self {
            notes: Notes::new(text),
            meaning: std::marker::PhantomData,
        }
    }

    pub(super) fn finish(mut self, path: &Path, parser: &Parser) -> Migrated<Migration> {
        let path = self.steps(Root::Document, &path.steps)?;
        self.notes.finish(path, parser)
    }

    /// Refuses an expression by what it is.
    pub(super) fn refuse_expr<T>(&self, expr: &Expr) -> Migrated<T> {
        match &expr.kind {
            ExprKind::Macro { .. } => Err(unresolved_macro(self.notes.text, expr.span)),
            ExprKind::Chain { operators, .. } | ExprKind::Unary { operators, .. }
                if operators.iter().any(|operator| operator.is_arithmetic()) =>
            {
                self.notes.refuse(expr.span, "arithmetic")
            }
            ExprKind::Chain { .. } | ExprKind::Unary { .. } => self
                .notes
                .refuse(expr.span, "way to use a condition as a value"),
            ExprKind::Call { name, .. } => self
                .notes
                .refuse(expr.span, &format!("function like `{name}()` in this use")),
            ExprKind::Select { .. } => self
                .notes
                .refuse(expr.span, "segments after a call or parentheses"),
            ExprKind::Query { .. } => self
                .notes
                .refuse(expr.span, "way to use several nodes as one value"),
            ExprKind::Literal { value } if value.is_array() || value.is_object() => {
                self.notes.refuse(expr.span, "array or object literals")
            }
            _ => self
                .notes
                .refuse(expr.span, "use for a constant in this place"),
        }
    }

    pub(super) fn steps(&mut self, root: Root, steps: &[Step]) -> Migrated<build::Path> {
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
                    return self
                        .notes
                        .refuse(step.span, "selector for arrays and objects alone");
                }
                StepKind::Parent => return self.notes.refuse(step.span, "parent selector"),
                StepKind::Function {
                    name: super::tree::Aggregate::Name,
                } => {
                    return self.notes.refuse(step.span, "selector for names");
                }
                StepKind::Function { .. } => {
                    return self
                        .notes
                        .refuse(step.span, "functions at the end of a path");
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
                    migrated.push(build::Selector::slice(*start, *end, *step))
                }
                SelectorKind::Wildcard => migrated.push(build::Selector::wildcard()),
                SelectorKind::Filter { condition } => {
                    migrated.push(build::Selector::filter(M::filter(self, condition)?))
                }
                SelectorKind::Subpath { path } => match (path.root, path.steps.as_slice()) {
                    (
                        Root::Current,
                        [
                            Step {
                                kind: StepKind::ChildSegment { selectors },
                                ..
                            },
                        ],
                    ) => migrated.extend(self.selectors(selectors)?),
                    _ => return self.notes.refuse(selector.span, "unions of whole paths"),
                },
                SelectorKind::Macro { .. } => {
                    return Err(unresolved_macro(self.notes.text, selector.span));
                }
            }
        }
        Ok(migrated)
    }

    pub(super) fn condition(&mut self, expr: &Expr, is_required: bool) -> Migrated {
        match &expr.kind {
            ExprKind::Chain {
                operators,
                operands,
            } if matches!(operators[0], Operator::And | Operator::Or) => {
                let is_and = operators[0] == Operator::And;
                let mut chain = self.condition(&operands[0], is_required && is_and)?;
                for operand in &operands[1..] {
                    let operand = self.condition(operand, is_required && is_and)?;
                    chain = if is_and {
                        chain.and(operand)
                    } else {
                        chain.or(operand)
                    };
                }
                Ok(chain)
            }
            ExprKind::Unary { operators, operand }
                if operators.iter().all(|operator| *operator == Operator::Not) =>
            {
                let inner = self.condition(operand, false)?;
                Ok(if operators.len() % 2 == 1 {
                    !inner
                } else {
                    inner
                })
            }
            _ => M::test(self, expr, is_required),
        }
    }
}

/// The parts of `left op right`, if `expr` is just that. A query, if there is one, comes first.
pub(super) fn binary(expr: &Expr) -> Option<(&Expr, Operator, &Expr)> {
    let ExprKind::Chain {
        operators,
        operands,
    } = &expr.kind
    else {
        return None;
    };
    let is_constant = |expr: &Expr| {
        matches!(
            expr.kind,
            ExprKind::Literal { .. } | ExprKind::Number { .. }
        )
    };
    match (operators.as_slice(), operands.as_slice()) {
        ([Operator::Compare(op)], [left, right]) if is_constant(left) => {
            Some((right, Operator::Compare(op.mirrored()), left))
        }
        ([operator @ (Operator::Compare(_) | Operator::Matches)], [left, right]) => {
            Some((left, *operator, right))
        }
        _ => None,
    }
}

/// `subject == first || subject == second`, or its opposite.
pub(super) fn either(
    subject: build::Expr,
    op: ComparisonOp,
    first: build::Expr,
    second: build::Expr,
) -> build::Expr {
    let (first, second) = (
        subject.clone().compare(op, first),
        subject.compare(op, second),
    );
    if op == ComparisonOp::Equal {
        first.or(second)
    } else {
        first.and(second)
    }
}
