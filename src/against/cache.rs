//! The files that other files name. Each is read once, and again when it has changed.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::SystemTime;

use crate::document::{Encoding, Node, Unreadable, UnreadableKind, parse_document};
use crate::shape::Schema;

/// A JSON or YAML file, read.
#[derive(Debug)]
pub(crate) struct Document {
    #[cfg(feature = "editor")]
    pub(crate) text: String,
    pub(crate) root: Node,
    schema: OnceLock<Schema>,
}

impl Document {
    pub(crate) fn as_schema(&self) -> Schema {
        self.schema.get_or_init(|| Schema::new(&self.root)).clone()
    }
}

#[derive(Debug, Clone, PartialEq)]
enum Version {
    /// Its time and its size, or `None` if there is no plain file.
    OnDisk(Option<(Option<SystemTime>, u64)>),
    /// The text that an editor holds.
    #[cfg(feature = "editor")]
    Unsaved(Arc<str>),
}

#[derive(Debug)]
struct Entry {
    version: Version,
    read: OnceLock<Result<Arc<Document>, Unreadable>>,
}

impl Version {
    fn of(path: &Path) -> Self {
        Self::OnDisk(
            path.metadata()
                .ok()
                .filter(|it| it.is_file())
                .map(|it| (it.modified().ok(), it.len())),
        )
    }
}

impl Entry {
    fn is_current(&self, path: &Path) -> bool {
        !matches!(self.version, Version::OnDisk(_)) || self.version == Version::of(path)
    }
}

#[derive(Debug, Default)]
pub(crate) struct Files(Mutex<HashMap<PathBuf, Arc<Entry>>>);

/// The one name of a file, whichever way leads to it.
pub(crate) fn real_path(path: &Path) -> PathBuf {
    path.canonicalize()
        .or_else(|_| std::path::absolute(path))
        .unwrap_or_else(|_| path.to_owned())
}

/// What the locks here guard is only ever replaced whole, so a panic cannot leave it half done.
pub(crate) fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Files {
    pub(crate) fn open(&self, path: &Path) -> Result<Arc<Document>, Unreadable> {
        let entry = self.entry(real_path(path));
        let read = || {
            let text = match &entry.version {
                // A pipe or a device might never end.
                Version::OnDisk(None) if path.exists() => {
                    return Err(Unreadable::new(
                        UnreadableKind::Io,
                        "it is not a plain file",
                    ));
                }
                Version::OnDisk(_) => Encoding::decode_file(std::fs::read(path)?)?.0,
                #[cfg(feature = "editor")]
                Version::Unsaved(text) => text.to_string(),
            };
            let root = parse_document(path, &text)?;
            Ok(Arc::new(Document {
                #[cfg(feature = "editor")]
                text,
                root,
                schema: OnceLock::new(),
            }))
        };
        entry.read.get_or_init(read).clone()
    }

    fn entry(&self, path: PathBuf) -> Arc<Entry> {
        let mut entries = locked(&self.0);
        if let Some(known) = entries.get(&path).filter(|known| known.is_current(&path)) {
            return Arc::clone(known);
        }
        let entry = Arc::new(Entry {
            version: Version::of(&path),
            read: OnceLock::new(),
        });
        entries.insert(path, Arc::clone(&entry));
        entry
    }

    /// Makes [`refresh`](Self::refresh) look at `path` too.
    #[cfg(feature = "editor")]
    pub(crate) fn watch(&self, path: &Path) {
        self.entry(path.to_owned());
    }

    /// Forgets the files that have changed, come or gone. Gives whether there were any.
    #[cfg(feature = "editor")]
    pub(crate) fn refresh(&self) -> bool {
        let mut entries = locked(&self.0);
        let before = entries.len();
        entries.retain(|path, entry| entry.is_current(path));
        entries.len() < before
    }

    /// Reads `text` in place of the file at `path`, or with `None` the file again. Gives whether
    /// the file had been asked for.
    #[cfg(feature = "editor")]
    pub(crate) fn set_unsaved(&self, path: &Path, text: Option<Arc<str>>) -> bool {
        let mut entries = locked(&self.0);
        let old = match text.map(Version::Unsaved) {
            Some(version) => entries.insert(
                real_path(path),
                Arc::new(Entry {
                    version,
                    read: OnceLock::new(),
                }),
            ),
            None => entries.remove(&real_path(path)),
        };
        old.is_some_and(|old| old.read.get().is_some())
    }
}
