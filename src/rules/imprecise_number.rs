//! A number that other implementations will round, and so confuse with its neighbours.
//!
//! ```text
//! $[?@.id == 9007199254740993]
//! ```

use super::context::Context;
use crate::ast::{Literal, LiteralValue, MAX_INTEGER};
use crate::diagnostic::{Code, Diagnostic};
use crate::text::wording::quote;

/// Any float can be told from its neighbours by this many digits.
const FLOAT_DIGITS: usize = 17;

pub(super) fn check(context: &mut Context<'_>, literal: &Literal) {
    let LiteralValue::Number(number) = &literal.value else {
        return;
    };
    let (text, size) = (number.as_str(), number.to_f64().abs());
    let mantissa = text.chars().take_while(|c| !matches!(c, 'e' | 'E'));
    let digits: String = mantissa.filter(char::is_ascii_digit).collect();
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
        return;
    };
    let help = "other implementations may round it; keep such values in strings if you can";
    let message = format!("{} is {fault}", quote(text));
    context.report(Diagnostic::new(
        Code::IMPRECISE_NUMBER,
        literal.span,
        message,
        help,
    ));
}
