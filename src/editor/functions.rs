//! Which of a language's functions can stand at a place, and how they are shown.

use crate::dialect::conventions::{Call, Conventions, Function, Returns};

/// The functions that can be called after a dot.
pub(super) fn after_dot(conventions: &Conventions, is_in_filter: bool) -> Vec<&'static Function> {
    let call = if is_in_filter {
        Call::MethodInFilter
    } else {
        Call::AfterPath
    };
    called_as(conventions, call)
}

/// The functions that can be called by their name alone.
pub(super) fn standing_alone(
    conventions: &Conventions,
    is_in_filter: bool,
) -> Vec<&'static Function> {
    if is_in_filter {
        called_as(conventions, Call::InFilter)
    } else {
        Vec::new()
    }
}

fn called_as(conventions: &Conventions, call: Call) -> Vec<&'static Function> {
    conventions
        .functions
        .iter()
        .filter(|function| function.call == call)
        .collect()
}

/// As in `match(string, pattern) -> test`.
pub(super) fn signature(function: &Function) -> String {
    let result = match function.result {
        Returns::Number => "number",
        Returns::Value => "value",
        Returns::Logical => "test",
    };
    format!(
        "{}({}) -> {result}",
        function.name,
        function.parameters.join(", ")
    )
}
