//! The ways in which a value can pass a schema.
//!
//! `allOf`, `anyOf` and `$ref` nest to any depth, and a question about a member cannot be put to
//! such a tree branch by branch without losing what goes with what. So the tree is multiplied out
//! into [`Alternatives`], each of them a plain set of subschemas that all hold:
//!
//! ```text
//! S = {allOf: [A], anyOf: [B, C]}    becomes    {S, A, B} or {S, A, C}
//! ```
//!
//! A filter can then rule out `{S, A, B}`, and the segments after it see only the members of `C`.
//!
//! # Why it is sound
//!
//! A value that passes the schema passes every subschema of at least one alternative. That stays
//! true if a subschema is left out of an alternative, which is how this module forgets. An
//! alternative itself is dropped only if its subschemas have no type in common.
//!
//! # Where it forgets
//!
//! Each `anyOf` multiplies the alternatives. One that would make too many is not looked into, nor
//! are those still open beside it. When the effort runs out, the answer is [`unknown`].

use std::cell::RefCell;
use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use serde_json::Value;

use super::model::{ROOT_ID, Subschema, SubschemaId};
use crate::Queryable;
use crate::shape::facts::Effort;
use crate::shape::kinds::Kinds;
use crate::shape::solve::Domain;

/// Where `anyOf`s multiply beyond this, the later ones are not looked into.
const MAX_ALTERNATIVES: usize = 1024;
/// The effort of copying a set, apart from one step for each id in it.
const STEPS_PER_SET: usize = 4;

/// One way for a value to be: it passes all these subschemas. With none, it can be anything.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Alternative {
    pub(super) ids: BTreeSet<SubschemaId>,
    /// Whether some of what the schema says here was passed over. No proof depends on it: it only
    /// keeps a name that is not listed from being taken for a slip.
    pub(super) is_vague: bool,
}

/// A value fits at least one of them. With none, there is no value.
pub(super) type Alternatives = BTreeSet<Alternative>;

/// The alternatives for a value of which nothing is known.
pub(super) fn unknown() -> Alternatives {
    Alternatives::from([Alternative {
        ids: BTreeSet::new(),
        is_vague: true,
    }])
}

/// Answers questions about the alternatives of one schema, for one query.
pub(super) struct Navigator<'s> {
    pub(super) subschemas: &'s [Subschema],
    pub(super) effort: &'s Effort,
    /// What each list of subschemas multiplies out to. A walk comes to the same ones many times.
    expanded: RefCell<HashMap<Vec<SubschemaId>, Rc<Alternatives>>>,
}

/// An alternative that is not multiplied out to the end.
#[derive(Default)]
struct PartialAlternative<'s> {
    so_far: Alternative,
    /// Subschemas that hold too, and are still to be added.
    pending: Vec<SubschemaId>,
    /// The `anyOf`s of those that were added, from which no branch has been chosen yet.
    choices: Vec<&'s [SubschemaId]>,
}

impl<'s> Navigator<'s> {
    pub(super) fn new(subschemas: &'s [Subschema], effort: &'s Effort) -> Self {
        Self {
            subschemas,
            effort,
            expanded: RefCell::default(),
        }
    }

    /// The alternatives for the whole document.
    pub(super) fn root(&self) -> Alternatives {
        self.passing_all(vec![ROOT_ID])
    }

    /// The alternatives for a value that passes all of `ids`.
    pub(super) fn passing_all(&self, ids: Vec<SubschemaId>) -> Alternatives {
        let mut expanded = self.expanded.borrow_mut();
        let alternatives = expanded
            .entry(ids)
            .or_insert_with_key(|ids| Rc::new(self.expand(ids)));
        let steps_to_copy: usize = alternatives
            .iter()
            .map(|alternative| STEPS_PER_SET + alternative.ids.len())
            .sum();
        if !self.effort.spend(STEPS_PER_SET + steps_to_copy) {
            return unknown();
        }
        Alternatives::clone(alternatives)
    }

    /// Multiplies out the combining keywords, depth first.
    fn expand(&self, ids: &[SubschemaId]) -> Alternatives {
        let mut done = Alternatives::new();
        let mut open = vec![PartialAlternative {
            pending: ids.to_vec(),
            ..PartialAlternative::default()
        }];
        while let Some(mut partial) = open.pop() {
            self.add_pending(&mut partial);

            // Each branch of the next choice takes a copy of it.
            let size = 1 + partial.so_far.ids.len() + partial.choices.len();
            let copies = partial.choices.last().map_or(1, |branches| branches.len());
            if !self.effort.spend(size * copies) {
                return unknown();
            }

            if self.kinds(&partial.so_far) == Kinds::NONE {
                continue;
            }
            let Some(branches) = partial.choices.pop() else {
                done.insert(partial.so_far);
                continue;
            };
            if done.len() + open.len() + branches.len() > MAX_ALTERNATIVES {
                // Without its choices it allows more, and so stands for all of their branches.
                partial.so_far.is_vague = true;
                done.insert(partial.so_far);
                continue;
            }
            for branch in branches {
                open.push(PartialAlternative {
                    so_far: partial.so_far.clone(),
                    pending: vec![*branch],
                    choices: partial.choices.clone(),
                });
            }
        }
        done
    }

    /// Adds the pending subschemas to `partial`, with all that must hold if they do.
    fn add_pending(&self, partial: &mut PartialAlternative<'s>) {
        while let Some(id) = partial.pending.pop() {
            // A subschema counts once, which ends any circle of references.
            if !partial.so_far.ids.insert(id) {
                continue;
            }
            let part = &self.subschemas[id];
            self.effort.spend(1 + part.all_of.len());
            partial.so_far.is_vague |= part.is_vague;
            partial.pending.extend(&part.all_of);
            partial
                .choices
                .extend(part.any_of.iter().map(Vec::as_slice));
        }
    }

    /// The subschemas that make up `alternative`.
    pub(super) fn parts<'p>(
        &self,
        alternative: &'p Alternative,
    ) -> impl Iterator<Item = &'s Subschema> + use<'p, 's> {
        let subschemas = self.subschemas;
        alternative.ids.iter().map(move |id| &subschemas[*id])
    }

    /// The types that every part of `alternative` allows.
    pub(super) fn kinds(&self, alternative: &Alternative) -> Kinds {
        self.parts(alternative)
            .fold(Kinds::PRESENT, |kinds, part| kinds & part.kinds)
    }

    /// The values that fit any of the `alternatives`, for the solver.
    pub(super) fn domain(&self, alternatives: &Alternatives) -> Domain<'s> {
        let mut domain = Domain {
            kinds: Kinds::NONE,
            scalars: Some(Vec::new()),
        };
        for alternative in alternatives {
            let kinds = self.kinds(alternative);
            domain.kinds = domain.kinds | kinds;

            let container_kinds = kinds & (Kinds::ARRAY | Kinds::OBJECT);
            let allows_scalars = kinds != container_kinds;
            if let Some(listed) = self.listed_scalars(alternative)
                && let Some(scalars) = &mut domain.scalars
                && self.effort.spend(listed.len())
            {
                scalars.extend(listed.iter().filter_map(Queryable::scalar));
            } else if allows_scalars {
                // Its scalars are not listed, or the effort is spent. A list that lacked them would
                // rule out values that can occur.
                domain.scalars = None;
            }
        }
        domain
    }

    /// A list that has all the scalars that fit `alternative`, if there is one. They are in the
    /// `enum` of every part, so any would do, and the shortest says most.
    fn listed_scalars(&self, alternative: &Alternative) -> Option<&'s [Value]> {
        self.parts(alternative)
            .filter_map(|part| part.scalars.as_deref())
            .min_by_key(|scalars| scalars.len())
    }
}
