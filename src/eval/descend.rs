//! Descendant segments (section 2.5.2).

use super::budget::Flow;
use super::evaluation::Evaluation;
use super::path::Step;
use super::plan::{Key, Segment, Selector};
use super::sink::Sink;
use super::traverse::each_child;
use super::value::{Queryable, same_text};

impl<'v, 'a: 'v, V: Queryable<'a>> Evaluation<'v, V> {
    /// Applies `selectors` to `node` and to all below it, parents first.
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
                        self.budget.spend_if_long(name)?;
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
                |step, child, sink| sink.accept_child(step, child),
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
                let (needs_children, chain) = (test.needs_children(), test.as_chain());
                self.below(
                    node,
                    sink,
                    no_more,
                    #[inline(always)]
                    |step, child, sink| {
                        let is_candidate = !needs_children || may_have_children(child);
                        if is_candidate && self.passes(chain, child)? {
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
    /// `see_child`. The document's depth costs heap, not stack.
    #[inline(never)]
    fn below<S: Sink<'a, V>>(
        &self,
        start: V,
        sink: &mut S,
        see_parent: impl Fn(V, &mut S) -> Flow,
        see_child: impl Fn(Step<'a>, V, &mut S) -> Flow,
    ) -> Flow {
        // The containers that are yet to be visited, with the next one on top.
        let mut pending = Vec::new();
        let mut parent = start;
        loop {
            see_parent(parent, sink)?;
            let (first, mut steps) = (pending.len(), 1);
            let flow = each_child(
                parent,
                #[inline(always)]
                |(step, child)| {
                    steps += 1;
                    if may_have_children(child) {
                        pending.push((sink.bookmark(step), child));
                    }
                    see_child(step, child, sink)
                },
            );
            // A search that has ended early pays too.
            self.budget.spend(steps)?;
            flow?;
            pending[first..].reverse();
            let Some((bookmark, next)) = pending.pop() else {
                return Ok(());
            };
            sink.go_to(bookmark);
            parent = next;
        }
    }
}

#[inline]
fn may_have_children<'a>(node: impl Queryable<'a>) -> bool {
    match node.element_count() {
        Some(count) => count > 0,
        None => node.members().is_some(),
    }
}
