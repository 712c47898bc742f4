//! An argument that is never a string makes its call useless.
//!
//! ```text
//! $[?match(@.code, 404)]
//! ```

use super::context::Context;
use crate::ast::{Argument, Call, Comparable, LiteralValue};
use crate::diagnostic::{Code, Diagnostic};
use crate::text::wording::quote;

pub(super) fn check(context: &mut Context<'_>, call: &Call) {
    for argument in call.arguments() {
        let Argument::Value(value) = argument else {
            continue;
        };
        let is_other_literal = match value {
            Comparable::Literal(literal) => !matches!(literal.value, LiteralValue::String(_)),
            _ => false,
        };
        if is_other_literal || context.is_size(value) {
            let (outcome, help) = match call.name() {
                "length" => (
                    "has no result",
                    "pass a query for a string, an array or an object",
                ),
                _ => (
                    "is always false",
                    "pass a string; numbers are not converted to text",
                ),
            };
            let message = format!(
                "{} is never a string, so `{}()` {outcome}",
                quote(context.source(value.span())),
                call.name()
            );
            context.report(Diagnostic::new(
                Code::USELESS_ARGUMENT,
                value.span(),
                message,
                help,
            ));
        }
    }
}
