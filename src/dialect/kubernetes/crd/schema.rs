//! What can exist in a custom resource, by its structural schema and the API server's pruning.
//!
//! This is much simpler than JSON Schema. Before it stores an object, the server drops each member
//! that `properties` or `additionalProperties` does not cover, unless it is told to keep unknown
//! ones. `allOf`, `anyOf` and `oneOf` cannot add members, so they are not read. A few members are
//! Kubernetes's own, and exist whatever the schema says.
//!
//! A type is known by its name in the schema's `type`.

use crate::eval::traverse::get;
use crate::{Queryable, Scalar};

/// Our name for the type of a field with `x-kubernetes-int-or-string`.
const INT_OR_STRING: &str = "int-or-string";

/// The types whose values can be numbers.
pub(super) const NUMBER_TYPES: &[&str] = &["integer", "number", INT_OR_STRING];

/// The types whose values can be strings.
pub(super) const STRING_TYPES: &[&str] = &["string", INT_OR_STRING];

/// A value that Kubernetes itself defines.
#[derive(Clone, Copy)]
pub(super) enum KubernetesField {
    String,
    Integer,
    /// An array, of whose elements nothing is known here.
    Array,
    /// An object with any keys, whose values are strings.
    StringMap,
    /// A resource's `metadata`.
    Metadata,
}

struct BuiltinMember {
    name: &'static str,
    value: KubernetesField,
}

impl BuiltinMember {
    const fn new(name: &'static str, value: KubernetesField) -> Self {
        Self { name, value }
    }
}

/// The members that every resource has.
const RESOURCE_MEMBERS: &[BuiltinMember] = &[
    BuiltinMember::new("apiVersion", KubernetesField::String),
    BuiltinMember::new("kind", KubernetesField::String),
    BuiltinMember::new("metadata", KubernetesField::Metadata),
];

/// The members of Kubernetes's `ObjectMeta`, which is the `metadata` of every resource.
const METADATA_MEMBERS: &[BuiltinMember] = &[
    BuiltinMember::new("annotations", KubernetesField::StringMap),
    BuiltinMember::new("creationTimestamp", KubernetesField::String),
    BuiltinMember::new("deletionGracePeriodSeconds", KubernetesField::Integer),
    BuiltinMember::new("deletionTimestamp", KubernetesField::String),
    BuiltinMember::new("finalizers", KubernetesField::Array),
    BuiltinMember::new("generateName", KubernetesField::String),
    BuiltinMember::new("generation", KubernetesField::Integer),
    BuiltinMember::new("labels", KubernetesField::StringMap),
    BuiltinMember::new("managedFields", KubernetesField::Array),
    BuiltinMember::new("name", KubernetesField::String),
    BuiltinMember::new("namespace", KubernetesField::String),
    BuiltinMember::new("ownerReferences", KubernetesField::Array),
    BuiltinMember::new("resourceVersion", KubernetesField::String),
    BuiltinMember::new("selfLink", KubernetesField::String),
    BuiltinMember::new("uid", KubernetesField::String),
];

/// What is known of one field of a resource. The resource itself and the elements of an array
/// count as fields too.
#[derive(Clone, Copy)]
pub(super) enum FieldSchema<V> {
    /// Nothing is known, so nothing at or below this field can be ruled out.
    Anything,
    Builtin(KubernetesField),
    Declared {
        /// The part of the definition's schema that is about this field.
        schema: V,
        /// Whether it is the root or an embedded resource, and so has the [`RESOURCE_MEMBERS`].
        is_resource: bool,
        /// Whether the server keeps the members that `schema` does not declare.
        keeps_unknown: bool,
    },
}

impl<'a, V: Queryable<'a>> FieldSchema<V> {
    /// The name of its type, if it has just one.
    pub(super) fn type_name(self) -> Option<&'a str> {
        match self {
            Self::Anything => None,
            Self::Builtin(KubernetesField::String) => Some("string"),
            Self::Builtin(KubernetesField::Integer) => Some("integer"),
            Self::Builtin(KubernetesField::Array) => Some("array"),
            Self::Builtin(KubernetesField::StringMap | KubernetesField::Metadata) => Some("object"),
            Self::Declared { schema, .. } if is_set(schema, "x-kubernetes-int-or-string") => {
                Some(INT_OR_STRING)
            }
            Self::Declared { schema, .. } => as_string(get(schema, "type")?),
        }
    }

    /// The names of the members that it is known to have, sorted.
    pub(super) fn names(self) -> Vec<&'a str> {
        let mut names = Vec::new();
        if let Some(declared) = self.keyword("properties").and_then(Queryable::members) {
            names.extend(declared.map(|(name, _)| name));
        }
        names.extend(self.builtin_members().iter().map(|member| member.name));
        names.sort_unstable();
        names.dedup();
        names
    }

    /// The values of its `enum`, if it has any and all of them are strings.
    pub(super) fn allowed_strings(self) -> Option<Vec<&'a str>> {
        let values = self.keyword("enum")?;
        let count = values.element_count().filter(|count| *count > 0)?;
        (0..count)
            .map(|index| as_string(values.element(index)?))
            .collect()
    }

    /// Whether the server keeps members of this field that its schema does not declare.
    pub(super) fn keeps_unknown(self) -> bool {
        match self {
            Self::Anything => true,
            Self::Builtin(_) => false,
            Self::Declared { keeps_unknown, .. } => keeps_unknown,
        }
    }

    /// Its part of the definition's schema, if it has one.
    pub(super) fn declaration(self) -> Option<V> {
        match self {
            Self::Declared { schema, .. } => Some(schema),
            Self::Anything | Self::Builtin(_) => None,
        }
    }

    fn keyword(self, name: &str) -> Option<V> {
        get(self.declaration()?, name)
    }

    fn builtin_members(self) -> &'static [BuiltinMember] {
        match self {
            Self::Builtin(KubernetesField::Metadata) => METADATA_MEMBERS,
            Self::Declared { is_resource, .. } if is_resource => RESOURCE_MEMBERS,
            _ => &[],
        }
    }
}

/// One version of a custom resource.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Resource<V> {
    /// Its `openAPIV3Schema`.
    pub(crate) schema: V,
    /// Whether the server drops the members that the schema does not declare.
    pub(crate) is_pruned: bool,
}

impl<'a, V: Queryable<'a>> Resource<V> {
    pub(super) fn root(self) -> FieldSchema<V> {
        let mut root = self.declared(self.schema);
        if let FieldSchema::Declared { is_resource, .. } = &mut root {
            *is_resource = true;
        }
        root
    }

    /// The member of `object` that is called `name`, or `None` if no such member is declared.
    pub(super) fn member(self, object: FieldSchema<V>, name: &str) -> Option<FieldSchema<V>> {
        // These come first: a schema may declare `metadata`, but it is an `ObjectMeta` anyway.
        for member in object.builtin_members() {
            if member.name == name {
                return Some(FieldSchema::Builtin(member.value));
            }
        }
        if let Some(properties) = object.keyword("properties")
            && let Some(schema) = get(properties, name)
        {
            return Some(self.declared(schema));
        }
        if let Some(schema) = object.keyword("additionalProperties")
            && !matches!(schema.scalar(), Some(Scalar::Bool(false)))
        {
            return Some(self.declared(schema));
        }
        match object {
            FieldSchema::Anything => Some(FieldSchema::Anything),
            FieldSchema::Builtin(KubernetesField::StringMap) => {
                Some(FieldSchema::Builtin(KubernetesField::String))
            }
            _ => None,
        }
    }

    /// Any element of `array`.
    pub(super) fn element(self, array: FieldSchema<V>) -> FieldSchema<V> {
        let Some(items) = array.keyword("items") else {
            return FieldSchema::Anything;
        };
        let mut element = self.declared(items);
        // Keeping unknown members passes from an array to its elements, though not from an object
        // to the members that it declares.
        if let FieldSchema::Declared { keeps_unknown, .. } = &mut element {
            *keeps_unknown |= array.keeps_unknown();
        }
        element
    }

    /// The field that `schema` declares, wherever it stands.
    fn declared(self, schema: V) -> FieldSchema<V> {
        // Neither a schema such as `true` nor a reference is understood here.
        if schema.members().is_none() || get(schema, "$ref").is_some() {
            return FieldSchema::Anything;
        }
        FieldSchema::Declared {
            schema,
            is_resource: is_set(schema, "x-kubernetes-embedded-resource"),
            keeps_unknown: !self.is_pruned
                || is_set(schema, "x-kubernetes-preserve-unknown-fields"),
        }
    }
}

/// Whether `schema` has `keyword: true`.
fn is_set<'a>(schema: impl Queryable<'a>, keyword: &str) -> bool {
    let value = get(schema, keyword).and_then(Queryable::scalar);
    matches!(value, Some(Scalar::Bool(true)))
}

fn as_string<'a>(value: impl Queryable<'a>) -> Option<&'a str> {
    match value.scalar()? {
        Scalar::String(text) => Some(text),
        _ => None,
    }
}
