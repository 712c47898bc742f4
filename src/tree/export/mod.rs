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

mod format;
mod json;
mod read;
mod write;

pub use self::format::{SCHEMA, VERSION};
use crate::Error;
use crate::ast::Query;
use crate::tree::Language;

impl Query {
    /// The tree as JSON that follows [`SCHEMA`].
    pub fn to_json(&self) -> String {
        serde_json::to_string(self).expect("a tree has only string keys and finite numbers")
    }
}

pub(crate) fn import(json: &str, language: &Language) -> Result<Query, Error> {
    // The span of an error would be that of a text which the caller has never seen.
    let query = read::export(json, language).map_err(Error::without_span)?;
    language.reparse(&query).map_err(Error::without_span)?;
    Ok(query)
}
