//! Which of a language's functions can stand at a place, and how they are shown.

use crate::dialect::language::{Call, Function, Language, Returns};

/// The functions that can be called at a place.
pub(super) fn callable(
    language: &Language,
    is_in_filter: bool,
    follows_dot: bool,
) -> Vec<&'static Function> {
    let fits = |function: &&Function| match function.call {
        Call::InFilter => is_in_filter && !follows_dot,
        Call::MethodInFilter => is_in_filter && follows_dot,
        Call::AfterPath => !is_in_filter && follows_dot,
    };
    language.functions.iter().filter(fits).collect()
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
