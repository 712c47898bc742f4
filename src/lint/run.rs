//! A linter's run over files and folders.

use std::path::PathBuf;

use super::disk::{self, Entry};
use super::fixing::Fixes;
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
    /// A file that cannot be read or written is a finding, and stops no other.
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
        for entry in disk::find(paths) {
            let name = entry.path.to_string_lossy();
            if let Err(why) = self.run_on(&entry, &name, mode, &mut results) {
                results.add_unreadable(&name, &why);
            }
        }
        results
    }

    fn run_on(
        &self,
        entry: &Entry,
        name: &str,
        mode: Mode,
        results: &mut Results,
    ) -> Result<(), Unreadable> {
        let decoded = Encoding::decode_file(entry.read()?);
        let text = decoded.as_ref().map_or("", |(text, _)| text);
        if !entry.is_named && !Syntax::is_evident(name, text) {
            return Ok(());
        }
        let (text, encoding) = decoded?;
        let checked = self.check(name, &text)?;
        let has_fixes = checked
            .findings
            .iter()
            .any(|finding| !finding.fixes.is_empty());
        let written = match mode {
            Mode::Fix(fixes) if has_fixes => self.fix(name, &text, fixes).and_then(|fixed| {
                if fixed.checked.fixed > 0 {
                    disk::replace(&entry.path, &encoding.encode_file(&fixed.text))?;
                }
                Ok(Some(fixed.checked))
            }),
            Mode::Diff(fixes) if has_fixes => self.fix(name, &text, fixes).map(|fixed| {
                results.diff += &diff(name, &text, &fixed.text);
                None
            }),
            _ => Ok(None),
        };
        match written {
            Ok(after_fixes) => results.add(after_fixes.unwrap_or(checked)),
            Err(why) => {
                results.add(checked);
                return Err(why);
            }
        }
        Ok(())
    }
}

fn diff(name: &str, old: &str, new: &str) -> String {
    let name = printable(name);
    similar::TextDiff::from_lines(old, new)
        .unified_diff()
        .header(&name, &name)
        .to_string()
}
