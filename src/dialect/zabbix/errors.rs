//! What to say about a query that Zabbix's grammar refuses.

use std::sync::LazyLock;

use crate::dialect::failure::{ErrorHints, FailureSite};
use crate::syntax::notation::Notation;

pub(super) static HINTS: ErrorHints = ErrorHints {
    notation: LazyLock::new(|| Notation::read(include_str!("../../../grammar/zabbix.pest"))),
    is_name_char: |c| c.is_ascii_alphanumeric() || c == '_' || c == '$',
    escapes: "Zabbix escapes only the backslash and the enclosing quote, so a pattern's \
              backslashes must be doubled",
    unsupported,
};

fn unsupported(
    &FailureSite {
        before,
        rest,
        in_filter,
    }: &FailureSite<'_>,
) -> Option<(&'static str, &'static str)> {
    let last = before.trim_end();
    Some(match rest.chars().next() {
        None if before == "$" => ("`$` alone is not a Zabbix path", "add a segment"),
        Some('?') => (
            "a Zabbix filter needs parentheses",
            "write `[?(…)]`, with no blank after the `?`",
        ),
        Some(':') if !in_filter => (
            "a Zabbix slice stands alone and has no step",
            "write `[start:end]`",
        ),
        Some('(') if !in_filter => (
            "Zabbix has no such function or script",
            "the functions are `avg`, `first`, `length`, `max`, `min` and `sum`",
        ),
        Some(_) if !in_filter && before.trim_end_matches('.').ends_with([')', '~']) => (
            "only a function may follow a function",
            "move the function to the end",
        ),
        Some(c) if !in_filter && (c == ',' || last.ends_with(',')) => (
            "a Zabbix list holds only names or only indexes",
            "use one kind of selector",
        ),
        Some('/') if last.ends_with("=~") => (
            "Zabbix has no `/pattern/` literals",
            "write the pattern as a string",
        ),
        Some(c) if in_filter && c.is_alphabetic() => (
            "Zabbix has no bare words, not even `true`, `false` or `null`",
            "compare with text, as in `== \"true\"`",
        ),
        Some(c) if in_filter && (before.ends_with(['@', '$', '.', '[']) || ",(~:".contains(c)) => (
            "a path in a Zabbix filter has one or more single names and indexes, and nothing else",
            "use a definite path, such as `@.a[0]`",
        ),
        _ => return None,
    })
}
