//! The key by which a file names its specification, as in `overlay: 1.0.0`.

use crate::document::Node;

/// Whether the member `name` is a specification's version. Other files have such a key too, with
/// any value: so it takes three numbers, or two if the first is 1, as YAML's `1.0` has.
pub(super) fn has_version(document: &Node, name: &str) -> bool {
    let version = document.text_of(name).unwrap_or_default();
    let Some((major, rest)) = version.trim_start_matches('v').split_once('.') else {
        return false;
    };
    let Ok(major) = major.parse::<u8>() else {
        return false;
    };
    rest.starts_with(|c: char| c.is_ascii_digit()) && (major == 1 || rest.contains('.'))
}
