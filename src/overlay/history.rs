//! What earlier actions have done that the document does not show.
//!
//! That is who removed a node, so that a later target can name the culprit. And it is where an
//! action that could not be applied may have added something, so that no target is called dead on
//! a guess. Such a place is known only by the names with which the action's target starts.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use crate::ast::{Query, SegmentKind, Selector};
use crate::{JsonPath, NormalizedPath, PathElement};

/// Names beyond these do not narrow a doubt any further.
const MAX_NAMES: usize = 16;

/// An invalid target is parsed again for each of its beginnings, so only so many are tried.
const MAX_BEGINNINGS: usize = 32;

#[derive(Debug, Clone, Default)]
pub(super) struct History {
    /// For each removed node, the label of the action that has removed it.
    removed: HashMap<NormalizedPath, Arc<str>>,
    /// Anything may have been added below these paths of names.
    unknown: HashSet<Vec<String>>,
    /// Those paths, and all their beginnings.
    above_unknown: HashSet<Vec<String>>,
    /// Whether a removal could not be applied.
    has_unknown_removal: bool,
}

impl History {
    pub(super) fn add_removal(&mut self, path: NormalizedPath, action: &Arc<str>) {
        self.removed.insert(path, Arc::clone(action));
    }

    /// The action that has removed the node at `path`, or one above it.
    pub(super) fn remover_of(&self, mut path: NormalizedPath) -> Option<&str> {
        loop {
            if let Some(action) = self.removed.get(&path) {
                return Some(action);
            }
            path.pop()?;
        }
    }

    /// The action that has removed the very node that the first `count` segments of `query` name.
    pub(super) fn remover_of_start(&self, query: &JsonPath, count: usize) -> Option<&str> {
        let names = leading_names(query.ast());
        let path: NormalizedPath = names
            .get(..count)?
            .iter()
            .cloned()
            .map(PathElement::from)
            .collect();
        self.removed.get(&path).map(Arc::as_ref)
    }

    /// Notes a removal whose effect is not known.
    pub(super) fn add_unknown_removal(&mut self) {
        self.has_unknown_removal = true;
    }

    /// Notes an update or a copy whose effect is not known. Its `target` need not be valid.
    pub(super) fn add_unknown_update(&mut self, target: &str) {
        let names = match longest_valid_start(target) {
            Some(query) => leading_names(&query),
            None => Vec::new(),
        };
        self.add_unknown_below(names);
    }

    /// Notes that anything may be below the node that `names` lead to.
    pub(super) fn add_unknown_below(&mut self, mut names: Vec<String>) {
        names.truncate(MAX_NAMES);
        for count in 0..=names.len() {
            self.above_unknown.insert(names[..count].to_vec());
        }
        self.unknown.insert(names);
    }

    /// Whether an action of unknown effect may have given `query` something to select.
    pub(super) fn leaves_in_doubt(&self, query: &JsonPath) -> bool {
        if self.has_unknown_removal && can_gain_from_removal(query.ast()) {
            return true;
        }
        let names = leading_names(query.ast());
        let may_lead_there = self.above_unknown.contains(&names);
        let leads_below = (0..names.len()).any(|count| self.unknown.contains(&names[..count]));
        may_lead_there || leads_below
    }
}

/// The names with which every path of `query` starts.
fn leading_names(query: &Query) -> Vec<String> {
    query
        .segments()
        .iter()
        .take_while(|segment| segment.kind == SegmentKind::Child)
        .map_while(|segment| segment.only_name())
        .take(MAX_NAMES)
        .map(str::to_owned)
        .collect()
}

/// The longest beginning of `text` that is a valid query.
fn longest_valid_start(text: &str) -> Option<Query> {
    let segment_starts = text.match_indices(['.', '[']).map(|(offset, _)| offset);
    let ends = segment_starts.take(MAX_BEGINNINGS).chain([text.len()]);
    ends.filter_map(|end| crate::parse(&text[..end]).ok())
        .last()
}

/// A removal can move an element to another index, or make a filter pass.
fn can_gain_from_removal(query: &Query) -> bool {
    query
        .segments()
        .iter()
        .flat_map(|segment| &segment.selectors)
        .any(|selector| !matches!(selector, Selector::Name(_) | Selector::Wildcard(_)))
}
