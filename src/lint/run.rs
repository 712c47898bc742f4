//! A linter's run over files and folders.

use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

use super::disk::{self, Entry};
use super::fixing::Fixes;
use super::hosts::{self, Host};
use super::linter::Linter;
use super::parallel::in_parallel;
use super::render::printable;
use super::report::Results;
use crate::document::{Encoding, Syntax, Unreadable};

/// What a [run](Linter::run) does about the faults that it finds.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mode {
    /// Reports them.
    Check,
    /// Writes the fixes, and reports what is left.
    Fix(Fixes),
    /// Reports them, and puts the fixes in [`Results::diff`].
    Diff(Fixes),
}

impl Linter {
    /// Checks the files at `paths`, and those in the folders there that can hold queries.
    ///
    /// A file that cannot be read or written is a finding, and stops no other. In a folder, one
    /// that cannot be parsed and shows no sign of a host is only
    /// [counted](super::Summary::skipped).
    ///
    /// ```no_run
    /// use jsonpath_grammar::lint::{Format, Linter, Mode};
    ///
    /// let results = Linter::new().run(&["overlays".into()], Mode::Check);
    /// results.write(Format::Sarif, &mut std::io::stdout())?;
    /// # Ok::<(), std::io::Error>(())
    /// ```
    pub fn run(&self, paths: &[PathBuf], mode: Mode) -> Results {
        self.run_with_progress(paths, mode, |_, _| ())
    }

    /// As [`run`](Self::run), and after each file tells `progress` how many are done, of how many.
    ///
    /// Files are checked in parallel, and the results are in the same order every time.
    pub fn run_with_progress(
        &self,
        paths: &[PathBuf],
        mode: Mode,
        progress: impl Fn(usize, usize) + Sync,
    ) -> Results {
        let entries = disk::find(paths, self.settings.as_ref());
        let is_chained = |index: &usize| {
            self.options.against.given_document().is_some() && self.is_overlay(&entries[*index])
        };
        let overlays: Vec<_> = (0..entries.len()).filter(is_chained).collect();
        let done = AtomicUsize::new(0);
        let run_one = |index: usize| {
            let entry = &entries[index];
            let earlier = overlays[..overlays.binary_search(&index).unwrap_or(0)]
                .iter()
                .map(|it| entries[*it].path.clone());
            let write = |bytes: &[u8]| disk::replace(&entry.path, bytes);
            let results = self.run_on(
                &entry.path,
                entry.read(),
                earlier.collect(),
                entry.is_named,
                mode,
                write,
            );
            progress(done.fetch_add(1, Ordering::Relaxed) + 1, entries.len());
            results
        };
        // A file that is fixed may be one that the next depends on.
        let each = match mode {
            Mode::Fix(_) => (0..entries.len()).map(run_one).collect(),
            _ => in_parallel(entries.len(), run_one),
        };
        let mut all = Results::default();
        each.into_iter().for_each(|results| all.append(results));
        all
    }

    /// Checks `contents` as if they were the file at `path`, which need not exist and is not
    /// written. In [`Mode::Fix`], the fixes are made to `contents`.
    pub fn run_on_contents(&self, path: &Path, contents: &mut Vec<u8>, mode: Mode) -> Results {
        self.run_on(
            path,
            Ok(contents.clone()),
            Vec::new(),
            true,
            mode,
            |fixed| {
                fixed.clone_into(contents);
                Ok(())
            },
        )
    }

    fn is_overlay(&self, entry: &Entry) -> bool {
        let has_sign = entry
            .read()
            .ok()
            .and_then(|bytes| Encoding::decode_file(bytes).ok())
            .is_some_and(|(text, _)| hosts::shows_a_host(&text));
        has_sign
            && self
                .documents
                .open(&entry.path)
                .is_ok_and(|file| hosts::recognise(&file.root) == Some(Host::Overlay))
    }

    fn run_on(
        &self,
        path: &Path,
        bytes: Result<Vec<u8>, Unreadable>,
        earlier: Vec<PathBuf>,
        is_named: bool,
        mode: Mode,
        write: impl FnOnce(&[u8]) -> Result<(), Unreadable>,
    ) -> Results {
        let mut results = Results::default();
        match bytes.and_then(|bytes| Ok((bytes, self.on_disk(path, earlier, is_named)?))) {
            Ok((bytes, linter)) => {
                linter.run_on_bytes(path, bytes, is_named, mode, write, &mut results)
            }
            Err(why) => self.report_unreadable(&path.to_string_lossy(), &why, &mut results),
        }
        results
    }

    fn run_on_bytes(
        &self,
        path: &Path,
        bytes: Vec<u8>,
        is_named: bool,
        mode: Mode,
        write: impl FnOnce(&[u8]) -> Result<(), Unreadable>,
        results: &mut Results,
    ) {
        let name = path.to_string_lossy();
        let decoded = Encoding::decode_file(bytes.clone());
        // The signs of a host are ASCII, so they show in any code page.
        let text = match &decoded {
            Ok((text, _)) => Cow::Borrowed(text.as_str()),
            Err(_) => String::from_utf8_lossy(&bytes),
        };
        let is_prose = Syntax::by_extension(path).is_none()
            && self.syntax_of(&name, &text) != Some(Syntax::List);
        if is_prose && !is_named {
            return;
        }
        let checked = decoded
            .as_ref()
            .map_err(Clone::clone)
            .and_then(|(text, encoding)| Ok((self.check(&name, text)?, *encoding)));
        let (mut checked, encoding) = match checked {
            Ok(checked) => checked,
            Err(why) if is_named || self.may_concern(&name, &text) => {
                return self.report_unreadable(&name, &why, results);
            }
            Err(_) => return results.summary.skipped += 1,
        };
        let has_fixes = checked
            .findings
            .iter()
            .any(|finding| !finding.fixes.is_empty());
        let written = match mode {
            Mode::Fix(fixes) if has_fixes => self.fix(&name, &text, fixes).and_then(|fixed| {
                if fixed.checked.fixed > 0 {
                    write(&encoding.encode_file(&fixed.text))?;
                    checked = fixed.checked;
                }
                Ok(())
            }),
            Mode::Diff(fixes) if has_fixes => self
                .fix(&name, &text, fixes)
                .map(|fixed| results.diff += &diff(&name, &text, &fixed.text)),
            _ => Ok(()),
        };
        results.add(checked);
        if let Err(why) = written {
            self.report_unreadable(&name, &why, results);
        }
    }

    fn report_unreadable(&self, name: &str, why: &Unreadable, results: &mut Results) {
        if self.allows(why.code()) {
            results.summary.skipped += 1;
        } else {
            results.add_unreadable(name, why);
        }
    }
}

fn diff(name: &str, old: &str, new: &str) -> String {
    let name = printable(name);
    similar::TextDiff::from_lines(old, new)
        .unified_diff()
        .header(&name, &name)
        .to_string()
}
