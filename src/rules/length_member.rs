use super::{Check, Context, Rule, warning};
use crate::ast::{Comparable, Comparison, Literal, LiteralValue};
use crate::diagnostic::{Code, Diagnostic, Fix};

pub(super) const RULE: Rule = Rule {
    code: Code(&warning(
        "length-member",
        "$[?@.tags.length > 2]",
        "`.length` selects a member called `length`, which no array or string has. The size is \
         `length(…)`. If the member is what you mean, write `['length']`.",
    )),
    check: Check::Comparison(check),
};

fn check(context: &mut Context<'_>, comparison: &Comparison) -> Option<()> {
    for (operand, other) in [
        (&comparison.left, &comparison.right),
        (&comparison.right, &comparison.left),
    ] {
        if let Comparable::Query(query) = operand
            && let Some(owner) = context.source(query.span).strip_suffix(".length")
            && (is_whole_number(other) || context.is_size(other))
        {
            let fix = Fix::guess(query.span, format!("length({})", owner.trim_end()));
            let message =
                "`.length` is a member called `length`, not the size of an array or string";
            context.report(
                Diagnostic::new(
                    RULE.code,
                    query.span,
                    message,
                    "for the size, call `length()`",
                )
                .with_fix(fix),
            );
        }
    }
    Some(())
}

fn is_whole_number(operand: &Comparable) -> bool {
    matches!(operand, Comparable::Literal(Literal { value: LiteralValue::Number(number), .. })
        if number.as_str().bytes().all(|byte| byte.is_ascii_digit()))
}
