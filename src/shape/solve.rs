//! Whether some facts can be true together.
//!
//! The facts are grouped by their path, and for each path the solver looks for a value that bears
//! out all that is claimed of it. There are endlessly many values, but comparisons cut them into a
//! few classes that behave alike: each literal, and the gaps beside it. So it is enough to try one
//! [`Sample`] of each class. For `@.n > 5 && @.n < 3`, those are:
//!
//! ```text
//! just below 3, 3, just above 3, just below 5, 5, just above 5,
//! a value of each type, and no value
//! ```
//!
//! None of them passes both comparisons, so no value does.
//!
//! One thing ties the paths together: a value that must be there needs a parent to be in. So
//! `@.a.b` claims of `@.a` that it is an object, which `@.a == 1` contradicts.
//!
//! # Why it is sound
//!
//! Only the answer "no" is relied on, and it is given only when every class of value has failed at
//! some path. A sample need not stand for a real value: there is no string just below `''`. But a
//! sample too many can only turn a "no" into a "yes".
//!
//! # Where it forgets
//!
//! - Different paths are taken for different nodes, though `@[0]` and `@[-1]` may be one, and so
//!   may `@.a` and `$.x.a`.
//! - Nothing is known of an array's length, so `@[1] && !@[0]` passes.
//! - [`Claim::Selects`] always passes. Only a schema can speak against it.
//! - When the effort runs out, the answer is "yes".

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::facts::{Cases, Claim, Effort, Fact, PathKey};
use super::kinds::Kinds;
use crate::Scalar;
use crate::ast::Root;
use crate::eval::compare::{holds, order};

/// The values that may be at a path, if there is one at all.
pub(super) struct Domain<'d> {
    pub(super) kinds: Kinds,
    /// If they can be listed, all the scalars among them.
    pub(super) scalars: Option<Vec<Scalar<'d>>>,
}

/// False only if no document makes any of the `cases` true.
pub(crate) fn is_possible(cases: &Cases<'_>, effort: &Effort) -> bool {
    let anything = |_, _: &[PathKey<'_>]| Domain {
        kinds: Kinds::PRESENT,
        scalars: None,
    };
    cases.iter().any(|facts| can_hold(facts, effort, anything))
}

/// False only if the `facts` cannot all be true while each value is in the domain of its path.
pub(super) fn can_hold<'d>(
    facts: &[Fact<'_>],
    effort: &Effort,
    domain_at: impl Fn(Root, &[PathKey<'_>]) -> Domain<'d>,
) -> bool {
    let mut pending: BTreeMap<FactPath<'_>, Vec<Claim<'_>>> = BTreeMap::new();
    for fact in facts {
        let claims = pending.entry(FactPath::of(fact)).or_default();
        claims.push(fact.claim);
    }
    // A path sorts after its parent. Taking the last first, each has all its claims by its turn.
    while let Some((path, claims)) = pending.pop_last() {
        // `@` and `$` are always there. Any other value may be missing if its claims allow that,
        // and then it asks nothing of its parent.
        if !path.keys.is_empty() && Sample::Opaque(Kinds::MISSING).passes_all(&claims) {
            continue;
        }

        let domain = domain_at(path.root(), path.keys);
        let samples = samples(&claims, &domain);
        if !effort.spend(samples.len() * claims.len()) {
            return true;
        }
        let has_witness = samples
            .iter()
            .any(|sample| sample.kind().meets(domain.kinds) && sample.passes_all(&claims));
        if !has_witness {
            return false;
        }

        if let Some((last, keys)) = path.keys.split_last() {
            let container = match last {
                PathKey::Name(_) => Kinds::OBJECT,
                PathKey::Index(_) => Kinds::ARRAY,
            };
            let parent = FactPath { keys, ..path };
            pending
                .entry(parent)
                .or_default()
                .push(Claim::Is(container));
        }
    }
    true
}

/// The root and path of a fact, in a form that can be sorted.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct FactPath<'f> {
    /// Whether it starts at `@`, and not at `$`.
    is_relative: bool,
    keys: &'f [PathKey<'f>],
}

impl<'f> FactPath<'f> {
    fn of(fact: &'f Fact<'_>) -> Self {
        Self {
            is_relative: fact.root == Root::Current,
            keys: &fact.path,
        }
    }

    fn root(self) -> Root {
        if self.is_relative {
            Root::Current
        } else {
            Root::Document
        }
    }
}

/// Stands for a class of values that the claims at one path cannot tell apart.
#[derive(Clone, Copy)]
enum Sample<'s> {
    /// An array, an object or a missing value. It is equal to no literal, and has no order.
    Opaque(Kinds),
    /// `scalar` itself if `side` is `Equal`. Otherwise a value just below or above it, so close
    /// that no literal lies between them.
    Near { scalar: Scalar<'s>, side: Ordering },
}

/// A sample of each class into which the `claims` cut the `domain`.
fn samples<'s>(claims: &[Claim<'s>], domain: &Domain<'s>) -> Vec<Sample<'s>> {
    let mut samples = vec![Sample::Opaque(Kinds::ARRAY), Sample::Opaque(Kinds::OBJECT)];
    if let Some(scalars) = &domain.scalars {
        samples.extend(scalars.iter().copied().map(Sample::exactly));
        return samples;
    }
    // If no literal is a number, any number stands for them all. So it is with strings.
    let of_each_type = [
        Scalar::Null,
        Scalar::Bool(true),
        Scalar::Bool(false),
        Scalar::Number(0_i64.into()),
        Scalar::String(""),
    ];
    samples.extend(of_each_type.map(Sample::exactly));
    for claim in claims {
        if let Claim::Compares { literal, .. } = *claim
            && matches!(literal, Scalar::Number(_) | Scalar::String(_))
        {
            for side in [Ordering::Less, Ordering::Equal, Ordering::Greater] {
                samples.push(Sample::Near {
                    scalar: literal,
                    side,
                });
            }
        }
    }
    samples
}

impl<'s> Sample<'s> {
    fn exactly(scalar: Scalar<'s>) -> Self {
        Self::Near {
            scalar,
            side: Ordering::Equal,
        }
    }

    fn kind(self) -> Kinds {
        match self {
            Self::Opaque(kind) => kind,
            Self::Near { scalar, .. } => Kinds::of_scalar(scalar),
        }
    }

    fn passes_all(self, claims: &[Claim<'_>]) -> bool {
        claims.iter().all(|claim| self.passes(*claim))
    }

    fn passes(self, claim: Claim<'_>) -> bool {
        match claim {
            Claim::Is(kinds) => self.kind().meets(kinds),
            Claim::Compares {
                op,
                literal,
                result,
            } => holds(op, self.order_to(literal)) == result,
            Claim::Selects(_) => true,
        }
    }

    /// How it compares with `literal`, by the evaluator's own rules.
    fn order_to(self, literal: Scalar<'_>) -> Option<Ordering> {
        match self {
            Self::Opaque(_) => None,
            // The side only breaks a tie.
            Self::Near { scalar, side } => Some(order(scalar, literal)?.then(side)),
        }
    }
}
