//! A `[[files]]` entry: what `--at`, `--dialect`, `--against` and `--schema` say, for some files.

use std::path::PathBuf;

use super::globs::Globs;
use crate::JsonPath;
use crate::dialect::Dialect;

#[derive(Debug, Clone)]
pub(super) struct FilesEntry {
    pub(super) globs: Globs,
    pub(super) settings: ForFiles,
}

/// Each field is `None` if its key is left out.
#[derive(Debug, Clone, Default)]
pub(in crate::lint) struct ForFiles {
    pub(in crate::lint) at: Option<Vec<JsonPath>>,
    pub(in crate::lint) language: Option<ChosenLanguage>,
    pub(in crate::lint) against: Option<PathBuf>,
    pub(in crate::lint) schema: Option<PathBuf>,
}

/// The value of the key `dialect`. It can choose the standard over an earlier entry's dialect.
#[derive(Debug, Clone, Copy)]
pub(in crate::lint) struct ChosenLanguage {
    /// `None` is the standard.
    pub(in crate::lint) dialect: Option<Dialect>,
}

impl ForFiles {
    /// These, with `earlier` for each key that is left out.
    pub(super) fn or(self, earlier: Self) -> Self {
        Self {
            at: self.at.or(earlier.at),
            language: self.language.or(earlier.language),
            against: self.against.or(earlier.against),
            schema: self.schema.or(earlier.schema),
        }
    }
}
