//! The places of a document, as a schema describes them.

use std::cell::RefCell;
use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use super::model::{ROOT_ID, Subschema, SubschemaId};
use crate::Queryable;
use crate::shape::facts::Effort;
use crate::shape::kinds::Kinds;
use crate::shape::solve::Domain;

/// Where `anyOf`s multiply beyond this, the later ones are not looked into.
const MAX_ALTERNATIVES: usize = 1024;

/// One way for a value to be: it passes all these subschemas. With none, it can be anything.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Alternative {
    pub(super) ids: BTreeSet<SubschemaId>,
    /// Whether some of what the schema says here was passed over.
    pub(super) is_vague: bool,
}

/// A value is at one of them. With none, there is no value.
pub(super) type Alternatives = BTreeSet<Alternative>;

pub(super) struct Navigator<'s> {
    pub(super) subschemas: &'s [Subschema],
    pub(super) effort: &'s Effort,
    expanded: RefCell<HashMap<Vec<SubschemaId>, Rc<Alternatives>>>,
}

/// The places of a value of which nothing is known.
pub(super) fn unknown() -> Alternatives {
    [Alternative {
        ids: BTreeSet::new(),
        is_vague: true,
    }]
    .into()
}

impl<'s> Navigator<'s> {
    pub(super) fn new(subschemas: &'s [Subschema], effort: &'s Effort) -> Self {
        Self {
            subschemas,
            effort,
            expanded: RefCell::default(),
        }
    }

    pub(super) fn root(&self) -> Alternatives {
        self.passing(vec![ROOT_ID])
    }

    pub(super) fn parts<'p>(
        &self,
        place: &'p Alternative,
    ) -> impl Iterator<Item = &'s Subschema> + Clone + use<'p, 's> {
        let subschemas = self.subschemas;
        place.ids.iter().map(move |id| &subschemas[*id])
    }

    pub(super) fn kinds(&self, place: &Alternative) -> Kinds {
        self.parts(place)
            .fold(Kinds::PRESENT, |kinds, part| kinds & part.kinds)
    }

    /// The places of a value that passes all of `ids`.
    pub(super) fn passing(&self, ids: Vec<SubschemaId>) -> Alternatives {
        let places = Rc::clone(
            self.expanded
                .borrow_mut()
                .entry(ids)
                .or_insert_with_key(|ids| Rc::new(self.expand(ids))),
        );
        let size: usize = places.iter().map(|place| 4 + place.ids.len()).sum();
        if self.effort.spend(4 + size) {
            Alternatives::clone(&places)
        } else {
            unknown()
        }
    }

    /// Multiplies out the combining keywords. A subschema counts once, which ends any circle.
    fn expand(&self, ids: &[SubschemaId]) -> Alternatives {
        let mut done = Alternatives::new();
        let mut open = vec![(
            Alternative::default(),
            ids.to_vec(),
            Vec::<&[SubschemaId]>::new(),
        )];
        while let Some((mut place, mut pending, mut choices)) = open.pop() {
            while let Some(id) = pending.pop() {
                if place.ids.insert(id) {
                    let part = &self.subschemas[id];
                    self.effort.spend(1 + part.all_of.len());
                    place.is_vague |= part.is_vague;
                    pending.extend(&part.all_of);
                    choices.extend(part.any_of.iter().map(Vec::as_slice));
                }
            }
            let size = 1 + place.ids.len() + choices.len();
            if !self
                .effort
                .spend(size * choices.last().map_or(1, |branches| branches.len()))
            {
                return unknown();
            }
            match choices.pop() {
                _ if self.kinds(&place) == Kinds::NONE => {}
                Some(branches) if done.len() + open.len() + branches.len() <= MAX_ALTERNATIVES => {
                    open.extend(
                        branches
                            .iter()
                            .map(|branch| (place.clone(), vec![*branch], choices.clone())),
                    );
                }
                skipped => {
                    place.is_vague |= skipped.is_some();
                    done.insert(place);
                }
            }
        }
        done
    }

    pub(super) fn domain(&self, places: &Alternatives) -> Domain<'s> {
        let mut domain = Domain {
            kinds: Kinds::NONE,
            scalars: Some(Vec::new()),
        };
        for place in places {
            let kinds = self.kinds(place);
            domain.kinds = domain.kinds | kinds;
            match (
                self.parts(place)
                    .filter_map(|part| part.scalars.as_ref())
                    .min_by_key(|it| it.len()),
                &mut domain.scalars,
            ) {
                (Some(listed), Some(all)) if self.effort.spend(listed.len()) => {
                    all.extend(listed.iter().filter_map(Queryable::scalar))
                }
                _ if kinds & (Kinds::ARRAY | Kinds::OBJECT) == kinds => {}
                _ => domain.scalars = None,
            }
        }
        domain
    }
}
