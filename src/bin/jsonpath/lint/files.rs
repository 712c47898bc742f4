//! Finding files, and replacing one safely.

use std::collections::HashSet;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use ignore::WalkBuilder;

use super::read::Syntax;
use crate::encoding::Unreadable;

pub(super) struct File {
    pub(super) path: PathBuf,
    /// Whether it was named on the command line, or why it could not be looked at.
    pub(super) found: Result<bool, Unreadable>,
}

/// The named files, and those in the named folders that can hold queries, each once.
pub(super) fn find(paths: &[PathBuf]) -> Vec<File> {
    let mut files = Vec::new();
    for path in paths {
        if !path.is_dir() {
            files.push(File {
                path: path.clone(),
                found: Ok(true),
            });
            continue;
        }
        let mut walk = WalkBuilder::new(path);
        // Rulesets and overlays often have hidden names, such as `.spectral.yaml`.
        walk.hidden(false)
            .require_git(false)
            .sort_by_file_name(Ord::cmp)
            .filter_entry(|entry| entry.file_name() != ".git");
        files.extend(walk.build().filter_map(|entry| match entry {
            Ok(entry) => {
                let path = entry.path().strip_prefix(".").unwrap_or(entry.path());
                let is_special = path.metadata().is_ok_and(|metadata| !metadata.is_file());
                (Syntax::may_hold_queries(path) && !is_special).then(|| File {
                    path: path.to_owned(),
                    found: Ok(false),
                })
            }
            Err(error) => Some(File {
                path: path.clone(),
                found: Err(Unreadable::new(error.to_string())),
            }),
        }));
    }
    let mut seen = HashSet::new();
    files.retain(|file| {
        file.found.is_err()
            || file
                .path
                .canonicalize()
                .map_or(true, |path| seen.insert(path))
    });
    files
}

/// Replaces a file's contents in one step, so that a failure leaves it as it was.
pub(super) fn replace(path: &Path, contents: &[u8]) -> Result<(), Unreadable> {
    let write = || {
        // A symbolic link stays a link.
        let target = path.canonicalize()?;
        let metadata = target.metadata()?;
        if metadata.permissions().readonly() || !metadata.is_file() {
            return Err(io::Error::other("it is read-only"));
        }
        let mut new = tempfile::NamedTempFile::new_in(target.parent().unwrap_or(&target))?;
        new.write_all(contents)?;
        #[cfg(unix)]
        {
            use std::os::unix::fs::{MetadataExt, fchown};
            // Only root may give a file away, and only root needs to.
            let _ = fchown(new.as_file(), Some(metadata.uid()), Some(metadata.gid()));
        }
        new.as_file().set_permissions(metadata.permissions())?;
        new.as_file().sync_all()?;
        new.persist(&target)?;
        Ok(())
    };
    write().map_err(|error: io::Error| {
        Unreadable::new(format!("the fixes could not be written: {error}"))
    })
}
