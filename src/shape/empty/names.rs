use std::collections::BTreeSet;

use super::dead_end::DeadEnd;
use super::guess::{Guess, did_you_mean};
use super::nodes::{MAX_NODES, names_in};
use crate::ast::{Name, Segment, SegmentKind};
use crate::diagnostic::Fix;
use crate::eval::path::Step;
use crate::eval::traverse::children;
use crate::shape::spelling;
use crate::text::nearest::similar;
use crate::text::wording::quote;
use crate::{Queryable, Span};

/// How many of a segment's selectors are checked for slips, and how many make one dotted name.
pub(super) const MAX_NAMES: usize = 8;

/// A URL path without the names of its parameters.
fn without_parameters(path: &str) -> Vec<&str> {
    path.split(['{', '}']).step_by(2).collect()
}

impl<'a, V: Queryable<'a>> DeadEnd<'_, V> {
    pub(super) fn for_name(&self, name: &Name, parents: &[V], guesses: &mut Vec<Guess>) {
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
}
