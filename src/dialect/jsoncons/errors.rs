//! What to say about a query that JsonCons's grammar refuses.

use std::sync::LazyLock;

use crate::dialect::failure::{ErrorHints, FailureSite, Unsupported};
use crate::syntax::notation::Notation;
use crate::syntax::strings;

pub(super) static HINTS: ErrorHints = ErrorHints {
    notation: LazyLock::new(|| Notation::read(include_str!("../../../grammar/jsoncons.pest"))),
    is_name_char: strings::is_name_char,
    escapes: "the escapes are JSON's, and either quote",
    unsupported,
};

fn unsupported(site: &FailureSite<'_>) -> Option<Unsupported> {
    let before = site.before.trim_end();
    match site.rest.chars().next()? {
        '[' if before.ends_with('.') => Some(Unsupported {
            message: "JsonCons allows no dot before `[`",
            help: "remove the dot",
        }),
        '(' if !site.in_filter => Some(Unsupported {
            message: "JsonCons has functions only inside filters, and no scripts",
            help: "call it in a filter, as in `[?length(@) > 1]`",
        }),
        '\'' | '"' if before.ends_with("=~") => Some(Unsupported {
            message: "a JsonCons pattern is not a string",
            help: "write it as `/pattern/`",
        }),
        _ => None,
    }
}
