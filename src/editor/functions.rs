//! Which of a language's functions can stand at a place, and how they are shown.

use crate::dialect::conventions::{CallPosition, Conventions, FunctionDoc, Returns};

/// The functions that can be called after a dot.
pub(super) fn after_dot(
    conventions: &Conventions,
    is_in_filter: bool,
) -> Vec<&'static FunctionDoc> {
    let call = if is_in_filter {
        CallPosition::MethodInFilter
    } else {
        CallPosition::AfterPath
    };
    called_as(conventions, call)
}

/// The functions that can be called by their name alone.
pub(super) fn standing_alone(
    conventions: &Conventions,
    is_in_filter: bool,
) -> Vec<&'static FunctionDoc> {
    if is_in_filter {
        called_as(conventions, CallPosition::InFilter)
    } else {
        Vec::new()
    }
}

fn called_as(conventions: &Conventions, call: CallPosition) -> Vec<&'static FunctionDoc> {
    conventions
        .functions
        .iter()
        .filter(|function| function.call == call)
        .collect()
}

/// As in `match(string, pattern) -> test`.
pub(super) fn signature(function: &FunctionDoc) -> String {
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
