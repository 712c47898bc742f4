//! The document as an overlay finds it, once the overlays before it have been applied.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex};

use super::replay::Replay;
use super::sources::{self, Chain, Location};
use crate::against::cache::{DocumentCache, locked};
use crate::document::Node;
use crate::text::wording::printable;

/// What a linter keeps from one file to the next.
#[derive(Debug, Default)]
pub(crate) struct Shelf {
    pub(crate) files: DocumentCache,
    /// The state after each overlay, with the document and the overlays that have led to it.
    replays: Mutex<HashMap<PathBuf, (Vec<Node>, Replay)>>,
}

/// An overlay's place among the files on disk.
#[derive(Debug, Clone)]
pub(crate) struct Neighbours {
    pub(crate) path: PathBuf,
    /// The overlays that come before it in this run, for a document that the user has given.
    pub(crate) earlier: Vec<PathBuf>,
    /// Whether the user has named it, and so set that order.
    pub(crate) is_named: bool,
    pub(crate) shelf: Arc<Shelf>,
}

impl Neighbours {
    /// A state for each document that `overlay` is applied to, or why that cannot be had.
    pub(crate) fn starts(
        &self,
        overlay: &Node,
        given: Option<Replay>,
    ) -> Vec<Result<Replay, String>> {
        let mut chains = sources::in_workflow(&self.path, &self.shelf.files);
        if let Some(replay) = given {
            let in_this_run = || self.earlier.iter().cloned().map(Ok).collect();
            let is_in_order = self.is_named && !self.earlier.is_empty();
            let earlier = chains
                .into_iter()
                .next()
                .filter(|_| !is_in_order)
                .map_or_else(in_this_run, |chain| chain.earlier);
            return vec![self.after(replay, &earlier)];
        }
        if chains.is_empty() {
            chains.extend(sources::by_extends(&self.path, overlay));
        }
        let start = |Chain { document, earlier }| {
            let (root, path) = self.open(&document)?;
            self.after(Replay::new(root, Some(path.to_owned())), &earlier)
        };
        chains.into_iter().map(start).collect()
    }

    fn open<'l>(&self, location: &'l Location) -> Result<(Node, &'l Path), String> {
        let path = location.as_ref().map_err(Clone::clone)?;
        match self.shelf.files.open(path) {
            Ok(document) => Ok((document.root.clone(), path)),
            Err(why) => Err(format!(
                "{} cannot be read ({why})",
                printable(&shown(path).to_string_lossy())
            )),
        }
    }

    fn after(&self, mut replay: Replay, overlays: &[Location]) -> Result<Replay, String> {
        let mut inputs = vec![replay.document.clone()];
        for location in overlays {
            let (overlay, path) = self.open(location)?;
            inputs.push(overlay.clone());
            let is_current = |known: &[Node]| {
                known.len() == inputs.len()
                    && known.iter().zip(&inputs).all(|(a, b)| a.is_same_as(b))
            };
            let mut replays = locked(&self.shelf.replays);
            match replays.get(path).filter(|(known, _)| is_current(known)) {
                Some((_, known)) => replay = known.clone(),
                None => {
                    replay.apply_all(
                        &overlay,
                        &path.file_name().unwrap_or_default().to_string_lossy(),
                    );
                    replays.insert(path.to_owned(), (inputs.clone(), replay.clone()));
                }
            }
        }
        Ok(replay)
    }
}

/// `path` from the working folder, if it is below that.
fn shown(path: &Path) -> &Path {
    std::env::current_dir()
        .ok()
        .and_then(|folder| path.strip_prefix(folder).ok())
        .unwrap_or(path)
}
