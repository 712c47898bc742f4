use super::alternatives::{Alternative, Navigator};
use crate::shape::kinds::Kinds;

impl Navigator<'_> {
    /// Whether the schema gives any reason to expect the member `name` here.
    pub(super) fn expects(&self, place: &Alternative, name: &str) -> bool {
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
                    .any(|property| property.pattern.matches(name) != Some(false))
            {
                return true;
            }
            let next = part
                .maybe
                .iter()
                .chain(&part.all_of)
                .chain(part.any_of.iter().flatten());
            pending.extend(next.filter(|id| seen.insert(**id)));
        }
        place.is_vague
    }

    /// Whether the schema has an object here, and says nothing of its members.
    pub(super) fn is_free_form(&self, place: &Alternative) -> bool {
        !place.ids.is_empty()
            && self.kinds(place).meets(Kinds::OBJECT)
            && self.parts(place).all(|part| part.properties.is_empty())
    }
}
