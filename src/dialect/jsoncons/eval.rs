//! Runs a JsonCons path, and gives its filters their meaning.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::collections::HashMap;

use serde_json::Value;
use typed_arena::Arena;

use super::number::DotNetNumber;
use super::value::{Computed, ExprValue, NULL};
use crate::ast::ComparisonOp;
use crate::diagnostic::Diagnostic;
use crate::dialect::builtin::Builtin;
use crate::dialect::regex::{Flavor, Pattern};
use crate::dialect::steps::{self, Rules};
use crate::dialect::tree::{Expr, ExprKind, Operator, Path, SelectorKind, Step, StepKind};
use crate::dialect::walk::{Node, Stop, Walker};
use crate::eval::budget::{Budget, Flow, Halt};
use crate::eval::compare::holds;
use crate::eval::patterns::PatternCache;
use crate::{Limits, LocatedNode, Span};

pub(crate) fn select<'a>(
    path: &Path,
    document: &'a Value,
    limits: &Limits,
) -> Result<Vec<LocatedNode<'a>>, Diagnostic> {
    let (budget, made) = (Budget::new(document, limits), Arena::new());
    let filters = JsonConsRules {
        budget: &budget,
        made: &made,
        patterns: PatternCache::default(),
        constants: RefCell::default(),
    };
    let walker = Walker::new(&budget, document);
    let nodes = steps::select(&walker, &filters, &path.steps, walker.root())
        .map_err(|stop| stop.into_diagnostic(&budget))?;
    Ok(walker.into_located(&nodes))
}

pub(super) struct JsonConsRules<'v> {
    pub(super) budget: &'v Budget<'v, &'v Value>,
    /// Values that are not in the document or the query.
    made: &'v Arena<Value>,
    pub(super) patterns: PatternCache,
    /// The values of the expressions that do not depend on `@`.
    constants: RefCell<HashMap<Span, Option<ExprValue<'v>>>>,
}

impl<'v, 'a: 'v> Rules<'a> for JsonConsRules<'v> {
    const DESCENDS_EAGERLY: bool = false;

    fn passes(
        &self,
        walker: &Walker<'_, 'a>,
        condition: &Expr,
        candidate: Node<'a>,
    ) -> Result<bool, Stop> {
        Ok(self
            .value(walker, condition, candidate)?
            .is_some_and(|item| item.is_true()))
    }
}

impl<'v> JsonConsRules<'v> {
    fn value<'a: 'v>(
        &self,
        walker: &Walker<'_, 'a>,
        expr: &Expr,
        current: Node<'a>,
    ) -> Computed<'v> {
        self.budget.spend(1)?;
        if !expr.uses_current
            && let Some(known) = self.constants.borrow().get(&expr.span)
        {
            return Ok(known.clone());
        }
        let computed = match &expr.kind {
            ExprKind::Literal { value } => {
                Ok(Some(ExprValue::Json(self.made.alloc(value.clone()))))
            }
            ExprKind::Number { text } => Ok(DotNetNumber::read(text).map(ExprValue::Number)),
            ExprKind::Query { path } => {
                self.follow(walker, &path.steps, walker.start(path.root, current))
            }
            ExprKind::Select { base, steps } => self
                .value(walker, base, current)?
                .map_or(Ok(None), |base| self.select(base, steps)),
            ExprKind::Call { name, arguments } => {
                self.call_with(walker, (*name, arguments), current)
            }
            ExprKind::Unary { operators, operand } => {
                self.unary(operators, self.value(walker, operand, current)?)
            }
            ExprKind::Chain {
                operators,
                operands,
            } => self.chain(walker, (operators, operands), current),
            ExprKind::Regex { .. } | ExprKind::Macro { .. } => Ok(None),
        }?;
        if !expr.uses_current {
            self.constants
                .borrow_mut()
                .insert(expr.span, computed.clone());
        }
        Ok(computed)
    }

    /// A path is one value: null if it goes missing, and a list once it can select several nodes.
    fn follow<'a: 'v>(
        &self,
        walker: &Walker<'_, 'a>,
        steps: &[Step],
        mut node: Node<'a>,
    ) -> Computed<'v> {
        for (index, step) in steps.iter().enumerate() {
            self.budget.spend(1)?;
            let next = match (step.key(), node.value) {
                (Some(SelectorKind::Name { name }), Value::Array(_) | Value::String(_))
                    if name == "length" =>
                {
                    return self.length_property(node.value);
                }
                (Some(key), _) => steps::look_up(walker, key, node)?,
                (None, _) if matches!(step.kind, StepKind::Parent) => walker.parent(node),
                (None, _) => {
                    return Ok(Some(ExprValue::List(
                        steps::select(walker, self, &steps[index..], node)?
                            .iter()
                            .map(|node| node.value)
                            .collect(),
                    )));
                }
            };
            let Some(next) = next else {
                return Ok(Some(NULL));
            };
            node = next;
        }
        Ok(Some(node.value.into()))
    }

    fn length_property(&self, value: &Value) -> Computed<'v> {
        let text = value.as_str().unwrap_or_default();
        self.budget.spend_on(text)?;
        Ok(Some(ExprValue::Number(DotNetNumber::of_count(
            value
                .as_array()
                .map_or_else(|| text.encode_utf16().count(), Vec::len),
        ))))
    }

    fn select(&self, base: ExprValue<'v>, steps: &[Step]) -> Computed<'v> {
        let base = match base {
            ExprValue::Json(value) => value,
            ExprValue::List(elements) => self.make(Value::Array(
                elements
                    .iter()
                    .map(|element| self.copy(element, 0))
                    .collect::<Flow<_>>()?,
            ))?,
            ExprValue::Number(_) => &Value::Null,
        };
        self.follow(
            &Walker::new(self.budget, self.budget.document),
            steps,
            Node::detached(base),
        )
    }

    /// A clone whose size is paid for and whose depth is bounded.
    fn copy(&self, value: &Value, depth: usize) -> Flow<Value> {
        self.pay_for(value)?;
        let copy_member = |(name, member): (&String, _)| {
            self.budget.spend(name.len() as u64 / 8)?;
            Ok((name.clone(), self.copy(member, depth + 1)?))
        };
        Ok(match value {
            _ if depth > self.budget.limits.nesting => return Err(Halt::Depth),
            Value::Array(elements) => Value::Array(
                elements
                    .iter()
                    .map(|element| self.copy(element, depth + 1))
                    .collect::<Flow<_>>()?,
            ),
            Value::Object(members) => {
                Value::Object(members.iter().map(copy_member).collect::<Flow<_>>()?)
            }
            scalar => scalar.clone(),
        })
    }

    pub(super) fn make(&self, value: Value) -> Flow<&'v Value> {
        self.pay_for(&value)?;
        Ok(self.made.alloc(value))
    }

    /// A made value takes memory until the evaluation ends, so it counts for more than a visit.
    fn pay_for(&self, value: &Value) -> Flow {
        self.budget.spend(
            if value.is_object() { 32 } else { 8 }
                + value.as_str().map_or(0, |text| text.len() as u64 / 8),
        )
    }

    fn call_with<'a: 'v>(
        &self,
        walker: &Walker<'_, 'a>,
        (name, arguments): (Builtin, &[Expr]),
        current: Node<'a>,
    ) -> Computed<'v> {
        let mut values = Vec::new();
        for argument in arguments {
            let Some(value) = self.value(walker, argument, current)? else {
                return Ok(None);
            };
            values.push(value);
        }
        self.call(name, &values, arguments[arguments.len() - 1].span)
    }

    fn unary(&self, operators: &[Operator], operand: Option<ExprValue<'v>>) -> Computed<'v> {
        self.budget.spend(operators.len() as u64)?;
        let apply = |operand: ExprValue<'v>, operator: &Operator| match operator {
            Operator::Not => Some((!operand.is_true()).into()),
            _ => Some(ExprValue::Number(
                operand
                    .as_number()?
                    .map(|decimal| -decimal, |double| -double),
            )),
        };
        Ok(operand.and_then(|operand| operators.iter().rev().try_fold(operand, apply)))
    }

    fn chain<'a: 'v>(
        &self,
        walker: &Walker<'_, 'a>,
        (operators, operands): (&[Operator], &[Expr]),
        current: Node<'a>,
    ) -> Computed<'v> {
        let mut result = self.value(walker, &operands[0], current)?;
        for (operator, operand) in operators.iter().zip(&operands[1..]) {
            let Some(left) = result else { break };
            result = match &operand.kind {
                ExprKind::Regex {
                    pattern,
                    ignore_case,
                } => self.matches(
                    &left,
                    Pattern {
                        text: pattern,
                        ignore_case: *ignore_case,
                        flavor: Flavor::DotNet,
                        span: operand.span,
                    },
                ),
                // Both sides are always evaluated, so a type error on the right is never skipped.
                _ => self
                    .value(walker, operand, current)?
                    .map_or(Ok(None), |right| self.apply(left, *operator, right)),
            }?;
        }
        Ok(result)
    }

    fn matches(&self, subject: &ExprValue<'v>, pattern: Pattern<'_>) -> Computed<'v> {
        let matcher = pattern.matcher(&self.patterns, self.budget)?;
        Ok(subject
            .as_str()
            .map(|text| self.budget.is_match(&matcher, text))
            .transpose()?
            .map(Into::into))
    }

    fn apply(&self, left: ExprValue<'v>, operator: Operator, right: ExprValue<'v>) -> Computed<'v> {
        Ok(match operator {
            Operator::Or => Some(if left.is_true() { left } else { right }),
            Operator::And => Some(if left.is_true() { right } else { left }),
            Operator::Compare(op) if op.is_equality() => {
                Some((self.equal(&left, &right)? == (op == ComparisonOp::Equal)).into())
            }
            Operator::Compare(op) => Some(
                self.order(&left, &right)?
                    .map_or(NULL, |order| holds(op, Some(order)).into()),
            ),
            _ => left
                .as_number()
                .zip(right.as_number())
                .and_then(|(a, b)| a.apply(operator, b))
                .map(ExprValue::Number),
        })
    }

    /// Two numbers, or two strings by UTF-16 code unit.
    pub(super) fn order(
        &self,
        left: &ExprValue<'_>,
        right: &ExprValue<'_>,
    ) -> Flow<Option<Ordering>> {
        if let (Some(a), Some(b)) = (left.as_str(), right.as_str()) {
            self.budget.spend(a.len().min(b.len()) as u64 / 4)?;
            return Ok(Some(a.encode_utf16().cmp(b.encode_utf16())));
        }
        Ok(left
            .as_number()
            .zip(right.as_number())
            .and_then(|(a, b)| a.compare(b)))
    }

    pub(super) fn equal(&self, left: &ExprValue<'v>, right: &ExprValue<'v>) -> Flow<bool> {
        match (left, right) {
            (ExprValue::Json(a), ExprValue::Json(b)) => self.budget.equal(*a, *b),
            (ExprValue::Number(a), ExprValue::Number(b)) => {
                Ok(a.compare(*b) == Some(Ordering::Equal))
            }
            _ if left.element_count().is_none()
                || left.element_count() != right.element_count() =>
            {
                Ok(false)
            }
            _ => {
                let mut pairs = self
                    .elements(left)?
                    .into_iter()
                    .flatten()
                    .zip(self.elements(right)?.into_iter().flatten());
                pairs.try_fold(
                    true,
                    |so_far, (a, b)| Ok(so_far && self.budget.equal(a, b)?),
                )
            }
        }
    }

    /// The elements, if it is an array.
    pub(super) fn elements(&self, item: &ExprValue<'v>) -> Flow<Option<Vec<&'v Value>>> {
        self.budget
            .spend(item.element_count().unwrap_or(0) as u64)?;
        Ok(match item {
            ExprValue::Json(Value::Array(elements)) => Some(elements.iter().collect()),
            ExprValue::List(elements) => Some(elements.to_vec()),
            _ => None,
        })
    }
}
