//! What a check finds, placed in its file.

use std::sync::Arc;

use super::excerpt::Excerpt;
use super::hosts::Site;
use super::render::{self, MAX_PER_QUERY};
use super::suggestion::{Placement, Suggestion};
use crate::diagnostic::{Code, Diagnostic, Fix, Severity};
use crate::document::{Unreadable, Written};
use crate::{LineIndex, Position, Span};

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
    /// quoting. [`suggestions`](Self::suggestions) says more about each.
    pub fixes: Vec<Fix>,
    /// For each fix, the repaired query, or the part around the repair if it is long.
    #[deprecated = "use `suggestions()`, which gives each fix with its repaired query"]
    pub repairs: Vec<String>,
    /// One for each fix that the linter has found.
    placements: Vec<Placement>,
    /// For a file that cannot be read, the line, counting from 1.
    unreadable_line: Option<usize>,
    pub(super) excerpt: Option<Excerpt>,
}

impl Finding {
    /// The finding about a file that cannot be read or written.
    pub(super) fn unreadable(name: &str, why: &Unreadable) -> Self {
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
            #[expect(deprecated, reason = "it is kept up for those who read it")]
            repairs: Vec::new(),
            placements: Vec::new(),
            unreadable_line: why.line(),
            excerpt: None,
        }
    }

    /// Each of the [`fixes`](Self::fixes), with what it makes of the query and where its edits are.
    pub fn suggestions(&self) -> impl Iterator<Item = Suggestion<'_>> {
        // `fixes` is the caller's to change, so each is matched with what is known of its places.
        self.fixes.iter().filter_map(|fix| {
            let placements = || self.placements.iter();
            let placement = placements()
                .find(|placement| placement.is_of(fix))
                .or_else(|| placements().find(|placement| placement.fits(fix)))?;
            Some(Suggestion::new(fix, placement))
        })
    }

    /// The line that it starts on, counting from 1.
    pub fn line(&self) -> Option<usize> {
        self.place
            .map(|(start, _)| start.line + 1)
            .or(self.unreadable_line)
    }
}

/// The file in which diagnostics are placed.
pub(super) struct FileText<'f> {
    pub(super) name: &'f str,
    pub(super) text: &'f str,
    pub(super) lines: &'f LineIndex<'f>,
}

impl FileText<'_> {
    /// The findings for the diagnostics of the query at `site`.
    pub(super) fn place_all(&self, site: &Site, found: &[Diagnostic]) -> Vec<Finding> {
        let mut shown: Vec<_> = found.iter().collect();
        if shown.len() > MAX_PER_QUERY {
            // Errors first, so that none is cut in favour of a warning.
            shown.sort_by_key(|found| !found.is_error());
            shown.truncate(MAX_PER_QUERY);
        }
        let query = QueryInFile {
            file: self,
            site,
            text: site.query().into(),
            written: site.scalar.written_in(self.text),
        };
        shown
            .into_iter()
            .map(|found| query.finding(found))
            .collect()
    }
}

/// What it takes to go from spans in a query to spans in its file.
struct QueryInFile<'f> {
    file: &'f FileText<'f>,
    site: &'f Site,
    /// Shared by all its findings.
    text: Arc<str>,
    written: Written<'f>,
}

impl QueryInFile<'_> {
    fn finding(&self, found: &Diagnostic) -> Finding {
        let lines = self.file.lines;
        let span = self
            .written
            .in_file(found.span().shifted(self.site.span.start));
        let placements: Vec<_> = found
            .fixes()
            .iter()
            .filter_map(|fix| self.placement(fix))
            .collect();
        Finding {
            file: self.file.name.to_owned(),
            span,
            place: lines.position(span.start).zip(lines.position(span.end)),
            code: found.code(),
            severity: found.severity(),
            message: found.message().to_owned(),
            help: render::help_with_repair(&self.text, found),
            query: Some(Arc::clone(&self.text)),
            fixes: placements
                .iter()
                .map(|placement| placement.fix.clone())
                .collect(),
            #[expect(deprecated, reason = "it is kept up for those who read it")]
            repairs: placements
                .iter()
                .map(|placement| placement.repaired.clone())
                .collect(),
            placements,
            unreadable_line: None,
            excerpt: Some(Excerpt::new(self.file.text, span)),
        }
    }

    /// `None` if the fix cannot be written in the file's quoting.
    fn placement(&self, fix: &Fix) -> Option<Placement> {
        let in_scalar: Vec<_> = fix
            .edits()
            .iter()
            .map(|edit| self.site.edit_in_scalar(edit))
            .collect();
        let in_file = self.written.edits_for(&in_scalar)?;
        let repaired = render::repair(&self.text, fix)?;
        Placement::new(fix.with_edits(in_file), repaired, self.file.lines)
    }
}
