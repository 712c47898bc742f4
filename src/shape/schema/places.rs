//! The places of a document, as a schema describes them.

use std::cell::RefCell;
use std::collections::{BTreeSet, HashMap};
use std::rc::Rc;

use super::model::{Id, Subschema};
use crate::Queryable;
use crate::shape::facts::{Effort, Key};
use crate::shape::kinds::Kinds;
use crate::shape::solve::Domain;

/// Where `anyOf`s multiply beyond this, the later ones are not looked into.
const MAX_ALTERNATIVES: usize = 1024;

/// One way for a value to be: it passes all these subschemas. With none, it can be anything.
#[derive(Debug, Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Place {
    pub(super) ids: BTreeSet<Id>,
    /// Whether some of what the schema says here was passed over.
    is_vague: bool,
}

/// A value is at one of them. With none, there is no value.
pub(super) type Places = BTreeSet<Place>;

pub(super) struct Map<'s> {
    subschemas: &'s [Subschema],
    pub(super) effort: &'s Effort,
    expanded: RefCell<HashMap<Vec<Id>, Rc<Places>>>,
}

/// The places of a value of which nothing is known.
pub(super) fn unknown() -> Places {
    [Place {
        ids: BTreeSet::new(),
        is_vague: true,
    }]
    .into()
}

impl<'s> Map<'s> {
    pub(super) fn new(subschemas: &'s [Subschema], effort: &'s Effort) -> Self {
        Self {
            subschemas,
            effort,
            expanded: RefCell::default(),
        }
    }

    pub(super) fn root(&self) -> Places {
        self.passing(vec![0])
    }

    fn parts<'p>(
        &self,
        place: &'p Place,
    ) -> impl Iterator<Item = &'s Subschema> + Clone + use<'p, 's> {
        let subschemas = self.subschemas;
        place.ids.iter().map(move |id| &subschemas[*id])
    }

    pub(super) fn kinds(&self, place: &Place) -> Kinds {
        self.parts(place)
            .fold(Kinds::PRESENT, |kinds, part| kinds & part.kinds)
    }

    /// The places of a value that passes all of `ids`.
    fn passing(&self, ids: Vec<Id>) -> Places {
        let places = Rc::clone(
            self.expanded
                .borrow_mut()
                .entry(ids)
                .or_insert_with_key(|ids| Rc::new(self.expand(ids))),
        );
        let size: usize = places.iter().map(|place| 4 + place.ids.len()).sum();
        if self.effort.spend(4 + size) {
            Places::clone(&places)
        } else {
            unknown()
        }
    }

    /// Multiplies out the combining keywords. A subschema counts once, which ends any circle.
    fn expand(&self, ids: &[Id]) -> Places {
        let mut done = Places::new();
        let mut open = vec![(Place::default(), ids.to_vec(), Vec::<&[Id]>::new())];
        while let Some((mut place, mut pending, mut choices)) = open.pop() {
            while let Some(id) = pending.pop() {
                if place.ids.insert(id) {
                    let part = &self.subschemas[id];
                    self.effort.spend(1 + part.all.len());
                    place.is_vague |= part.is_vague;
                    pending.extend(&part.all);
                    choices.extend(part.any.iter().map(Vec::as_slice));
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

    pub(super) fn child(&self, place: &Place, key: Key<'_>) -> Places {
        match key {
            Key::Name(name) => self.member(place, name),
            Key::Index(index) => match usize::try_from(index) {
                Ok(index) => self.element(place, index),
                Err(_) => self.elements(place),
            },
        }
    }

    fn member(&self, place: &Place, name: &str) -> Places {
        /// About what compiling and running a pattern takes.
        const STEPS_PER_PATTERN: usize = 200;
        if !self.kinds(place).meets(Kinds::OBJECT) {
            return Places::new();
        }
        let mut ids = Vec::new();
        for part in self.parts(place) {
            if !self
                .effort
                .spend(1 + STEPS_PER_PATTERN * part.patterns.len())
            {
                return unknown();
            }
            let mut is_additional = !part.properties.contains_key(name);
            ids.extend(part.properties.get(name));
            for (pattern, id) in &part.patterns {
                let matches = pattern.matches(name);
                is_additional &= matches == Some(false);
                ids.extend(Some(*id).filter(|_| matches == Some(true)));
            }
            ids.extend(part.additional.filter(|_| is_additional));
        }
        self.below(place, ids)
    }

    /// What was passed over at a place may also say more about its children.
    fn below(&self, parent: &Place, ids: Vec<Id>) -> Places {
        let places = self.passing(ids).into_iter();
        places
            .map(|place| Place {
                is_vague: place.is_vague || parent.is_vague,
                ..place
            })
            .collect()
    }

    fn element(&self, place: &Place, index: usize) -> Places {
        if !self.kinds(place).meets(Kinds::ARRAY)
            || self.parts(place).any(|part| index >= part.most_items)
        {
            return Places::new();
        }
        self.below(
            place,
            self.parts(place)
                .filter_map(|part| part.prefix.get(index).copied().or(part.items))
                .collect(),
        )
    }

    pub(super) fn elements(&self, place: &Place) -> Places {
        let longest_prefix = self
            .parts(place)
            .map(|part| part.prefix.len())
            .max()
            .unwrap_or(0);
        (0..=longest_prefix)
            .flat_map(|index| self.element(place, index))
            .collect()
    }

    pub(super) fn children(&self, place: &Place) -> Places {
        if !self.effort.spend(1 + place.ids.len()) {
            return unknown();
        }
        let mut children = self.elements(place);
        if !self.kinds(place).meets(Kinds::OBJECT) {
            return children;
        }
        for name in self.names(place) {
            children.extend(self.member(place, name));
        }
        // An unlisted member passes each `additionalProperties`, or else a pattern beside it.
        let (plain, patterned): (Vec<_>, Vec<_>) =
            self.parts(place).partition(|part| part.patterns.is_empty());
        let certain: Vec<_> = plain.iter().filter_map(|part| part.additional).collect();
        let one_more: Vec<_> = match patterned.first() {
            Some(part) => part
                .patterns
                .iter()
                .map(|(_, id)| Some(*id))
                .chain([part.additional])
                .collect(),
            None => vec![None],
        };
        for id in one_more {
            children.extend(self.below(place, certain.iter().copied().chain(id).collect()));
        }
        children
    }

    /// The names under `properties`.
    pub(super) fn names(&self, place: &Place) -> Vec<&'s str> {
        let names = self
            .parts(place)
            .filter(|_| self.kinds(place).meets(Kinds::OBJECT))
            .flat_map(|part| part.properties.keys());
        let names: Vec<_> = names.map(String::as_str).collect();
        self.effort.spend(names.len());
        names
    }

    /// Whether the schema gives any reason to expect the member `name` here.
    pub(super) fn expects(&self, place: &Place, name: &str) -> bool {
        let (mut seen, mut pending) =
            (place.ids.clone(), Vec::from_iter(place.ids.iter().copied()));
        while let Some(id) = pending.pop() {
            let part = &self.subschemas[id];
            let is_map = part
                .additional
                .is_some_and(|id| self.subschemas[id].kinds != Kinds::NONE);
            if !self
                .effort
                .spend(1 + part.required.len() + part.patterns.len())
                || part.is_vague
                || is_map
                || part.properties.contains_key(name)
                || part.required.iter().any(|required| required == name)
                || part
                    .patterns
                    .iter()
                    .any(|(pattern, _)| pattern.matches(name) != Some(false))
            {
                return true;
            }
            let next = part
                .maybe
                .iter()
                .chain(&part.all)
                .chain(part.any.iter().flatten());
            pending.extend(next.filter(|id| seen.insert(**id)));
        }
        place.is_vague
    }

    /// Whether the schema has an object here, and says nothing of its members.
    pub(super) fn is_free_form(&self, place: &Place) -> bool {
        !place.ids.is_empty()
            && self.kinds(place).meets(Kinds::OBJECT)
            && self.parts(place).all(|part| part.properties.is_empty())
    }

    pub(super) fn domain(&self, places: &Places) -> Domain<'s> {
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
