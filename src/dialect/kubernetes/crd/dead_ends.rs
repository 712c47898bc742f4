//! What to say about a step that the schema rules out.

use serde_json::Value;

use super::schema::Place;
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::dialect::kubernetes::tree::{Step, StepKind};
use crate::text::nearest::similar;
use crate::text::wording::{listed, quote};
use crate::{Queryable, Scalar, Span};

/// The error for the name that starts `rest`, in a value that is no object.
pub(super) fn no_members(kind: &str, name: &str, so_far: &[Step], rest: &[Step]) -> Diagnostic {
    let span = rest[0].span;
    let message = format!(
        "the schema has the type {} here, which has no member {}",
        quote(kind),
        quote(name)
    );
    let dot = |step: &Step| Span::at(step.span.start.saturating_sub(1));
    let is_dotted = |pair: &[Step]| match pair {
        [first, next] => {
            first.span.end + 1 == next.span.start && matches!(next.kind, StepKind::Name { .. })
        }
        _ => false,
    };
    let is_label = match so_far.iter().nth_back(2).map(|step| &step.kind) {
        Some(StepKind::Name { name }) => name == "labels" || name == "annotations",
        _ => false,
    };
    let (help, fix) = match kind {
        _ if name == "length" => (
            "a path cannot count; let the controller write the number into the status",
            None,
        ),
        "array" if is_dotted(&so_far[so_far.len().saturating_sub(2)..]) => {
            let index = Fix::new(
                Span::new(dot(&rest[0]).start, span.end),
                format!("[{name}]"),
            );
            (
                "select elements first, with `[*]`, an index or a filter",
                Some(if name.parse::<u32>().is_ok() {
                    index
                } else {
                    Fix::new(dot(&rest[0]), "[*]")
                }),
            )
        }
        "string"
            if is_label
                && is_dotted(&so_far[so_far.len() - 2..])
                && rest.windows(2).all(is_dotted) =>
        {
            let first = Fix::new(dot(&rest[0]), "\\");
            (
                "a dot in a key takes a backslash",
                Some(
                    rest[1..]
                        .iter()
                        .fold(first, |fix, step| fix.and(dot(step), "\\")),
                ),
            )
        }
        _ => ("end the path before it", None),
    };
    Diagnostic::new(Code::NEVER_MATCHES, span, message, help).with_fix(fix)
}

pub(super) fn can_compare<'a>(
    place: Place<impl Queryable<'a>>,
    operator: &str,
    value: &Value,
    span: Span,
) -> Result<(), Diagnostic> {
    let fitting: &[&str] = match value {
        Value::String(_) => &["string", "int-or-string"],
        Value::Bool(_) => &["boolean"],
        _ => &["integer", "number", "int-or-string"],
    };
    if let Some(kind) = place.type_name().filter(|kind| !fitting.contains(kind)) {
        let message = format!(
            "the schema has the type {} here, and Kubernetes fails to compare that with this",
            quote(kind)
        );
        return Err(Diagnostic::new(
            Code::NEVER_MATCHES,
            span,
            message,
            "compare with a value of that type",
        ));
    }
    let (Some(allowed), Some(text), "==") = (place.keyword("enum"), value.as_str(), operator)
    else {
        return Ok(());
    };
    let string = |index| {
        if let Scalar::String(text) = allowed.element(index)?.scalar()? {
            Some(text)
        } else {
            None
        }
    };
    let allowed: Option<Vec<_>> = (0..allowed.element_count().unwrap_or(0))
        .map(string)
        .collect();
    let Some(allowed) = allowed.filter(|allowed| !allowed.is_empty() && !allowed.contains(&text))
    else {
        return Ok(());
    };
    let fix = similar(text, allowed.iter().copied())
        .first()
        .map(|meant| Fix::new(span, Value::from(*meant).to_string()));
    let message = format!("the schema does not allow the value {} here", quote(text));
    Err(Diagnostic::new(
        Code::NEVER_MATCHES,
        span,
        message,
        format!("it allows {}", listed(&allowed)),
    )
    .with_fix(fix))
}
