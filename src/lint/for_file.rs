//! From a linter for any text to one for a file on disk, which has its own settings and may name
//! other files.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::linter::Linter;
use super::settings::{ForFiles, Settings};
use crate::against::cache::Document;
use crate::document::{Unreadable, UnreadableKind};
use crate::overlay::FileOnDisk;

/// A file, and how it has come to be checked.
pub(super) struct InputFile<'p> {
    pub(super) path: &'p Path,
    /// Whether the user has named it, and not just a folder that holds it.
    pub(super) is_named: bool,
    /// The overlays that come before it, for a document that the user has given.
    pub(super) earlier: Vec<PathBuf>,
}

impl<'p> InputFile<'p> {
    /// A file by itself, which the user has not asked for.
    #[cfg(feature = "editor")]
    pub(super) fn found(path: &'p Path) -> Self {
        Self {
            path,
            is_named: false,
            earlier: Vec::new(),
        }
    }
}

impl Linter {
    /// The linter for `file`. It is an error if the settings name a file that cannot be read.
    pub(super) fn for_file(&self, file: &InputFile<'_>) -> Result<Self, Unreadable> {
        let mut linter = self.clone();
        linter.options.on_disk = Some(FileOnDisk {
            path: file.path.to_owned(),
            earlier: file.earlier.clone(),
            is_named: file.is_named,
            documents: Arc::clone(&self.documents),
            replays: Arc::clone(&self.replays),
        });
        if let Some(settings) = &self.settings {
            linter.fill_in(settings.for_file(file.path))?;
        }
        Ok(linter)
    }

    /// Takes from the settings what this linter has not been told itself.
    fn fill_in(&mut self, settings: ForFiles) -> Result<(), Unreadable> {
        if self.options.selectors.is_empty() {
            self.options.selectors = settings.at.unwrap_or_default();
        }
        if !self.options.is_dialect_chosen {
            self.options.dialect = settings.language.and_then(|language| language.dialect);
        }
        let mut against = self.options.against.clone();
        if against.given_document().is_none()
            && let Some(path) = settings.against
        {
            let root = self.open_named(&path)?.root.clone();
            against = against.document_from(root, Some(path));
        }
        if against.given_schema().is_none()
            && let Some(path) = settings.schema
        {
            against = against.schema(self.open_named(&path)?.as_schema());
        }
        self.options.against = against;
        Ok(())
    }

    /// Opens a file that the settings name.
    fn open_named(&self, path: &Path) -> Result<Arc<Document>, Unreadable> {
        self.documents.open(path).map_err(|why| {
            let fault = why.describe(&path.to_string_lossy());
            let cause = format!("{} names {fault}", Settings::FILE_NAME);
            Unreadable::new(UnreadableKind::Settings, cause)
        })
    }
}
