//! A file of any syntax, read into its documents.
//!
//! This is the one way into the four readers. Beside the trees it keeps what the linter needs in
//! order to find comments and to check its fixes.

#[cfg(feature = "lint")]
use std::sync::Arc;

use super::builder::Builder;
#[cfg(feature = "lint")]
use super::scalar::Scalar;
use super::syntax::Syntax;
use super::tree::Node;
use super::unreadable::{Unreadable, UnreadableKind};
use super::{json, yaml};
#[cfg(feature = "lint")]
use super::{list, xml};

/// All that was read from one text.
pub(crate) struct File {
    #[cfg(feature = "lint")]
    pub(crate) syntax: Syntax,
    /// For a list, each query is a document.
    pub(crate) documents: Vec<Node>,
    /// Every scalar, keys included, in the order of the text.
    #[cfg(feature = "lint")]
    pub(crate) scalars: Vec<Arc<Scalar>>,
    /// Whether a node stands in more places than one.
    #[cfg(feature = "lint")]
    pub(crate) has_aliases: bool,
    /// For JSON with comments or trailing commas, what a strict reader says about it.
    #[cfg_attr(
        not(feature = "lint"),
        expect(dead_code, reason = "only the linter reports it")
    )]
    pub(crate) not_strict: Option<Unreadable>,
    /// The first key that is an array or an object, which the tree leaves out, or the first value
    /// that is not what its tag says.
    pub(crate) not_data: Option<Unreadable>,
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
            #[cfg(feature = "lint")]
            Syntax::Xml => xml::read(text, &mut builder)?,
            #[cfg(feature = "lint")]
            Syntax::List => list::read(text, &mut builder)?,
            #[cfg(not(feature = "lint"))]
            Syntax::Xml | Syntax::List => return Err(not_json_or_yaml()),
        }
        Ok(Self {
            #[cfg(feature = "lint")]
            syntax,
            documents: builder.documents,
            #[cfg(feature = "lint")]
            scalars: builder.scalars,
            #[cfg(feature = "lint")]
            has_aliases: builder.aliased_nodes > 0,
            not_strict,
            not_data: builder.not_data,
        })
    }
}

/// The refusal of a syntax that only the linter reads.
pub(super) fn not_json_or_yaml() -> Unreadable {
    Unreadable::new(
        UnreadableKind::Unsupported,
        "a document must be JSON or YAML",
    )
}
