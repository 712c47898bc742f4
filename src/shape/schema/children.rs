use super::model::Id;
use super::places::{Map, Place, Places, unknown};
use crate::shape::facts::Key;
use crate::shape::kinds::Kinds;

impl<'s> Map<'s> {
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
}
