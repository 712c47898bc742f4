//! The members of an object, in the order of the file.

use std::sync::{Arc, OnceLock};

use super::scalar::Scalar;

/// Up to so many members, looking at each is faster than an index.
const MAX_SCANNED: usize = 16;

/// A name can occur more than once, as the elements of XML do.
#[derive(Debug, Clone)]
pub(super) struct Members<T> {
    pairs: Vec<(Arc<Scalar>, T)>,
    /// The [`bit`] of each name. Most searches are for a name that is not there, and end at this.
    bits: u64,
    /// The positions in the order of their names, once a large object has been searched.
    sorted: OnceLock<Box<[u32]>>,
}

/// One of 64 bits, by a name's length and first byte.
fn bit(name: &str) -> u64 {
    1 << ((name.len() * 7 + usize::from(name.bytes().next().unwrap_or(0))) % 64)
}

impl<T> Members<T> {
    pub(super) fn new(pairs: Vec<(Arc<Scalar>, T)>) -> Self {
        let bits = pairs
            .iter()
            .fold(0, |bits, (key, _)| bits | bit(&key.value));
        Self {
            pairs,
            bits,
            sorted: OnceLock::new(),
        }
    }

    pub(super) fn pairs(&self) -> &[(Arc<Scalar>, T)] {
        &self.pairs
    }

    fn name_at(&self, position: u32) -> &str {
        &self.pairs[position as usize].0.value
    }

    /// The position of the last member called `name`.
    pub(super) fn position(&self, name: &str) -> Option<usize> {
        if self.bits & bit(name) == 0 {
            return None;
        }
        if self.pairs.len() <= MAX_SCANNED {
            return self.pairs.iter().rposition(|(key, _)| key.value == name);
        }
        let sorted = self.sorted.get_or_init(|| {
            let mut positions: Box<[u32]> = (0..self.pairs.len() as u32).collect();
            positions.sort_by_key(|position| self.name_at(*position));
            positions
        });
        let last = *sorted[..sorted.partition_point(|it| self.name_at(*it) <= name)].last()?;
        (self.name_at(last) == name).then_some(last as usize)
    }

    pub(super) fn get_mut(&mut self, name: &str) -> Option<&mut T> {
        let position = self.position(name)?;
        Some(&mut self.pairs[position].1)
    }

    pub(super) fn push(&mut self, key: Arc<Scalar>, value: T) {
        if let Some(mut sorted) = self.sorted.take().map(Vec::from) {
            sorted.insert(
                sorted.partition_point(|it| self.name_at(*it) <= key.value.as_str()),
                self.pairs.len() as u32,
            );
            self.sorted = OnceLock::from(sorted.into_boxed_slice());
        }
        self.bits |= bit(&key.value);
        self.pairs.push((key, value));
    }

    pub(super) fn remove(&mut self, name: &str) {
        let Some(position) = self.position(name) else {
            return;
        };
        self.pairs.remove(position);
        if let Some(sorted) = self.sorted.get_mut() {
            let others = sorted.iter().filter(|it| **it as usize != position);
            *sorted = others
                .map(|it| it - u32::from(*it as usize > position))
                .collect();
        }
    }
}
