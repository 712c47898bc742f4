//! Guesses at what a query that selects nothing from a document was meant to be.
//!
//! The guesses come the likeliest first. The caller keeps those that select something.

use std::collections::BTreeSet;

use super::facts::Key;
use super::kinds::Kinds;
use super::lift::lift_filter;
use super::parts::{Operand, operands};
use super::spelling::{self, rename};
use crate::ast::{
    ComparisonOp, LiteralValue, LogicalExpr, Name, Root, Segment, SegmentKind, Selector,
};
use crate::diagnostic::Fix;
use crate::eval::path::Step;
use crate::eval::traverse::{children, descendants, element_at};
use crate::text::nearest::similar;
use crate::text::wording::quote;
use crate::{JsonPath, Queryable, Scalar, Span};

/// How many nodes of the document are looked at for one guess.
const MAX_NODES: usize = 400_000;

/// How many of a segment's selectors are checked for slips, and how many make one dotted name.
const MAX_NAMES: usize = 8;

const TESTS_CHILDREN: &str = "a filter tests the children of a node, not the node itself";

/// A fix, and the help that goes with it.
pub(super) type Guess = (String, Fix);

/// A segment that has selected nothing from its `inputs`.
pub(super) struct DeadEnd<'q, V> {
    pub(super) query: &'q JsonPath,
    pub(super) index: usize,
    pub(super) inputs: &'q [V],
    pub(super) document: V,
}

fn did_you_mean(text: &str, span: Span, name: &str) -> Guess {
    (
        format!("did you mean {}?", quote(name)),
        rename(text, span, name),
    )
}

fn names_in<'a>(nodes: impl Iterator<Item = impl Queryable<'a>>) -> impl Iterator<Item = &'a str> {
    nodes
        .filter_map(Queryable::members)
        .flatten()
        .map(|(name, _)| name)
        .take(MAX_NODES)
}

fn all_children<'a, V: Queryable<'a>>(parents: &[V]) -> Vec<V> {
    parents
        .iter()
        .filter_map(|node| children(*node))
        .flatten()
        .map(|(_, child)| child)
        .take(MAX_NODES)
        .collect()
}

fn at_key<'a, V: Queryable<'a>>(nodes: &[V], key: Key<'_>) -> Vec<V> {
    let child = |node: &V| match key {
        Key::Name(name) => node.member(name).map(|(_, child)| child),
        Key::Index(index) => element_at(*node, index).map(|(_, child)| child),
    };
    nodes.iter().filter_map(child).collect()
}

fn strings_among<'a>(nodes: &[impl Queryable<'a>]) -> impl Iterator<Item = &'a str> {
    nodes.iter().filter_map(|node| {
        if let Scalar::String(text) = node.scalar()? {
            Some(text)
        } else {
            None
        }
    })
}

/// A URL path without the names of its parameters.
fn without_parameters(path: &str) -> Vec<&str> {
    path.split(['{', '}']).step_by(2).collect()
}

impl<'q, 'a, V: Queryable<'a>> DeadEnd<'q, V> {
    pub(super) fn segment(&self) -> &'q Segment {
        &self.query.ast().segments()[self.index]
    }

    pub(super) fn previous(&self) -> Option<&'q Segment> {
        self.query.ast().segments()[..self.index].last()
    }

    fn text(&self) -> &'q str {
        self.query.as_str()
    }

    fn is_child(&self) -> bool {
        self.segment().kind == SegmentKind::Child
    }

    /// The nodes that the segment's selectors were applied to.
    fn parents(&self) -> Vec<V> {
        match self.is_child() {
            true => self.inputs.to_vec(),
            false => self
                .inputs
                .iter()
                .flat_map(|node| descendants(*node))
                .filter(|node| node.scalar().is_none())
                .take(MAX_NODES)
                .collect(),
        }
    }

    pub(super) fn guesses(&self) -> Vec<Guess> {
        let (mut guesses, parents) = (Vec::new(), self.parents());
        for selector in self.segment().selectors.iter().take(MAX_NAMES) {
            match selector {
                Selector::Name(name) => self.for_name(name, &parents, &mut guesses),
                Selector::Index(index) => {
                    let help = "an object has no indexes: quote a name that is made of digits";
                    guesses.push((
                        help.to_owned(),
                        rename(self.text(), index.span, &index.value.to_string()),
                    ));
                }
                Selector::Filter(filter) => {
                    self.for_filter(&filter.condition, &parents, &mut guesses)
                }
                Selector::Wildcard(_) | Selector::Slice(_) => {}
            }
        }
        if self.indexes_a_match() {
            guesses.push((
                format!("{APPLIES_TO_EACH}; leave it out"),
                Fix::new(self.segment().span, ""),
            ));
        }
        guesses
    }

    /// Whether this is the `[0]` of `[?…][0]`.
    pub(super) fn indexes_a_match(&self) -> bool {
        let is_position = matches!(
            self.segment().selectors[..],
            [Selector::Index(_) | Selector::Slice(_)]
        );
        let has_no_array = self
            .inputs
            .iter()
            .all(|node| node.element_count().is_none());
        self.is_child()
            && is_position
            && has_no_array
            && self.previous().is_some_and(|it| it.only_filter().is_some())
    }

    fn for_name(&self, name: &Name, parents: &[V], guesses: &mut Vec<Guess>) {
        let (text, wanted) = (self.text(), name.value.as_str());
        let present = || names_in(parents.iter().copied());
        let near = similar(wanted, present());
        let (recased, misspelt): (Vec<_>, Vec<_>) = near
            .into_iter()
            .partition(|it| it.eq_ignore_ascii_case(wanted));
        guesses.extend(
            recased
                .iter()
                .map(|meant| did_you_mean(text, name.span, meant)),
        );
        if wanted.contains('{') {
            let outline = without_parameters(wanted);
            let renamed =
                present().filter(|it| it.contains('{') && without_parameters(it) == outline);
            guesses.extend(
                renamed
                    .take(MAX_NAMES)
                    .map(|meant| did_you_mean(text, name.span, meant)),
            );
        }
        let is_alone = self.is_child() && self.segment().selectors.len() == 1;
        if is_alone {
            guesses.extend(wanted.parse::<i32>().ok().map(|index| {
                (
                    "an array has no names: write an index without quotes".to_owned(),
                    Fix::new(self.segment().span, format!("[{index}]")),
                )
            }));
            guesses.extend(self.joined_names(wanted));
            guesses.extend(self.skipped_level(wanted));
            guesses.extend(self.named_element(wanted));
            guesses.extend(self.extra_level(wanted));
        }
        guesses.extend(
            misspelt
                .iter()
                .map(|meant| did_you_mean(text, name.span, meant)),
        );
        if is_alone
            && let Some(previous) = self
                .previous()
                .filter(|it| it.kind == SegmentKind::Child && it.only_name() != Some("properties"))
        {
            guesses.push(self.leave_out(previous));
        }
    }

    /// `.a.b` for the one name `a.b`.
    fn joined_names(&self, first: &str) -> Option<Guess> {
        let (mut joined, start) = (first.to_owned(), self.segment().span);
        for next in self.query.ast().segments()[self.index + 1..]
            .iter()
            .take(MAX_NAMES)
        {
            joined = format!(
                "{joined}.{}",
                next.only_name()
                    .filter(|_| next.kind == SegmentKind::Child)?
            );
            if self
                .inputs
                .iter()
                .any(|node| node.member(&joined).is_some())
            {
                let fix = Fix::new(
                    start.to(next.span),
                    spelling::segment(&joined, &self.text()[start.range()]),
                );
                return Some((
                    format!("{} is one name, with its dots", quote(&joined)),
                    fix,
                ));
            }
        }
        None
    }

    fn skipped_level(&self, wanted: &str) -> Option<Guess> {
        let below = self
            .inputs
            .iter()
            .filter_map(|node| children(*node))
            .flatten()
            .take(MAX_NODES);
        let between: BTreeSet<_> = below
            .filter(|(_, child)| child.member(wanted).is_some())
            .map(|(step, _)| match step {
                Step::Name(name) => Some(name),
                Step::Index(_) => None,
            })
            .collect();
        let span = self.segment().span;
        let level = match between.first()? {
            None => "[*]".to_owned(),
            Some(name) if between.len() == 1 => spelling::segment(name, &self.text()[span.range()]),
            Some(_) => ".*".to_owned(),
        };
        Some((
            format!("{} is one level further down", quote(wanted)),
            Fix::new(Span::at(span.start), level),
        ))
    }

    /// `.parameters.limit`, for the element of an array that is called so.
    fn named_element(&self, wanted: &str) -> Option<Guess> {
        let filter = format!("[?(@.name == {})]", spelling::string(wanted, ""));
        let help = "an array has no names: find the element with a filter".to_owned();
        self.inputs
            .iter()
            .any(|node| node.element_count().is_some())
            .then(|| (help, Fix::new(self.segment().span, filter)))
    }

    fn extra_level(&self, wanted: &str) -> Option<Guess> {
        // Without its last segment any query selects something, so that takes a better reason.
        let is_last = self.index + 1 == self.query.ast().segments().len();
        let is_there_already = || {
            let before = self
                .query
                .with_text(&self.text()[..self.previous()?.span.end])?;
            let nodes = before.query_located(self.document).ok()?;
            Some(
                nodes
                    .iter()
                    .any(|node| node.last_step() == Some(Step::Name(wanted))),
            )
        };
        (!is_last || is_there_already() == Some(true)).then(|| self.leave_out(self.segment()))
    }

    fn leave_out(&self, segment: &Segment) -> Guess {
        (
            format!(
                "{} is a level too many",
                quote(&self.text()[segment.span.range()])
            ),
            Fix::new(segment.span, ""),
        )
    }

    /// For the first comparison of `condition`: the kinds of value that it has met, and the
    /// strings.
    pub(super) fn compared_values(&self, condition: &LogicalExpr) -> Option<(Kinds, Vec<&'a str>)> {
        let operand = operands(condition)
            .into_iter()
            .find(|it| it.root == Root::Current && it.compared.is_some())?;
        let values = operand
            .keys
            .iter()
            .fold(all_children(&self.parents()), |nodes, (key, _)| {
                at_key(&nodes, *key)
            });
        let strings: BTreeSet<_> = strings_among(&values).collect();
        (!values.is_empty()).then(|| {
            (
                values.iter().map(|it| Kinds::of(*it)).collect(),
                strings.into_iter().collect(),
            )
        })
    }

    fn for_condition(&self, condition: &LogicalExpr, parents: &[V], guesses: &mut Vec<Guess>) {
        let tested = all_children(parents);
        for operand in operands(condition) {
            let start = if operand.root == Root::Current {
                tested.clone()
            } else {
                vec![self.document]
            };
            self.for_operand(&operand, start, guesses);
        }
    }

    fn for_filter(&self, condition: &LogicalExpr, parents: &[V], guesses: &mut Vec<Guess>) {
        self.for_condition(condition, parents, guesses);
        if !self.is_child() {
            return;
        }
        let start = Span::at(self.segment().span.start);
        if let Some(previous) = self.previous().filter(|it| {
            it.kind == SegmentKind::Child && matches!(it.selectors[..], [Selector::Wildcard(_)])
        }) {
            guesses.push((TESTS_CHILDREN.to_owned(), Fix::new(previous.span, "")));
        } else if let Some(fix) =
            lift_filter(self.text(), &self.query.ast().segments()[..=self.index])
                .filter(|fix| fix.edits().len() > 1)
        {
            guesses.push((TESTS_CHILDREN.to_owned(), fix));
        }
        guesses.push((
            "the nodes that pass are one level further down".to_owned(),
            Fix::new(start, ".*"),
        ));
    }

    fn for_operand(&self, operand: &Operand<'_>, mut nodes: Vec<V>, guesses: &mut Vec<Guess>) {
        let text = self.text();
        for (key, span) in &operand.keys {
            let next = at_key(&nodes, *key);
            if let (Key::Name(name), true) = (key, next.is_empty()) {
                if let Some(owner) = text[operand.span.range()]
                    .strip_suffix(".length")
                    .filter(|_| *name == "length")
                {
                    guesses.push((
                        "for the size, call `length()`".to_owned(),
                        Fix::new(operand.span, format!("length({owner})")),
                    ));
                }
                return guesses.extend(
                    similar(name, names_in(nodes.into_iter()))
                        .iter()
                        .map(|meant| did_you_mean(text, *span, meant)),
                );
            }
            nodes = next;
        }
        if let [nested] = operand.rest
            && let Some(condition) = nested
                .only_filter()
                .filter(|it| operands(it).iter().all(|it| it.rest.is_empty()))
        {
            return self.for_condition(condition, &nodes, guesses);
        }
        let Some((ComparisonOp::Equal, literal)) = operand.compared else {
            return;
        };
        let written = &text[literal.span.range()];
        let other_type = "values of different types are never equal".to_owned();
        match &literal.value {
            LiteralValue::String(wanted) => {
                let strings = strings_among(&nodes);
                guesses.extend(
                    similar(wanted, strings)
                        .iter()
                        .map(|meant| did_you_mean(text, literal.span, meant)),
                );
                let is_literal = wanted.parse::<f64>().is_ok()
                    || ["true", "false", "null"].contains(&wanted.as_str());
                guesses.extend(is_literal.then(|| (other_type, Fix::new(literal.span, wanted))));
            }
            _ => guesses.push((other_type, rename(text, literal.span, written))),
        }
    }
}

pub(crate) const APPLIES_TO_EACH: &str =
    "an index after a filter applies to each match, not to the list of results";
