//! Finds the settings of each folder: every `jsonpath.toml` from its repository's root down to it.

use std::collections::{BTreeMap, HashMap};
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use super::Settings;
use crate::against::cache::locked;
use crate::document::Unreadable;
use crate::repository::where_it_stands;

/// The settings that hold somewhere, the outermost first.
pub(in crate::lint) type Layers = Vec<Arc<Settings>>;

/// A settings file that cannot be used.
#[derive(Debug, Clone)]
#[cfg_attr(
    not(feature = "editor"),
    expect(
        dead_code,
        reason = "a run asks the tree for all its faults at the end"
    )
)]
pub(in crate::lint) struct BadSettings {
    pub(in crate::lint) path: PathBuf,
    pub(in crate::lint) why: Unreadable,
}

/// The settings files that one run has come across. Each is read once.
#[derive(Debug, Default)]
pub(in crate::lint) struct SettingsTree {
    by_folder: Mutex<HashMap<PathBuf, Result<Layers, BadSettings>>>,
    by_path: Mutex<BTreeMap<PathBuf, Result<Arc<Settings>, Unreadable>>>,
}

impl SettingsTree {
    /// The settings of the folder that holds the file or folder at `path`.
    pub(in crate::lint) fn around(&self, path: &Path) -> Result<Layers, BadSettings> {
        let path = where_it_stands(path);
        let folder = path.parent().unwrap_or(&path);
        let mut by_folder = locked(&self.by_folder);
        let layers = by_folder.entry(folder.to_owned()).or_insert_with(|| {
            Settings::find_all(folder)
                .into_iter()
                .map(|file| self.open(file))
                .collect()
        });
        layers.clone()
    }

    fn open(&self, path: PathBuf) -> Result<Arc<Settings>, BadSettings> {
        let mut by_path = locked(&self.by_path);
        let settings = by_path
            .entry(path.clone())
            .or_insert_with(|| Settings::open(&path).map(Arc::new));
        settings.clone().map_err(|why| BadSettings { path, why })
    }

    /// Each file that has been asked for, by its path.
    pub(in crate::lint) fn files(&self) -> BTreeMap<PathBuf, Result<Arc<Settings>, Unreadable>> {
        locked(&self.by_path).clone()
    }
}

/// Whether `layers` exclude `path`. The nearest that has a word on it decides.
pub(in crate::lint) fn excludes(layers: &[Arc<Settings>], path: &Path) -> bool {
    let verdict = layers
        .iter()
        .rev()
        .find_map(|settings| settings.exclude.verdict(path));
    verdict.unwrap_or(false)
}
