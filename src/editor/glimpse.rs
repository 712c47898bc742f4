//! A value in a few words, on one line.

use serde_json::Value;

use crate::document::Node;
use crate::text::wording::{counted, printable};
use crate::{Queryable, Scalar};

const MAX_CHARS: usize = 60;

/// How many of an object's names are shown.
const MAX_NAMES: usize = 4;

/// As in `"text"`, `[2 elements]` or `{get, put}`.
pub(super) fn glimpse(node: &Node) -> String {
    let whole = describe(node);
    let mut shown = beginning(&whole);
    if shown.len() < whole.len() {
        shown.push('…');
    }
    printable(&shown)
}

fn describe(node: &Node) -> String {
    if let Some(elements) = node.elements() {
        return format!("[{}]", counted(elements.len(), "element", "elements"));
    }
    match node.scalar() {
        // A long string is cut before it is escaped, to spare that work.
        Some(Scalar::String(text)) => Value::from(beginning(text)).to_string(),
        // YAML may write it as `~`, or not at all.
        Some(Scalar::Null) => "null".to_owned(),
        Some(_) => node.text().unwrap_or_default().to_owned(),
        None => {
            let mut entries = node.entries();
            let mut names: Vec<_> = entries
                .by_ref()
                .take(MAX_NAMES)
                .map(|(name, _)| name)
                .collect();
            if entries.next().is_some() {
                names.push("…");
            }
            format!("{{{}}}", names.join(", "))
        }
    }
}

fn beginning(text: &str) -> String {
    text.chars().take(MAX_CHARS).collect()
}
