//! What to say about a query that Zabbix's grammar refuses.
//!
//! `failure` explains most errors, with the hints that are here. But the grammar has seen stand-ins
//! for the query's macros, so an error that touches one is worded anew.

use std::sync::LazyLock;

use crate::Span;
use crate::diagnostic::{Code, Diagnostic, Edit};
use crate::dialect::failure::{ErrorHints, FailureSite, Unsupported};
use crate::syntax::notation::Notation;
use crate::text::wording::quote;

pub(super) static HINTS: ErrorHints = ErrorHints {
    notation: LazyLock::new(|| Notation::read(include_str!("../../../grammar/zabbix.pest"))),
    is_name_char: |c| c.is_ascii_alphanumeric() || c == '_' || c == '$',
    escapes: "Zabbix escapes only the backslash and the enclosing quote, so a pattern's \
              backslashes must be doubled",
    unsupported,
};

fn unsupported(site: &FailureSite<'_>) -> Option<Unsupported> {
    let next = site.rest.chars().next();
    let before = site.before.trim_end();
    let in_filter = site.in_filter;
    let follows_function = site.before.trim_end_matches('.').ends_with([')', '~']);
    let is_in_path = site.before.ends_with(['@', '$', '.', '[']);
    let unsupported = match next {
        None if site.before == "$" => Unsupported {
            message: "`$` alone is not a Zabbix path",
            help: "add a segment",
        },
        Some('?') => Unsupported {
            message: "a Zabbix filter needs parentheses",
            help: "write `[?(…)]`, with no blank after the `?`",
        },
        Some(':') if !in_filter => Unsupported {
            message: "a Zabbix slice stands alone and has no step",
            help: "write `[start:end]`",
        },
        Some('(') if !in_filter => Unsupported {
            message: "Zabbix has no such function or script",
            help: "the functions are `avg`, `first`, `length`, `max`, `min` and `sum`",
        },
        Some(_) if !in_filter && follows_function => Unsupported {
            message: "only a function may follow a function",
            help: "move the function to the end",
        },
        Some(c) if !in_filter && (c == ',' || before.ends_with(',')) => Unsupported {
            message: "a Zabbix list holds only names or only indexes",
            help: "use one kind of selector",
        },
        Some('/') if before.ends_with("=~") => Unsupported {
            message: "Zabbix has no `/pattern/` literals",
            help: "write the pattern as a string",
        },
        Some(c) if in_filter && c.is_alphabetic() => Unsupported {
            message: "Zabbix has no bare words, not even `true`, `false` or `null`",
            help: "compare with text, as in `== \"true\"`",
        },
        // These characters would start a list, a call, a `~` or a slice.
        Some(c) if in_filter && (is_in_path || ",(~:".contains(c)) => Unsupported {
            message: "a path in a Zabbix filter has one or more single names and indexes, and \
                      nothing else",
            help: "use a definite path, such as `@.a[0]`",
        },
        _ => return None,
    };
    Some(unsupported)
}

/// Rewords an `error` of the `masked` text that touches the macro at `macro_span` of `text`.
pub(super) fn at_macro(
    text: &str,
    masked: &str,
    error: &Diagnostic,
    macro_span: Span,
) -> Diagnostic {
    if error.code() == Code::UNQUOTED_NAME {
        return unquoted_name(text, masked, error);
    }
    // What it says about a stand-in would only confuse.
    let written = quote(&text[macro_span.range()]);
    let message = format!("no value of {written} makes this a valid query");
    let help = "check the text around the macro";
    Diagnostic::new(Code::UNEXPECTED_TOKEN, macro_span, message, help)
}

/// `error` again, with the name as `text` has it. The fix is not safe, as it was judged by the
/// stand-in.
fn unquoted_name(text: &str, masked: &str, error: &Diagnostic) -> Diagnostic {
    let name = &text[error.span().range()];
    let masked_name = &masked[error.span().range()];
    let unmask = |edit: Edit| Edit::new(edit.span, edit.replacement.replace(masked_name, name));
    let fix = error
        .fix()
        .map(|fix| fix.clone().in_doubt().map_edits(unmask));
    let message = format!("{} needs quotes", quote(name));
    Diagnostic::new(Code::UNQUOTED_NAME, error.span(), message, error.help()).with_fix(fix)
}
