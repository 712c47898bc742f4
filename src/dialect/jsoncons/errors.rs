//! What to say about a query that JsonCons's grammar refuses.

use std::sync::LazyLock;

use crate::dialect::failure::{ErrorHints, FailureSite};
use crate::syntax::notation::Notation;
use crate::syntax::strings;

pub(super) static HINTS: ErrorHints = ErrorHints {
    notation: LazyLock::new(|| Notation::read(include_str!("../../../grammar/jsoncons.pest"))),
    is_name_char: strings::is_name_char,
    escapes: "the escapes are JSON's, and either quote",
    unsupported,
};

fn unsupported(
    &FailureSite {
        before,
        rest,
        in_filter,
    }: &FailureSite<'_>,
) -> Option<(&'static str, &'static str)> {
    Some(match rest.chars().next()? {
        '[' if before.trim_end().ends_with('.') => {
            ("JsonCons allows no dot before `[`", "remove the dot")
        }
        '(' if !in_filter => (
            "JsonCons has functions only inside filters, and no scripts",
            "call it in a filter, as in `[?length(@) > 1]`",
        ),
        '\'' | '"' if before.trim_end().ends_with("=~") => (
            "a JsonCons pattern is not a string",
            "write it as `/pattern/`",
        ),
        _ => return None,
    })
}
