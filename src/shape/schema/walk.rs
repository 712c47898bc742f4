//! Runs a query on a schema's alternatives instead of a document's nodes.
//!
//! The walk mirrors the evaluator, segment by segment, and keeps one thing true: in any document
//! that the schema allows, each node that the query has selected so far fits one of the
//! alternatives in hand. So if none is left, no document has a result.
//!
//! A filter is where alternatives are ruled out. Its condition is turned into facts, and the solver
//! is asked whether they can hold of each alternative, with the schema telling it which values may
//! be at each path.
//!
//! # Where it forgets
//!
//! - A slice may select any element.
//! - An alternative that can pass a filter is kept whole. What the filter has proved of it is not
//!   carried to the next segment.
//! - Each path of a condition is followed by itself, so two of them may pass in different branches
//!   of an `anyOf` below the tested node.
//! - When the effort runs out, every filter passes and every selector gives [`unknown`].

use super::alternatives::{Alternative, Alternatives, Navigator, unknown};
use super::model::Subschema;
use crate::ast::{LogicalExpr, Root, Segment, SegmentKind, Selector};
use crate::functions::Functions;
use crate::shape::facts::{Claim, Effort, Fact, PathKey, Prover};
use crate::shape::solve;

/// Applies the parts of one query to sets of alternatives.
pub(super) struct SchemaWalk<'s> {
    pub(super) navigator: Navigator<'s>,
    prover: Prover<'s>,
}

impl<'s> SchemaWalk<'s> {
    pub(super) fn new(
        subschemas: &'s [Subschema],
        functions: &'s Functions,
        effort: &'s Effort,
    ) -> Self {
        Self {
            navigator: Navigator::new(subschemas, effort),
            prover: Prover { functions, effort },
        }
    }

    /// What `segments` can select from `start`.
    pub(super) fn segments(&self, segments: &[Segment], start: Alternatives) -> Alternatives {
        let mut selected = start;
        for segment in segments {
            let parents = self.parents(segment.kind, selected);
            selected = self.select(&segment.selectors, &parents);
        }
        selected
    }

    /// What the selectors of a segment of this `kind` are applied to: its `inputs`, and after `..`
    /// all that can be below them.
    pub(super) fn parents(&self, kind: SegmentKind, inputs: Alternatives) -> Alternatives {
        if kind == SegmentKind::Child {
            return inputs;
        }
        // A recursive schema allows any depth, but has only so many alternatives. The search ends
        // when it finds no new one.
        let mut pending = Vec::from_iter(inputs.iter().cloned());
        let mut found = inputs;
        while let Some(parent) = pending.pop() {
            for child in self.navigator.children(&parent) {
                if found.insert(child.clone()) {
                    pending.push(child);
                }
            }
        }
        found
    }

    /// What any of `selectors` can select from `parents`.
    pub(super) fn select(&self, selectors: &[Selector], parents: &Alternatives) -> Alternatives {
        let mut selected = Alternatives::new();
        for selector in selectors {
            // From no parent there is nothing to select, however little effort is left.
            if !parents.is_empty() && !self.navigator.effort.spend(parents.len()) {
                return unknown();
            }
            selected.extend(match selector {
                Selector::Name(name) => self.child(parents, PathKey::Name(&name.value)),
                Selector::Index(index) => self.child(parents, PathKey::Index(index.value)),
                Selector::Slice(_) => self.elements(parents),
                Selector::Wildcard(_) => self.children(parents),
                Selector::Filter(filter) => self.passing(&filter.condition, self.children(parents)),
            });
        }
        selected
    }

    pub(super) fn child(&self, parents: &Alternatives, key: PathKey<'_>) -> Alternatives {
        parents
            .iter()
            .flat_map(|parent| self.navigator.child(parent, key))
            .collect()
    }

    pub(super) fn elements(&self, parents: &Alternatives) -> Alternatives {
        parents
            .iter()
            .flat_map(|parent| self.navigator.elements(parent))
            .collect()
    }

    pub(super) fn children(&self, parents: &Alternatives) -> Alternatives {
        parents
            .iter()
            .flat_map(|parent| self.navigator.children(parent))
            .collect()
    }

    /// Those of `tested` of which `condition` may be true.
    fn passing(&self, condition: &LogicalExpr, mut tested: Alternatives) -> Alternatives {
        let cases = self.prover.cases(condition, true);
        tested.retain(|current| {
            if !self.navigator.effort.spend(cases.len()) {
                return true;
            }
            cases.iter().any(|facts| self.can_hold(facts, current))
        });
        tested
    }

    /// False only if the `facts` cannot all be true where `@` fits `current`.
    fn can_hold(&self, facts: &[Fact<'_>], current: &Alternative) -> bool {
        let domain_at = |root, path: &[PathKey<'_>]| {
            let alternatives = self.at_path(current, root, path);
            self.navigator.domain(&alternatives)
        };
        if !solve::can_hold(facts, self.navigator.effort, domain_at) {
            return false;
        }
        // The solver lets these claims pass, but here their segments can be walked.
        for fact in facts {
            if let Claim::Selects(segments) = fact.claim {
                let start = self.at_path(current, fact.root, &fact.path);
                if self.segments(segments, start).is_empty() {
                    return false;
                }
            }
        }
        true
    }

    /// The alternatives for the value at `path` from `root`, where `@` fits `current`.
    fn at_path(&self, current: &Alternative, root: Root, path: &[PathKey<'_>]) -> Alternatives {
        let mut alternatives = match root {
            Root::Current => Alternatives::from([current.clone()]),
            Root::Document => self.navigator.root(),
        };
        for key in path {
            alternatives = self.child(&alternatives, *key);
        }
        alternatives
    }
}
