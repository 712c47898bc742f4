//! What a condition proves about the node that it tests.
//!
//! A [`Fact`] is a claim about the value at one singular path, such as "`@.n` is greater than 5".
//! The [`Prover`] turns a condition and its result into [`Cases`]: lists of facts, of which at
//! least one list is wholly true. That is a disjunctive normal form. If
//! `(@.n > 5 || !@.n) && @.tags[*]` has given true, the cases are:
//!
//! ```text
//! @.n > 5,         @.tags is an array or an object,  [*] selects from @.tags
//! @.n is missing,  @.tags is an array or an object,  [*] selects from @.tags
//! ```
//!
//! # Why it is sound
//!
//! Every step here may forget a fact, and none may invent one. So a contradiction among the facts
//! is a contradiction in the query.
//!
//! The cases follow from the condition, but the condition need not follow from them. That is why
//! they are never negated: what was forgotten would turn into something invented. The prover
//! carries the result down to the leaves instead, and flips it at each `!`.
//!
//! For the same reason it may drop a fact from a case, but never a case, which could be the one
//! that holds. Where there are too many cases it falls back on a single one without facts, which
//! is true of every node.
//!
//! # Where it forgets
//!
//! - A comparison gives no fact unless one side is a literal, and the other a singular query or
//!   the `length()` of one.
//! - Nor does it if the literal is a long number, or has an exponent.
//! - Of other calls, only a `match()` or `search()` that was true tells anything.
//! - A query that has selected nothing tells nothing, unless it is singular.
//! - The normal form can be exponential in the size of the condition, so everything has a bound.

use std::cell::Cell;
use std::rc::Rc;

use super::kinds::Kinds;
use crate::Scalar;
use crate::ast::{
    Argument, Call, Comparable, Comparison, ComparisonOp, FilterQuery, LiteralValue, LogicalExpr,
    NodesExpr, Root, Segment, SegmentKind, Selector, SingularQuery, SingularSelector,
};
use crate::eval::compare::holds;
use crate::functions::Functions;

/// How many cases a condition is split into.
const MAX_CASES: usize = 64;
/// How many facts one case keeps.
const MAX_FACTS: usize = 32;
/// How long the path of a fact may be.
const MAX_KEYS: usize = 16;
/// The [`Effort`] for one query.
const MAX_STEPS: usize = 2_000_000;
/// A longer number [may be rounded](may_be_rounded) in two ways.
const MAX_EXACT_DIGITS: usize = 15;

/// One step of a singular path.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum PathKey<'q> {
    Name(&'q str),
    /// As it is written, so a negative one counts from the end.
    Index(i64),
}

/// Something that is true of the value at a singular path.
#[derive(Clone)]
pub(crate) struct Fact<'q> {
    pub(super) root: Root,
    /// It is shared, because a fact is copied into every case that has it.
    pub(super) path: Rc<[PathKey<'q>]>,
    pub(super) claim: Claim<'q>,
}

/// What a fact says about its value.
#[derive(Clone, Copy)]
pub(super) enum Claim<'q> {
    /// It has one of these types.
    Is(Kinds),
    /// `value op literal` gives `result`.
    ///
    /// A false result cannot be put as the opposite operator: of a string, `< 3` and `>= 3` are
    /// both false.
    Compares {
        op: ComparisonOp,
        literal: Scalar<'q>,
        result: bool,
    },
    /// These segments select something from it.
    Selects(&'q [Segment]),
}

/// All the facts of at least one case are true.
pub(crate) type Cases<'q> = Vec<Vec<Fact<'q>>>;

/// Counts the work that one query's analysis may still do.
///
/// Once it has run out, it stays so. Whoever is refused must answer as if anything were possible.
pub(crate) struct Effort {
    steps_left: Cell<usize>,
}

impl Effort {
    pub(crate) fn new() -> Self {
        Self {
            steps_left: Cell::new(MAX_STEPS),
        }
    }

    /// Takes `steps` away, and says whether any are left.
    pub(crate) fn spend(&self, steps: usize) -> bool {
        let steps_left = self.steps_left.get().saturating_sub(steps);
        self.steps_left.set(steps_left);
        steps_left > 0
    }
}

/// Turns conditions into facts.
#[derive(Clone, Copy)]
pub(crate) struct Prover<'p> {
    /// Tells which calls are to the standard functions. Nothing is known of any other.
    pub(crate) functions: &'p Functions,
    pub(crate) effort: &'p Effort,
}

impl Prover<'_> {
    /// What is known once `condition` has given `result`.
    pub(crate) fn cases<'q>(self, condition: &'q LogicalExpr, result: bool) -> Cases<'q> {
        if !self.effort.spend(1) {
            return nothing_known();
        }
        match condition {
            LogicalExpr::Not(not) => self.cases(&not.operand, !result),
            LogicalExpr::And(chain) if result => self.all_gave(&chain.operands, result),
            LogicalExpr::Or(chain) if !result => self.all_gave(&chain.operands, result),
            LogicalExpr::And(chain) | LogicalExpr::Or(chain) => {
                self.one_gave(&chain.operands, result)
            }
            LogicalExpr::Comparison(comparison) => one_case(self.compared(comparison, result)),
            LogicalExpr::Exists(NodesExpr::Query(query)) if result => {
                vec![selecting(query.root, &query.segments)]
            }
            LogicalExpr::Exists(NodesExpr::Query(query)) => one_case(selecting_nothing(query)),
            LogicalExpr::Call(call) if result => one_case(self.matched(call)),
            _ => nothing_known(),
        }
    }

    /// What is known if `first` and `second` both hold: each case of one, with each of the other.
    /// If that is too much, `second` is forgotten.
    pub(crate) fn both<'q>(self, first: Cases<'q>, second: &Cases<'q>) -> Cases<'q> {
        let count = first.len() * second.len();
        if count > MAX_CASES || !self.effort.spend(count * MAX_FACTS) {
            return first;
        }
        let mut cases = Cases::new();
        for left in &first {
            for right in second {
                let facts = left.iter().chain(right).take(MAX_FACTS);
                cases.push(facts.cloned().collect());
            }
        }
        cases
    }

    /// What is known once each of `operands` has given `result`.
    fn all_gave<'q>(self, operands: &'q [LogicalExpr], result: bool) -> Cases<'q> {
        let mut cases = nothing_known();
        for operand in operands {
            cases = self.both(cases, &self.cases(operand, result));
        }
        cases
    }

    /// What is known once at least one of `operands` has given `result`.
    fn one_gave<'q>(self, operands: &'q [LogicalExpr], result: bool) -> Cases<'q> {
        let mut cases = Cases::new();
        for operand in operands {
            cases.extend(self.cases(operand, result));
            if cases.len() > MAX_CASES {
                // To keep only some would be to claim that one of those holds.
                return nothing_known();
            }
        }
        cases
    }

    /// What is known once `comparison` has given `result`.
    fn compared<'q>(self, comparison: &'q Comparison, result: bool) -> Option<Fact<'q>> {
        match (&comparison.left, &comparison.right) {
            (subject, Comparable::Literal(literal)) => {
                self.compared_with(subject, comparison.op, &literal.value, result)
            }
            (Comparable::Literal(literal), subject) => {
                self.compared_with(subject, comparison.op.mirrored(), &literal.value, result)
            }
            _ => None,
        }
    }

    /// What is known once `subject op literal` has given `result`.
    fn compared_with<'q>(
        self,
        subject: &'q Comparable,
        op: ComparisonOp,
        literal: &'q LiteralValue,
        result: bool,
    ) -> Option<Fact<'q>> {
        if may_be_rounded(literal) {
            return None;
        }
        match subject {
            Comparable::Query(query) => {
                let claim = Claim::Compares {
                    op,
                    literal: Scalar::of_literal(literal),
                    result,
                };
                fact_about(query, claim)
            }
            // The result is not the one that "Nothing" would give, so the call gave a value.
            Comparable::Call(call) if holds(op, None) != result => {
                let measured = self.first_argument(call, &["length"])?;
                let with_length = Kinds::STRING | Kinds::ARRAY | Kinds::OBJECT;
                fact_about(measured, Claim::Is(with_length))
            }
            _ => None,
        }
    }

    /// What is known once `call` has given true: only a string can match a pattern.
    fn matched(self, call: &Call) -> Option<Fact<'_>> {
        let subject = self.first_argument(call, &["match", "search"])?;
        fact_about(subject, Claim::Is(Kinds::STRING))
    }

    /// The query that `call` works on, if it calls one of these standard functions.
    fn first_argument<'q>(self, call: &'q Call, names: &[&str]) -> Option<&'q SingularQuery> {
        if !names.contains(&call.name()) || !self.functions.is_standard(call.name()) {
            return None;
        }
        match call.arguments().first()? {
            Argument::Value(Comparable::Query(query)) => Some(query),
            _ => None,
        }
    }
}

/// One case without facts. No case at all would mean the opposite: that no node can pass.
fn nothing_known<'q>() -> Cases<'q> {
    vec![Vec::new()]
}

fn one_case(fact: Option<Fact<'_>>) -> Cases<'_> {
    match fact {
        Some(fact) => vec![vec![fact]],
        None => nothing_known(),
    }
}

/// Whether `literal` is a number that serde_json may round to another float than the nearest.
///
/// The evaluator takes such a literal to be equal to both floats. Then equality is not transitive,
/// which the solver needs it to be.
fn may_be_rounded(literal: &LiteralValue) -> bool {
    let LiteralValue::Number(number) = literal else {
        return false;
    };
    let text = number.as_str();
    text.len() > MAX_EXACT_DIGITS || text.contains(['e', 'E'])
}

/// What is known once `segments` have selected something from `root`.
pub(crate) fn selecting(root: Root, segments: &[Segment]) -> Vec<Fact<'_>> {
    let path = singular_start(segments);
    let rest = &segments[path.len()..];
    let fact = |claim| Fact {
        root,
        path: Rc::clone(&path),
        claim,
    };
    match rest.first() {
        Some(next) => vec![
            fact(Claim::Is(Kinds::needed_by(next))),
            fact(Claim::Selects(rest)),
        ],
        None => vec![fact(Claim::Is(Kinds::PRESENT))],
    }
}

/// What is known once `query` has selected nothing.
fn selecting_nothing(query: &FilterQuery) -> Option<Fact<'_>> {
    let path = singular_start(&query.segments);
    if path.len() < query.segments.len() {
        // `@.a[*]` selects nothing whether `a` is missing, empty or a scalar.
        return None;
    }
    Some(Fact {
        root: query.root,
        path,
        claim: Claim::Is(Kinds::MISSING),
    })
}

/// The single names and indexes with which `segments` start, up to [`MAX_KEYS`] of them.
pub(crate) fn singular_start(segments: &[Segment]) -> Rc<[PathKey<'_>]> {
    let keys = segments.iter().map_while(only_key);
    keys.take(MAX_KEYS).collect()
}

/// The key of `segment`, if it is a child segment with just one name or index.
pub(super) fn only_key(segment: &Segment) -> Option<PathKey<'_>> {
    match (segment.kind, &segment.selectors[..]) {
        (SegmentKind::Child, [Selector::Name(name)]) => Some(PathKey::Name(&name.value)),
        (SegmentKind::Child, [Selector::Index(index)]) => Some(PathKey::Index(index.value)),
        _ => None,
    }
}

/// The fact that `claim` holds of the value of `query`, unless its path is too long to keep.
fn fact_about<'q>(query: &'q SingularQuery, claim: Claim<'q>) -> Option<Fact<'q>> {
    if query.segments.len() > MAX_KEYS {
        return None;
    }
    let segments = query.segments.iter();
    let keys = segments.map(|segment| match &segment.selector {
        SingularSelector::Name(name) => PathKey::Name(&name.value),
        SingularSelector::Index(index) => PathKey::Index(index.value),
    });
    Some(Fact {
        root: query.root,
        path: keys.collect(),
        claim,
    })
}
