//! What a query can select from the documents that a JSON Schema allows.

mod alternatives;
mod blame;
mod children;
mod compile;
mod expected;
mod model;
mod walk;

use std::sync::Arc;

use self::model::Subschema;
use self::walk::SchemaWalk;
use super::facts::Effort;
use crate::diagnostic::Diagnostic;
use crate::{JsonPath, Queryable};

/// A JSON Schema of draft 7 or 2020-12, read for what it says about the shape of a document. It is
/// cheap to clone.
///
/// ```
/// use jsonpath_grammar::{JsonPath, diagnostic::Code, shape::Schema};
///
/// let schema = Schema::new(&serde_json::json!({
///     "properties": {"title": {"type": "string"}},
///     "additionalProperties": false,
/// }));
/// let found = schema.check(&JsonPath::parse("$.titel")?).unwrap();
/// assert_eq!((found.code(), found.help()), (Code::NEVER_MATCHES, "did you mean `title`?"));
/// # Ok::<(), jsonpath_grammar::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Schema {
    subschemas: Arc<[Subschema]>,
    unread: Arc<[String]>,
}

impl Schema {
    /// Reads a schema. This cannot fail: a keyword that is malformed or not known here allows
    /// anything.
    pub fn new<'a>(schema: impl Queryable<'a>) -> Self {
        let compiled = compile::compile(schema);
        Self {
            subschemas: compiled.subschemas.into(),
            unread: compiled.unresolved.into(),
        }
    }

    /// Each `$ref` that does not lead to a place in the schema itself. Anything may be there.
    pub fn unresolved_references(&self) -> &[String] {
        &self.unread
    }

    /// The first fault of `query` under this schema, with the nearest name as its fix.
    ///
    /// It is `never-matches` only if no document that the schema allows gives a result. Otherwise
    /// it is `unknown-member`, or `constant-comparison` for a value that the schema rules out.
    pub fn check(&self, query: &JsonPath) -> Option<Diagnostic> {
        let effort = Effort::new();
        blame::first_fault(
            &SchemaWalk::new(&self.subschemas, &query.language().functions, &effort),
            query,
        )
    }

    /// The names that the schema lists for what `query` selects, and the scalars that it allows
    /// there.
    #[cfg(feature = "editor")]
    pub(crate) fn offers(&self, query: &JsonPath) -> (Vec<&str>, Vec<serde_json::Value>) {
        let effort = Effort::new();
        let walk = SchemaWalk::new(&self.subschemas, &query.language().functions, &effort);
        let places = walk.segments(query.ast().segments(), walk.navigator.root());
        let ids = || {
            places
                .iter()
                .flat_map(|place| place.ids.iter().map(|id| &self.subschemas[*id]))
        };
        let names = ids()
            .flat_map(|part| part.properties.keys())
            .map(String::as_str);
        let mut values: Vec<_> = ids()
            .filter_map(|part| part.scalars.clone())
            .flatten()
            .collect();
        if ids().any(|part| part.kinds == super::kinds::Kinds::BOOLEAN && part.scalars.is_none()) {
            values.extend([true.into(), false.into()]);
        }
        (names.collect(), values)
    }
}
