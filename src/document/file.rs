//! A file of any syntax, read into its documents.
//!
//! This is the one way into the four readers. Beside the trees it keeps what the linter needs in
//! order to find comments and to check its fixes.

use std::sync::Arc;

use super::builder::Builder;
use super::scalar::Scalar;
use super::syntax::Syntax;
use super::tree::Node;
use super::unreadable::Unreadable;
use super::{json, list, xml, yaml};

/// All that was read from one text.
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
                    // Tabs are rarely the cause, so they are looked for only after a failure.
                    let Some(spaced) = yaml::without_tabs_in_flow(text) else {
                        return Err(why);
                    };
                    builder = Builder::new(text);
                    yaml::read(&spaced, &mut builder)?;
                }
            }
            Syntax::Json => not_strict = json::read(text, &mut builder)?,
            Syntax::Xml => xml::read(text, &mut builder)?,
            Syntax::List => list::read(text, &mut builder)?,
        }
        Ok(Self {
            syntax,
            documents: builder.documents,
            scalars: builder.scalars,
            has_aliases: builder.aliased_nodes > 0,
            not_strict,
            not_data: builder.not_data,
        })
    }
}
