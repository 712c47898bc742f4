//! A linter's run over files and folders.

use std::borrow::Cow;
use std::path::PathBuf;

use super::disk::{self, Entry};
use super::fixing::Fixes;
use super::hosts::{self, signs};
use super::linter::Linter;
use super::read::{Encoding, Syntax, Unreadable};
use super::render::printable;
use super::report::Results;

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
        let mut results = Results::default();
        let mut overlays = Vec::new();
        for entry in disk::find(paths) {
            self.on_disk(&entry.path, overlays.clone(), entry.is_named)
                .run_on(&entry, mode, &mut results);
            if self.options.against.document.is_some() && self.is_overlay(&entry) {
                overlays.push(entry.path);
            }
        }
        results
    }

    fn is_overlay(&self, entry: &Entry) -> bool {
        let has_sign = entry
            .read()
            .ok()
            .and_then(|bytes| Encoding::decode_file(bytes).ok())
            .is_some_and(|(text, _)| signs::shows_a_host(&text));
        has_sign
            && self
                .shelf
                .files
                .open(&entry.path)
                .is_ok_and(|file| hosts::is_overlay(&file.root))
    }

    fn run_on(&self, entry: &Entry, mode: Mode, results: &mut Results) {
        let name = entry.path.to_string_lossy();
        let bytes = match entry.read() {
            Ok(bytes) => bytes,
            Err(why) => return self.report_unreadable(&name, &why, results),
        };
        let decoded = Encoding::decode_file(bytes.clone());
        // The signs of a host are ASCII, so they show in any code page.
        let text = match &decoded {
            Ok((text, _)) => Cow::Borrowed(text.as_str()),
            Err(_) => String::from_utf8_lossy(&bytes),
        };
        let is_prose = Syntax::by_extension(&entry.path).is_none()
            && self.syntax_of(&name, &text) != Some(Syntax::List);
        if is_prose && !entry.is_named {
            return;
        }
        let checked = decoded
            .as_ref()
            .map_err(Clone::clone)
            .and_then(|(text, encoding)| Ok((self.check(&name, text)?, *encoding)));
        let (mut checked, encoding) = match checked {
            Ok(checked) => checked,
            Err(why) if entry.is_named || self.may_concern(&name, &text) => {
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
                    disk::replace(&entry.path, &encoding.encode_file(&fixed.text))?;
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
