//! What can exist in a custom resource, by its structural schema and the API server's pruning.

use serde_json::Value;

use super::escapes::escaped;
use super::tree::{Comparison, Path, Step, StepKind};
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::eval::traverse::get;
use crate::text::nearest::{nearest, similar};
use crate::text::wording::{listed, quote};
use crate::{Queryable, Scalar, Span};

/// The members of every resource's `metadata`, whatever its schema says.
const METADATA: [(&str, Shape); 15] = [
    ("annotations", Shape::StringMap),
    ("creationTimestamp", Shape::Of("string")),
    ("deletionGracePeriodSeconds", Shape::Of("integer")),
    ("deletionTimestamp", Shape::Of("string")),
    ("finalizers", Shape::Of("array")),
    ("generateName", Shape::Of("string")),
    ("generation", Shape::Of("integer")),
    ("labels", Shape::StringMap),
    ("managedFields", Shape::Of("array")),
    ("name", Shape::Of("string")),
    ("namespace", Shape::Of("string")),
    ("ownerReferences", Shape::Of("array")),
    ("resourceVersion", Shape::Of("string")),
    ("selfLink", Shape::Of("string")),
    ("uid", Shape::Of("string")),
];

const RESOURCE: [(&str, Shape); 3] = [
    ("apiVersion", Shape::Of("string")),
    ("kind", Shape::Of("string")),
    ("metadata", Shape::Metadata),
];

/// One version of a custom resource.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Resource<V> {
    /// Its `openAPIV3Schema`.
    pub(crate) schema: V,
    /// Whether the server drops the members that the schema does not declare.
    pub(crate) is_pruned: bool,
}

#[cfg(feature = "editor")]
pub(crate) struct Description<'a, V> {
    pub(crate) names: Vec<&'a str>,
    pub(crate) type_name: Option<&'a str>,
    /// `None` for what Kubernetes itself defines.
    pub(crate) schema: Option<V>,
}

/// What is known of a value that Kubernetes itself defines.
#[derive(Clone, Copy)]
pub(super) enum Shape {
    Anything,
    Metadata,
    StringMap,
    Of(&'static str),
}

#[derive(Clone, Copy)]
pub(super) enum Place<V> {
    Known(Shape),
    Declared {
        schema: V,
        is_resource: bool,
        keeps_unknown: bool,
    },
}

fn is_set<'a>(schema: impl Queryable<'a>, keyword: &str) -> bool {
    matches!(
        get(schema, keyword).and_then(Queryable::scalar),
        Some(Scalar::Bool(true))
    )
}

impl<'a, V: Queryable<'a>> Place<V> {
    /// The name of its type, if it has just one.
    pub(super) fn type_name(self) -> Option<&'a str> {
        match self {
            Self::Known(Shape::Anything) => None,
            Self::Known(Shape::Metadata | Shape::StringMap) => Some("object"),
            Self::Known(Shape::Of(name)) => Some(name),
            Self::Declared { schema, .. } if is_set(schema, "x-kubernetes-int-or-string") => {
                Some("int-or-string")
            }
            Self::Declared { schema, .. } => match get(schema, "type")?.scalar()? {
                Scalar::String(name) => Some(name),
                _ => None,
            },
        }
    }

    fn fixed_members(self) -> &'static [(&'static str, Shape)] {
        match self {
            Self::Known(Shape::Metadata) => &METADATA,
            Self::Declared {
                is_resource: true, ..
            } => &RESOURCE,
            _ => &[],
        }
    }

    fn keyword(self, name: &str) -> Option<V> {
        if let Self::Declared { schema, .. } = self {
            get(schema, name)
        } else {
            None
        }
    }

    fn names(self) -> Vec<&'a str> {
        let declared = self
            .keyword("properties")
            .and_then(Queryable::members)
            .into_iter()
            .flatten();
        let mut names: Vec<_> = declared.map(|(name, _)| name).collect();
        names.extend(self.fixed_members().iter().map(|(name, _)| *name));
        names.sort_unstable();
        names.dedup();
        names
    }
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
            .follow(&super::lower::parse(text, &crate::Limits::new()).ok()?)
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

    fn declared(self, schema: V, is_root: bool, inherits_unknown: bool) -> Place<V> {
        if schema.members().is_none() || get(schema, "$ref").is_some() {
            return Place::Known(Shape::Anything);
        }
        let is_resource = is_root || is_set(schema, "x-kubernetes-embedded-resource");
        let keeps_unknown = !self.is_pruned
            || inherits_unknown
            || is_set(schema, "x-kubernetes-preserve-unknown-fields");
        Place::Declared {
            schema,
            is_resource,
            keeps_unknown,
        }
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

/// The error for the name that starts `rest`, in a value that is no object.
fn no_members(kind: &str, name: &str, so_far: &[Step], rest: &[Step]) -> Diagnostic {
    let span = rest[0].span;
    let message = format!(
        "the schema has the type {} here, which has no member {}",
        quote(kind),
        quote(name)
    );
    let dot = |step: &Step| Span::at(step.span.start.saturating_sub(1));
    let is_dotted = |pair: &[Step]| match pair {
        [first, next] => {
            first.span.end + 1 == next.span.start && matches!(next.kind, StepKind::Name { .. })
        }
        _ => false,
    };
    let is_label = match so_far.iter().nth_back(2).map(|step| &step.kind) {
        Some(StepKind::Name { name }) => name == "labels" || name == "annotations",
        _ => false,
    };
    let (help, fix) = match kind {
        _ if name == "length" => (
            "a path cannot count; let the controller write the number into the status",
            None,
        ),
        "array" if is_dotted(&so_far[so_far.len().saturating_sub(2)..]) => {
            let index = Fix::new(
                Span::new(dot(&rest[0]).start, span.end),
                format!("[{name}]"),
            );
            (
                "select elements first, with `[*]`, an index or a filter",
                Some(if name.parse::<u32>().is_ok() {
                    index
                } else {
                    Fix::new(dot(&rest[0]), "[*]")
                }),
            )
        }
        "string"
            if is_label
                && is_dotted(&so_far[so_far.len() - 2..])
                && rest.windows(2).all(is_dotted) =>
        {
            let first = Fix::new(dot(&rest[0]), "\\");
            (
                "a dot in a key takes a backslash",
                Some(
                    rest[1..]
                        .iter()
                        .fold(first, |fix, step| fix.and(dot(step), "\\")),
                ),
            )
        }
        _ => ("end the path before it", None),
    };
    Diagnostic::new(Code::NEVER_MATCHES, span, message, help).with_fix(fix)
}

fn can_compare<'a>(
    place: Place<impl Queryable<'a>>,
    operator: &str,
    value: &Value,
    span: Span,
) -> Result<(), Diagnostic> {
    let fitting: &[&str] = match value {
        Value::String(_) => &["string", "int-or-string"],
        Value::Bool(_) => &["boolean"],
        _ => &["integer", "number", "int-or-string"],
    };
    if let Some(kind) = place.type_name().filter(|kind| !fitting.contains(kind)) {
        let message = format!(
            "the schema has the type {} here, and Kubernetes fails to compare that with this",
            quote(kind)
        );
        return Err(Diagnostic::new(
            Code::NEVER_MATCHES,
            span,
            message,
            "compare with a value of that type",
        ));
    }
    let (Some(allowed), Some(text), "==") = (place.keyword("enum"), value.as_str(), operator)
    else {
        return Ok(());
    };
    let string = |index| {
        if let Scalar::String(text) = allowed.element(index)?.scalar()? {
            Some(text)
        } else {
            None
        }
    };
    let allowed: Option<Vec<_>> = (0..allowed.element_count().unwrap_or(0))
        .map(string)
        .collect();
    let Some(allowed) = allowed.filter(|allowed| !allowed.is_empty() && !allowed.contains(&text))
    else {
        return Ok(());
    };
    let fix = similar(text, allowed.iter().copied())
        .first()
        .map(|meant| Fix::new(span, Value::from(*meant).to_string()));
    let message = format!("the schema does not allow the value {} here", quote(text));
    Err(Diagnostic::new(
        Code::NEVER_MATCHES,
        span,
        message,
        format!("it allows {}", listed(&allowed)),
    )
    .with_fix(fix))
}
