//! The patterns of `exclude` and `glob`, which work as in a `.gitignore` beside the settings.

use std::path::{Path, PathBuf};

use ignore::Match;
use ignore::gitignore::Gitignore;

use crate::repository::where_it_stands;

#[derive(Debug, Clone)]
pub(in crate::lint) struct Globs {
    /// The real path of the settings' folder, where the patterns start.
    pub(super) folder: PathBuf,
    pub(super) patterns: Gitignore,
}

impl Globs {
    /// Whether a pattern names `path`, or a folder that holds it.
    pub(super) fn matches(&self, path: &Path) -> bool {
        self.verdict(path) == Some(true)
    }

    /// The same, for a file whose path has been through [`where_it_stands`] already.
    pub(in crate::lint) fn matches_standing(&self, path: &Path) -> bool {
        self.verdict_on_standing(path, false) == Some(true)
    }

    /// `Some(false)` if a pattern with `!` takes `path` out, and `None` if none is about it.
    pub(super) fn verdict(&self, path: &Path) -> Option<bool> {
        if self.patterns.is_empty() {
            return None;
        }
        self.verdict_on_standing(&where_it_stands(path), path.is_dir())
    }

    fn verdict_on_standing(&self, path: &Path, is_folder: bool) -> Option<bool> {
        let inside = path.strip_prefix(&self.folder).ok()?;
        match self.patterns.matched_path_or_any_parents(inside, is_folder) {
            Match::Ignore(_) => Some(true),
            Match::Whitelist(_) => Some(false),
            Match::None => None,
        }
    }
}
