//! Filter expressions and functions (sections 2.3.5 and 2.4).

use std::borrow::Cow;
use std::cmp::Ordering;
use std::rc::Rc;

use serde_json::Value;

use super::budget::{Flow, Halt};
use super::compare::holds;
use super::evaluation::{Evaluation, FilterValue};
use super::plan::{Argument, Call, Constant, Key, Nodes, Operand, Pattern, Test};
use crate::ast::Root;
use crate::eval::traverse;
use crate::eval::value::{self, Queryable, Scalar};
use crate::functions::Input;
use crate::iregexp::{Extent, Matcher};

impl<'v, 'a: 'v, V: Queryable<'a>> Evaluation<'v, V> {
    #[inline]
    pub(crate) fn test(&self, test: &'v Test, current: V) -> Flow<bool> {
        self.budget.spend(1)?;
        let Test::CompareWithConstant(keys, op, constant) = test else {
            return self.general_test(test, current);
        };
        let value = self.singular(keys, current)?.and_then(Queryable::scalar);
        let order = value
            .zip(constant.scalar())
            .map_or(Ok(None), |(value, constant)| {
                self.budget.order(value, constant)
            })?;
        Ok(holds(*op, order))
    }

    fn general_test(&self, test: &'v Test, current: V) -> Flow<bool> {
        match test {
            Test::CompareWithConstant(..) => self.test(test, current),
            Test::Any(tests) => self.any_is(true, tests, current),
            Test::All(tests) => Ok(!self.any_is(false, tests, current)?),
            Test::Not(test) => Ok(!self.test(test, current)?),
            Test::Compare(comparison) => {
                let (left, op, right) = &**comparison;
                let order = self.order(
                    &self.operand(left, current)?,
                    &self.operand(right, current)?,
                )?;
                Ok(holds(*op, order))
            }
            Test::Exists(nodes) => Ok(self.count_up_to(1, nodes, current)?.0 == 1),
            Test::Matches(call) => self.matches(&call.0, &call.1, current),
            Test::Custom(call) => Ok(self.call(call, current)?.is_true()),
            Test::Once(slot, test) => {
                let value = self.once(*slot, || {
                    Ok(FilterValue::Count(self.test(test, current)?.into()))
                })?;
                Ok(matches!(value, FilterValue::Count(1)))
            }
        }
    }

    fn any_is(&self, wanted: bool, tests: &'v [Test], current: V) -> Flow<bool> {
        for test in tests {
            if self.test(test, current)? == wanted {
                return Ok(true);
            }
        }
        Ok(false)
    }

    #[inline(always)]
    fn operand(&self, operand: &'v Operand, current: V) -> Flow<FilterValue<'v, V>> {
        match operand {
            Operand::Constant(constant) => Ok(FilterValue::Constant(constant)),
            Operand::Query(root, keys) => Ok(self
                .singular(keys, self.start(*root, current))?
                .map_or(FilterValue::Nothing, FilterValue::Node)),
            _ => self.computed(operand, current),
        }
    }

    #[inline(always)]
    fn singular(&self, keys: &[Key], mut node: V) -> Flow<Option<V>> {
        for key in keys {
            let Some((_, child)) = self.look_up(key, node)? else {
                return Ok(None);
            };
            node = child;
        }
        Ok(Some(node))
    }

    fn computed(&self, operand: &'v Operand, current: V) -> Flow<FilterValue<'v, V>> {
        self.budget.spend(1)?;
        Ok(match operand {
            Operand::Once(slot, operand) => self.once(*slot, || self.operand(operand, current))?,
            Operand::Length(operand) => self
                .length(&self.operand(operand, current)?)?
                .map_or(FilterValue::Nothing, FilterValue::Count),
            Operand::Count(nodes) => {
                FilterValue::Count(self.count_up_to(usize::MAX, nodes, current)?.0)
            }
            Operand::Value(nodes) => match self.count_up_to(2, nodes, current)? {
                (1, only) => only,
                _ => FilterValue::Nothing,
            },
            Operand::Custom(call) => match self.call(call, current)? {
                Input::Value(Some(json)) => FilterValue::Json(Rc::new(json)),
                _ => FilterValue::Nothing,
            },
            Operand::Constant(_) | Operand::Query(..) => return self.operand(operand, current),
        })
    }

    fn once(
        &self,
        slot: usize,
        compute: impl FnOnce() -> Flow<FilterValue<'v, V>>,
    ) -> Flow<FilterValue<'v, V>> {
        if let Some(value) = self.slots[slot].get() {
            return Ok(value.clone());
        }
        let value = compute()?;
        Ok(self.slots[slot].get_or_init(|| value).clone())
    }

    fn start(&self, root: Root, current: V) -> V {
        match root {
            Root::Current => current,
            Root::Document => self.budget.document,
        }
    }

    /// How many `nodes` there are, looking no further than `most`, and the last one counted.
    fn count_up_to(
        &self,
        most: usize,
        nodes: &'v Nodes,
        current: V,
    ) -> Flow<(usize, FilterValue<'v, V>)> {
        let (root, segments) = match nodes {
            Nodes::Query(root, segments) => (root, segments),
            Nodes::Custom(call) => {
                let mut nodes = self.call(call, current)?.into_nodes();
                nodes.truncate(most);
                return Ok((
                    nodes.len(),
                    nodes.pop().map_or(FilterValue::Nothing, |json| {
                        FilterValue::Json(Rc::new(json))
                    }),
                ));
            }
        };
        let (mut count, mut last) = (0, None);
        let flow = self.walk(segments, self.start(*root, current), &mut |node| {
            (count, last) = (count + 1, Some(node));
            if count == most {
                Err(Halt::Enough)
            } else {
                Ok(())
            }
        });
        match flow {
            Ok(()) | Err(Halt::Enough) => {
                Ok((count, last.map_or(FilterValue::Nothing, FilterValue::Node)))
            }
            Err(halt) => Err(halt),
        }
    }

    #[inline]
    fn order(
        &self,
        left: &FilterValue<'v, V>,
        right: &FilterValue<'v, V>,
    ) -> Flow<Option<Ordering>> {
        if let (Some(left), Some(right)) = (left.scalar(), right.scalar()) {
            return self.budget.order(left, right);
        }
        let is_equal = match (left, right) {
            (FilterValue::Nothing, FilterValue::Nothing) => true,
            (FilterValue::Node(a), FilterValue::Node(b)) => self.budget.equal(*a, *b)?,
            (FilterValue::Node(a), FilterValue::Json(b))
            | (FilterValue::Json(b), FilterValue::Node(a)) => {
                self.budget.equal(*a, Cow::as_ref(b))?
            }
            (FilterValue::Json(a), FilterValue::Json(b)) => {
                self.budget.equal(Cow::as_ref(a), Cow::as_ref(b))?
            }
            _ => false,
        };
        Ok(is_equal.then_some(Ordering::Equal))
    }

    fn length(&self, value: &FilterValue<'v, V>) -> Flow<Option<usize>> {
        fn of_container<'n>(node: impl Queryable<'n>) -> Option<usize> {
            node.element_count()
                .or_else(|| traverse::member_count(node))
        }
        Ok(match (value.scalar(), value) {
            (Some(Scalar::String(text)), _) => {
                self.budget.spend_on(text)?;
                Some(text.chars().count())
            }
            (_, FilterValue::Node(node)) => of_container(*node),
            (_, FilterValue::Json(json)) => of_container(Cow::as_ref(json)),
            _ => None,
        })
    }

    fn matches(&self, text: &'v Operand, pattern: &'v Pattern, current: V) -> Flow<bool> {
        let text = self.operand(text, current)?;
        let Some(Scalar::String(text)) = text.scalar() else {
            return Ok(false);
        };
        let search = |matcher: Option<&Matcher>| {
            matcher.map_or(Ok(false), |m| self.budget.is_match(m, text))
        };
        match pattern {
            Pattern::Compiled(matcher) => search(matcher.as_deref()),
            Pattern::Dynamic(pattern, extent) => {
                let pattern = self.operand(pattern, current)?;
                let Some(Scalar::String(pattern)) = pattern.scalar() else {
                    return Ok(false);
                };
                let compile = || Matcher::new(pattern, *extent, self.budget.limits);
                search(
                    self.patterns
                        .get((pattern, *extent == Extent::Whole), &self.budget, compile)?
                        .as_deref(),
                )
            }
        }
    }

    fn call(&self, call: &'v Call, current: V) -> Flow<Input<'v>> {
        let inputs = call
            .arguments
            .iter()
            .map(|argument| self.input(argument, current));
        Ok((call.code.0)(inputs.collect::<Flow<_>>()?))
    }

    fn input(&self, argument: &'v Argument, current: V) -> Flow<Input<'v>> {
        Ok(match argument {
            Argument::Logical(test) => Input::Logical(self.test(test, current)?),
            Argument::Value(operand) => Input::Value(match self.operand(operand, current)? {
                FilterValue::Node(node) => Some(self.to_json(node)?),
                FilterValue::Constant(Constant::Json(json)) => Some(Cow::Borrowed(json)),
                FilterValue::Json(json) => Some(Rc::unwrap_or_clone(json)),
                other => other.scalar().map(|scalar| Cow::Owned(scalar.to_json())),
            }),
            Argument::Nodes(Nodes::Custom(call)) => self.call(call, current)?,
            Argument::Nodes(Nodes::Query(root, segments)) => {
                let mut nodes = Vec::new();
                let mut collect = |node| self.budget.push(&mut nodes, self.to_json(node)?);
                self.walk(segments, self.start(*root, current), &mut collect)?;
                Input::Nodes(nodes)
            }
        })
    }

    fn to_json(&self, node: V) -> Flow<Cow<'v, Value>> {
        /// A copied node takes memory, so it counts for more than a visited one.
        const STEPS_PER_COPY: u64 = 8;
        if node.as_json().is_none() {
            for copied in traverse::descendants(node) {
                self.budget.spend(STEPS_PER_COPY)?;
                if let Some(Scalar::String(text)) = copied.scalar() {
                    self.budget.spend_on(text)?;
                }
            }
        }
        value::to_json(node, self.budget.max_depth()).ok_or(Halt::Depth)
    }
}
