//! The state of one run. Its methods are in `walk`, `descend` and `filter`.

use std::borrow::Cow;
use std::cell::{Cell, OnceCell};
use std::rc::Rc;

use serde_json::Value;

use super::budget::Budget;
use super::patterns::PatternCache;
use super::plan::{Constant, Plan};
use super::value::{Queryable, Scalar};
use crate::Limits;

pub(crate) struct Evaluation<'v, V> {
    pub(crate) budget: Budget<'v, V>,
    /// The results of the plan's `Once` expressions.
    pub(super) slots: Vec<OnceCell<FilterValue<'v, V>>>,
    pub(super) patterns: PatternCache,
    /// How many more branching segments may be open at once.
    pub(super) depth_left: Cell<usize>,
}

impl<'v, 'a: 'v, V: Queryable<'a>> Evaluation<'v, V> {
    #[inline]
    pub(crate) fn new(plan: &Plan, document: V, limits: &'v Limits) -> Self {
        let budget = Budget::new(document, limits);
        Self {
            slots: (0..plan.slots).map(|_| OnceCell::new()).collect(),
            patterns: PatternCache::default(),
            depth_left: Cell::new(budget.max_depth()),
            budget,
        }
    }
}

/// What an expression of ValueType comes to.
#[derive(Clone)]
pub(super) enum FilterValue<'v, V> {
    Nothing,
    Node(V),
    Constant(&'v Constant),
    Count(usize),
    /// What a custom function gave.
    Json(Rc<Cow<'v, Value>>),
}

impl<'v, 'a: 'v, V: Queryable<'a>> FilterValue<'v, V> {
    #[inline(always)]
    pub(super) fn scalar(&self) -> Option<Scalar<'_>> {
        match self {
            Self::Nothing => None,
            Self::Node(node) => node.scalar(),
            Self::Constant(constant) => constant.scalar(),
            Self::Count(count) => Some(Scalar::Number((*count as u64).into())),
            Self::Json(json) => Cow::as_ref(json).scalar(),
        }
    }
}
