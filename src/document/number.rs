//! YAML's numbers, as JSON spells them.

use std::fmt::Write;

/// Changing the base takes time in the square of the length. With more digits than this, a number
/// is far beyond every floating-point one.
const MAX_DIGITS_IN_ANOTHER_BASE: usize = 512;

/// How JSON spells the YAML number `text`, if it is one. Its digits stay wherever JSON allows.
pub(super) fn json_number(text: &str) -> Option<String> {
    if let Some((digits, base)) = in_another_base(text) {
        return (digits.len() <= MAX_DIGITS_IN_ANOTHER_BASE).then(|| decimal(digits, base));
    }
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    // Rust reads what YAML does, and also `inf` and `nan`.
    if !unsigned.starts_with(|c: char| c.is_ascii_digit() || c == '.')
        || unsigned.parse::<f64>().is_err()
    {
        return None;
    }
    let (whole, rest) = unsigned.split_at(unsigned.find(['.', 'e', 'E']).unwrap_or(unsigned.len()));
    let sign = if text.starts_with('-') { "-" } else { "" };
    let whole = Some(whole.trim_start_matches('0'))
        .filter(|digits| !digits.is_empty())
        .unwrap_or("0");
    Some(
        match rest
            .strip_prefix('.')
            .filter(|after| !after.starts_with(|c: char| c.is_ascii_digit()))
        {
            Some(exponent) => format!("{sign}{whole}.0{exponent}"),
            None => format!("{sign}{whole}{rest}"),
        },
    )
}

pub(super) fn is_integer(text: &str) -> bool {
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    are_digits(unsigned, 10) || in_another_base(text).is_some()
}

/// The significant digits and the base of a hexadecimal or octal number.
fn in_another_base(text: &str) -> Option<(&str, u32)> {
    let (digits, base) = match text.split_at_checked(2)? {
        ("0x", digits) => (digits, 16),
        ("0o", digits) => (digits, 8),
        _ => return None,
    };
    are_digits(digits, base).then(|| (digits.trim_start_matches('0'), base))
}

fn are_digits(text: &str, base: u32) -> bool {
    !text.is_empty() && text.chars().all(|c| c.is_digit(base))
}

fn decimal(digits: &str, base: u32) -> String {
    const GROUP: u64 = 1_000_000_000;
    // Groups of nine decimal digits, the lowest first.
    let mut groups = vec![0];
    for digit in digits.chars().filter_map(|c| c.to_digit(base)) {
        let mut carry = u64::from(digit);
        for group in &mut groups {
            let sum = *group * u64::from(base) + carry;
            (*group, carry) = (sum % GROUP, sum / GROUP);
        }
        if carry > 0 {
            groups.push(carry);
        }
    }
    let mut text = groups.pop().unwrap_or(0).to_string();
    for group in groups.iter().rev() {
        write!(text, "{group:09}").expect("a `String` takes any text");
    }
    text
}
