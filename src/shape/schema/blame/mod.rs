//! Finds the part of a query that a schema speaks against, and says it in the author's terms.

mod members;
mod values;

use super::alternatives::Alternatives;
use super::walk::SchemaWalk;
use crate::JsonPath;
use crate::ast::{LogicalExpr, Root, Segment, Selector};
use crate::diagnostic::{Code, Diagnostic};
use crate::shape::facts::PathKey;
use crate::shape::kinds::Kinds;
use crate::shape::parts::{ComparedLiteral, QueryOperand, WrittenKey, operands};
use crate::shape::spelling::rename;
use crate::text::wording::quote;

pub(super) fn first_fault(walk: &SchemaWalk<'_>, query: &JsonPath) -> Option<Diagnostic> {
    let blame = Blame {
        walk,
        text: query.as_str(),
    };
    let (mut places, mut first_doubt) = (walk.navigator.root(), None);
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
    walk: &'b SchemaWalk<'b>,
    text: &'b str,
}

impl Blame<'_> {
    fn in_segment(&self, segment: &Segment, parents: &Alternatives) -> Option<Diagnostic> {
        segment
            .selectors
            .iter()
            .take_while(|_| self.walk.navigator.effort.spend(parents.len()))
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

    fn in_segments(&self, segments: &[Segment], mut places: Alternatives) -> Option<Diagnostic> {
        segments.iter().find_map(|segment| {
            let parents = self.walk.parents(segment.kind, std::mem::take(&mut places));
            places = self.walk.select(&segment.selectors, &parents);
            self.in_segment(segment, &parents)
        })
    }

    fn in_filter(&self, condition: &LogicalExpr, tested: &Alternatives) -> Option<Diagnostic> {
        operands(condition)
            .iter()
            .find_map(|operand| self.in_operand(operand, tested))
    }

    fn in_operand(&self, operand: &QueryOperand<'_>, tested: &Alternatives) -> Option<Diagnostic> {
        let mut places = if operand.root == Root::Current {
            tested.clone()
        } else {
            self.walk.navigator.root()
        };
        for WrittenKey { key, span } in &operand.keys {
            if let PathKey::Name(name) = key
                && let Some(found) = self.name(name, *span, &places)
            {
                return Some(found);
            }
            places = self.walk.child(&places, *key);
        }
        match operand.compared {
            Some(ComparedLiteral { op, literal }) if !places.is_empty() => {
                self.value(op, literal, &places)
            }
            _ => self.in_segments(operand.rest, places),
        }
    }

    fn kinds(&self, places: &Alternatives) -> Kinds {
        places
            .iter()
            .map(|place| self.walk.navigator.kinds(place))
            .collect()
    }

    fn nothing_passes(&self, segment: &Segment, parents: &Alternatives) -> Diagnostic {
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
