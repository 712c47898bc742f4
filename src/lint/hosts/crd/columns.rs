//! Columns that the API server would not see, whatever their paths say.

use super::definition::{ApiVersion, Definition};
use super::paths::COLUMNS;
use crate::Span;
use crate::diagnostic::{Code, Diagnostic};
use crate::document::Node;
use crate::lint::hosts::search::Search;
use crate::lint::template::{Certainty, Template};
use crate::text::nearest::nearest;
use crate::text::wording::quote;

const TYPES: [&str; 5] = ["boolean", "date", "integer", "number", "string"];

const REJECTED: &str = "the API server rejects the definition";

/// Reports the columns of `holder` that have the wrong key or an unknown type.
pub(super) fn check(holder: &Node, definition: &Definition, search: &mut Search<'_>) {
    let template = search.template;
    for column in template
        .all(holder, COLUMNS)
        .into_iter()
        .flat_map(Node::children)
    {
        let faults = [
            wrong_key(column, definition.api_version, template),
            unknown_type(column, template),
        ];
        for found in faults.into_iter().flatten() {
            search.remark(
                with_source(found, column, holder, definition),
                column.span(),
            );
        }
    }
}

/// Reports what v1 has only under each version.
pub(super) fn report_ignored(spec: &Node, definition: &Definition, search: &mut Search<'_>) {
    let has_scale = spec
        .get("subresources")
        .is_some_and(|all| all.get("scale").is_some());
    let has_columns = spec.children_of(COLUMNS).next().is_some();
    for (name, holds_paths) in [(COLUMNS, has_columns), ("subresources", has_scale)] {
        if holds_paths && let Some(key) = spec.name_span(name) {
            let message = format!("in v1, `{name}` under `spec` is dropped by the API server");
            let help = "move it to each entry of `versions`";
            let found = Diagnostic::new(Code::IGNORED_FIELD, key, message, help);
            search.remark(with_source(found, spec, spec, definition), key);
        }
    }
}

fn wrong_key(column: &Node, api_version: ApiVersion, template: &Template) -> Option<Diagnostic> {
    let [version, right, wrong] = match api_version {
        ApiVersion::V1 => ["v1", "jsonPath", "JSONPath"],
        ApiVersion::V1Beta1 => ["v1beta1", "JSONPath", "jsonPath"],
        ApiVersion::Unknown => return None,
    };
    let key: Span = column.name_span(wrong)?;
    if column.get(right).is_some() || template.is_open(column) {
        return None;
    }
    let message = format!("in {version}, a column's path is not under `{wrong}`: {REJECTED}");
    Some(Diagnostic::new(
        Code::INVALID_COLUMN,
        key,
        message,
        format!("write `{right}`"),
    ))
}

fn unknown_type(column: &Node, template: &Template) -> Option<Diagnostic> {
    let Certainty::Known(node) = template.member(column, "type") else {
        return None;
    };
    let name = node.text().filter(|name| !TYPES.contains(name))?;
    let meant = match name.to_ascii_lowercase().as_str() {
        "bool" => Some("boolean"),
        "int" | "int32" | "int64" => Some("integer"),
        "float" | "double" => Some("number"),
        // A column of strings shows a list or an object as JSON.
        "array" | "object" => Some("string"),
        other => nearest(other, TYPES),
    };
    let help = match meant {
        Some(meant) => format!("did you mean `{meant}`?"),
        None => "the types are `boolean`, `date`, `integer`, `number` and `string`".to_owned(),
    };
    let message = format!("a column cannot have the type {}: {REJECTED}", quote(name));
    Some(Diagnostic::new(
        Code::INVALID_COLUMN,
        node.span(),
        message,
        help,
    ))
}

/// Adds to the help where a generated `column` of `version` is to be mended.
fn with_source(
    found: Diagnostic,
    column: &Node,
    version: &Node,
    definition: &Definition,
) -> Diagnostic {
    let Some(generated) = &definition.generated else {
        return found;
    };
    let path = column
        .text_of("jsonPath")
        .or_else(|| column.text_of("JSONPath"));
    let note = generated.note(
        path.unwrap_or_default(),
        version.text_of("name").unwrap_or_default(),
    );
    let help = format!("{} ({note})", found.help());
    found.with_help(help)
}
