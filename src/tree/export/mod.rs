//! The AST as JSON, to hand to other tools or to store.
//!
//! [`Query::to_json`] exports, as does serializing a [`Query`] with serde. [`Query::from_json`]
//! imports. Every later release will import what this one exports.
//!
//! ```
//! use jsonpath_grammar::ast::Query;
//!
//! let query = jsonpath_grammar::parse("$.a[?@.b > 1]")?;
//! assert_eq!(Query::from_json(&query.to_json())?, query);
//! # Ok::<(), jsonpath_grammar::Error>(())
//! ```

mod json;
mod read;
mod write;

use crate::ast::Query;
use crate::{Error, Parser};

/// The `version` of the format that this release writes.
pub const VERSION: u32 = 1;

/// The JSON Schema (draft 2020-12) of that format.
pub const SCHEMA: &str = include_str!("../../../schema/ast-v1.schema.json");

/// The `format` member, which tells an export from other JSON.
const FORMAT: &str = "jsonpath-ast";

impl Query {
    /// The tree as JSON that follows [`SCHEMA`].
    pub fn to_json(&self) -> String {
        serde_json::to_string(self).expect("a tree has only string keys and finite numbers")
    }

    /// Imports a tree, with the standard functions and the default limits.
    pub fn from_json(json: &str) -> Result<Self, Error> {
        Parser::new().import(json)
    }
}

impl Parser {
    /// Imports an exported tree. Its types, ranges and limits are checked as for a query's text,
    /// so no edit to the JSON can make an invalid query. Its spans are kept as they are.
    pub fn import(&self, json: &str) -> Result<Query, Error> {
        let query = read::export(json, self)?;
        // The spans of an error here would be those of a text that the caller has never seen.
        self.reparse(&query)
            .map_err(|error| Error::unplaced(error.kind(), error.message()))?;
        Ok(query)
    }
}
