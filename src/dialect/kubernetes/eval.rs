//! Runs a path as client-go does when missing keys are allowed, as they are in kubectl and columns.

use std::cmp::Ordering;

use serde_json::Value;

use super::tree::{Comparison, Path, Step, StepKind};
use crate::ast::ComparisonOp;
use crate::diagnostic::Diagnostic;
use crate::dialect::failure::failed;
use crate::dialect::outcome::{Match, Options, Outcome};
use crate::dialect::walk::{Node, Stop, Walker};
use crate::eval::budget::Budget;
use crate::eval::compare::holds;
use crate::eval::path::Step as Key;
use crate::eval::traverse::{children, slice};
use crate::text::wording::quote;
use crate::{Limits, Span};

pub(crate) fn evaluate<'a>(
    path: &Path,
    document: &'a Value,
    limits: &Limits,
    options: Options,
) -> Result<Outcome<'a>, Diagnostic> {
    let budget = Budget::new(document, limits);
    let walker = Walker::new(&budget, document);
    let run = Run {
        walker: &walker,
        budget: &budget,
    };
    let items = run
        .path(path, vec![Item::Node(walker.root())])
        .map_err(|stop| stop.into_diagnostic(&budget))?;
    let nodes: Vec<_> = items.iter().filter_map(Item::node).collect();
    let located = walker.into_located(&nodes);
    if nodes.len() == items.len() {
        return Ok(Outcome::of_nodes(options.apply(located)));
    }
    let mut located = located.into_iter();
    let to_match = |item: &Item<'_, 'a>| match item {
        Item::Node(_) => located.next().map(Match::node),
        computed => Some(Match::computed(computed.value().clone())),
    };
    Ok(Outcome::List(items.iter().filter_map(to_match).collect()))
}

#[derive(Clone)]
enum Item<'p, 'a> {
    Node(Node<'a>),
    Literal(&'p Value),
    /// To Go, a string is an array of bytes.
    Byte(Box<Value>),
}

impl<'a> Item<'_, 'a> {
    fn node(&self) -> Option<Node<'a>> {
        if let Self::Node(node) = self {
            Some(*node)
        } else {
            None
        }
    }

    fn value(&self) -> &Value {
        match self {
            Self::Node(node) => node.value,
            Self::Literal(value) => value,
            Self::Byte(value) => value,
        }
    }
}

type Items<'p, 'a> = Result<Vec<Item<'p, 'a>>, Stop>;

struct Run<'r, 'a> {
    walker: &'r Walker<'r, 'a>,
    budget: &'r Budget<'r, &'r Value>,
}

fn fail(span: Span, message: impl Into<String>) -> Stop {
    Stop::Failed(failed(
        span,
        message,
        "in Kubernetes this discards the whole result, and leaves a column's cell empty",
    ))
}

impl<'a> Run<'_, 'a> {
    fn path<'p>(&self, path: &'p Path, items: Vec<Item<'p, 'a>>) -> Items<'p, 'a> {
        path.steps
            .iter()
            .try_fold(items, |items, step| self.step(step, &items))
    }

    fn step<'p>(&self, step: &'p Step, items: &[Item<'p, 'a>]) -> Items<'p, 'a> {
        self.budget.spend(1 + items.len() as u64)?;
        let mut out = Vec::new();
        match &step.kind {
            StepKind::Word { text } => {
                return Err(fail(
                    step.span,
                    format!("{} is no name, string or boolean", quote(text)),
                ));
            }
            StepKind::Literal { value } => {
                let count = if value.is_string() { 1 } else { items.len() };
                self.budget
                    .spend(count as u64 + value.as_str().map_or(0, str::len) as u64)?;
                out.resize(count, Item::Literal(value));
            }
            StepKind::Union { paths } => {
                for path in paths {
                    self.budget.spend(items.len() as u64)?;
                    self.path(path, items.to_vec())?
                        .into_iter()
                        .try_for_each(|item| self.budget.push(&mut out, item))?;
                }
            }
            &StepKind::Index { index } => self.slice(
                step.span,
                (
                    Some(index),
                    index.checked_add(1).filter(|end| *end != 0),
                    None,
                ),
                items,
                &mut out,
            )?,
            &StepKind::Slice {
                start,
                end,
                step: stride,
            } => self.slice(step.span, (start, end, stride), items, &mut out)?,
            StepKind::Name { name } => {
                for node in items.iter().filter_map(Item::node) {
                    self.budget.spend_on(name)?;
                    if let Some((name, value)) = node
                        .value
                        .as_object()
                        .and_then(|members| members.get_key_value(name))
                    {
                        out.push(Item::Node(self.walker.child(
                            node,
                            Key::Name(name),
                            value,
                        )?));
                    }
                }
            }
            StepKind::Wildcard => items
                .iter()
                .try_for_each(|item| self.children(item, &mut out))?,
            StepKind::Descent => items
                .iter()
                .try_for_each(|item| self.descend(item, &mut out))?,
            StepKind::Filter { left, comparison } => {
                for item in items {
                    let mut elements = Vec::new();
                    self.children(&Item::Node(array(item, step.span)?), &mut elements)?;
                    for element in elements {
                        if self.passes(&element, left, comparison.as_ref(), step.span)? {
                            self.budget.push(&mut out, element)?;
                        }
                    }
                }
            }
        }
        Ok(out)
    }

    fn children<'p>(&self, item: &Item<'p, 'a>, out: &mut Vec<Item<'p, 'a>>) -> Result<(), Stop> {
        for byte in item.value().as_str().unwrap_or_default().bytes() {
            /// A byte takes memory of its own, so it counts for more than a visit.
            const STEPS_PER_BYTE: u64 = 16;
            self.budget.spend(STEPS_PER_BYTE)?;
            self.budget.push(out, Item::Byte(Box::new(byte.into())))?;
        }
        let Some(node) = item.node() else {
            return Ok(());
        };
        for (key, value) in children(node.value).into_iter().flatten() {
            self.budget
                .push(out, Item::Node(self.walker.child(node, key, value)?))?;
        }
        Ok(())
    }

    fn descend<'p>(&self, start: &Item<'p, 'a>, out: &mut Vec<Item<'p, 'a>>) -> Result<(), Stop> {
        let mut pending = vec![start.clone()];
        while let Some(item) = pending.pop() {
            let before = pending.len();
            if !item.value().is_string() {
                self.children(&item, &mut pending)?;
                pending[before..].reverse();
            }
            if pending.len() > before || item.value().as_str().is_some_and(|text| !text.is_empty())
            {
                self.budget.push(out, item)?;
            }
        }
        Ok(())
    }

    fn slice<'p>(
        &self,
        span: Span,
        (start, end, step): (Option<i64>, Option<i64>, Option<i64>),
        items: &[Item<'p, 'a>],
        out: &mut Vec<Item<'p, 'a>>,
    ) -> Result<(), Stop> {
        for item in items.iter().filter(|item| !item.value().is_null()) {
            let node = array(item, span)?;
            let length = node.value.as_array().map_or(0, Vec::len) as i64;
            let from_front = |bound: i64| if bound < 0 { bound + length } else { bound };
            let (start, end) = (
                from_front(start.unwrap_or(0)),
                end.map_or(length, from_front),
            );
            // The engine returns here, and so skips the values that are left.
            if start == end {
                return Ok(());
            }
            if start < 0 || start > end || end > length {
                return Err(fail(
                    span,
                    format!("this reaches outside an array of length {length}"),
                ));
            }
            if step.is_some_and(|step| step <= 0) {
                return Err(fail(span, "a slice's step must be positive"));
            }
            for (key, value) in slice(node.value, [Some(start), Some(end), step]) {
                self.budget
                    .push(out, Item::Node(self.walker.child(node, key, value)?))?;
            }
        }
        Ok(())
    }

    fn passes<'p>(
        &self,
        element: &Item<'p, 'a>,
        left: &'p Path,
        comparison: Option<&'p Comparison>,
        span: Span,
    ) -> Result<bool, Stop> {
        let Some(Comparison { operator, right }) = comparison else {
            return self.exists(element, left);
        };
        let Some(left) = self.operand(element, left)? else {
            return Ok(false);
        };
        let Some(right) = self.operand(element, right)? else {
            return Ok(false);
        };
        let op = ComparisonOp::from_text(operator)
            .ok_or_else(|| fail(span, format!("{} is no operator", quote(operator))))?;
        self.budget
            .spend_on(left.value().as_str().unwrap_or_default())?;
        let order = order(left.value(), right.value(), op);
        Ok(holds(
            op,
            Some(order.ok_or_else(|| {
                fail(
                    span,
                    "only two strings, two integers, two floats or two booleans can be compared, \
                     and booleans have no order",
                )
            })?),
        ))
    }

    /// An error counts as a result, if the step that failed had anything to work on.
    fn exists<'p>(&self, element: &Item<'p, 'a>, path: &'p Path) -> Result<bool, Stop> {
        let mut items = vec![element.clone()];
        for step in &path.steps {
            match self.step(step, &items) {
                Ok(next) => items = next,
                Err(Stop::Failed(_)) => break,
                Err(limit) => return Err(limit),
            }
        }
        Ok(!items.is_empty())
    }

    fn operand<'p>(
        &self,
        element: &Item<'p, 'a>,
        path: &'p Path,
    ) -> Result<Option<Item<'p, 'a>>, Stop> {
        let mut items = self.path(path, vec![element.clone()])?;
        if items.len() > 1 {
            return Err(fail(
                path.span,
                "this gives several values, and only one can be compared",
            ));
        }
        Ok(items.pop())
    }
}

fn array<'a>(item: &Item<'_, 'a>, span: Span) -> Result<Node<'a>, Stop> {
    item.node()
        .filter(|node| node.value.is_array())
        .ok_or_else(|| fail(span, "this works on arrays only, and met another value"))
}

fn order(left: &Value, right: &Value, op: ComparisonOp) -> Option<Ordering> {
    match (left, right) {
        (Value::String(a), Value::String(b)) => Some(a.cmp(b)),
        (Value::Bool(a), Value::Bool(b)) if op.is_equality() => Some(a.cmp(b)),
        (Value::Number(a), Value::Number(b)) => match (a.as_i64(), b.as_i64()) {
            (Some(a), Some(b)) => Some(a.cmp(&b)),
            (None, None) => a.as_f64()?.partial_cmp(&b.as_f64()?),
            _ => None,
        },
        _ => None,
    }
}
