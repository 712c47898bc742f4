//! Where the nodes that a query selects are written.

use std::path::PathBuf;
use std::sync::Arc;

use crate::against::cache::Document;
use crate::document::Node;
use crate::{NormalizedPath, PathElement, Span};

/// The places in a document to which a query leads.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Definition {
    /// The document's file.
    pub path: PathBuf,
    /// For each node, the span of its name, or of the start of an element.
    pub spans: Vec<Span>,
    pub(super) document: Arc<Document>,
}

impl Definition {
    /// The text that the spans are in.
    pub fn text(&self) -> &str {
        &self.document.text
    }
}

/// Where `original` has the node that is at `path` now, in `current`. `None` if an overlay has
/// added it.
pub(super) fn span_in<'n>(
    mut original: &'n Node,
    mut current: &'n Node,
    path: &NormalizedPath,
) -> Option<Span> {
    let mut span = original.first_span();
    for step in path.elements() {
        match step {
            PathElement::Name(name) => {
                span = original.name_span(name);
                original = original.get(name)?;
                current = current.get(name)?;
            }
            PathElement::Index(index) => {
                current = current.elements()?.get(*index)?;
                // A removal moves the elements after it forward, so this one was here or later.
                let candidates = original.elements()?.get(*index..)?;
                let moved = candidates
                    .iter()
                    .find(|candidate| candidate.first_span() == current.first_span());
                original = moved.or(candidates.first())?;
                span = original.first_span().or(span);
            }
        }
    }
    span
}
