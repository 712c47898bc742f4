//! What can exist in a custom resource, by its structural schema and the API server's pruning.

use crate::eval::traverse::get;
use crate::{Queryable, Scalar};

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

    pub(super) fn fixed_members(self) -> &'static [(&'static str, Shape)] {
        match self {
            Self::Known(Shape::Metadata) => &METADATA,
            Self::Declared {
                is_resource: true, ..
            } => &RESOURCE,
            _ => &[],
        }
    }

    pub(super) fn keyword(self, name: &str) -> Option<V> {
        if let Self::Declared { schema, .. } = self {
            get(schema, name)
        } else {
            None
        }
    }

    pub(super) fn names(self) -> Vec<&'a str> {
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

impl<'a, V: Queryable<'a>> Resource<V> {
    pub(super) fn declared(self, schema: V, is_root: bool, inherits_unknown: bool) -> Place<V> {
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
}
