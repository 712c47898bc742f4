//! Guesses at what a query that selects nothing from a document was meant to be.
//!
//! The guesses come the likeliest first. The caller keeps those that select something.

use super::dead_end::{APPLIES_TO_EACH, DeadEnd};
use super::guess::Guess;
use super::names::MAX_NAMES;
use crate::Queryable;
use crate::ast::Selector;
use crate::diagnostic::Fix;
use crate::shape::spelling::rename;

impl<'a, V: Queryable<'a>> DeadEnd<'_, V> {
    pub(super) fn guesses(&self) -> Vec<Guess> {
        let (mut guesses, parents) = (Vec::new(), self.parents());
        for selector in self.segment().selectors.iter().take(MAX_NAMES) {
            match selector {
                Selector::Name(name) => self.for_name(name, &parents, &mut guesses),
                Selector::Index(index) => {
                    let help = "an object has no indexes: quote a name that is made of digits";
                    guesses.push((
                        help.to_owned(),
                        rename(self.text(), index.span, &index.value.to_string()),
                    ));
                }
                Selector::Filter(filter) => {
                    self.for_filter(&filter.condition, &parents, &mut guesses)
                }
                Selector::Wildcard(_) | Selector::Slice(_) => {}
            }
        }
        if self.indexes_a_match() {
            guesses.push((
                format!("{APPLIES_TO_EACH}; leave it out"),
                Fix::new(self.segment().span, ""),
            ));
        }
        guesses
    }
}
