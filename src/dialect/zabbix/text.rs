//! Zabbix compares text. This is how values become text, and text becomes numbers.

use serde_json::Value;

use crate::Numeric;
use crate::eval::budget::{Budget, Flow};
use crate::eval::path::Step;
use crate::eval::traverse::children;

/// The number that `text` reads as: a sign, digits with at most one point, and an exponent.
pub(super) fn read_number(text: &str) -> Option<f64> {
    // Rust reads the same, and also `inf` and `nan`.
    text.parse().ok().filter(|number: &f64| number.is_finite())
}

/// As [`read_number`], with the padding that arithmetic tolerates.
pub(super) fn read_padded_number(text: &str) -> Option<f64> {
    let text = text
        .trim_start_matches(' ')
        .trim_end_matches([' ', '\r', '\n']);
    read_number(
        text.strip_prefix('"')
            .and_then(|text| text.strip_suffix('"'))
            .unwrap_or(text),
    )
}

/// A whole number below 1e17 in full. Any other as C's `%.15G` if that reads back as the same
/// number, and otherwise `%.17G`.
pub(super) fn print_number(number: f64) -> String {
    if !number.is_finite() {
        return number.to_string().to_uppercase();
    }
    if number.fract() == 0.0 && number.abs() < 1e17 {
        return format!("{number:.0}");
    }
    let scientific = |digits: usize| format!("{number:.*e}", digits - 1);
    let digits = if scientific(15).parse() == Ok(number) {
        15
    } else {
        17
    };
    let scientific = scientific(digits);
    let (mantissa, exponent) = scientific.split_once('e').unwrap_or((&scientific, "0"));
    let exponent: i32 = exponent.parse().unwrap_or(0);
    let trimmed = |text: &str| {
        if text.contains('.') {
            text.trim_end_matches('0').trim_end_matches('.').to_owned()
        } else {
            text.to_owned()
        }
    };
    match usize::try_from(digits as i32 - 1 - exponent) {
        Ok(decimals) if exponent >= -4 => trimmed(&format!("{number:.decimals$}")),
        _ => format!("{}E{exponent:+03}", trimmed(mantissa)),
    }
}

pub(super) fn to_float(number: &serde_json::Number) -> f64 {
    Numeric::from(number).to_f64()
}

/// `root` as compact JSON. Its depth costs heap, not stack.
pub(super) fn compact(root: &Value, budget: &Budget<'_, &Value>) -> Flow<String> {
    /// Writing a value out takes longer than visiting it.
    const STEPS_PER_VALUE: u64 = 8;
    let (mut json, mut open, mut next) = (String::new(), Vec::new(), Some(root));
    loop {
        let written = json.len();
        match next.take() {
            Some(Value::Number(number)) => json += &print_number(to_float(number)),
            Some(container @ (Value::Array(_) | Value::Object(_))) => {
                let (opener, closer) = if container.is_array() {
                    ('[', ']')
                } else {
                    ('{', '}')
                };
                json.push(opener);
                open.extend(children(container).map(|children| (children.enumerate(), closer)));
            }
            Some(scalar) => json += &scalar.to_string(),
            None => {}
        }
        let Some((children, closer)) = open.last_mut() else {
            return Ok(json);
        };
        if let Some((position, (step, child))) = children.next() {
            if position > 0 {
                json.push(',');
            }
            if let Step::Name(name) = step {
                json += &format!("{}:", Value::from(name));
            }
            next = Some(child);
        } else {
            json.push(*closer);
            open.pop();
        }
        budget.spend(STEPS_PER_VALUE + (json.len() - written) as u64 / 8)?;
    }
}
