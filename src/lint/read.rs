//! Other paths to items of [`document`](crate::document), which needs no linter. Prefer that.

pub use crate::document::{
    CompactJson, CompactValue, Encoding, Lines, Node, Syntax, Unreadable, open_document,
    parse_document, parse_json, parse_json_line, parse_json_string, parse_yaml,
};
