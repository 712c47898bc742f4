//! What marks an export.

/// The `version` of the format that this release writes.
pub const VERSION: u32 = 1;

/// The JSON Schema (draft 2020-12) of that format.
pub const SCHEMA: &str = include_str!("../../../schema/ast-v1.schema.json");

/// The `format` member, which tells an export from other JSON.
pub(super) const FORMAT: &str = "jsonpath-ast";
