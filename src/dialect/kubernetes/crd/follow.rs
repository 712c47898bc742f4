//! Follows a path through a resource's schema.

use super::dead_ends::{can_compare, no_members};
use super::schema::{Place, Resource, Shape};
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::dialect::kubernetes::escapes::escaped;
use crate::dialect::kubernetes::tree::{Comparison, Path, Step, StepKind};
use crate::eval::traverse::get;
use crate::text::nearest::{nearest, similar};
use crate::text::wording::{listed, quote};
use crate::{Queryable, Scalar, Span};

#[cfg(feature = "editor")]
pub(crate) struct Description<'a, V> {
    pub(crate) names: Vec<&'a str>,
    pub(crate) type_name: Option<&'a str>,
    /// `None` for what Kubernetes itself defines.
    pub(crate) schema: Option<V>,
}

/// Why a path leads nowhere.
type Followed<V> = Result<Place<V>, Diagnostic>;

impl<'a, V: Queryable<'a>> Resource<V> {
    /// Where `path` leads, which is [`Shape::Anything`] once the schema says no more.
    pub(super) fn follow(self, path: &Path) -> Followed<V> {
        self.steps(self.declared(self.schema, true, false), &path.steps)
    }

    /// What the schema has at the end of the path `text`.
    #[cfg(feature = "editor")]
    pub(crate) fn describe(self, text: &str) -> Option<Description<'a, V>> {
        let place = self
            .follow(&crate::dialect::kubernetes::lower::parse(text, &crate::Limits::new()).ok()?)
            .ok()?;
        let schema = if let Place::Declared { schema, .. } = place {
            Some(schema)
        } else {
            None
        };
        Some(Description {
            names: place.names(),
            type_name: place.type_name(),
            schema,
        })
    }

    fn steps(self, mut place: Place<V>, steps: &[Step]) -> Followed<V> {
        for (index, step) in steps.iter().enumerate() {
            place = match &step.kind {
                StepKind::Name { name } => {
                    self.member(place, name, &steps[..=index], &steps[index..])?
                }
                StepKind::Index { .. } | StepKind::Slice { .. } => {
                    self.element(place, step.span)?
                }
                StepKind::Filter { left, comparison } => {
                    let element = self.element(place, step.span)?;
                    self.filter(element, left, comparison.as_ref())?;
                    element
                }
                _ => return Ok(Place::Known(Shape::Anything)),
            };
        }
        Ok(place)
    }

    /// `so_far` ends with this step, and `rest` starts with it.
    fn member(self, place: Place<V>, name: &str, so_far: &[Step], rest: &[Step]) -> Followed<V> {
        let span = rest[0].span;
        if let Some(kind) = place.type_name().filter(|kind| *kind != "object") {
            return Err(no_members(kind, name, so_far, rest));
        }
        if let Some((_, shape)) = place
            .fixed_members()
            .iter()
            .find(|(fixed, _)| *fixed == name)
        {
            return Ok(Place::Known(*shape));
        }
        let declared = place
            .keyword("properties")
            .and_then(|properties| get(properties, name));
        let additional = place
            .keyword("additionalProperties")
            .filter(|it| !matches!(it.scalar(), Some(Scalar::Bool(false))));
        if let Some(schema) = declared.or(additional) {
            return Ok(self.declared(schema, false, false));
        }
        let names = place.names();
        let (code, cost, meant) = match place {
            Place::Known(Shape::StringMap) => return Ok(Place::Known(Shape::Of("string"))),
            Place::Known(Shape::Anything) => return Ok(place),
            // Such a member may well exist, so only what looks like a slip is worth a word.
            Place::Declared {
                keeps_unknown: true,
                ..
            } => match nearest(name, names.iter().copied()) {
                Some(meant) => (
                    Code::UNKNOWN_MEMBER,
                    "though it keeps unknown ones",
                    Some(meant),
                ),
                None => return Ok(Place::Known(Shape::Anything)),
            },
            _ => (
                Code::NEVER_MATCHES,
                "so the API server never stores one",
                similar(name, names.iter().copied()).first().copied(),
            ),
        };
        let help = match meant {
            Some(meant) => format!("did you mean {}?", quote(meant)),
            None if names.is_empty() => "declare it under `properties`".to_owned(),
            None => format!("it has {}", listed(&names)),
        };
        let message = format!("the schema has no member {} here, {cost}", quote(name));
        Err(Diagnostic::new(code, span, message, help)
            .with_fix(meant.map(|meant| Fix::new(span, escaped(meant)))))
    }

    fn element(self, place: Place<V>, span: Span) -> Followed<V> {
        match (place.type_name(), place.keyword("items"), place) {
            (Some(kind), ..) if kind != "array" => {
                let help = if kind == "object" {
                    "for an object's values, write `.*`"
                } else {
                    "remove this step"
                };
                let message = format!(
                    "this works on arrays only, and the schema has the type {} here",
                    quote(kind)
                );
                Err(Diagnostic::new(Code::NEVER_MATCHES, span, message, help))
            }
            (_, Some(items), Place::Declared { keeps_unknown, .. }) => {
                Ok(self.declared(items, false, keeps_unknown))
            }
            _ => Ok(Place::Known(Shape::Anything)),
        }
    }

    fn filter(
        self,
        element: Place<V>,
        left: &Path,
        comparison: Option<&Comparison>,
    ) -> Result<(), Diagnostic> {
        let Some(Comparison { operator, right }) = comparison else {
            // In a test of existence, a step that fails counts as a result.
            let is_plain = left
                .steps
                .iter()
                .all(|step| matches!(step.kind, StepKind::Name { .. }));
            return if is_plain {
                self.steps(element, &left.steps).map(drop)
            } else {
                Ok(())
            };
        };
        let (subject, other) = (
            self.steps(element, &left.steps)?,
            self.steps(element, &right.steps)?,
        );
        match (left.as_literal(), right.as_literal()) {
            (None, Some(value)) => can_compare(subject, operator, value, right.steps[0].span),
            (Some(value), None) => can_compare(other, operator, value, left.steps[0].span),
            _ => Ok(()),
        }
    }
}
