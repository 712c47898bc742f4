//! The errors of a query that has parsed, and then cannot be run.

use crate::Span;
use crate::diagnostic::{Code, Diagnostic};
use crate::text::wording::quote;

/// The error for running or migrating the Zabbix macro at `span`.
pub(super) fn unresolved_macro(text: &str, span: Span) -> Diagnostic {
    let message = format!("{} needs a value for its macro", quote(&text[span.range()]));
    let help = "give one; on the command line, with `--macro NAME=VALUE`";
    Diagnostic::new(Code::UNRESOLVED_MACRO, span, message, help)
}

/// The error for what an engine refuses to compute on some document.
pub(super) fn failed(span: Span, message: impl Into<String>, help: &str) -> Diagnostic {
    Diagnostic::new(Code::EVALUATION_FAILED, span, message, help)
}
