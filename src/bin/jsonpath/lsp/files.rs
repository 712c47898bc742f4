//! The files that the client has open.

use std::path::PathBuf;
use std::sync::Arc;

use serde::Deserialize;
use url::Url;

use super::positions::{Encoding, Positions, Range};

pub(super) struct OpenFile {
    pub(super) path: PathBuf,
    pub(super) text: Arc<str>,
    pub(super) version: Option<i64>,
    /// Whether it held queries when it was last checked, so that other files can bear on it.
    pub(super) has_queries: bool,
}

#[derive(Deserialize)]
pub(super) struct Change {
    /// Without one, the change is the whole text.
    range: Option<Range>,
    text: String,
}

/// The path in a `file:` URI.
pub(super) fn path_of(uri: &str) -> Option<PathBuf> {
    Url::parse(uri).ok()?.to_file_path().ok()
}

impl OpenFile {
    pub(super) fn new(uri: &str, language: &str, text: &str, version: Option<i64>) -> Self {
        let path = path_of(uri);
        // A buffer that was never saved is known by its language alone.
        let ending = ["json", "jsonc", "jsonpath", "xml", "yaml"]
            .into_iter()
            .find(|ending| *ending == language);
        let path = path.unwrap_or_else(|| {
            PathBuf::from("untitled").with_extension(ending.unwrap_or_default())
        });
        Self {
            path,
            text: text.into(),
            version,
            has_queries: false,
        }
    }

    pub(super) fn change(&mut self, change: Change, encoding: Encoding) {
        self.text = match change.range {
            Some(range) => {
                let span = Positions::new(&self.text, encoding).span(range);
                [
                    &self.text[..span.start],
                    &change.text,
                    &self.text[span.end..],
                ]
                .concat()
                .into()
            }
            None => change.text.into(),
        };
    }
}
