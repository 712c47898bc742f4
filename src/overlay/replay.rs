//! Applies an overlay's actions to a document in memory, and judges each of their queries.
//!
//! Objects merge and arrays concatenate. An array takes any other value as one more element, and
//! where kinds clash otherwise, the new value wins.

use std::path::PathBuf;
use std::sync::Arc;

use super::history::History;
use super::legacy;
use crate::against::Against;
use crate::diagnostic::{Code, Diagnostic};
use crate::document::{MAX_DEPTH, Node};
use crate::text::wording::{printable, quote};
use crate::{JsonPath, NormalizedPath};

/// Copies can double a document again and again, so only so many nodes may be added.
const MAX_ADDED_NODES: usize = 5_000_000;

#[derive(Debug, Clone)]
pub(crate) struct Replay {
    pub(crate) document: Node,
    pub(crate) original: Node,
    /// Where the original is, if it was found on disk.
    #[cfg_attr(
        not(feature = "editor"),
        allow(dead_code, reason = "only an editor goes there")
    )]
    pub(crate) path: Option<PathBuf>,
    history: History,
    added_nodes: usize,
    /// The first action that could not be applied.
    first_unknown: Option<Arc<str>>,
    /// Whether a target went unjudged because of such an action.
    has_doubted: bool,
}

/// What a query of an action comes to.
struct Selection {
    /// `None` if that is not known.
    paths: Option<Vec<NormalizedPath>>,
    /// `None` if the document adds nothing to what the query alone shows.
    findings: Option<Vec<Diagnostic>>,
}

/// The findings of an action's `target` and of its `copy`, where the document bears on them.
pub(crate) type Verdicts = [Option<Vec<Diagnostic>>; 2];

impl Replay {
    pub(crate) fn new(document: Node, path: Option<PathBuf>) -> Self {
        Self {
            original: document.clone(),
            document,
            path,
            history: History::default(),
            added_nodes: 0,
            first_unknown: None,
            has_doubted: false,
        }
    }

    /// Why some targets were not judged, if any were not.
    pub(crate) fn unchecked(&self) -> Option<String> {
        let action = self.first_unknown.as_ref().filter(|_| self.has_doubted)?;
        Some(format!(
            "the targets that may depend on {action} were not checked, as it could not be applied"
        ))
    }

    pub(super) fn apply_all(&mut self, overlay: &Node, name: &str) {
        for (index, action) in overlay.children_of("actions").enumerate() {
            self.apply(overlay, action, &label(index, name));
        }
        self.has_doubted = false;
    }

    /// Applies one action, which messages call `label`.
    pub(crate) fn apply(&mut self, overlay: &Node, action: &Node, label: &Arc<str>) -> Verdicts {
        let Some(target) = action.text_of("target") else {
            return [None, None];
        };
        let is_removal = action
            .text_of("remove")
            .is_some_and(|it| it.eq_ignore_ascii_case("true"));
        let (update, copy) = (action.get("update"), action.text_of("copy"));
        let changes = !is_removal && (update.is_some() || copy.is_some());
        let Selection { paths, findings } = self.select(target, overlay, changes);
        let source = copy
            .filter(|_| changes && update.is_none())
            .map(|copy| self.select(copy, overlay, true));
        let value = match source.as_ref().map(|source| source.paths.as_deref()) {
            None => Ok(update.cloned()),
            Some(Some([])) => Ok(None),
            Some(Some([only])) => Ok(only.get(&self.document).cloned()),
            Some(_) => Err(()),
        };
        let is_applied = match (paths, value) {
            (Some(paths), _) if is_removal => self.remove(paths, label),
            (Some(paths), Ok(Some(value))) => self.update(&paths, &value),
            (Some(paths), value) => paths.is_empty() || value.is_ok(),
            (None, _) => !is_removal && !changes,
        };
        if !is_applied {
            self.history.add_unknown(target, is_removal);
            self.first_unknown.get_or_insert_with(|| Arc::clone(label));
        }
        [findings, source.and_then(|source| source.findings)]
    }

    fn paths(&self, query: &JsonPath) -> Option<Vec<NormalizedPath>> {
        let mut paths: Vec<_> = query
            .query_located(&self.document)
            .ok()?
            .iter()
            .map(|node| node.path())
            .collect();
        // From the back, so that no change moves a node that is yet to come.
        paths.sort_unstable_by(|a, b| b.cmp(a));
        paths.dedup();
        Some(paths)
    }

    /// `changes` says that something is lost if `text` selects nothing.
    fn select(&mut self, text: &str, overlay: &Node, changes: bool) -> Selection {
        let against = || Against::new().document(self.document.clone());
        let Ok(query) = JsonPath::parse(text) else {
            let report = against().diagnose(text, None);
            let repaired = report.fixed().and_then(|it| JsonPath::parse(it).ok());
            return Selection {
                paths: repaired.and_then(|it| self.paths(&it)),
                findings: Some(report.into_diagnostics()),
            };
        };
        let paths = self.paths(&query);
        if paths.as_ref().is_none_or(|paths| !paths.is_empty()) {
            return Selection {
                paths,
                findings: None,
            };
        }
        if legacy::is_chosen_by(overlay)
            && let Some((found, standard)) = legacy::reliance(&query, &self.document)
        {
            return Selection {
                paths: standard.and_then(|it| self.paths(&it)),
                findings: Some(vec![found]),
            };
        }
        if self.history.leaves_in_doubt(&query) {
            self.has_doubted = true;
            return Selection {
                paths: None,
                findings: None,
            };
        }
        let as_dead = |found: Diagnostic| {
            if found.code() == Code::EMPTY_RESULT {
                self.dead(&query, found, changes)
            } else {
                found
            }
        };
        Selection {
            paths,
            findings: Some(
                against()
                    .findings(text, None)
                    .into_iter()
                    .map(as_dead)
                    .collect(),
            ),
        }
    }

    fn dead(&self, query: &JsonPath, mut found: Diagnostic, changes: bool) -> Diagnostic {
        let count = query
            .ast()
            .segments()
            .iter()
            .take_while(|it| it.span.end <= found.span().end)
            .count();
        let in_original = || {
            query
                .query_located(&self.original)
                .ok()?
                .first()
                .map(|node| node.path())
        };
        match (self.history.remover_of_start(query, count), in_original()) {
            (Some(action), _) => found = removed_by(query, &found, action),
            (None, Some(path)) => {
                match self.history.remover_of(path) {
                    Some(action) => found = removed_by(query, &found, action),
                    None => found = found.without_fixes().with_help(
                        "it selects something in the original document, so an earlier action has \
                         changed that",
                    ),
                }
            }
            (None, None) => {}
        }
        if !changes {
            return found;
        }
        let message = format!("this action changes nothing: {}", found.message());
        found.with_message(message).with_code(Code::DEAD_TARGET)
    }

    fn remove(&mut self, paths: Vec<NormalizedPath>, label: &Arc<str>) -> bool {
        for path in paths {
            let Some((last, parent)) = path.elements().split_last() else {
                return false;
            };
            if let Some(parent) = self.document.get_mut(parent) {
                parent.remove(last);
            }
            self.history.add_removal(path, label);
        }
        true
    }

    fn update(&mut self, paths: &[NormalizedPath], value: &Node) -> bool {
        if paths.is_empty() || self.added_nodes > MAX_ADDED_NODES {
            return paths.is_empty();
        }
        let (size, depth) = value.measure();
        self.added_nodes = self
            .added_nodes
            .saturating_add(size.saturating_mul(paths.len()));
        if self.added_nodes > MAX_ADDED_NODES
            || paths
                .iter()
                .any(|path| path.elements().len() + depth > MAX_DEPTH)
        {
            return false;
        }
        for path in paths {
            let Some(node) = self.document.get_mut(path.elements()) else {
                continue;
            };
            if node.elements().is_some() && value.elements().is_none() {
                node.merge(&Node::list(vec![value.clone()]));
            } else {
                node.merge(value);
            }
        }
        true
    }
}

/// What messages call the action at `index` of the overlay `name`.
pub(crate) fn label(index: usize, name: &str) -> Arc<str> {
    format!("action {} of {}", index + 1, printable(name)).into()
}

fn removed_by(query: &JsonPath, found: &Diagnostic, action: &str) -> Diagnostic {
    let message = format!(
        "{} selects nothing, as an earlier action has removed its node",
        quote(&query.as_str()[found.span().range()])
    );
    Diagnostic::new(
        Code::EMPTY_RESULT,
        found.span(),
        message,
        format!("that is {action}; leave out one of the two"),
    )
}
