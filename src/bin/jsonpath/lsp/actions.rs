//! Code actions: a quick fix for each reading, and all safe fixes at once.

use jsonpath_grammar::Span;
use jsonpath_grammar::diagnostic::Edit;
use jsonpath_grammar::lint::Finding;
use serde_json::{Value, json};

use super::positions::Positions;
use super::replies;

pub(super) const QUICK_FIX: &str = "quickfix";
pub(super) const FIX_ALL: &str = "source.fixAll.jsonpath";

fn workspace_edit(uri: &str, edits: &[Edit], positions: &Positions<'_>) -> Value {
    json!({"changes": {uri: edits.iter().map(|edit| positions.edit(edit)).collect::<Vec<_>>()}})
}

/// The quick fixes of the findings whose lines `span` touches.
pub(super) fn quick_fixes(
    uri: &str,
    findings: &[Finding],
    span: Span,
    positions: &Positions<'_>,
) -> Vec<Value> {
    let line_of = |offset| positions.position(offset).line;
    let mut actions = Vec::new();
    for finding in findings {
        let is_touched = line_of(finding.span.start) <= line_of(span.end)
            && line_of(span.start) <= line_of(finding.span.end);
        if !is_touched {
            continue;
        }
        for (rank, suggestion) in finding.suggestions().enumerate() {
            actions.push(json!({
                "title": format!("Change to {}", suggestion.repaired),
                "kind": QUICK_FIX,
                "diagnostics": [replies::diagnostic(finding, positions)],
                "isPreferred": rank == 0,
                "edit": workspace_edit(uri, suggestion.fix.edits(), positions),
            }));
        }
    }
    actions
}

/// One edit, from the first difference between the text and `fixed` to the last.
pub(super) fn fix_all(uri: &str, fixed: &str, positions: &Positions<'_>) -> Value {
    fn common<'t>(a: impl Iterator<Item = &'t str>, b: impl Iterator<Item = &'t str>) -> usize {
        a.zip(b)
            .take_while(|(a, b)| a == b)
            .map(|(line, _)| line.len())
            .sum()
    }
    let text = positions.text;
    let start = common(text.split_inclusive('\n'), fixed.split_inclusive('\n'));
    let end = common(
        text[start..].split_inclusive('\n').rev(),
        fixed[start..].split_inclusive('\n').rev(),
    );
    let edit = Edit::new(
        Span::new(start, text.len() - end),
        &fixed[start..fixed.len() - end],
    );
    let edit = workspace_edit(uri, &[edit], positions);
    json!({"title": "Apply all safe JSONPath fixes", "kind": FIX_ALL, "edit": edit})
}
