//! The overlay's own `extends`, a URL that may be relative to the overlay.

use std::path::Path;

use super::chain::{Chain, locate};
use crate::document::Node;
use crate::text::wording::percent_decoded;

/// The document that `overlay`, in the file at `path`, says it extends.
pub(in crate::overlay) fn chain(path: &Path, overlay: &Node) -> Option<Chain> {
    let url = overlay.text_of("extends").filter(|url| !url.is_empty())?;
    let location = url
        .strip_prefix("file://")
        .or_else(|| url.strip_prefix("file:"))
        .unwrap_or(url);
    // A `%` that starts no escape is taken as itself.
    let location = percent_decoded(location).unwrap_or_else(|| location.to_owned());
    Some(Chain {
        document: locate(path.parent()?, &location),
        earlier: Vec::new(),
    })
}
