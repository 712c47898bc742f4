//! The overlay's own `extends`, a URI reference that may be relative to the overlay.

use std::path::Path;

use super::chain::{Chain, Location, Tool, Unavailable, locate};
use crate::document::Node;
use crate::text::wording::percent_decoded;

/// The document that `overlay`, in the file at `path`, says it extends.
pub(in crate::overlay) fn chain(path: &Path, overlay: &Node) -> Option<Chain> {
    let Some(reference) = overlay.get("extends")?.text() else {
        return Some(Chain::new(Err(Unavailable::NoPath), Tool::Unknown));
    };
    // A query or a fragment is no part of a file's name.
    let resource = reference.split(['?', '#']).next()?;
    if resource.is_empty() {
        return None;
    }
    Some(Chain::new(resolve(path.parent()?, resource), Tool::Unknown))
}

fn resolve(folder: &Path, resource: &str) -> Location {
    let path = match scheme_of(resource) {
        None => resource,
        Some(scheme) if scheme.eq_ignore_ascii_case("file") => {
            without_local_host(&resource["file:".len()..])
        }
        Some(_) => {
            return Err(Unavailable::Remote {
                location: resource.to_owned(),
            });
        }
    };
    // Only a `$` that is written out can be a variable, so it is looked for before decoding.
    locate(folder, path)?;
    // A `%` that starts no escape is taken as itself.
    Ok(folder.join(percent_decoded(path).unwrap_or_else(|| path.to_owned())))
}

/// One letter is a Windows drive, and no scheme.
fn scheme_of(resource: &str) -> Option<&str> {
    let (scheme, _) = resource.split_once(':')?;
    let is_scheme = scheme.len() > 1
        && scheme.starts_with(|c: char| c.is_ascii_alphabetic())
        && scheme
            .chars()
            .all(|c| c.is_ascii_alphanumeric() || "+-.".contains(c));
    is_scheme.then_some(scheme)
}

/// The path in what follows `file:`. People write `file://api.yaml` for a relative path, so no host
/// but `localhost` is taken for one.
fn without_local_host(rest: &str) -> &str {
    let Some(rest) = rest.strip_prefix("//") else {
        return rest;
    };
    match rest.strip_prefix("localhost") {
        Some(path) if path.starts_with('/') => path,
        _ => rest,
    }
}
