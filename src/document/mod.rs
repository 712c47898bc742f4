//! Reads YAML, JSON, XML and plain lists into one kind of tree, whose scalars know their place.

#![cfg_attr(
    not(feature = "lint"),
    allow(dead_code, reason = "only the linter searches files and rewrites them")
)]

mod builder;
mod change;
mod compact;
mod data;
mod encoding;
mod file;
mod json;
mod json_value;
mod list;
mod members;
mod number;
mod scalar;
mod source_map;
mod syntax;
mod tree;
mod unreadable;
mod written;
mod xml;
mod yaml;

#[cfg(feature = "lint")]
pub(crate) use self::builder::MAX_DEPTH;
pub use self::compact::{CompactJson, CompactValue};
pub use self::data::{open_document, parse_document, parse_yaml};
pub use self::encoding::{Encoding, Lines};
#[cfg(feature = "lint")]
pub(crate) use self::file::File;
pub use self::json_value::{parse_json, parse_json_line, parse_json_string};
#[cfg(feature = "lint")]
pub(crate) use self::scalar::Scalar;
pub use self::syntax::Syntax;
pub use self::tree::Node;
pub use self::unreadable::{Unreadable, UnreadableKind};
#[cfg(feature = "lint")]
pub(crate) use self::written::Written;
