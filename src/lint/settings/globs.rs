//! The patterns of `exclude` and `glob`, which work as in a `.gitignore` beside the settings.

use std::path::{Path, PathBuf};

use ignore::gitignore::Gitignore;

use crate::against::cache::real_path;

#[derive(Debug, Clone)]
pub(super) struct Globs {
    /// The real path of the settings' folder, where the patterns start.
    pub(super) folder: PathBuf,
    pub(super) patterns: Gitignore,
}

impl Globs {
    /// Whether a pattern names `path`, or a folder that holds it.
    pub(super) fn matches(&self, path: &Path) -> bool {
        if self.patterns.is_empty() {
            return false;
        }
        let path = where_it_stands(path);
        let Ok(inside) = path.strip_prefix(&self.folder) else {
            return false;
        };
        self.patterns
            .matched_path_or_any_parents(inside, path.is_dir())
            .is_ignore()
    }
}

/// The real path, but for its last part: a link counts where it stands, and not where it leads.
fn where_it_stands(path: &Path) -> PathBuf {
    let Some(name) = path.file_name() else {
        return real_path(path);
    };
    let folder = match path.parent() {
        Some(folder) if folder != Path::new("") => folder,
        _ => Path::new("."),
    };
    real_path(folder).join(name)
}
