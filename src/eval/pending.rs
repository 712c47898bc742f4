//! The arrays and objects that a descendant segment has yet to visit. Their depth costs heap.

use super::budget::Flow;
use crate::Queryable;
use crate::eval::path::Step;

/// A stack, with the next one on top. Each entry has the sink's place at the parent.
pub(super) struct Pending<'a, V>(Vec<(usize, Entry<'a, V>)>);

enum Entry<'a, V> {
    Member(&'a str, V),
    /// The elements of an array from an index on, so that a long array takes one entry.
    Elements(V, usize),
}

impl<V> Default for Pending<'_, V> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<'a, V: Queryable<'a>> Pending<'a, V> {
    /// Puts the children of `parent` first in line, and shows each of them to `see`. Gives their
    /// number.
    #[inline(always)]
    pub(super) fn add_children(
        &mut self,
        parent: V,
        place: usize,
        mut see: impl FnMut(Step<'a>, V) -> Flow,
    ) -> Flow<usize> {
        let mut count = 0;
        let Some(members) = parent.members() else {
            // Most arrays hold only scalars, and need no second look.
            let mut first_container = None;
            while let Some(child) = parent.element(count) {
                see(Step::Index(count), child)?;
                if first_container.is_none() && is_container(child) {
                    first_container = Some(count);
                }
                count += 1;
            }
            if let Some(index) = first_container {
                self.0.push((place, Entry::Elements(parent, index)));
            }
            return Ok(count);
        };
        let first = self.0.len();
        for (name, child) in members {
            see(Step::Name(name), child)?;
            if is_container(child) {
                self.0.push((place, Entry::Member(name, child)));
            }
            count += 1;
        }
        self.0[first..].reverse();
        Ok(count)
    }

    /// The place of the next container's parent, the step from there, and the container.
    #[inline]
    pub(super) fn next(&mut self) -> Option<(usize, Step<'a>, V)> {
        loop {
            match self.0.last_mut()? {
                &mut (place, Entry::Member(name, child)) => {
                    self.0.pop();
                    return Some((place, Step::Name(name), child));
                }
                (place, Entry::Elements(array, next)) => {
                    while let Some(child) = array.element(*next) {
                        *next += 1;
                        if is_container(child) {
                            return Some((*place, Step::Index(*next - 1), child));
                        }
                    }
                    self.0.pop();
                }
            }
        }
    }
}

#[inline]
pub(super) fn is_container<'a>(node: impl Queryable<'a>) -> bool {
    node.element_count().is_some() || node.members().is_some()
}
