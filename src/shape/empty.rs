//! Why a result is empty (section 2.1).

use std::collections::BTreeSet;

use crate::ast::visit::Visitor;
use crate::ast::{self, SegmentKind, Selector};
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::eval::traverse;
use crate::eval::value::{Queryable, Scalar};
use crate::syntax::strings;
use crate::text::nearest::nearest;
use crate::text::wording::{one_of, quote};
use crate::{Error, JsonPath};

/// How many nodes of the document are looked at for a hint.
const MOST_NODES: usize = 100_000;

/// How many of a segment's names are checked for slips.
const MOST_NAMES: usize = 8;

impl JsonPath {
    /// If the query selects nothing from `document`: the segment where the nodelist became
    /// empty, why, and the nearest member name if there is one.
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
        let (segment, text) = (&self.ast().segments()[index], self.as_str());
        let message = format!(
            "{} selects nothing from {}",
            quote(&text[segment.span.range()]),
            describe(&inputs)
        );
        let Some((name, meant)) = slip(segment, &inputs, document) else {
            return Ok(Some(Diagnostic::new(
                Code::EMPTY_RESULT,
                segment.span,
                message,
                advice(segment, &inputs),
            )));
        };
        let fix = match (
            text[name.span.range()].starts_with(['\'', '"']),
            strings::is_shorthand(meant),
        ) {
            (true, _) => Some(Fix::new(name.span, strings::quoted(meant))),
            (false, is_shorthand) => is_shorthand.then(|| Fix::new(name.span, meant)),
        };
        let help = format!("did you mean {}?", quote(meant));
        Ok(Some(
            Diagnostic::new(Code::EMPTY_RESULT, segment.span, message, help).with_fix(fix),
        ))
    }
}

/// A name in `segment` that is not where the segment looks, and a similar one that is.
fn slip<'a, V: Queryable<'a>>(
    segment: &ast::Segment,
    inputs: &[V],
    document: V,
) -> Option<(ast::Name, &'a str)> {
    struct Names(Vec<ast::Name>);
    impl Visitor for Names {
        fn name(&mut self, name: &ast::Name) {
            if self.0.len() < MOST_NAMES {
                self.0.push(name.clone());
            }
        }
    }
    let mut names = Names(Vec::new());
    names.segment(segment);
    let has_filter = segment
        .selectors
        .iter()
        .any(|selector| matches!(selector, Selector::Filter(_)));
    let depth = if has_filter || segment.kind == SegmentKind::Descendant {
        usize::MAX
    } else {
        1
    };
    let below = inputs
        .iter()
        .flat_map(|node| traverse::descendants(*node).take(depth));
    // A filter can also start again from `$`.
    let nodes = below
        .take(MOST_NODES)
        .chain(traverse::descendants(document).take(if has_filter { MOST_NODES } else { 0 }));
    let members = nodes
        .filter_map(Queryable::members)
        .flatten()
        .take(2 * MOST_NODES);
    let present: BTreeSet<_> = members.map(|(name, _)| name).collect();
    let mut missing = names
        .0
        .into_iter()
        .filter(|name| !present.contains(name.value.as_str()));
    missing
        .find_map(|name| nearest(&name.value, present.iter().copied()).map(|meant| (name, meant)))
}

fn kind_of<'a>(node: impl Queryable<'a>) -> &'static str {
    match node.scalar() {
        Some(Scalar::Null) => "null",
        Some(Scalar::Bool(_)) => "a boolean",
        Some(Scalar::Number(_)) => "a number",
        Some(Scalar::String(_)) => "a string",
        None if node.element_count().is_some() => "an array",
        None if node.members().is_some() => "an object",
        None => "a value",
    }
}

fn describe<'a, V: Queryable<'a>>(inputs: &[V]) -> String {
    let kinds: Vec<_> = inputs
        .iter()
        .map(|node| kind_of(*node))
        .collect::<BTreeSet<_>>()
        .into_iter()
        .collect();
    match inputs.len() {
        1 => one_of(&kinds),
        count => format!("{count} nodes, each {}", one_of(&kinds)),
    }
}

fn advice<'a, V: Queryable<'a>>(segment: &ast::Segment, inputs: &[V]) -> String {
    let longest_array = inputs.iter().filter_map(|node| node.element_count()).max();
    let members = inputs.iter().find_map(|node| node.members());
    let is_child = segment.kind == SegmentKind::Child;
    match (&segment.selectors[0], longest_array, members) {
        (_, None, None) => "only arrays and objects have children".to_owned(),
        (Selector::Filter(_), ..) => {
            "a filter tests the children of a node, not the node itself, and none passed".to_owned()
        }
        (Selector::Name(_), _, None) if is_child => {
            "an array has no names: put `[*]` first to reach its elements".to_owned()
        }
        (Selector::Name(_), _, Some(members)) if is_child => {
            let names: Vec<_> = members
                .take(MOST_NAMES)
                .map(|(name, _)| quote(name))
                .collect();
            if names.is_empty() {
                "the object is empty".to_owned()
            } else {
                format!("the members there include {}", names.join(", "))
            }
        }
        (Selector::Index(_) | Selector::Slice(_), None, _) if is_child => {
            "an object has no indexes: quote a name that is made of digits".to_owned()
        }
        (Selector::Index(_) | Selector::Slice(_), Some(length), _) if is_child => {
            format!("indexes count from 0, and no array there has more than {length} elements")
        }
        _ => "there is no such node at or below this place".to_owned(),
    }
}
