//! Finds the part of a query that a schema speaks against, and says it in the author's terms.

use std::collections::BTreeSet;

use super::places::Places;
use super::walk::Walk;
use crate::ast::{
    ComparisonOp, Literal, LogicalExpr, Number, Root, Segment, SegmentKind, Selector,
};
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::eval::compare::order;
use crate::shape::facts::Key;
use crate::shape::kinds::Kinds;
use crate::shape::parts::{Operand, operands};
use crate::shape::spelling::{self, rename};
use crate::text::nearest::{nearest, similar};
use crate::text::wording::{listed, quote};
use crate::{JsonPath, Scalar, Span};

pub(super) fn first_fault(walk: &Walk<'_>, query: &JsonPath) -> Option<Diagnostic> {
    let blame = Blame {
        walk,
        text: query.as_str(),
    };
    let (mut places, mut first_doubt) = (walk.map.root(), None);
    for segment in query.ast().segments() {
        let parents = walk.parents(segment.kind, places);
        places = walk.select(&segment.selectors, &parents);
        if places.is_empty() {
            let cause = blame
                .in_segment(segment, &parents)
                .unwrap_or_else(|| blame.nothing_passes(segment, &parents));
            return Some(cause.with_code(Code::NEVER_MATCHES));
        }
        first_doubt = first_doubt.or_else(|| blame.in_segment(segment, &parents));
    }
    first_doubt
}

struct Blame<'b> {
    walk: &'b Walk<'b>,
    text: &'b str,
}

impl Blame<'_> {
    fn in_segment(&self, segment: &Segment, parents: &Places) -> Option<Diagnostic> {
        segment
            .selectors
            .iter()
            .take_while(|_| self.walk.map.effort.spend(parents.len()))
            .find_map(|selector| match selector {
                Selector::Name(name) => {
                    let found = self.name(&name.value, name.span, parents)?;
                    Some(self.with_skipped_level(found, segment, parents))
                }
                Selector::Filter(filter) => {
                    self.in_filter(&filter.condition, &self.walk.children(parents))
                }
                _ => None,
            })
    }

    fn in_segments(&self, segments: &[Segment], mut places: Places) -> Option<Diagnostic> {
        segments.iter().find_map(|segment| {
            let parents = self.walk.parents(segment.kind, std::mem::take(&mut places));
            places = self.walk.select(&segment.selectors, &parents);
            self.in_segment(segment, &parents)
        })
    }

    fn in_filter(&self, condition: &LogicalExpr, tested: &Places) -> Option<Diagnostic> {
        operands(condition)
            .iter()
            .find_map(|operand| self.in_operand(operand, tested))
    }

    fn in_operand(&self, operand: &Operand<'_>, tested: &Places) -> Option<Diagnostic> {
        let mut places = if operand.root == Root::Current {
            tested.clone()
        } else {
            self.walk.map.root()
        };
        for (key, span) in &operand.keys {
            if let Key::Name(name) = key
                && let Some(found) = self.name(name, *span, &places)
            {
                return Some(found);
            }
            places = self.walk.child(&places, *key);
        }
        match operand.compared {
            Some((op, literal)) if !places.is_empty() => self.value(op, literal, &places),
            _ => self.in_segments(operand.rest, places),
        }
    }

    fn kinds(&self, places: &Places) -> Kinds {
        places
            .iter()
            .map(|place| self.walk.map.kinds(place))
            .collect()
    }

    /// An `unknown-member`, if the schema has no such member at `parents` or does not list it.
    fn name(&self, name: &str, span: Span, parents: &Places) -> Option<Diagnostic> {
        let map = &self.walk.map;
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
        let names: BTreeSet<_> = parents.iter().flat_map(|place| map.names(place)).collect();
        let is_possible =
            parents.is_empty() || !self.walk.child(parents, Key::Name(name)).is_empty();
        if is_possible {
            let objects = parents
                .iter()
                .filter(|place| map.kinds(place).meets(Kinds::OBJECT));
            let (open, strict): (Vec<_>, Vec<_>) =
                objects.partition(|place| map.is_free_form(place) || map.expects(place, name));
            // Where the name may well be meant, only one that is nearly a listed name is worth a
            // word.
            let is_slip =
                || nearest(name, strict.iter().flat_map(|place| map.names(place))).is_some();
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
    fn with_skipped_level(
        &self,
        found: Diagnostic,
        segment: &Segment,
        parents: &Places,
    ) -> Diagnostic {
        let (Some(name), SegmentKind::Child, None) =
            (segment.only_name(), segment.kind, found.fix())
        else {
            return found;
        };
        let map = &self.walk.map;
        let lists_it = |places: Places| places.iter().any(|place| map.names(place).contains(&name));
        let members = parents
            .iter()
            .flat_map(|place| map.names(place))
            .take_while(|_| map.effort.spend(parents.len()));
        let level = match lists_it(
            parents
                .iter()
                .flat_map(|place| map.elements(place))
                .collect(),
        ) {
            true => Some("[*]".to_owned()),
            false => members
                .filter(|it| lists_it(self.walk.child(parents, Key::Name(it))))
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

    /// A `constant-comparison`, if no value at `places` can be compared with `literal`.
    fn value(&self, op: ComparisonOp, literal: &Literal, places: &Places) -> Option<Diagnostic> {
        let (domain, value) = (
            self.walk.map.domain(places),
            Scalar::of_literal(&literal.value),
        );
        let source = &self.text[literal.span.range()];
        let report = |message: String, help: String| {
            Diagnostic::new(Code::CONSTANT_COMPARISON, literal.span, message, help)
        };
        if !domain.kinds.meets(Kinds::of_scalar(value)) {
            let message = format!(
                "the schema has {} here, and {} is not one",
                domain.kinds.in_words(),
                quote(source)
            );
            let fix = match value {
                Scalar::String(text)
                    if Number::new(text).is_some() || text.parse::<bool>().is_ok() =>
                {
                    Some(Fix::new(literal.span, text))
                }
                Scalar::Number(_) | Scalar::Bool(_) if domain.kinds.meets(Kinds::STRING) => {
                    Some(rename(self.text, literal.span, source))
                }
                _ => None,
            };
            return Some(
                report(
                    message,
                    "values of different types are never equal, and have no order".to_owned(),
                )
                .with_fix(fix),
            );
        }
        let allowed = domain.scalars.filter(|all| {
            op.is_equality()
                && !all
                    .iter()
                    .any(|it| order(*it, value).is_some_and(|order| order.is_eq()))
        })?;
        let words: Vec<_> = allowed
            .iter()
            .map(|it| {
                if let Scalar::String(text) = it {
                    (*text).to_owned()
                } else {
                    it.to_json().to_string()
                }
            })
            .collect();
        let words: Vec<_> = words.iter().map(String::as_str).collect();
        let meant = if let Scalar::String(text) = value {
            similar(text, words.iter().copied()).first().copied()
        } else {
            None
        };
        let help = meant.map_or_else(
            || format!("it allows {}", listed(&words)),
            |meant| format!("did you mean {}?", quote(meant)),
        );
        let found = report(
            format!("the schema does not allow the value {} here", quote(source)),
            help,
        );
        Some(found.with_fix(meant.map(|meant| rename(self.text, literal.span, meant))))
    }

    fn nothing_passes(&self, segment: &Segment, parents: &Places) -> Diagnostic {
        let (kinds, source) = (self.kinds(parents), quote(&self.text[segment.span.range()]));
        let (help, fix) = match &segment.selectors[..] {
            _ if parents.is_empty() => ("the schema allows no document at all".to_owned(), None),
            [Selector::Index(index)] if kinds == Kinds::OBJECT && index.value >= 100 => (
                "the schema has an object here: quote a name that is made of digits".to_owned(),
                Some(rename(self.text, index.span, &index.value.to_string())),
            ),
            _ if !kinds.meets(Kinds::needed_by(segment)) => {
                (format!("the schema has {} here", kinds.in_words()), None)
            }
            [Selector::Filter(_)] => (
                "a filter tests the children of a node, and none that the schema allows can pass"
                    .to_owned(),
                None,
            ),
            _ => ("the schema allows no such child here".to_owned(), None),
        };
        Diagnostic::new(
            Code::NEVER_MATCHES,
            segment.span,
            format!("{source} selects nothing from any document of this schema"),
            help,
        )
        .with_fix(fix)
    }
}
