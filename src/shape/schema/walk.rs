//! Runs a query on places instead of nodes. Each node that it can select is at one of the results.

use super::alternatives::{Alternative, Alternatives, Navigator, unknown};
use super::model::Subschema;
use crate::ast::{LogicalExpr, Root, Segment, SegmentKind, Selector};
use crate::functions::Functions;
use crate::shape::facts::{Claim, Effort, Fact, PathKey, Prover};
use crate::shape::solve::can_hold;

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

    pub(super) fn segments(&self, segments: &[Segment], start: Alternatives) -> Alternatives {
        segments.iter().fold(start, |places, segment| {
            self.select(&segment.selectors, &self.parents(segment.kind, places))
        })
    }

    /// The places that the selectors of a segment of this `kind` are applied to.
    pub(super) fn parents(&self, kind: SegmentKind, mut places: Alternatives) -> Alternatives {
        if kind == SegmentKind::Descendant {
            let mut pending = Vec::from_iter(places.iter().cloned());
            while let Some(place) = pending.pop() {
                pending.extend(
                    self.navigator
                        .children(&place)
                        .into_iter()
                        .filter(|child| places.insert(child.clone())),
                );
            }
        }
        places
    }

    pub(super) fn select(&self, selectors: &[Selector], parents: &Alternatives) -> Alternatives {
        let mut selected = Alternatives::new();
        for selector in selectors {
            if !parents.is_empty() && !self.navigator.effort.spend(parents.len()) {
                return unknown();
            }
            selected.extend(match selector {
                Selector::Name(name) => self.child(parents, PathKey::Name(&name.value)),
                Selector::Index(index) => self.child(parents, PathKey::Index(index.value)),
                Selector::Slice(_) => parents
                    .iter()
                    .flat_map(|parent| self.navigator.elements(parent))
                    .collect(),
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

    pub(super) fn children(&self, parents: &Alternatives) -> Alternatives {
        parents
            .iter()
            .flat_map(|parent| self.navigator.children(parent))
            .collect()
    }

    fn passing(&self, condition: &LogicalExpr, mut tested: Alternatives) -> Alternatives {
        let cases = self.prover.cases(condition, true);
        tested.retain(|place| {
            !self.navigator.effort.spend(cases.len())
                || cases.iter().any(|facts| self.can_hold(facts, place))
        });
        tested
    }

    fn can_hold(&self, facts: &[Fact<'_>], current: &Alternative) -> bool {
        let at = |root, path: &[PathKey<'_>]| {
            let start = if root == Root::Current {
                [current.clone()].into()
            } else {
                self.navigator.root()
            };
            path.iter()
                .fold(start, |places, key| self.child(&places, *key))
        };
        let can_select = |fact: &Fact<'_>| match fact.claim {
            Claim::Selects(segments) => !self
                .segments(segments, at(fact.root, &fact.path))
                .is_empty(),
            _ => true,
        };
        can_hold(facts, self.navigator.effort, |root, path| {
            self.navigator.domain(&at(root, path))
        }) && facts.iter().all(can_select)
    }
}
