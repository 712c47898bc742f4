//! Applies an overlay's actions one after another, and judges the queries of each on the way.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::action::{Action, Effect, actions};
use super::draft::{Draft, NotApplied};
use super::select::{Selection, select};
use crate::NormalizedPath;
use crate::diagnostic::Diagnostic;
use crate::document::Node;

/// One document on its way through overlays.
#[derive(Debug, Clone)]
pub(crate) struct Replay {
    draft: Draft,
    /// Where the original is, if it was found on disk.
    path: Option<PathBuf>,
    /// The label of the first action that could not be applied.
    first_not_applied: Option<Arc<str>>,
    /// Whether a target of this overlay went unjudged because of such an action.
    has_doubted: bool,
}

/// The findings of an action's two queries. Each is `None` if the document adds nothing to what
/// the query alone shows.
#[derive(Default)]
pub(crate) struct Verdicts {
    pub(crate) target: Option<Vec<Diagnostic>>,
    pub(crate) copy: Option<Vec<Diagnostic>>,
}

impl Verdicts {
    /// The verdicts for an overlay that is also applied to a document where it gets `other`. A
    /// query that selects something in one of its documents is of use.
    pub(crate) fn in_both(self, other: Self) -> Self {
        Self {
            target: self.target.filter(|_| other.target.is_some()),
            copy: self.copy.filter(|_| other.copy.is_some()),
        }
    }
}

impl Replay {
    /// Starts from `document`, which is in the file at `path`.
    pub(crate) fn new(document: Node, path: Option<&Path>) -> Self {
        Self {
            draft: Draft::new(document),
            path: path.map(Path::to_owned),
            first_not_applied: None,
            has_doubted: false,
        }
    }

    /// The document as the actions so far have left it.
    pub(crate) fn document(&self) -> &Node {
        &self.draft.current
    }

    /// The original document's file, if that is known.
    #[cfg_attr(
        not(feature = "editor"),
        allow(dead_code, reason = "only an editor goes there")
    )]
    pub(crate) fn path(&self) -> Option<&Path> {
        self.path.as_deref()
    }

    /// The label of the action that could not be applied, if a target went unjudged because of it.
    pub(crate) fn cause_of_doubt(&self) -> Option<&str> {
        self.first_not_applied
            .as_deref()
            .filter(|_| self.has_doubted)
    }

    /// Applies an overlay that comes before the one that is being checked.
    pub(super) fn apply_earlier(&mut self, overlay: &Node, name: &str) {
        for action in actions(overlay, name) {
            self.apply(&action);
        }
        // Doubts about that overlay's targets are told when it is checked itself.
        self.has_doubted = false;
    }

    /// Judges the queries of `action`, and applies it.
    pub(crate) fn apply(&mut self, action: &Action<'_>) -> Verdicts {
        let Some(target) = action.target else {
            return Verdicts::default();
        };
        let selection = self.select(target, action);
        let mut verdicts = Verdicts {
            target: selection.findings,
            copy: None,
        };
        let applied = match (action.effect, selection.paths) {
            (Effect::Nothing, _) => Ok(()),
            (Effect::Remove, Some(paths)) => self.draft.remove(paths, &action.label),
            (Effect::Update(value), Some(paths)) => self.draft.update(&paths, value),
            (Effect::Remove | Effect::Update(_), None) => Err(NotApplied),
            (Effect::Copy(query), paths) => {
                let source = self.select(query, action);
                verdicts.copy = source.findings;
                self.copy(source.paths.as_deref(), paths.as_deref())
            }
        };
        if applied.is_err() {
            match action.effect {
                Effect::Remove => self.draft.history.add_unknown_removal(),
                _ => self.draft.history.add_unknown_update(target),
            }
            self.first_not_applied
                .get_or_insert_with(|| Arc::clone(&action.label));
        }
        verdicts
    }

    fn select(&mut self, text: &str, action: &Action<'_>) -> Selection {
        let selection = select(text, action, &self.draft);
        self.has_doubted |= selection.is_in_doubt;
        selection
    }

    /// Merges the one node of `sources` into the `targets`. `None` is a selection that is not known.
    fn copy(
        &mut self,
        sources: Option<&[NormalizedPath]>,
        targets: Option<&[NormalizedPath]>,
    ) -> Result<(), NotApplied> {
        let targets = targets.ok_or(NotApplied)?;
        if targets.is_empty() {
            return Ok(());
        }
        match sources {
            Some([]) => Ok(()),
            Some([source]) => match source.get(&self.draft.current).cloned() {
                Some(value) => self.draft.update(targets, &value),
                None => Ok(()),
            },
            // Only one node can be copied, so what a tool makes of several is not known.
            Some(_) | None => Err(NotApplied),
        }
    }
}
