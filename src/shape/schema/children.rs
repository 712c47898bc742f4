use super::alternatives::{Alternative, Alternatives, Navigator, unknown};
use super::model::{PatternProperty, SubschemaId};
use crate::shape::facts::PathKey;
use crate::shape::kinds::Kinds;

impl<'s> Navigator<'s> {
    pub(super) fn child(&self, place: &Alternative, key: PathKey<'_>) -> Alternatives {
        match key {
            PathKey::Name(name) => self.member(place, name),
            PathKey::Index(index) => match usize::try_from(index) {
                Ok(index) => self.element(place, index),
                Err(_) => self.elements(place),
            },
        }
    }

    fn member(&self, place: &Alternative, name: &str) -> Alternatives {
        /// About what compiling and running a pattern takes.
        const STEPS_PER_PATTERN: usize = 200;
        if !self.kinds(place).meets(Kinds::OBJECT) {
            return Alternatives::new();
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
            for PatternProperty { pattern, id } in &part.patterns {
                let matches = pattern.matches(name);
                is_additional &= matches == Some(false);
                ids.extend(Some(*id).filter(|_| matches == Some(true)));
            }
            ids.extend(part.additional.filter(|_| is_additional));
        }
        self.below(place, ids)
    }

    /// What was passed over at a place may also say more about its children.
    fn below(&self, parent: &Alternative, ids: Vec<SubschemaId>) -> Alternatives {
        let places = self.passing(ids).into_iter();
        places
            .map(|place| Alternative {
                is_vague: place.is_vague || parent.is_vague,
                ..place
            })
            .collect()
    }

    fn element(&self, place: &Alternative, index: usize) -> Alternatives {
        if !self.kinds(place).meets(Kinds::ARRAY)
            || self.parts(place).any(|part| index >= part.max_items)
        {
            return Alternatives::new();
        }
        self.below(
            place,
            self.parts(place)
                .filter_map(|part| part.prefix.get(index).copied().or(part.items))
                .collect(),
        )
    }

    pub(super) fn elements(&self, place: &Alternative) -> Alternatives {
        let longest_prefix = self
            .parts(place)
            .map(|part| part.prefix.len())
            .max()
            .unwrap_or(0);
        (0..=longest_prefix)
            .flat_map(|index| self.element(place, index))
            .collect()
    }

    pub(super) fn children(&self, place: &Alternative) -> Alternatives {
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
                .map(|property| Some(property.id))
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
    pub(super) fn names(&self, place: &Alternative) -> Vec<&'s str> {
        let names = self
            .parts(place)
            .filter(|_| self.kinds(place).meets(Kinds::OBJECT))
            .flat_map(|part| part.properties.keys());
        let names: Vec<_> = names.map(String::as_str).collect();
        self.effort.spend(names.len());
        names
    }
}
