//! Runs a JsonCons path, and evaluates the expressions in its filters.
//!
//! A filter keeps a candidate if its expression has a true value. Unlike the standard, JsonCons has
//! no nodelists there: a path is a value like any other, and what is missing is null. Whatever does
//! not depend on `@` is computed only once.

use std::cell::RefCell;
use std::collections::HashMap;

use serde_json::Value;
use typed_arena::Arena;

use super::number::DotNetNumber;
use super::runtime::Runtime;
use super::value::{Computed, ExprValue, NULL, NoValue};
use super::{functions, operators};
use crate::diagnostic::Diagnostic;
use crate::dialect::builtin::JsonConsFunction;
use crate::dialect::regex::{Flavor, Pattern};
use crate::dialect::steps::{self, FilterRules};
use crate::dialect::tree::{Expr, ExprKind, Operator, Path, SelectorKind, Step, StepKind};
use crate::dialect::walk::{Stop, WalkedNode, Walker};
use crate::eval::budget::{Budget, Flow};
use crate::{Limits, LocatedNode, Span};

/// The nodes that a whole query selects. There, `@` means the document as `$` does.
pub(super) fn select<'a>(
    path: &Path,
    document: &'a Value,
    limits: &Limits,
) -> Result<Vec<LocatedNode<'a>>, Diagnostic> {
    let budget = Budget::new(document, limits);
    let arena = Arena::new();
    let rules = JsonConsRules {
        runtime: Runtime::new(&budget, &arena),
        constants: RefCell::default(),
    };
    let walker = Walker::new(&budget, document);
    let nodes = steps::select(&walker, &rules, &path.steps, walker.root())
        .map_err(|stop| stop.into_diagnostic(&budget))?;
    Ok(walker.into_located(&nodes))
}

/// Judges the filters of one evaluation.
struct JsonConsRules<'v> {
    runtime: Runtime<'v>,
    /// The expressions that do not depend on `@` and have been computed, each known by its span.
    constants: RefCell<HashMap<Span, Constant<'v>>>,
}

/// What an expression without `@` gives for every candidate.
enum Constant<'v> {
    Value(ExprValue<'v>),
    TypeError,
}

impl<'v, 'a: 'v> FilterRules<'a> for JsonConsRules<'v> {
    const DESCENDS_EAGERLY: bool = false;

    fn passes(
        &self,
        walker: &Walker<'_, 'a>,
        condition: &Expr,
        candidate: WalkedNode<'a>,
    ) -> Result<bool, Stop> {
        match self.value(walker, condition, candidate) {
            Ok(value) => Ok(value.is_true()),
            Err(NoValue::TypeError) => Ok(false),
            Err(NoValue::Stop(stop)) => Err(stop),
        }
    }
}

impl<'v> JsonConsRules<'v> {
    fn value<'a: 'v>(
        &self,
        walker: &Walker<'_, 'a>,
        expr: &Expr,
        current: WalkedNode<'a>,
    ) -> Computed<'v> {
        self.runtime.budget.spend(1)?;
        if expr.uses_current {
            return self.compute(walker, expr, current);
        }
        if let Some(constant) = self.constants.borrow().get(&expr.span) {
            return match constant {
                Constant::Value(value) => Ok(value.clone()),
                Constant::TypeError => Err(NoValue::TypeError),
            };
        }
        let computed = self.compute(walker, expr, current);
        self.remember(expr, &computed);
        computed
    }

    fn remember(&self, expr: &Expr, computed: &Computed<'v>) {
        let constant = match computed {
            Ok(value) => Constant::Value(value.clone()),
            Err(NoValue::TypeError) => Constant::TypeError,
            Err(NoValue::Stop(_)) => return,
        };
        self.constants.borrow_mut().insert(expr.span, constant);
    }

    fn compute<'a: 'v>(
        &self,
        walker: &Walker<'_, 'a>,
        expr: &Expr,
        current: WalkedNode<'a>,
    ) -> Computed<'v> {
        match &expr.kind {
            ExprKind::Literal { value } => Ok(self.runtime.literal(value)),
            ExprKind::Number { text } => match DotNetNumber::read(text) {
                Some(number) => Ok(number.into()),
                None => Err(NoValue::TypeError),
            },
            ExprKind::Query { path } => {
                self.follow(walker, &path.steps, walker.start(path.root, current))
            }
            ExprKind::Select { base, steps } => {
                self.follow_from_value(self.value(walker, base, current)?, steps)
            }
            ExprKind::Call { name, arguments } => self.call(walker, *name, arguments, current),
            ExprKind::Unary { operators, operand } => {
                self.unary(operators, self.value(walker, operand, current))
            }
            ExprKind::Chain {
                operators,
                operands,
            } => self.chain(walker, operators, operands, current),
            // A pattern is read by the chain that it is in, and only Zabbix has macros.
            ExprKind::Regex { .. } | ExprKind::Macro { .. } => Err(NoValue::TypeError),
        }
    }

    /// A path is one value: null if it goes missing, and a list once it can select several nodes.
    fn follow<'a: 'v>(
        &self,
        walker: &Walker<'_, 'a>,
        path: &[Step],
        mut node: WalkedNode<'a>,
    ) -> Computed<'v> {
        for (index, step) in path.iter().enumerate() {
            self.runtime.budget.spend(1)?;
            // JsonCons ignores any steps after this one.
            if is_length(step)
                && let Some(length) = self.length_property(node.value)?
            {
                return Ok(DotNetNumber::of_count(length).into());
            }
            let next = if let Some(key) = step.key() {
                steps::look_up(walker, key, node)?
            } else if matches!(step.kind, StepKind::Parent) {
                walker.parent(node)
            } else {
                let nodes = steps::select(walker, self, &path[index..], node)?;
                return Ok(ExprValue::List(
                    nodes.iter().map(|node| node.value).collect(),
                ));
            };
            let Some(next) = next else {
                return Ok(NULL);
            };
            node = next;
        }
        Ok(node.value.into())
    }

    /// The `.length` of an array, or of a string in UTF-16 units. The manual does not mention it,
    /// but JsonCons's tests use it. On an object it is a name like any other.
    fn length_property(&self, value: &Value) -> Flow<Option<usize>> {
        match value {
            Value::Array(elements) => {
                self.runtime.budget.spend(1)?;
                Ok(Some(elements.len()))
            }
            Value::String(text) => {
                self.runtime.budget.spend_on(text)?;
                Ok(Some(text.encode_utf16().count()))
            }
            _ => Ok(None),
        }
    }

    /// The steps after a call or parentheses, as in `keys(@)[0]`.
    fn follow_from_value(&self, base: ExprValue<'v>, path: &[Step]) -> Computed<'v> {
        let base = match base {
            ExprValue::Json(value) => value,
            // Steps walk only on JSON.
            ExprValue::List(elements) => self.runtime.array(&elements)?,
            // A number has no more children than null has.
            ExprValue::Number(_) => &Value::Null,
        };
        // The query's own walker takes only values that live as long as the document.
        let budget = self.runtime.budget;
        let walker = Walker::new(budget, budget.document);
        self.follow(&walker, path, WalkedNode::detached(base))
    }

    fn call<'a: 'v>(
        &self,
        walker: &Walker<'_, 'a>,
        function: JsonConsFunction,
        arguments: &[Expr],
        current: WalkedNode<'a>,
    ) -> Computed<'v> {
        let mut values = Vec::new();
        for argument in arguments {
            values.push(self.value(walker, argument, current)?);
        }
        let last_argument = &arguments[arguments.len() - 1];
        functions::call(&self.runtime, function, &values, last_argument.span)
    }

    fn unary(&self, prefixes: &[Operator], operand: Computed<'v>) -> Computed<'v> {
        // The operators are paid for even if a type error leaves them nothing to work on.
        if !matches!(operand, Err(NoValue::Stop(_))) {
            self.runtime.budget.spend(prefixes.len() as u64)?;
        }
        let mut value = operand?;
        for operator in prefixes.iter().rev() {
            value = operators::prefix(*operator, value)?;
        }
        Ok(value)
    }

    /// Both sides of `&&` and `||` are evaluated, so a type error on the right is never skipped.
    fn chain<'a: 'v>(
        &self,
        walker: &Walker<'_, 'a>,
        infixes: &[Operator],
        operands: &[Expr],
        current: WalkedNode<'a>,
    ) -> Computed<'v> {
        let mut left = self.value(walker, &operands[0], current)?;
        for (operator, operand) in infixes.iter().zip(&operands[1..]) {
            let result = if let Some(pattern) = as_pattern(operand) {
                operators::search(&self.runtime, &left, pattern)
            } else {
                let right = self.value(walker, operand, current)?;
                operators::binary(&self.runtime, left, *operator, right)
            };
            left = result?;
        }
        Ok(left)
    }
}

/// Whether `step` is `.length` or `['length']`, which a filter may take for a size.
pub(super) fn is_length(step: &Step) -> bool {
    matches!(step.key(), Some(SelectorKind::Name { name }) if name == "length")
}

/// The pattern, if `expr` is a `/pattern/`.
pub(super) fn as_pattern(expr: &Expr) -> Option<Pattern<'_>> {
    let ExprKind::Regex {
        pattern,
        ignore_case,
    } = &expr.kind
    else {
        return None;
    };
    Some(Pattern {
        text: pattern,
        ignore_case: *ignore_case,
        multiline: false,
        flavor: Flavor::DotNet,
        span: expr.span,
    })
}
