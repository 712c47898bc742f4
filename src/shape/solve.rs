//! Whether some facts can be true together.
//!
//! Comparisons cut the values into a few classes that behave alike: each literal, and the gaps
//! beside it. So it is enough to try one value of each class.

use std::cmp::Ordering;
use std::collections::BTreeMap;

use super::facts::{Cases, Claim, Effort, Fact, PathKey};
use super::kinds::Kinds;
use crate::Scalar;
use crate::ast::Root;
use crate::eval::compare::{holds, order};

/// The values that may be at a path, apart from that none may be there.
pub(super) struct Domain<'d> {
    pub(super) kinds: Kinds,
    /// If they can be listed, all the scalars among them.
    pub(super) scalars: Option<Vec<Scalar<'d>>>,
}

#[derive(Clone, Copy)]
enum Sample<'s> {
    /// One of this kind that is related to no literal.
    Other(Kinds),
    /// This scalar, or one just below or above it.
    Near(Scalar<'s>, Ordering),
}

/// False only if no document makes any of the `cases` true.
pub(crate) fn is_possible(cases: &Cases<'_>, effort: &Effort) -> bool {
    let anything = |_, _: &[PathKey<'_>]| Domain {
        kinds: Kinds::PRESENT,
        scalars: None,
    };
    cases.iter().any(|facts| can_hold(facts, effort, anything))
}

pub(super) fn can_hold<'d>(
    facts: &[Fact<'_>],
    effort: &Effort,
    domain_at: impl Fn(Root, &[PathKey<'_>]) -> Domain<'d>,
) -> bool {
    let mut tests = BTreeMap::<_, Vec<_>>::new();
    for fact in facts {
        tests
            .entry((fact.root == Root::Current, &fact.path[..]))
            .or_default()
            .push(fact.test);
    }
    // A path comes before its parent, which it may tell to be an object or an array.
    while let Some(((is_current, path), here)) = tests.pop_last() {
        let passes = |sample: Sample<'_>| here.iter().all(|test| sample.passes(*test));
        if !path.is_empty() && passes(Sample::Other(Kinds::MISSING)) {
            continue;
        }
        let domain = domain_at(
            if is_current {
                Root::Current
            } else {
                Root::Document
            },
            path,
        );
        let samples = samples(&here, &domain);
        if !effort.spend(samples.len() * here.len()) {
            return true;
        }
        if !samples
            .into_iter()
            .any(|sample| sample.kind().meets(domain.kinds) && passes(sample))
        {
            return false;
        }
        if let Some((key, parent)) = path.split_last() {
            let kind = if matches!(key, PathKey::Name(_)) {
                Kinds::OBJECT
            } else {
                Kinds::ARRAY
            };
            tests
                .entry((is_current, parent))
                .or_default()
                .push(Claim::Is(kind));
        }
    }
    true
}

fn samples<'s>(tests: &[Claim<'s>], domain: &Domain<'s>) -> Vec<Sample<'s>> {
    let exactly = |scalar| Sample::Near(scalar, Ordering::Equal);
    let mut samples = vec![Sample::Other(Kinds::ARRAY), Sample::Other(Kinds::OBJECT)];
    if let Some(scalars) = &domain.scalars {
        samples.extend(scalars.iter().copied().map(exactly));
        return samples;
    }
    samples.extend(
        [
            Scalar::Null,
            Scalar::Bool(true),
            Scalar::Bool(false),
            Scalar::Number(0_i64.into()),
            Scalar::String(""),
        ]
        .map(exactly),
    );
    for test in tests {
        if let Claim::Compares(_, literal @ (Scalar::Number(_) | Scalar::String(_)), _) = *test {
            samples.extend(
                [Ordering::Less, Ordering::Equal, Ordering::Greater]
                    .map(|side| Sample::Near(literal, side)),
            );
        }
    }
    samples
}

impl Sample<'_> {
    fn kind(self) -> Kinds {
        match self {
            Self::Other(kind) => kind,
            Self::Near(scalar, _) => Kinds::of_scalar(scalar),
        }
    }

    fn passes(self, test: Claim<'_>) -> bool {
        match (test, self) {
            (Claim::Is(kinds), _) => self.kind().meets(kinds),
            (Claim::Selects(_), _) => true,
            (Claim::Compares(op, _, result), Self::Other(_)) => holds(op, None) == result,
            (Claim::Compares(op, literal, result), Self::Near(scalar, side)) => {
                holds(op, order(scalar, literal).map(|order| order.then(side))) == result
            }
        }
    }
}
