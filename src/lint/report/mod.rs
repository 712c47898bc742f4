//! The findings of many files, written for people and for tools.
//!
//! [`Results`] gathers them, with the counts of `summary`. Each format has a file here, and escapes
//! the user's text in its own way.

mod github;
mod human;
mod json;
mod sarif;
mod summary;
mod unchecked;

use std::collections::{BTreeMap, HashMap};
use std::io::{self, Write};

pub use self::summary::Summary;
use super::checked::Checked;
use super::finding::Finding;
use super::render::Colour;
use super::unchecked::Unchecked;
use crate::diagnostic::Code;
use crate::document::Unreadable;

/// A way to [write](Results::write) results.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// Excerpts with help, and the summary. It leaves out the [messages](Results::messages) and the
    /// [notes](Results::notes).
    Human(Colour),
    /// One JSON object, with `findings`, `unchecked` and `summary`.
    Json,
    /// SARIF 2.1.0.
    Sarif,
    /// Workflow commands, which GitHub Actions shows as annotations.
    Github,
}

/// What was found in any number of files. Collect it from [`Checked`] files, or get it from
/// [`Linter::run`](super::Linter::run).
///
/// ```
/// use jsonpath_grammar::lint::{Linter, Results};
///
/// let mut results = Results::default();
/// for (name, text) in [("a.jsonpath", "$.a\n$.x-id\n"), ("b.json", "{")] {
///     match Linter::new().check(name, text) {
///         Ok(checked) => results.add(checked),
///         Err(why) => results.add_unreadable(name, &why),
///     }
/// }
/// assert_eq!((results.summary.errors, results.summary.unreadable), (1, 1));
/// ```
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Results {
    /// The findings, file after file.
    pub findings: Vec<Finding>,
    /// The counts.
    pub summary: Summary,
    /// The fixes as a unified diff, after a run in [`Mode::Diff`](super::Mode::Diff).
    pub diff: String,
    /// What holds queries and was not fully checked, file after file.
    pub not_checked: Vec<Unchecked>,
    /// The [sentences](Checked::unchecked) of each file, each said once.
    #[deprecated = "use `not_checked`, which also gives the reasons"]
    pub unchecked: Vec<String>,
    /// For each selector that was tried, how many strings it has found.
    pub(super) selectors: BTreeMap<String, usize>,
}

impl Results {
    /// Adds a file.
    pub fn add(&mut self, checked: Checked) {
        self.summary.files += 1;
        self.add_without_counting(checked);
    }

    /// Adds what is said of something that is no file among those checked.
    pub(super) fn add_without_counting(&mut self, checked: Checked) {
        self.summary.unchecked += checked.not_checked.len();
        self.selectors.extend(checked.selectors);
        self.summary.queries += checked.queries;
        self.summary.errors += checked.errors;
        self.summary.warnings += checked.warnings;
        self.summary.fixed += checked.fixed;
        self.findings.extend(checked.findings);
        self.not_checked.extend(checked.not_checked);
        #[expect(deprecated, reason = "it is kept up for those who read it")]
        add_new(&mut self.unchecked, checked.unchecked);
    }

    /// Adds the results of other files.
    pub(super) fn append(&mut self, other: Self) {
        self.summary.add(other.summary);
        self.findings.extend(other.findings);
        self.diff += &other.diff;
        self.not_checked.extend(other.not_checked);
        #[expect(deprecated, reason = "it is kept up for those who read it")]
        add_new(&mut self.unchecked, other.unchecked);
    }

    /// Adds a file that could not be read or written.
    pub fn add_unreadable(&mut self, name: &str, why: &Unreadable) {
        self.summary.unreadable += 1;
        self.findings.push(Finding::unreadable(name, why));
    }

    /// A line for each finding that is about a file as a whole. These are messages rather than
    /// results, so the command prints them on stderr.
    pub fn messages(&self) -> impl Iterator<Item = String> {
        let unplaced = self
            .findings
            .iter()
            .filter(|finding| finding.place.is_none() && finding.code != Code::UNCHECKED);
        unplaced.map(|finding| {
            format!(
                "{}[{}]: {}",
                finding.severity.as_str(),
                finding.code,
                finding.message
            )
        })
    }

    /// A paragraph for each cause of what was [not checked](Self::not_checked), with its places and
    /// its remedy. The command prints these on stderr.
    pub fn notes(&self) -> Vec<String> {
        unchecked::paragraphs(&self.not_checked)
    }

    /// Gives each finding and entry the path that `path_of` has for its file.
    pub(super) fn set_paths_in_repository(&mut self, path_of: impl Fn(&str) -> Option<String>) {
        let mut known = HashMap::new();
        let mut path_of = |file: &String| {
            known
                .entry(file.clone())
                .or_insert_with(|| path_of(file))
                .clone()
        };
        for finding in &mut self.findings {
            finding.path_in_repository = path_of(&finding.file);
        }
        for entry in &mut self.not_checked {
            entry.path_in_repository = path_of(&entry.file);
        }
    }

    /// Writes the report.
    ///
    /// # Errors
    ///
    /// If `out` fails.
    pub fn write(&self, format: Format, out: &mut impl Write) -> io::Result<()> {
        match format {
            Format::Human(colour) => human::write(&self.findings, &self.summary, colour, out),
            Format::Json => json::write(&self.findings, &self.not_checked, &self.summary, out),
            Format::Sarif => sarif::write(&self.findings, &self.not_checked, out),
            Format::Github => github::write(&self.findings, &self.not_checked, out),
        }
    }
}

/// Adds those of `items` that `list` does not have yet.
fn add_new<T: PartialEq>(list: &mut Vec<T>, items: Vec<T>) {
    for item in items {
        if !list.contains(&item) {
            list.push(item);
        }
    }
}

impl FromIterator<Checked> for Results {
    fn from_iter<I: IntoIterator<Item = Checked>>(files: I) -> Self {
        let mut results = Self::default();
        for checked in files {
            results.add(checked);
        }
        results
    }
}
