//! Reads a schema's document into subschemas, and follows its references.
//!
//! Reading starts at the root. Where a keyword holds or refers to another schema, that one is given
//! the next id and put in a queue, to be read in its turn. So neither depth nor a circle of
//! references costs stack, each schema is read once, and a definition that nothing uses not at all.
//!
//! Nothing here fails. A keyword that is not read leaves a subschema allowing more than it really
//! does, which is the safe side. The danger is in reading a keyword that a validator would ignore,
//! or would take otherwise, and so the drafts are told apart.
//!
//! - `compiler.rs` has the queue, and tells the nodes of the document apart.
//! - `keywords.rs` makes one subschema of one node.
//! - `references.rs` finds where a `$ref` leads.
//! - `draft.rs` says how the drafts differ, and `json.rs` takes values of the expected type.

mod compiler;
mod draft;
mod json;
mod keywords;
mod references;

use self::compiler::SchemaCompiler;
use super::model::Subschema;
use crate::Queryable;

pub(super) struct CompiledSchema {
    /// By their ids.
    pub(super) subschemas: Vec<Subschema>,
    /// Each `$ref` that could not be followed and each `$schema` that stopped the reading, sorted.
    pub(super) unresolved: Vec<String>,
}

pub(super) fn compile<'a, V: Queryable<'a>>(schema: V) -> CompiledSchema {
    let mut compiler = SchemaCompiler::new(schema);
    let mut subschemas = Vec::new();
    // Reading one subschema may add others to the queue.
    while let Some(node) = compiler.queue.get(subschemas.len()).cloned() {
        subschemas.push(compiler.read(&node));
    }
    CompiledSchema {
        subschemas,
        unresolved: compiler.unresolved.into_iter().collect(),
    }
}
