//! From a file's text to its queries.
//!
//! A file with a known ending is read as that says. Any other is read by its look, and as that is
//! a guess, it counts only if it turns out to hold queries.

use super::comments;
use super::hosts::{self, Gathered, Occurrence};
use super::linter::Linter;
use super::settings::code_named;
use super::unchecked::Unchecked;
use crate::document::{File, Syntax, Unreadable, UnreadableKind};

/// A file, read for its queries.
pub(super) struct Opened {
    pub(super) file: File,
    /// In the order of the file.
    pub(super) occurrences: Vec<Occurrence>,
    pub(super) unchecked: Vec<Unchecked>,
}

impl Linter {
    pub(super) fn syntax_of(&self, name: &str, text: &str) -> Option<Syntax> {
        Syntax::of(name, text, self.options.query_starts())
    }

    /// Whether a file that cannot be parsed may hold queries, so that its fault matters.
    pub(super) fn may_hold_queries(&self, name: &str, text: &str) -> bool {
        if self.syntax_of(name, text) == Some(Syntax::List) {
            return true;
        }
        let is_wanted = !self.options.selectors.is_empty() || hosts::shows_a_host(text);
        is_wanted && !hosts::is_template(text)
    }

    pub(super) fn read(&self, name: &str, text: &str) -> Result<Opened, Unreadable> {
        let Some(syntax) = self.syntax_of(name, text) else {
            return Err(unknown_kind());
        };
        let opened = self.read_as(syntax, text);
        let is_guess = Syntax::by_extension(name).is_none() && !hosts::shows_a_host(text);
        let has_queries = opened
            .as_ref()
            .is_ok_and(|opened| !opened.occurrences.is_empty());
        if is_guess && !has_queries && self.options.selectors.is_empty() {
            return Err(unknown_kind());
        }
        let mut opened = opened?;
        comments::add_allowed(&mut opened.occurrences, &opened.file, text);
        opened
            .unchecked
            .extend(self.first_unknown_code(name, &opened.occurrences));
        if is_guess && syntax == Syntax::List {
            self.spare_prose(&mut opened.occurrences);
        }
        Ok(opened)
    }

    fn read_as(&self, syntax: Syntax, text: &str) -> Result<Opened, Unreadable> {
        let file = File::read(text, syntax)?;
        let Gathered {
            occurrences,
            unchecked,
        } = hosts::gather(&file, &self.options)?;
        Ok(Opened {
            file,
            occurrences,
            unchecked,
        })
    }

    /// The first name in an allow comment that is no code.
    fn first_unknown_code(&self, file: &str, occurrences: &[Occurrence]) -> Option<Unchecked> {
        // With rules of the caller's own, any name may be a code.
        if !self.rules.is_empty() {
            return None;
        }
        let mut names = occurrences
            .iter()
            .flat_map(|occurrence| &occurrence.allowed);
        let why = names.find_map(|name| code_named(name).err())?;
        Some(Unchecked::unknown_code(file, &why))
    }

    /// In a text that only looks like a list, no fix may make a line of prose into a query.
    fn spare_prose(&self, occurrences: &mut [Occurrence]) {
        let starts = self.options.query_starts();
        for Occurrence { site, .. } in occurrences {
            let line = site.query().trim_start();
            if !starts.iter().any(|start| line.starts_with(start)) {
                site.withhold_fixes();
            }
        }
    }
}

fn unknown_kind() -> Unreadable {
    Unreadable::new(
        UnreadableKind::Unsupported,
        "this is no YAML, JSON or XML file, and no list of queries: a list ends in .jsonpath, or \
         most of its lines start as a query does",
    )
}
