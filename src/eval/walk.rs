//! Segments and selectors (sections 2.3 and 2.5).

use super::budget::{Flow, Halt};
use super::evaluation::Evaluation;
use super::path::Step;
use super::plan::{Key, Segment, Selector};
use super::sink::Sink;
use super::traverse::{each_child, element_in_turn, slice};
use super::value::Queryable;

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

    /// Applies `selectors` to `node`, and `rest` to each child that they select.
    pub(super) fn select(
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
    pub(super) fn go_on(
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
