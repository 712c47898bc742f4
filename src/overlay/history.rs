//! What earlier actions have done that the document does not show.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use crate::ast::{Query, SegmentKind, Selector};
use crate::{JsonPath, NormalizedPath, PathElement};

#[derive(Debug, Clone, Default)]
pub(super) struct History {
    /// Which action has removed each node.
    removed: HashMap<NormalizedPath, Arc<str>>,
    /// Anything may have been added below these paths, by an action that could not be applied.
    unknown: HashSet<Vec<String>>,
    /// Those paths, and all their beginnings.
    above_unknown: HashSet<Vec<String>>,
    has_unknown_removal: bool,
}

/// The names with which every path of `query` starts.
fn leading_names(query: &Query) -> Vec<String> {
    /// Names beyond these do not narrow a doubt any further.
    const MAX_NAMES: usize = 16;
    let children = query
        .segments()
        .iter()
        .take_while(|segment| segment.kind == SegmentKind::Child);
    children
        .map_while(|segment| segment.only_name())
        .take(MAX_NAMES)
        .map(str::to_owned)
        .collect()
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

    /// As [`remover_of`](Self::remover_of), for the names with which `query` starts.
    pub(super) fn remover_of_start(&self, query: &JsonPath, count: usize) -> Option<&str> {
        let names = leading_names(query.ast());
        let path: NormalizedPath = names
            .get(..count)?
            .iter()
            .cloned()
            .map(PathElement::from)
            .collect();
        self.removed.get(&path).map(|action| &**action)
    }

    /// Notes an action whose effect is not known. Its `target` need not be valid.
    pub(super) fn add_unknown(&mut self, target: &str, is_removal: bool) {
        if is_removal {
            self.has_unknown_removal = true;
            return;
        }
        let cuts = target
            .match_indices(['.', '['])
            .map(|(offset, _)| offset)
            .take(32)
            .chain([target.len()]);
        let valid_start = cuts
            .filter_map(|end| crate::parse(&target[..end]).ok())
            .last();
        let names = valid_start.as_ref().map(leading_names).unwrap_or_default();
        self.above_unknown
            .extend((0..=names.len()).map(|count| names[..count].to_vec()));
        self.unknown.insert(names);
    }

    /// Whether such an action may have given `query` something to select.
    pub(super) fn leaves_in_doubt(&self, query: &JsonPath) -> bool {
        let names = leading_names(query.ast());
        // A removal can move an element, or make a filter pass.
        let mut selectors = query
            .ast()
            .segments()
            .iter()
            .flat_map(|segment| &segment.selectors);
        let depends_on_absence =
            selectors.any(|it| !matches!(it, Selector::Name(_) | Selector::Wildcard(_)));
        (self.has_unknown_removal && depends_on_absence)
            || self.above_unknown.contains(&names)
            || (0..names.len()).any(|count| self.unknown.contains(&names[..count]))
    }
}
