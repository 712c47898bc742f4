//! Reads a schema's document into subschemas, and follows its references.

mod compiler;
mod draft;
mod json;
mod keywords;
mod references;

use std::collections::{BTreeSet, HashMap};

use self::compiler::{SchemaCompiler, SchemaNode};
use self::draft::draft_of;
use super::model::Subschema;
use crate::Queryable;

/// The subschemas, and the references that could not be followed.
pub(super) fn compile<'a, V: Queryable<'a>>(schema: V) -> (Vec<Subschema>, Vec<String>) {
    let mut compiler = SchemaCompiler {
        draft: draft_of(schema),
        numbers: HashMap::new(),
        ids: HashMap::new(),
        sites: Vec::new(),
        named: HashMap::new(),
        unread: BTreeSet::new(),
    };
    compiler.id(SchemaNode {
        value: schema,
        number: 0,
        resource: None,
    });
    let mut subschemas = Vec::new();
    while let Some(site) = compiler.sites.get(subschemas.len()).cloned() {
        subschemas.push(compiler.read(&site));
    }
    (subschemas, compiler.unread.into_iter().collect())
}
