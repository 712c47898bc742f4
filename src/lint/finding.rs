//! What a check finds, placed in its file.

use std::sync::Arc;

use super::hosts::Occurrence;
use super::render::{self, Excerpt, MAX_PER_QUERY};
use super::unchecked::Unchecked;
use crate::diagnostic::{Code, Diagnostic, Fix, Severity};
use crate::document::Unreadable;
use crate::{LineIndex, Position, Span};

/// One file, checked. [`Linter::check`](super::Linter::check) gives it.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Checked {
    /// The findings, in the order of the file. Of one query's, the first 100 are here, errors
    /// first.
    pub findings: Vec<Finding>,
    /// How many queries the file holds.
    pub queries: usize,
    /// How many errors there are in all.
    pub errors: usize,
    /// How many warnings there are in all.
    pub warnings: usize,
    /// How many queries were changed by fixes before this check.
    pub fixed: usize,
    /// What could not be checked, such as an overlay whose document is remote.
    pub not_checked: Vec<Unchecked>,
    /// The message of each of those.
    #[deprecated = "use `not_checked`, which also gives the reasons"]
    pub unchecked: Vec<String>,
}

/// A diagnostic at its place in a file.
///
/// ```
/// use jsonpath_grammar::diagnostic::apply;
/// use jsonpath_grammar::lint::Linter;
///
/// let text = "overlay: 1.0.0\nactions: [{target: '$.x-id'}]";
/// let finding = &Linter::new().check("overlay.yaml", text)?.findings[0];
/// assert_eq!(finding.span.of(text), Some("x-id"));
/// assert!(apply(text, finding.fixes[0].edits()).unwrap().ends_with("'$[''x-id'']'}]"));
/// # Ok::<(), jsonpath_grammar::lint::Unreadable>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Finding {
    /// The file's name.
    pub file: String,
    /// Its bytes in the file's text. It is `0..0` for a finding about the file as a whole.
    pub span: Span,
    /// Its start and its end, unless it is about the file as a whole.
    pub place: Option<(Position, Position)>,
    /// The kind of finding.
    pub code: Code,
    /// How much it matters, once [`deny`](super::Linter::deny) has had its say.
    pub severity: Severity,
    /// What is wrong.
    pub message: String,
    /// What to do about it, with the repaired query if there is a fix.
    pub help: String,
    /// The query that it is about, which its other findings share.
    pub query: Option<Arc<str>>,
    /// A fix for each reading, the likeliest first. The edits are to the file's text, in its
    /// quoting.
    pub fixes: Vec<Fix>,
    /// For each fix, the repaired query, or the part around the repair if it is long.
    pub repairs: Vec<String>,
    /// For a file that cannot be read, the line, counting from 1.
    unreadable_line: Option<usize>,
    pub(super) excerpt: Option<Excerpt>,
    /// For each fix, where each of its edits starts and ends.
    pub(super) edit_places: Vec<Vec<(Position, Position)>>,
}

/// A query and its diagnostics, which have yet to be placed in the file.
pub(super) struct CheckedSite {
    pub(super) site: Occurrence,
    pub(super) found: Vec<Diagnostic>,
}

impl Checked {
    pub(super) fn new(
        name: &str,
        text: &str,
        sites: &[CheckedSite],
        not_checked: Vec<Unchecked>,
    ) -> Self {
        let count = |severity| {
            let all = sites.iter().flat_map(|site| &site.found);
            all.filter(|found| found.severity() == severity).count()
        };
        let mut findings = Vec::new();
        let mut lines = None;
        for site in sites.iter().filter(|site| !site.found.is_empty()) {
            let lines = lines.get_or_insert_with(|| LineIndex::new(text));
            findings.extend(site.findings(name, text, lines));
        }
        let mut checked = Self {
            findings,
            queries: sites.len(),
            errors: count(Severity::Error),
            warnings: count(Severity::Warning),
            ..Self::default()
        };
        for unchecked in not_checked {
            checked.add_unchecked(unchecked);
        }
        checked
    }

    pub(crate) fn add_unchecked(&mut self, unchecked: Unchecked) {
        #[expect(deprecated, reason = "it is kept up for those who read it")]
        self.unchecked.push(unchecked.message.clone());
        self.not_checked.push(unchecked);
    }
}

impl CheckedSite {
    fn findings(&self, name: &str, text: &str, lines: &LineIndex<'_>) -> Vec<Finding> {
        let Self {
            site: Occurrence { site, .. },
            found,
        } = self;
        let mut shown: Vec<_> = found.iter().collect();
        if shown.len() > MAX_PER_QUERY {
            shown.sort_by_key(|found| !found.is_error());
            shown.truncate(MAX_PER_QUERY);
        }
        let written = site.scalar.written_in(text);
        let query: Arc<str> = site.query().into();
        let in_file = |fix: &Fix| {
            let edits: Vec<_> = fix
                .edits()
                .iter()
                .map(|edit| site.edit_in_scalar(edit))
                .collect();
            Some(fix.with_edits(written.edits_for(&edits)?))
        };
        let place_of = |span: Span| lines.position(span.start).zip(lines.position(span.end));
        let place = |found: &Diagnostic| {
            let span = written.in_file(found.span().shifted(site.span.start));
            let both = |fix| in_file(fix).zip(render::repair(&query, fix));
            let (fixes, repairs): (Vec<_>, Vec<_>) = found.fixes().iter().filter_map(both).unzip();
            let edit_places = |fix: &Fix| {
                fix.edits()
                    .iter()
                    .filter_map(|edit| place_of(edit.span))
                    .collect()
            };
            Finding {
                file: name.to_owned(),
                span,
                place: place_of(span),
                code: found.code(),
                severity: found.severity(),
                message: found.message().to_owned(),
                help: render::help_with_repair(&query, found),
                query: Some(Arc::clone(&query)),
                edit_places: fixes.iter().map(edit_places).collect(),
                fixes,
                repairs,
                unreadable_line: None,
                excerpt: Some(Excerpt::new(text, span)),
            }
        };
        shown.into_iter().map(place).collect()
    }
}

impl Finding {
    pub(crate) fn unreadable(name: &str, why: &Unreadable) -> Self {
        Self {
            file: name.to_owned(),
            span: Span::default(),
            place: None,
            code: why.code(),
            severity: Severity::Error,
            message: why.describe(name),
            help: "repair the file, or leave it out with `exclude` in jsonpath.toml".into(),
            query: None,
            fixes: Vec::new(),
            repairs: Vec::new(),
            unreadable_line: why.line(),
            excerpt: None,
            edit_places: Vec::new(),
        }
    }

    /// The line that it starts on, counting from 1.
    pub fn line(&self) -> Option<usize> {
        self.place
            .map(|(start, _)| start.line + 1)
            .or(self.unreadable_line)
    }
}
