//! What went unchecked, for a person to read. Entries with one cause are said once.

use std::collections::HashMap;

use crate::lint::render::printable;
use crate::lint::unchecked::Unchecked;

/// A group names no more places than these. The other formats have them all.
const MAX_PLACES: usize = 10;

/// A paragraph for each cause, in the order in which they first come.
pub(super) fn paragraphs(entries: &[Unchecked]) -> Vec<String> {
    let mut groups: Vec<Vec<&Unchecked>> = Vec::new();
    let mut index_by_cause = HashMap::new();
    for entry in entries {
        let index = *index_by_cause
            .entry((entry.is_denied, &entry.message))
            .or_insert(groups.len());
        if index == groups.len() {
            groups.push(Vec::new());
        }
        groups[index].push(entry);
    }
    groups.iter().map(|group| paragraph(group)).collect()
}

fn paragraph(group: &[&Unchecked]) -> String {
    let first = group[0];
    let level = if first.is_denied { "error" } else { "note" };
    let mut lines = vec![format!("{level}[unchecked]: {}", printable(&first.message))];
    for entry in group.iter().take(MAX_PLACES) {
        let line = entry
            .line
            .map(|line| format!(":{line}"))
            .unwrap_or_default();
        lines.push(format!(" --> {}{line}", printable(&entry.file)));
    }
    if group.len() > MAX_PLACES {
        lines.push(format!(
            "     and {} more, which --format json lists",
            group.len() - MAX_PLACES
        ));
    }
    for (index, line) in first.help.split('\n').enumerate() {
        let lead = if index == 0 { "help: " } else { "      " };
        lines.push(format!("{lead}{}", printable(line)));
    }
    if group.iter().any(|entry| entry.help != first.help) {
        lines.push("      and likewise for the others".to_owned());
    }
    lines.join("\n")
}
