//! The services for whole files, on text that need not be saved.

use std::path::Path;
use std::sync::Arc;

use super::assistant::Assistant;
use super::completion::Completion;
use super::definition::{Definition, span_in};
use super::hover::Hover;
use super::lexer::{self, Token};
use super::place::Place;
use crate::Span;
use crate::lint::{Checked, Data, EditorLinter, Linter};

/// No editor lists more places than these.
const MAX_DEFINITIONS: usize = 1000;

/// Serves the files that are open in an editor, each under the settings nearest to it.
///
/// It keeps the documents and schemas that they name, and reads one again when it has changed.
/// Offsets and spans are in the file's text.
///
/// ```
/// use jsonpath_grammar::editor::Workspace;
///
/// let text = "overlay: 1.1.0\nactions:\n- target: $[?len";
/// let offered = Workspace::default().complete("overlay.yaml".as_ref(), text, text.len());
/// assert_eq!(offered[0].detail, "length(value) -> number");
/// ```
#[derive(Debug, Default)]
pub struct Workspace {
    linter: EditorLinter,
}

impl Workspace {
    /// A workspace with the rules and options of `linter`.
    pub fn new(linter: Linter) -> Self {
        Self {
            linter: EditorLinter::new(linter),
        }
    }

    /// Has other files see `text` in place of the file at `path`, or with `None` that file again.
    /// Gives whether their findings may have changed.
    pub fn set_unsaved(&self, path: &Path, text: Option<Arc<str>>) -> bool {
        self.linter.set_unsaved(path, text)
    }

    /// Whether a document, a schema or a settings file has changed on disk since it was last used.
    pub fn has_changed_on_disk(&self) -> bool {
        self.linter.has_changed_on_disk()
    }

    /// What `lint` finds. A file that is excluded, or is of no known kind, has no findings. What is
    /// wrong with the settings is among the [`not_checked`](Checked::not_checked).
    pub fn check(&self, path: &Path, text: &str) -> Checked {
        self.linter.check(path, text)
    }

    /// The text after all safe fixes, if there are any.
    pub fn fix_all(&self, path: &Path, text: &str) -> Option<String> {
        self.linter.fix_all(path, text)
    }

    /// The tokens of all queries, in order.
    pub fn tokens(&self, path: &Path, text: &str) -> Vec<Token> {
        let mut all = Vec::new();
        let Some(queries) = self.linter.queries(path, text) else {
            return all;
        };
        for site in queries.sites() {
            let (place, mut tokens) = (
                Place::of(site, text),
                lexer::scan(site.query(), site.dialect),
            );
            lexer::mark(
                &mut tokens,
                site.diagnose(site.query())
                    .iter()
                    .filter(|it| it.is_error())
                    .map(|it| it.span()),
            );
            all.extend(tokens.into_iter().map(|token| Token {
                span: place.in_file(token.span),
                ..token
            }));
        }
        all
    }

    /// As [`Assistant::complete`], with edits that respect the file's quoting.
    pub fn complete(&self, path: &Path, text: &str, offset: usize) -> Vec<Completion> {
        let complete = |place: &Place<'_>, assistant: Assistant| {
            let in_file = |it: Completion| {
                Some(Completion {
                    typed: place.in_file(it.typed),
                    edits: place.edits_for(&it.edits[0])?,
                    ..it
                })
            };
            Some(
                assistant
                    .complete(&place.query, place.offset)
                    .into_iter()
                    .filter_map(in_file)
                    .collect::<Vec<_>>(),
            )
        };
        let offset = Span::at(offset).fitted_to(text).start;
        // The scalar's closing quote may be yet to come.
        let with_quote = |quote: &str| {
            let all = self.at(
                path,
                &[&text[..offset], quote, &text[offset..]].concat(),
                offset,
                complete,
            )?;
            Some(
                all.into_iter()
                    .filter(|it| it.edits.iter().all(|edit| edit.span.end <= offset))
                    .collect(),
            )
        };
        let is_at_line_end = text[offset..]
            .chars()
            .next()
            .is_none_or(|c| c == '\n' || c == '\r');
        let closed = || {
            ["\"", "'"]
                .into_iter()
                .filter(|_| is_at_line_end)
                .find_map(with_quote)
        };
        self.at(path, text, offset, complete)
            .or_else(closed)
            .unwrap_or_default()
    }

    /// As [`Assistant::hover`].
    pub fn hover(&self, path: &Path, text: &str, offset: usize) -> Option<Hover> {
        self.at(path, text, offset, |place, assistant| {
            let hover = assistant.hover(&place.query, place.offset)?;
            Some(Hover {
                span: place.in_file(hover.span),
                ..hover
            })
        })
    }

    /// The nodes that the query at `offset` selects, or if there are none, those up to `offset`.
    pub fn definition(&self, path: &Path, text: &str, offset: usize) -> Option<Definition> {
        self.at(path, text, offset, |place, assistant| {
            let (path, current) = (
                assistant.against.document_path()?.to_owned(),
                assistant.against.given_document()?,
            );
            let document = self.linter.document(&path).ok()?;
            let select = |query: &str| {
                assistant
                    .compile(query)?
                    .query_located(current)
                    .ok()
                    .filter(|nodes| !nodes.is_empty())
            };
            let nodes = select(&place.query)
                .or_else(|| select(&assistant.explain(&place.query, place.offset)?.2?))?;
            let spans = nodes
                .iter()
                .take(MAX_DEFINITIONS)
                .filter_map(|node| span_in(&document.root, current, &node.path()))
                .collect();
            Some(Definition {
                path,
                spans,
                document,
            })
        })
    }

    /// Calls `serve` with the query at `offset`and an assistant for it.
    fn at<T>(
        &self,
        path: &Path,
        text: &str,
        offset: usize,
        serve: impl FnOnce(&Place<'_>, Assistant) -> Option<T>,
    ) -> Option<T> {
        let queries = self.linter.queries(path, text)?;
        let offset = Span::at(offset).fitted_to(text).start;
        let place = queries
            .sites()
            .iter()
            .find_map(|site| Place::at(site, text, offset))?;
        let Data { against, outline } = queries.data_of(place.site());
        serve(
            &place,
            Assistant {
                dialect: place.site().dialect,
                against,
                outline,
            },
        )
    }
}
