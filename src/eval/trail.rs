//! The paths of a walk, stored so that they share their beginnings.

use crate::NormalizedPath;
use crate::eval::path::Step;

/// One step of a path, and the place that it starts from.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Link<'a> {
    pub(crate) parent: usize,
    pub(crate) step: Step<'a>,
}

/// The place of the document's root. Any other place `n` is the end of link `n - 1`.
pub(crate) const ROOT: usize = 0;

/// A stack of the links to the current node, on top of those that lead to earlier results.
#[derive(Default)]
pub(crate) struct Trail<'a> {
    pub(crate) links: Vec<Link<'a>>,
    pub(crate) place: usize,
    kept: usize,
}

impl<'a> Trail<'a> {
    #[inline]
    pub(crate) fn enter(&mut self, step: Step<'a>) {
        self.links.push(Link {
            parent: self.place,
            step,
        });
        self.place = self.links.len();
    }

    #[inline]
    pub(crate) fn return_to(&mut self, place: usize) {
        self.place = place;
        self.links.truncate(place.max(self.kept));
    }

    /// Keeps the links to the current place for good. Gives how many that adds.
    #[inline]
    pub(crate) fn keep(&mut self) -> usize {
        let added = self.links.len() - self.kept;
        self.kept = self.links.len();
        added
    }
}

/// The path from the root to `place`.
pub(crate) fn path_to(links: &[Link<'_>], place: usize) -> NormalizedPath {
    let link_to = |place: usize| place.checked_sub(1).map(|index| &links[index]);
    let upwards: Vec<_> =
        std::iter::successors(link_to(place), |link| link_to(link.parent)).collect();
    upwards
        .iter()
        .rev()
        .map(|link| link.step.to_element())
        .collect()
}
