//! What the user says about the queries in a file.

use crate::JsonPath;
use crate::against::Against;
use crate::diagnostic::Code;
use crate::dialect::Dialect;
use crate::document::Node;
use crate::overlay::{FileOnDisk, Replay, Unavailable};

/// The options of a linter that bear on finding and judging queries.
#[derive(Debug, Clone, Default)]
pub(in crate::lint) struct Options {
    /// They select the queries that no host accounts for.
    pub(in crate::lint) selectors: Vec<JsonPath>,
    /// The dialect of those queries, and of lists.
    pub(in crate::lint) dialect: Option<Dialect>,
    /// Whether that is the caller's choice, and not just the default.
    pub(in crate::lint) is_dialect_chosen: bool,
    /// Whether all findings about portability are wanted, and not only those that are `denied`.
    pub(in crate::lint) portable: bool,
    /// The codes that the user has made errors.
    pub(in crate::lint) denied: Vec<Code>,
    pub(in crate::lint) against: Against,
    /// The file on disk. `None` if it is only a text in memory.
    pub(in crate::lint) on_disk: Option<FileOnDisk>,
}

impl Options {
    /// How a query of the chosen dialect starts.
    pub(in crate::lint) fn query_starts(&self) -> &'static [&'static str] {
        crate::dialect::conventions_of(self.dialect).starts
    }

    /// Each document as `overlay` finds it, or why that cannot be had.
    pub(in crate::lint) fn replays_for(&self, overlay: &Node) -> Vec<Result<Replay, Unavailable>> {
        let path = self.against.document_path();
        match (&self.on_disk, self.against.given_document()) {
            (Some(file), Some(given)) => vec![file.replay_given(given, path)],
            (Some(file), None) => file.replays_for(overlay),
            (None, Some(given)) => vec![Ok(Replay::new(given.clone(), path))],
            (None, None) => Vec::new(),
        }
    }
}
