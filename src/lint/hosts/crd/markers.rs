//! Definitions that controller-gen writes, and the markers in Go that it writes them from:
//!
//! ```text
//! // +kubebuilder:printcolumn:name="Heat",type=integer,JSONPath=".status.heat"
//! type Kiln struct {
//! ```
//!
//! A fix to such a definition is undone at the next run, so its findings name the marker.

use std::path::PathBuf;
use std::sync::Arc;

use crate::document::Node;
use crate::lint::hosts::options::Options;
use crate::repository::{self, Files, Repositories, SourceFile, Wanted};

const ANNOTATION: &str = "controller-gen.kubebuilder.io/version";
const MARKER: &str = "+kubebuilder:";
const GO_TYPES: Wanted = Wanted {
    files: Files::Ending(&[".go"]),
    text: MARKER,
};

/// A definition that controller-gen has written.
pub(super) struct Generated {
    /// The name of its resource's type in Go.
    kind: String,
    /// `None` if the definition is only a text in memory.
    on_disk: Option<OnDisk>,
}

struct OnDisk {
    path: PathBuf,
    repositories: Arc<Repositories>,
}

impl Generated {
    pub(super) fn of(definition: &Node, options: &Options) -> Option<Self> {
        definition
            .get("metadata")?
            .get("annotations")?
            .get(ANNOTATION)?;
        let names = definition.get("spec")?.get("names");
        Some(Self {
            kind: names
                .and_then(|names| names.text_of("kind"))
                .unwrap_or_default()
                .to_owned(),
            on_disk: options.on_disk.as_ref().map(|file| OnDisk {
                path: file.path.clone(),
                repositories: Arc::clone(&file.repositories),
            }),
        })
    }

    /// What to add to the help of a finding about `path` in `version`.
    pub(super) fn note(&self, path: &str, version: &str) -> String {
        let marker = match self.find_marker(path, version) {
            Some(place) => format!("the marker at {place}"),
            None => "its `+kubebuilder` marker".to_owned(),
        };
        format!("controller-gen generates this file and would undo a fix here: mend {marker}")
    }

    /// The file and line of the marker.
    fn find_marker(&self, path: &str, version: &str) -> Option<String> {
        let on_disk = self.on_disk.as_ref().filter(|_| !path.is_empty())?;
        let files = on_disk.repositories.of(&on_disk.path).search(GO_TYPES);
        let mut elsewhere = None;
        let declaration = format!("type {}", self.kind);
        for file in files.iter().filter(|file| file.text.contains(&declaration)) {
            let Some(line) = self.line_of_marker(file, path) else {
                continue;
            };
            let place = format!("{}:{line}", repository::shown(&file.path));
            // Each version is a package of its own, and several may have the same marker.
            if file
                .path
                .parent()
                .is_some_and(|package| package.ends_with(version))
            {
                return Some(place);
            }
            elsewhere.get_or_insert(place);
        }
        elsewhere
    }

    /// The line of a marker with `path` that stands before this definition's type.
    fn line_of_marker(&self, file: &SourceFile, path: &str) -> Option<usize> {
        let mut candidate = None;
        for (number, line) in (1..).zip(file.text.lines()) {
            if let Some(declaration) = line.strip_prefix("type ") {
                if candidate.is_some() && declaration.split_whitespace().next() == Some(&self.kind)
                {
                    return candidate;
                }
                candidate = None;
            } else if candidate.is_none() && line.contains(MARKER) && has_path(line, path) {
                candidate = Some(number);
            }
        }
        None
    }
}

/// Whether `path` is the whole value of an argument on the line: raw, bare or as a Go string.
fn has_path(line: &str, path: &str) -> bool {
    let escaped = path.replace('\\', "\\\\").replace('"', "\\\"");
    let line = format!("{},", line.trim_end());
    [
        format!("=\"{escaped}\""),
        format!("=`{path}`"),
        format!("={path},"),
    ]
    .iter()
    .any(|argument| line.contains(argument))
}
