//! The places where a CustomResourceDefinition has a path. Each has rules and costs of its own.

use super::schema::{Place, Resource, Shape};
use crate::diagnostic::{Code, Diagnostic, Fix, Severity};
use crate::dialect::kubernetes::tree::{Path, Step, StepKind};
use crate::dialect::kubernetes::{check, lower};
use crate::text::wording::quote;
use crate::{Limits, Queryable, Span};

#[derive(Debug, Clone)]
pub(crate) enum Use {
    /// A printer column, with its `type` and the number of columns after it.
    Column {
        kind: String,
        later: usize,
    },
    SpecReplicas,
    StatusReplicas,
    LabelSelector,
    SelectableField,
}

impl Use {
    /// The API server takes a path only if it starts with one of these.
    fn starts(&self) -> &'static [&'static str] {
        match self {
            Self::Column { .. } | Self::SelectableField => &["."],
            Self::SpecReplicas => &[".spec."],
            Self::StatusReplicas => &[".status."],
            Self::LabelSelector => &[".status.", ".spec."],
        }
    }

    /// The types of value that it can take. `None` is any.
    fn types(&self) -> Option<&'static [&'static str]> {
        Some(match self {
            Self::Column { kind, .. } => match kind.as_str() {
                "integer" | "number" => &["integer", "number", "int-or-string"],
                "boolean" => &["boolean"],
                "date" => &["string", "int-or-string"],
                _ => return None,
            },
            Self::SpecReplicas | Self::StatusReplicas => &["integer", "number", "int-or-string"],
            Self::LabelSelector => &["string", "int-or-string"],
            Self::SelectableField => &["string", "integer", "boolean"],
        })
    }

    /// What happens if the path gives no value.
    fn cost(&self) -> &'static str {
        match self {
            Self::Column { .. } => "the column stays empty",
            Self::SpecReplicas => "reading `/scale` fails",
            Self::StatusReplicas => "`/scale` always reports 0 replicas",
            Self::LabelSelector => "`/scale` has no selector, which an autoscaler needs",
            Self::SelectableField => "the API server rejects the definition",
        }
    }
}

/// What is wrong with `text` in this use, for all of the `versions` that it serves.
pub(crate) fn diagnose_in_crd<'a>(
    text: &str,
    usage: &Use,
    versions: &[Resource<impl Queryable<'a>>],
) -> Option<Diagnostic> {
    if !usage.starts().iter().any(|start| text.starts_with(start)) {
        return Some(wrong_start(text, usage));
    }
    let with_cost = |found: Diagnostic, cost: &str| {
        let message = format!("{}: {cost}", found.message());
        found.with_message(message)
    };
    let path = match usage {
        Use::Column { later, .. } => {
            lower::parse(text, &Limits::new()).map_err(|found| match later {
                0 => with_cost(found, "the column vanishes"),
                1 => with_cost(found, "this column vanishes, and the one after it"),
                _ => with_cost(
                    found,
                    &format!("this column vanishes, and the {later} after it"),
                ),
            })
        }
        _ => dotted_names(text, usage),
    };
    let path = match path {
        Ok(path) => path,
        Err(found) => return Some(found),
    };
    let misread = check::warnings(text, &path)
        .pop()
        .filter(|_| matches!(usage, Use::Column { .. }));
    let found = misread.or_else(|| {
        let mut in_each = versions
            .iter()
            .map(|version| against_schema(&path, usage, *version));
        let first = in_each.next()??;
        in_each.all(|found| found.is_some()).then_some(first)
    })?;
    Some(match usage {
        Use::SelectableField => with_cost(found, usage.cost()).with_severity(Severity::Error),
        _ if found.code() == Code::UNKNOWN_MEMBER => found,
        _ => with_cost(found, usage.cost()),
    })
}

fn wrong_start(text: &str, usage: &Use) -> Diagnostic {
    let start = usage.starts()[0];
    let unbraced = text
        .strip_prefix('{')
        .and_then(|rest| rest.strip_suffix('}'));
    let bare = unbraced.unwrap_or(text).trim_start_matches(['$', ' ']);
    let fixed = if bare.starts_with(char::is_alphabetic) {
        format!(".{bare}")
    } else {
        bare.to_owned()
    };
    let is_evident = text.contains('.') && !fixed.contains([' ', '{', '}']);
    let is_repaired =
        usage.starts().iter().any(|start| fixed.starts_with(start)) && !fixed.contains('}');
    let help = if is_repaired {
        "write just the path"
    } else {
        "name one field there, without `$` or braces"
    };
    let fix = is_repaired.then(|| Fix::new(Span::new(0, text.len()), fixed));
    let fix = fix.map(|fix| {
        if is_evident {
            fix.safe_because("it is the same path, as a definition spells it")
        } else {
            fix
        }
    });
    let message =
        format!("this path must start with `{start}`: the API server rejects the definition");
    Diagnostic::new(Code::MISSING_ROOT, Span::of_char(text, 0), message, help).with_fix(fix)
}

/// Outside a column, a path is only split at its dots.
fn dotted_names(text: &str, usage: &Use) -> Result<Path, Diagnostic> {
    Limits::new().check_length(text)?;
    let is_field = matches!(usage, Use::SelectableField);
    let refuse = |span: Span, what: &str| {
        let found = Diagnostic::new(
            Code::UNSUPPORTED_SYNTAX,
            span,
            format!("{what}: {}", usage.cost()),
            "name one field, as in `.spec.size`",
        );
        if is_field {
            found
        } else {
            found.with_severity(Severity::Warning)
        }
    };
    if let Some(offset) = text
        .find(['[', ']', '\\', '*'])
        .or_else(|| text.find(".."))
        .or_else(|| text.strip_suffix('.').map(str::len))
    {
        return Err(refuse(
            Span::of_char(text, offset),
            "this path is only split at its dots, into plain names",
        ));
    }
    if is_field && text.split('.').nth(1) == Some("metadata") {
        return Err(refuse(
            Span::new(1, ".metadata".len()),
            "a field of `metadata` cannot be made selectable",
        ));
    }
    let (mut steps, mut start) = (Vec::new(), 1);
    for name in text[1..].split('.') {
        steps.push(Step {
            kind: StepKind::Name {
                name: name.to_owned(),
            },
            span: Span::new(start, start + name.len()),
        });
        start += name.len() + 1;
    }
    Ok(Path {
        steps,
        span: Span::new(0, text.len()),
    })
}

fn against_schema<'a>(
    path: &Path,
    usage: &Use,
    version: Resource<impl Queryable<'a>>,
) -> Option<Diagnostic> {
    let place = match version.follow(path) {
        Ok(place) => place,
        Err(found) => return Some(found),
    };
    if matches!(
        (usage, place),
        (Use::SelectableField, Place::Known(Shape::Anything))
    ) {
        let message = "the schema does not declare this field";
        return Some(Diagnostic::new(
            Code::UNKNOWN_MEMBER,
            path.span,
            message,
            "declare it under `properties`",
        ));
    }
    let (kind, types) = (place.type_name()?, usage.types()?);
    let (wanted, help) = match usage {
        Use::Column { kind, .. } => (
            format!("the column's `type` is {}", quote(kind)),
            "change the column's `type`; `string` shows anything",
        ),
        Use::SelectableField => (
            "a string, an integer or a boolean is needed".to_owned(),
            "name another field",
        ),
        _ => (
            format!("`{}` is needed", types[0]),
            "name another field, or change its type",
        ),
    };
    let message = format!(
        "the schema gives this the type {}, but {wanted}",
        quote(kind)
    );
    (!types.contains(&kind)).then(|| Diagnostic::new(Code::UNFIT_TYPE, path.span, message, help))
}
