use std::cmp::Reverse;
use std::collections::BTreeSet;

use super::dead_end::{APPLIES_TO_EACH, DeadEnd};
use super::nodes::{all_children, at_key, strings_among};
use crate::Queryable;
use crate::ast::{LogicalExpr, Root, SegmentKind, Selector};
use crate::shape::kinds::Kinds;
use crate::shape::parts::operands;
use crate::text::wording::listed;

/// What to say where no repair is known.
pub(super) fn advice<'a, V: Queryable<'a>>(dead_end: &DeadEnd<'_, V>, kinds: Kinds) -> String {
    let (segment, inputs) = (dead_end.segment(), dead_end.inputs);
    let is_child = segment.kind == SegmentKind::Child;
    let advice = match &segment.selectors[0] {
        _ if dead_end.indexes_a_match() => APPLIES_TO_EACH,
        Selector::Name(name)
            if name.value == "length" && kinds.meets(Kinds::ARRAY | Kinds::STRING) =>
        {
            "`length` is no member: count in the calling program, or call `length()` in a filter"
        }
        _ if !kinds.meets(Kinds::ARRAY | Kinds::OBJECT) => "only arrays and objects have children",
        Selector::Filter(filter) => match dead_end.compared_values(&filter.condition) {
            Some((kinds, _)) if kinds == Kinds::ARRAY => {
                "that is an array: to test its elements, nest a filter, as in `@.tags[?@ == 'a']`"
            }
            Some((_, strings)) if !strings.is_empty() => {
                return format!(
                    "no child passed; the values there include {}",
                    listed(&strings)
                );
            }
            Some(_) => "no child passed",
            None => "a filter tests the children of a node, not the node itself, and none passed",
        },
        _ if !is_child => "there is no such node at or below this place",
        Selector::Name(_) if !kinds.meets(Kinds::OBJECT) => {
            "an array has no names: put `[*]` first to reach its elements"
        }
        Selector::Name(_) if inputs.iter().any(|node| node.member("$ref").is_some()) => {
            "there is a `$ref` here, which a query does not follow: start from the place that it \
             names"
        }
        Selector::Name(wanted) => {
            let first = inputs.iter().find_map(|node| node.members());
            let mut names: Vec<_> = first.into_iter().flatten().map(|(name, _)| name).collect();
            names.sort_by_cached_key(|name| {
                Reverse(
                    name.bytes()
                        .zip(wanted.value.bytes())
                        .take_while(|(a, b)| a == b)
                        .count(),
                )
            });
            if !names.is_empty() {
                return format!("the members there include {}", listed(&names));
            }
            "the object is empty"
        }
        Selector::Wildcard(_) => "there are no children there",
        Selector::Index(_) | Selector::Slice(_) => {
            match inputs.iter().filter_map(|node| node.element_count()).max() {
                Some(0) => "the array is empty",
                Some(length) => {
                    return format!(
                        "indexes count from 0, and no array there has more than {length} elements"
                    );
                }
                None => "an object has no indexes: quote a name that is made of digits",
            }
        }
    };
    advice.to_owned()
}

impl<'a, V: Queryable<'a>> DeadEnd<'_, V> {
    /// For the first comparison of `condition`: the kinds of value that it has met, and the
    /// strings.
    pub(super) fn compared_values(&self, condition: &LogicalExpr) -> Option<(Kinds, Vec<&'a str>)> {
        let operand = operands(condition)
            .into_iter()
            .find(|it| it.root == Root::Current && it.compared.is_some())?;
        let values = operand
            .keys
            .iter()
            .fold(all_children(&self.parents()), |nodes, written| {
                at_key(&nodes, written.key)
            });
        let strings: BTreeSet<_> = strings_among(&values).collect();
        (!values.is_empty()).then(|| {
            (
                values.iter().map(|it| Kinds::of(*it)).collect(),
                strings.into_iter().collect(),
            )
        })
    }
}
