//! What a condition proves about the node that it tests.
//!
//! Every step here may forget a fact, and none may invent one. So a contradiction among the facts
//! is a contradiction in the query.

use std::cell::Cell;
use std::rc::Rc;

use super::kinds::Kinds;
use crate::Scalar;
use crate::ast::{
    Argument, Call, Comparable, Comparison, ComparisonOp, LiteralValue, LogicalExpr, NodesExpr,
    Root, Segment, SegmentKind, Selector, SingularQuery, SingularSelector,
};
use crate::eval::compare::holds;
use crate::functions::Functions;

// Beyond these, facts are forgotten.
const MAX_CASES: usize = 64;
const MAX_FACTS: usize = 32;
const MAX_KEYS: usize = 16;
const MAX_STEPS: usize = 2_000_000;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum PathKey<'q> {
    Name(&'q str),
    Index(i64),
}

/// Something that is true of the value at a singular path.
#[derive(Clone)]
pub(crate) struct Fact<'q> {
    pub(super) root: Root,
    pub(super) path: Rc<[PathKey<'q>]>,
    pub(super) test: Claim<'q>,
}

#[derive(Clone, Copy)]
pub(super) enum Claim<'q> {
    Is(Kinds),
    /// Comparing it with the literal gives this result.
    Compares(ComparisonOp, Scalar<'q>, bool),
    /// These segments select something from it.
    Selects(&'q [Segment]),
}

/// All the facts of at least one case are true.
pub(crate) type Cases<'q> = Vec<Vec<Fact<'q>>>;

/// Counts the work that one query's analysis may still do.
pub(crate) struct Effort(Cell<usize>);

impl Effort {
    pub(crate) fn new() -> Self {
        Self(Cell::new(MAX_STEPS))
    }

    /// Whether that much was left.
    pub(crate) fn spend(&self, steps: usize) -> bool {
        self.0.set(self.0.get().saturating_sub(steps));
        self.0.get() > 0
    }
}

#[derive(Clone, Copy)]
pub(crate) struct Prover<'p> {
    pub(crate) functions: &'p Functions,
    pub(crate) effort: &'p Effort,
}

fn nothing_known<'q>() -> Cases<'q> {
    vec![Vec::new()]
}

impl Prover<'_> {
    /// What is known once `condition` has given `result`.
    pub(crate) fn cases<'q>(self, condition: &'q LogicalExpr, result: bool) -> Cases<'q> {
        if !self.effort.spend(1) {
            return nothing_known();
        }
        match (condition, result) {
            (LogicalExpr::Not(not), _) => self.cases(&not.operand, !result),
            (LogicalExpr::And(chain), true) | (LogicalExpr::Or(chain), false) => {
                let each = chain
                    .operands
                    .iter()
                    .map(|operand| self.cases(operand, result));
                each.fold(nothing_known(), |all, next| self.both(all, &next))
            }
            (LogicalExpr::And(chain) | LogicalExpr::Or(chain), _) => {
                let each = chain
                    .operands
                    .iter()
                    .flat_map(|operand| self.cases(operand, result));
                let any: Cases<'q> = each.take(MAX_CASES + 1).collect();
                if any.len() > MAX_CASES {
                    nothing_known()
                } else {
                    any
                }
            }
            (LogicalExpr::Comparison(comparison), _) => {
                vec![Vec::from_iter(self.comparison(comparison, result))]
            }
            (LogicalExpr::Exists(NodesExpr::Query(query)), true) => {
                vec![selecting(query.root, &query.segments)]
            }
            (LogicalExpr::Exists(NodesExpr::Query(query)), false) => {
                let path = singular_start(&query.segments);
                let is_singular = path.len() == query.segments.len();
                vec![Vec::from_iter(is_singular.then_some(Fact {
                    root: query.root,
                    path,
                    test: Claim::Is(Kinds::MISSING),
                }))]
            }
            (LogicalExpr::Call(call), true) => {
                let subject = self.subject(call, &["match", "search"]);
                vec![Vec::from_iter(
                    subject.and_then(|query| about(query, Claim::Is(Kinds::STRING))),
                )]
            }
            _ => nothing_known(),
        }
    }

    pub(crate) fn both<'q>(self, first: Cases<'q>, second: &Cases<'q>) -> Cases<'q> {
        let count = first.len() * second.len();
        if count > MAX_CASES || !self.effort.spend(count * MAX_FACTS) {
            return first;
        }
        let joined = |a: &Vec<Fact<'q>>, b: &Vec<Fact<'q>>| {
            a.iter().chain(b).take(MAX_FACTS).cloned().collect()
        };
        first
            .iter()
            .flat_map(|a| second.iter().map(move |b| joined(a, b)))
            .collect()
    }

    fn comparison<'q>(self, comparison: &'q Comparison, result: bool) -> Option<Fact<'q>> {
        let (subject, op, literal) = match (&comparison.left, &comparison.right) {
            (subject, Comparable::Literal(literal)) => (subject, comparison.op, &literal.value),
            (Comparable::Literal(literal), subject) => {
                (subject, comparison.op.mirrored(), &literal.value)
            }
            _ => return None,
        };
        // Such a literal can be equal to two floats, and then equality is not transitive.
        if let LiteralValue::Number(number) = literal
            && (number.as_str().len() > 15 || number.as_str().contains(['e', 'E']))
        {
            return None;
        }
        match subject {
            Comparable::Query(query) => about(
                query,
                Claim::Compares(op, Scalar::of_literal(literal), result),
            ),
            Comparable::Call(call) if holds(op, None) != result => about(
                self.subject(call, &["length"])?,
                Claim::Is(Kinds::STRING | Kinds::ARRAY | Kinds::OBJECT),
            ),
            _ => None,
        }
    }

    /// The query that `call` works on, if it calls one of these standard functions.
    fn subject<'q>(self, call: &'q Call, names: &[&str]) -> Option<&'q SingularQuery> {
        let is_known = names.contains(&call.name()) && self.functions.is_standard(call.name());
        match call.arguments().first()? {
            Argument::Value(Comparable::Query(query)) if is_known => Some(query),
            _ => None,
        }
    }
}

/// What is known once `segments` have selected something from `root`.
pub(crate) fn selecting(root: Root, segments: &[Segment]) -> Vec<Fact<'_>> {
    let path = singular_start(segments);
    let rest = &segments[path.len()..];
    let fact = |test| Fact {
        root,
        path: Rc::clone(&path),
        test,
    };
    match rest.first() {
        Some(next) => vec![
            fact(Claim::Is(Kinds::needed_by(next))),
            fact(Claim::Selects(rest)),
        ],
        None => vec![fact(Claim::Is(Kinds::PRESENT))],
    }
}

/// The single names and indexes with which `segments` start.
pub(crate) fn singular_start(segments: &[Segment]) -> Rc<[PathKey<'_>]> {
    fn key(segment: &Segment) -> Option<PathKey<'_>> {
        match (segment.kind, &segment.selectors[..]) {
            (SegmentKind::Child, [Selector::Name(name)]) => Some(PathKey::Name(&name.value)),
            (SegmentKind::Child, [Selector::Index(index)]) => Some(PathKey::Index(index.value)),
            _ => None,
        }
    }
    segments.iter().map_while(key).take(MAX_KEYS).collect()
}

pub(super) fn keys(query: &SingularQuery) -> impl Iterator<Item = PathKey<'_>> {
    query
        .segments
        .iter()
        .map(|segment| match &segment.selector {
            SingularSelector::Name(name) => PathKey::Name(&name.value),
            SingularSelector::Index(index) => PathKey::Index(index.value),
        })
}

fn about<'q>(query: &'q SingularQuery, test: Claim<'q>) -> Option<Fact<'q>> {
    (query.segments.len() <= MAX_KEYS).then(|| Fact {
        root: query.root,
        path: keys(query).collect(),
        test,
    })
}
