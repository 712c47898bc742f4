use super::{Check, Context, Rule, warning};
use crate::ast::{Literal, LiteralValue, MAX_INTEGER};
use crate::diagnostic::{Code, Diagnostic};
use crate::text::wording::quote;

pub(super) const RULE: Rule = Rule {
    code: Code(&warning(
        "imprecise-number",
        "$[?@.id == 9007199254740993]",
        "The number is beyond the range or precision of a 64-bit float. The standard leaves such \
         comparisons to each implementation, and many will round the number and match its \
         neighbours.",
    )),
    check: Check::Literal(check),
};

/// Any float can be told from its neighbours by this many digits.
const FLOAT_DIGITS: usize = 17;

fn check(context: &mut Context<'_>, literal: &Literal) -> Option<()> {
    let LiteralValue::Number(number) = &literal.value else {
        return None;
    };
    let (text, size) = (number.as_str(), number.to_f64().abs());
    let digits: String = text
        .split(['e', 'E'])
        .next()?
        .chars()
        .filter(char::is_ascii_digit)
        .collect();
    let significant = digits.trim_matches('0').len();
    let fault = if size.is_infinite() {
        "too large for a 64-bit float"
    } else if size == 0.0 && significant > 0 {
        "too small for a 64-bit float"
    } else if size > MAX_INTEGER as f64 && !text.contains(['.', 'e', 'E']) {
        "beyond the integers that every implementation holds exactly"
    } else if significant > FLOAT_DIGITS {
        "more precise than a 64-bit float"
    } else {
        return None;
    };
    let help = "other implementations may round it; keep such values in strings if you can";
    context.report(Diagnostic::new(
        RULE.code,
        literal.span,
        format!("{} is {fault}", quote(text)),
        help,
    ))
}
