use std::collections::BTreeSet;

use super::Blame;
use crate::Span;
use crate::ast::{Segment, SegmentKind};
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::shape::facts::PathKey;
use crate::shape::kinds::Kinds;
use crate::shape::schema::alternatives::Alternatives;
use crate::shape::spelling::{self, rename};
use crate::text::nearest::{nearest, similar};
use crate::text::wording::{listed, quote};

impl Blame<'_> {
    /// An `unknown-member`, if the schema has no such member at `parents` or does not list it.
    pub(super) fn name(
        &self,
        name: &str,
        span: Span,
        parents: &Alternatives,
    ) -> Option<Diagnostic> {
        let navigator = &self.walk.navigator;
        let report = |message: String, help: String| {
            Diagnostic::new(Code::UNKNOWN_MEMBER, span, message, help)
        };
        let kinds = self.kinds(parents);
        if !parents.is_empty() && !kinds.meets(Kinds::OBJECT) {
            let help = match name {
                "length" => "`length` is no member: in a filter, call `length()`",
                _ if kinds.meets(Kinds::ARRAY) => "put `[*]` first to reach its elements",
                _ => "only an object has members",
            };
            return Some(report(
                format!(
                    "the schema has {} here, which has no member {}",
                    kinds.in_words(),
                    quote(name)
                ),
                help.to_owned(),
            ));
        }
        let names: BTreeSet<_> = parents
            .iter()
            .flat_map(|place| navigator.names(place))
            .collect();
        let is_possible =
            parents.is_empty() || !self.walk.child(parents, PathKey::Name(name)).is_empty();
        if is_possible {
            let objects = parents
                .iter()
                .filter(|place| navigator.kinds(place).meets(Kinds::OBJECT));
            let (open, strict): (Vec<_>, Vec<_>) = objects
                .partition(|place| navigator.is_free_form(place) || navigator.expects(place, name));
            // Where the name may well be meant, only one that is nearly a listed name is worth a
            // word.
            let is_slip =
                || nearest(name, strict.iter().flat_map(|place| navigator.names(place))).is_some();
            if names.is_empty() || names.contains(name) || !(open.is_empty() || is_slip()) {
                return None;
            }
        }
        let meant = similar(name, names.iter().copied()).first().copied();
        let help = match meant {
            Some(meant) => format!("did you mean {}?", quote(meant)),
            None if names.is_empty() => "it lists no members here".to_owned(),
            None => format!("it lists {}", listed(&Vec::from_iter(names))),
        };
        let verb = if is_possible {
            "does not list the"
        } else {
            "allows no"
        };
        Some(
            report(
                format!("the schema {verb} member {} here", quote(name)),
                help,
            )
            .with_fix(meant.map(|meant| rename(self.text, span, meant))),
        )
    }

    /// Adds the repair for a name that the schema lists one level further down.
    pub(super) fn with_skipped_level(
        &self,
        found: Diagnostic,
        segment: &Segment,
        parents: &Alternatives,
    ) -> Diagnostic {
        let (Some(name), SegmentKind::Child, None) =
            (segment.only_name(), segment.kind, found.fix())
        else {
            return found;
        };
        let navigator = &self.walk.navigator;
        let lists_it = |places: Alternatives| {
            places
                .iter()
                .any(|place| navigator.names(place).contains(&name))
        };
        let members = parents
            .iter()
            .flat_map(|place| navigator.names(place))
            .take_while(|_| navigator.effort.spend(parents.len()));
        let level = match lists_it(
            parents
                .iter()
                .flat_map(|place| navigator.elements(place))
                .collect(),
        ) {
            true => Some("[*]".to_owned()),
            false => members
                .filter(|it| lists_it(self.walk.child(parents, PathKey::Name(it))))
                .map(|it| spelling::segment(it, &self.text[segment.span.range()]))
                .next(),
        };
        match level {
            Some(level) => found
                .with_help(format!("{} is one level further down", quote(name)))
                .with_fix(Fix::new(Span::at(segment.span.start), level)),
            None => found,
        }
    }
}
