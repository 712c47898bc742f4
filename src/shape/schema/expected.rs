//! Whether a schema's author had a member in mind.
//!
//! Most schemas do not forbid other members than those they list, so a misspelt name can seldom be
//! proved wrong. It is still worth an `unknown-member`, unless there is a reason to expect it. This
//! looks for such a reason, in the hints too. Nothing here is a proof, and in doubt a name counts
//! as expected: a false warning costs more than a missed one.

use super::alternatives::{Alternative, Navigator};
use super::model::Subschema;
use crate::shape::kinds::Kinds;

impl Navigator<'_> {
    /// Whether the schema gives any reason to expect the member `name` in `parent`.
    ///
    /// The search takes in the subschemas that only may hold, and the branches that were not chosen
    /// for this alternative.
    pub(super) fn expects(&self, parent: &Alternative, name: &str) -> bool {
        let mut seen = parent.ids.clone();
        let mut pending = Vec::from_iter(parent.ids.iter().copied());
        while let Some(id) = pending.pop() {
            let part = &self.subschemas[id];
            let steps = 1 + part.required.len() + part.patterns.len();
            if !self.effort.spend(steps) || self.part_expects(part, name) {
                return true;
            }
            let branches = part.any_of.iter().flatten();
            for &next in part.maybe.iter().chain(&part.all_of).chain(branches) {
                if seen.insert(next) {
                    pending.push(next);
                }
            }
        }
        parent.is_vague
    }

    /// Whether the keywords of `part` itself give such a reason.
    fn part_expects(&self, part: &Subschema, name: &str) -> bool {
        // An `additionalProperties` that describes the other members says that there will be some.
        let is_map = part
            .additional
            .is_some_and(|id| self.subschemas[id].kinds != Kinds::NONE);
        let mut patterns = part.patterns.iter();
        part.is_vague
            || is_map
            || part.properties.contains_key(name)
            || part.required.iter().any(|required| required == name)
            || patterns.any(|property| property.pattern.matches(name) != Some(false))
    }

    /// Whether the schema allows an object here, and lists none of its members.
    pub(super) fn is_free_form(&self, alternative: &Alternative) -> bool {
        !alternative.ids.is_empty()
            && self.kinds(alternative).meets(Kinds::OBJECT)
            && self
                .parts(alternative)
                .all(|part| part.properties.is_empty())
    }
}
