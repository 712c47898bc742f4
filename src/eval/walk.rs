//! Segments and selectors (sections 2.3 and 2.5).

use super::budget::{Flow, Halt};
use super::evaluation::Evaluation;
use super::path::Step;
use super::pending::Pending;
use super::plan::{Key, Segment, Selector};
use super::traverse::{each_child, element_in_turn, slice};
use super::value::{Queryable, same_name};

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

impl<'v, 'a: 'v, V: Queryable<'a>> Evaluation<'v, V> {
    /// Gives `sink` each node that `segments` select from `node`.
    #[inline(always)]
    pub(crate) fn walk(
        &self,
        mut segments: &'v [Segment],
        mut node: V,
        sink: &mut impl Sink<'a, V>,
    ) -> Flow {
        while let [Segment::Key(key), rest @ ..] = segments {
            let Some((step, child)) = self.look_up(key, node)? else {
                return Ok(());
            };
            sink.enter(step);
            (segments, node) = (rest, child);
        }
        if segments.is_empty() {
            sink.accept(node)
        } else {
            self.branch(segments, node, sink)
        }
    }

    fn branch(&self, segments: &'v [Segment], node: V, sink: &mut impl Sink<'a, V>) -> Flow {
        let depth_left = self.depth_left.get();
        self.depth_left
            .set(depth_left.checked_sub(1).ok_or(Halt::Depth)?);
        let flow = match segments {
            [Segment::Child(selectors), rest @ ..] => self.select(selectors, rest, node, sink),
            [Segment::Descendant(selectors), rest @ ..] => {
                self.descend(selectors, rest, node, sink)
            }
            _ => Ok(()),
        };
        self.depth_left.set(depth_left);
        flow
    }

    /// Applies `selectors` to `node` and to all below it, parents first (section 2.5.2).
    fn descend(
        &self,
        selectors: &'v [Selector],
        rest: &'v [Segment],
        mut node: V,
        sink: &mut impl Sink<'a, V>,
    ) -> Flow {
        // `..name` is found in passing, as each object's members are gone through anyway.
        let only_name = if let [Selector::Key(Key::Name(name))] = selectors {
            Some(&**name)
        } else {
            None
        };
        let mut pending = Pending::default();
        loop {
            let place = sink.place();
            if only_name.is_none() {
                self.select(selectors, rest, node, sink)?;
            }
            let count = pending.add_children(node, place, |name, child| match only_name {
                Some(wanted) if name.len() == wanted.len() => {
                    self.budget.spend_on(name)?;
                    if same_name(name, wanted) {
                        self.go_on((Step::Name(name), child), rest, sink)
                    } else {
                        Ok(())
                    }
                }
                _ => Ok(()),
            })?;
            self.budget.spend(1 + count as u64)?;
            let Some((place, step, container)) = pending.next() else {
                return Ok(());
            };
            sink.return_to(place);
            sink.enter(step);
            node = container;
        }
    }

    /// Applies `selectors` to `node`, and `rest` to each child that they select.
    fn select(
        &self,
        selectors: &'v [Selector],
        rest: &'v [Segment],
        node: V,
        sink: &mut impl Sink<'a, V>,
    ) -> Flow {
        for selector in selectors {
            self.budget.spend(1)?;
            match selector {
                Selector::Key(key) => self
                    .look_up(key, node)?
                    .map_or(Ok(()), |child| self.go_on(child, rest, sink)),
                Selector::Slice(bounds) => {
                    slice(node, *bounds).try_for_each(|child| self.go_on(child, rest, sink))
                }
                // A wildcard does so little with each element that looking ahead would not pay.
                Selector::Wildcard => {
                    each_child(node, V::element, |child| self.go_on(child, rest, sink))
                }
                Selector::Filter(test) => each_child(node, element_in_turn, |(step, child)| {
                    if self.test(test, child)? {
                        self.go_on((step, child), rest, sink)
                    } else {
                        Ok(())
                    }
                }),
            }?;
        }
        Ok(())
    }

    /// Applies `rest` to a selected child.
    #[inline(always)]
    fn go_on(
        &self,
        (step, child): (Step<'a>, V),
        rest: &'v [Segment],
        sink: &mut impl Sink<'a, V>,
    ) -> Flow {
        self.budget.spend(1)?;
        let place = sink.place();
        sink.enter(step);
        self.walk(rest, child, sink)?;
        sink.return_to(place);
        Ok(())
    }

    #[inline(always)]
    pub(super) fn look_up(&self, key: &Key, node: V) -> Flow<Option<(Step<'a>, V)>> {
        self.budget
            .spend_on(if let Key::Name(name) = key { name } else { "" })?;
        Ok(key.child_of(node))
    }
}
