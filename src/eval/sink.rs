//! Where a walk delivers the nodes that it selects.

use super::budget::Flow;
use super::path::Step;

/// Takes the selected nodes. One that wants their paths also follows the walk.
pub(crate) trait Sink<'a, V> {
    fn accept(&mut self, node: V) -> Flow;

    /// The walk goes down to a child.
    fn enter(&mut self, _step: Step<'a>) {}

    /// Names the place where the walk is, for [`return_to`](Self::return_to).
    fn place(&self) -> usize {
        0
    }

    fn return_to(&mut self, _place: usize) {}
}

impl<'a, V, F: FnMut(V) -> Flow> Sink<'a, V> for F {
    #[inline]
    fn accept(&mut self, node: V) -> Flow {
        self(node)
    }
}
