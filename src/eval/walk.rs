//! Segments and selectors (sections 2.3 and 2.5).

use super::budget::{Flow, Halt};
use super::evaluation::Evaluation;
use super::path::Step;
use super::pending::{Pending, is_container};
use super::plan::{Key, Segment, Selector};
use super::traverse::{each_child, element_in_turn, slice};
use super::value::{Queryable, same_text};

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
    ///
    /// The walk goes through each container's children anyway, so a lone selector is applied in
    /// passing.
    fn descend<S: Sink<'a, V>>(
        &self,
        selectors: &'v [Selector],
        rest: &'v [Segment],
        node: V,
        sink: &mut S,
    ) -> Flow {
        let no_more = |_: V, _: &mut S| Ok(());
        match selectors {
            [Selector::Key(Key::Name(wanted))] => self.below(
                node,
                sink,
                no_more,
                #[inline(always)]
                |step, child, sink| match step {
                    Step::Name(name) if name.len() == wanted.len() => {
                        self.budget.spend_on(name)?;
                        if same_text(name, wanted) {
                            self.go_on((step, child), rest, sink)
                        } else {
                            Ok(())
                        }
                    }
                    _ => Ok(()),
                },
            ),
            // The walk has paid for these nodes, and no segment is left to apply.
            [Selector::Wildcard] if rest.is_empty() => self.below(
                node,
                sink,
                no_more,
                #[inline(always)]
                |step, child, sink| {
                    let place = sink.place();
                    sink.enter(step);
                    sink.accept(child)?;
                    sink.return_to(place);
                    Ok(())
                },
            ),
            [Selector::Wildcard] => self.below(
                node,
                sink,
                no_more,
                #[inline(always)]
                |step, child, sink| self.go_on((step, child), rest, sink),
            ),
            [Selector::Filter(test)] => {
                // Most nodes are scalars, and most tests fail on all of them.
                let needs_children = test.needs_children();
                self.below(
                    node,
                    sink,
                    no_more,
                    #[inline(always)]
                    |step, child, sink| {
                        let passes =
                            (!needs_children || is_container(child)) && self.test(test, child)?;
                        if passes {
                            self.go_on((step, child), rest, sink)
                        } else {
                            Ok(())
                        }
                    },
                )
            }
            _ => self.below(
                node,
                sink,
                |parent, sink| self.select(selectors, rest, parent, sink),
                |_, _, _| Ok(()),
            ),
        }
    }

    /// Shows `start` and each container below it to `see_parent`, and then its children to
    /// `see_child`.
    #[inline(never)]
    fn below<S: Sink<'a, V>>(
        &self,
        start: V,
        sink: &mut S,
        see_parent: impl Fn(V, &mut S) -> Flow,
        see_child: impl Fn(Step<'a>, V, &mut S) -> Flow,
    ) -> Flow {
        let (mut node, mut pending) = (start, Pending::default());
        loop {
            let place = sink.place();
            see_parent(node, sink)?;
            let count = pending.add_children(
                node,
                place,
                #[inline(always)]
                |step, child| see_child(step, child, sink),
            )?;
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
