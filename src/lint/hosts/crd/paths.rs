//! Where a version has its paths, and what it does with each.

use std::collections::HashSet;

use crate::dialect::kubernetes::Use;
use crate::document::Node;
use crate::lint::hosts::search::{RENDER_IT, Search};
use crate::lint::template::Template;
use crate::lint::unchecked::{Omission, UncheckedReason};

pub(super) const COLUMNS: &str = "additionalPrinterColumns";
const SELECTABLE_FIELDS: &str = "selectableFields";

/// The API server's own limit, for each version.
const MAX_SELECTABLE_FIELDS: usize = 8;

/// A path, and what the definition does with it.
pub(super) struct PathInUse<'n> {
    /// The column, the `scale` or the selectable field.
    pub(super) owner: &'n Node,
    pub(super) path: &'n Node,
    pub(super) usage: Use,
    /// Why the API server rejects it in this place, whatever it says.
    pub(super) refusal: Option<&'static str>,
}

/// The paths of `holder`, which is one version or the whole `spec`.
pub(super) fn of<'n>(holder: &'n Node, search: &mut Search<'_>) -> Vec<PathInUse<'n>> {
    let template = search.template;
    note_if_unknown(holder, search);
    // An action that follows a version's schema is most likely about something else.
    let has_body = ["schema", "versions", "validation"]
        .iter()
        .any(|name| holder.get(name).is_some());
    if template.is_open(holder) && !has_body {
        note_added_paths(holder, search);
    }
    let mut paths = Vec::new();
    for list in template.all(holder, COLUMNS) {
        note_added_entries(list, search);
        add_columns(list, template, &mut paths);
    }
    for subresources in template.all(holder, "subresources") {
        note_if_unknown(subresources, search);
        for scale in template.all(subresources, "scale") {
            note_if_unknown(scale, search);
            add_scale_paths(scale, template, &mut paths);
        }
    }
    for list in template.all(holder, SELECTABLE_FIELDS) {
        note_added_entries(list, search);
        add_selectable_fields(list, template, &mut paths);
    }
    paths
}

/// Notes a list to which an action may add, and each entry whose path an action may write.
fn note_added_entries(list: &Node, search: &mut Search<'_>) {
    let template = search.template;
    if template.is_open(list) {
        note_added_paths(list, search);
    }
    note_if_unknown(list, search);
    for entry in list.elements().unwrap_or_default() {
        let has_path = entry
            .get("jsonPath")
            .or_else(|| entry.get("JSONPath"))
            .is_some();
        if template.is_unknown(entry) || (template.is_open(entry) && !has_path) {
            note_added_paths(entry, search);
        }
    }
}

/// Notes a part that may hold paths, if an action writes it as a whole.
pub(super) fn note_if_unknown(part: &Node, search: &mut Search<'_>) {
    if search.template.is_unknown(part) {
        note_added_paths(part, search);
    }
}

pub(super) fn note_added_paths(part: &Node, search: &mut Search<'_>) {
    let message = "a template's action may add paths here";
    let omission = Omission::new(UncheckedReason::Template, message, RENDER_IT);
    search.skip(part.span(), part.span(), omission);
}

fn add_columns<'n>(list: &'n Node, template: &Template, paths: &mut Vec<PathInUse<'n>>) {
    let columns = list.elements().unwrap_or_default();
    for (index, column) in columns.iter().enumerate() {
        // The first spelling is v1's, and the second v1beta1's. A template may have both.
        let mut written = template.all(column, "jsonPath");
        if written.is_empty() || template.is_masked() {
            written.extend(template.all(column, "JSONPath"));
        }
        for path in written {
            let usage = Use::Column {
                kind: template
                    .text_of(column, "type")
                    .unwrap_or_default()
                    .to_owned(),
                later: columns.len() - index - 1,
            };
            paths.push(PathInUse {
                owner: column,
                path,
                usage,
                refusal: None,
            });
        }
    }
}

fn add_scale_paths<'n>(scale: &'n Node, template: &Template, paths: &mut Vec<PathInUse<'n>>) {
    for (name, usage) in [
        ("specReplicasPath", Use::SpecReplicas),
        ("statusReplicasPath", Use::StatusReplicas),
        ("labelSelectorPath", Use::LabelSelector),
    ] {
        for path in template.all(scale, name) {
            // An empty path is one that is left out.
            if path.text() != Some("") || template.is_unknown(path) {
                paths.push(PathInUse {
                    owner: scale,
                    path,
                    usage: usage.clone(),
                    refusal: None,
                });
            }
        }
    }
}

fn add_selectable_fields<'n>(list: &'n Node, template: &Template, paths: &mut Vec<PathInUse<'n>>) {
    // Branches may list one field twice, or many of which few are taken.
    let is_whole = !template.has_action_in(list);
    let mut seen = HashSet::new();
    for (index, field) in list.children().enumerate() {
        for path in template.all(field, "jsonPath") {
            let refusal = if !seen.insert(path.text()) {
                Some("this field is listed twice")
            } else if index >= MAX_SELECTABLE_FIELDS {
                Some("only eight fields can be selectable")
            } else {
                None
            };
            paths.push(PathInUse {
                owner: field,
                path,
                usage: Use::SelectableField,
                refusal: refusal.filter(|_| is_whole),
            });
        }
    }
}
