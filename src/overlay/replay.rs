//! Applies an overlay's actions one after another, and judges the queries of each on the way.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::action::{Action, Effect, actions};
use super::draft::{Draft, NotApplied};
use super::fern;
use super::select::{Verdict, select};
use super::sources::Tool;
use crate::NormalizedPath;
use crate::document::Node;

/// One document on its way through overlays.
#[derive(Debug, Clone)]
pub(crate) struct Replay {
    draft: Draft,
    /// Where the original is, if it was found on disk.
    path: Option<PathBuf>,
    tool: Tool,
    /// The first thing that could not be reproduced, which leaves later targets in doubt.
    first_doubt: Option<Doubt>,
}

/// Something that may have added nodes which the draft lacks.
#[derive(Debug, Clone)]
pub(crate) enum Doubt {
    /// The action with this label could not be applied.
    Action(Arc<str>),
    /// The tool bundles the files that the document refers to.
    OtherFiles,
}

/// What has come of one action.
#[derive(Default)]
pub(crate) struct Verdicts {
    pub(crate) target: Verdict,
    pub(crate) copy: Verdict,
    /// Whether its queries have run, and yet it could not be applied.
    pub(crate) is_refused: bool,
}

impl Verdicts {
    /// The verdicts for an overlay that is also applied to a document where it gets `other`.
    pub(crate) fn in_both(self, other: Self) -> Self {
        Self {
            target: self.target.in_both(other.target),
            copy: self.copy.in_both(other.copy),
            is_refused: self.is_refused || other.is_refused,
        }
    }
}

impl Replay {
    /// Starts from `document`, which is in the file at `path`.
    pub(crate) fn new(document: Node, path: Option<&Path>) -> Self {
        Self::by_tool(document, path, Tool::Unknown)
    }

    pub(super) fn by_tool(document: Node, path: Option<&Path>, tool: Tool) -> Self {
        let mut replay = Self {
            draft: Draft::new(document),
            path: path.map(Path::to_owned),
            tool,
            first_doubt: None,
        };
        if tool == Tool::Fern {
            replay.doubt_references();
        }
        replay
    }

    /// A bundled file ends up in the place of its `$ref`, or among the `components`.
    fn doubt_references(&mut self) {
        for names in fern::references_to_files(&self.draft.current) {
            self.draft.history.add_unknown_below(names);
            self.draft
                .history
                .add_unknown_below(vec!["components".to_owned()]);
            self.first_doubt = Some(Doubt::OtherFiles);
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

    /// Why a query may be [in doubt](Verdict::InDoubt).
    pub(crate) fn first_doubt(&self) -> Option<&Doubt> {
        self.first_doubt.as_ref()
    }

    /// Applies an overlay that comes before the one that is being checked.
    pub(super) fn apply_earlier(&mut self, overlay: &Node, name: &str) {
        for action in actions(overlay, name) {
            self.apply(&action);
        }
    }

    /// Judges the queries of `action`, and applies it.
    pub(crate) fn apply(&mut self, action: &Action<'_>) -> Verdicts {
        let Some(target) = action.target else {
            // A target that is there, and is no string, may have been meant for anything.
            if action.node.get("target").is_some() {
                self.doubt_after(action, "$");
            }
            return Verdicts::default();
        };
        let selection = select(target, action, &self.draft, self.tool);
        // Once the document is too large, every later action fails for that one cause.
        let mut has_run = selection.paths.is_some() && !self.draft.is_full();
        let mut verdicts = Verdicts {
            target: selection.verdict,
            ..Verdicts::default()
        };
        let applied = match (action.effect, selection.paths) {
            (Effect::Nothing, _) => Ok(()),
            (Effect::Remove, Some(paths)) => self.draft.remove(paths, &action.label),
            (Effect::Update(value), Some(paths)) => self.draft.update(&paths, value),
            (Effect::Remove | Effect::Update(_), None) => Err(NotApplied),
            (Effect::Copy(query), paths) => {
                let source = select(query, action, &self.draft, self.tool);
                has_run &= source.paths.is_some();
                verdicts.copy = source.verdict;
                self.copy(source.paths.as_deref(), paths.as_deref())
            }
        };
        if applied.is_err() {
            self.doubt_after(action, target);
            verdicts.is_refused = has_run;
        }
        verdicts
    }

    /// Notes that `action` may have changed whatever `target` leads to.
    fn doubt_after(&mut self, action: &Action<'_>, target: &str) {
        match action.effect {
            Effect::Nothing => return,
            Effect::Remove => self.draft.history.add_unknown_removal(),
            Effect::Update(_) | Effect::Copy(_) => self.draft.history.add_unknown_update(target),
        }
        self.first_doubt
            .get_or_insert_with(|| Doubt::Action(Arc::clone(&action.label)));
    }

    /// Merges the one node of `sources` into the `targets`. `None` is a selection that is not
    /// known.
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
