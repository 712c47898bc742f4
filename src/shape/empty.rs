//! Why a query selects nothing from a document (section 2.1).

use std::cmp::Reverse;
use std::collections::HashSet;

use super::kinds::Kinds;
use super::repairs::{APPLIES_TO_EACH, DeadEnd};
use crate::ast::{SegmentKind, Selector};
use crate::diagnostic::{Code, Diagnostic, Fix, apply};
use crate::text::wording::{listed, quote};
use crate::{Error, JsonPath, Queryable};

/// Each guess is run on the document, so only so many are tried.
const MAX_GUESSES: usize = 16;
const MAX_REPAIRS: usize = 3;

impl JsonPath {
    /// If the query selects nothing from `document`: the segment where the nodelist became empty,
    /// and why. Its fixes are repairs that do select something, the likeliest first.
    ///
    /// ```
    /// let query = jsonpath_grammar::JsonPath::parse("$.store.boks[0]")?;
    /// let why = query.explain_empty(&serde_json::json!({"store": {"books": [1]}}))?.unwrap();
    /// assert_eq!(why.help(), "did you mean `books`?");
    /// # Ok::<(), jsonpath_grammar::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If one of the [`Limits`](crate::Limits) is reached.
    pub fn explain_empty<'a>(
        &self,
        document: impl Queryable<'a>,
    ) -> Result<Option<Diagnostic>, Error> {
        let Some((index, inputs)) = self.first_empty_segment(document)? else {
            return Ok(None);
        };
        let dead_end = DeadEnd {
            query: self,
            index,
            inputs: &inputs,
            document,
        };
        let selects = |fix: &Fix| {
            let repaired = apply(self.as_str(), fix.edits()).and_then(|text| self.with_text(&text));
            repaired.is_some_and(|query| query.exists(document) == Ok(true))
        };
        let mut tried = HashSet::new();
        let is_new = |(_, fix): &(String, Fix)| tried.insert(apply(self.as_str(), fix.edits()));
        let guesses = dead_end
            .guesses()
            .into_iter()
            .filter(is_new)
            .take(MAX_GUESSES);
        let (helps, fixes): (Vec<_>, Vec<_>) = guesses
            .filter(|(_, fix)| selects(fix))
            .take(MAX_REPAIRS)
            .unzip();

        let (span, kinds) = (
            dead_end.segment().span,
            inputs
                .iter()
                .map(|node| Kinds::of(*node))
                .collect::<Kinds>(),
        );
        let source = quote(&self.as_str()[span.range()]);
        let message = match inputs.len() {
            1 => format!("{source} selects nothing from {}", kinds.in_words()),
            count => format!(
                "{source} selects nothing from {count} nodes, each {}",
                kinds.in_words()
            ),
        };
        let help = helps
            .into_iter()
            .next()
            .unwrap_or_else(|| advice(&dead_end, kinds));
        Ok(Some(
            Diagnostic::new(Code::EMPTY_RESULT, span, message, help).with_fixes(fixes),
        ))
    }
}

/// What to say where no repair is known.
fn advice<'a, V: Queryable<'a>>(dead_end: &DeadEnd<'_, V>, kinds: Kinds) -> String {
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
