//! Reads YAML, JSON, XML and plain lists into one kind of tree, whose scalars know their place.

mod builder;
mod change;
mod compact;
mod document;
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

pub(crate) use self::builder::MAX_DEPTH;
pub use self::compact::{CompactJson, CompactValue};
pub use self::document::{open_document, parse_document, parse_yaml};
pub use self::encoding::{Encoding, Lines};
pub(crate) use self::file::File;
pub use self::json_value::{parse_json, parse_json_line, parse_json_string};
pub(crate) use self::scalar::Scalar;
pub use self::syntax::Syntax;
pub use self::tree::Node;
pub use self::unreadable::Unreadable;
#[cfg(feature = "editor")]
pub(crate) use self::written::Written;
