use super::{Check, Context, Rule, warning};
use crate::ast::{Argument, Call, Comparable, LiteralValue};
use crate::diagnostic::{Code, Diagnostic};
use crate::text::wording::quote;

pub(super) const RULE: Rule = Rule {
    code: Code(&warning(
        "useless-argument",
        "$[?match(@.code, 404)]",
        "The argument is well-typed but can never be a value that the function works on. \
         `match()` and `search()` are false unless both arguments are strings, and `length()` of \
         a number, a boolean or null is Nothing.",
    )),
    check: Check::Call(check),
};

fn check(context: &mut Context<'_>, call: &Call) -> Option<()> {
    for argument in call.arguments() {
        let Argument::Value(value) = argument else {
            continue;
        };
        let is_other_literal = matches!(value, Comparable::Literal(it) if !matches!(it.value, LiteralValue::String(_)));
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
            context.report(Diagnostic::new(RULE.code, value.span(), message, help));
        }
    }
    Some(())
}
