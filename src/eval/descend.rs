//! Descendant segments (section 2.5.2).

use super::budget::Flow;
use super::evaluation::Evaluation;
use super::path::Step;
use super::pending::{Pending, is_container};
use super::plan::{Key, Segment, Selector};
use super::sink::Sink;
use super::value::{Queryable, same_text};

impl<'v, 'a: 'v, V: Queryable<'a>> Evaluation<'v, V> {
    /// Applies `selectors` to `node` and to all below it, parents first (section 2.5.2).
    ///
    /// The walk goes through each container's children anyway, so a lone selector is applied in
    /// passing.
    pub(super) fn descend<S: Sink<'a, V>>(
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
}
