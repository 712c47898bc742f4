//! A file of any syntax, read into its documents.

use std::sync::Arc;

use super::builder::Builder;
use super::scalar::Scalar;
use super::syntax::Syntax;
use super::tree::Node;
use super::unreadable::Unreadable;
use super::{json, list, xml, yaml};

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
    /// The first key that is an array or an object, which the tree leaves out, or the first value
    /// that is not what its tag says.
    pub(super) not_data: Option<Unreadable>,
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
            not_data,
            ..
        } = builder;
        Ok(Self {
            syntax,
            documents,
            scalars,
            has_aliases: aliased_nodes > 0,
            not_strict,
            not_data,
        })
    }
}
