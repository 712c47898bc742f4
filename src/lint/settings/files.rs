//! A `[[files]]` entry: what `--at`, `--dialect`, `--against` and `--schema` say, for some files.

use std::path::PathBuf;

use super::globs::Globs;
use crate::JsonPath;
use crate::dialect::Dialect;

#[derive(Debug, Clone)]
pub(in crate::lint) struct FilesEntry {
    pub(in crate::lint) globs: Globs,
    /// Each of those by itself, but for any that starts with `!`.
    pub(in crate::lint) each_glob: Vec<WrittenGlob>,
    pub(in crate::lint) settings: ForFiles,
    /// The line of its `at`, if it has one.
    pub(in crate::lint) line_of_at: usize,
}

#[derive(Debug, Clone)]
pub(in crate::lint) struct WrittenGlob {
    pub(in crate::lint) text: String,
    pub(in crate::lint) line: usize,
    pub(in crate::lint) globs: Globs,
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
    pub(in crate::lint) fn or(self, earlier: Self) -> Self {
        Self {
            at: self.at.or(earlier.at),
            language: self.language.or(earlier.language),
            against: self.against.or(earlier.against),
            schema: self.schema.or(earlier.schema),
        }
    }
}
