//! Reads YAML, JSON, XML and plain lists into one kind of tree, whose scalars know their place.

mod builder;
mod encoding;
mod json;
mod json_value;
mod list;
mod scalar;
mod source_map;
mod syntax;
mod tree;
mod unreadable;
mod written;
mod xml;
mod yaml;

use std::sync::Arc;

use self::builder::Builder;
pub use self::encoding::{Encoding, Lines};
pub use self::json_value::{parse_json, parse_json_line, parse_json_string};
pub(crate) use self::scalar::Scalar;
pub use self::syntax::Syntax;
pub use self::tree::Node;
pub use self::unreadable::Unreadable;

/// A file, read.
pub(crate) struct File {
    pub(crate) syntax: Syntax,
    /// For a list, each query is a document.
    pub(crate) documents: Vec<Node>,
    /// Every scalar, keys included, in the order of the text.
    pub(crate) scalars: Vec<Arc<Scalar>>,
    /// Whether a node stands in more places than one.
    pub(crate) has_aliases: bool,
    /// For JSON with comments or trailing commas, what a strict reader says about it.
    pub(crate) not_strict: Option<Unreadable>,
}

impl File {
    pub(crate) fn read(text: &str, syntax: Syntax) -> Result<Self, Unreadable> {
        let mut builder = Builder::new(text);
        let mut not_strict = None;
        match syntax {
            Syntax::Yaml => {
                if let Err(why) = yaml::read(text, &mut builder) {
                    builder = Builder::new(text);
                    yaml::read(&yaml::without_tabs_in_flow(text).ok_or(why)?, &mut builder)?;
                }
            }
            Syntax::Json => not_strict = json::read(text, &mut builder)?,
            Syntax::Xml => xml::read(text, &mut builder)?,
            Syntax::List => list::read(text, &mut builder)?,
        }
        let Builder {
            documents,
            scalars,
            aliased_nodes,
            ..
        } = builder;
        Ok(Self {
            syntax,
            documents,
            scalars,
            has_aliases: aliased_nodes > 0,
            not_strict,
        })
    }
}
