//! YAML's numbers, as JSON spells them.
//!
//! YAML 1.2 allows more spellings than JSON: `+1`, `007`, `.5`, `5.`, `0x1F` and `0o17`. They are
//! rewritten as text, never through a float, so that no digit is lost.

use std::fmt::Write;

/// Changing the base takes time in the square of the length. With more digits than this, a number
/// is far beyond every floating-point one.
const MAX_DIGITS_IN_ANOTHER_BASE: usize = 512;

/// How JSON spells the YAML number `text`, if it is one. Its digits stay wherever JSON allows.
pub(super) fn json_number(text: &str) -> Option<String> {
    if let Some(number) = InAnotherBase::parse(text) {
        if number.digits.len() > MAX_DIGITS_IN_ANOTHER_BASE {
            return None;
        }
        return Some(number.to_decimal());
    }
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    // Rust reads what YAML does, and also `inf` and `nan`.
    if !unsigned.starts_with(|c: char| c.is_ascii_digit() || c == '.')
        || unsigned.parse::<f64>().is_err()
    {
        return None;
    }
    let sign = if text.starts_with('-') { "-" } else { "" };
    let whole_length = unsigned.find(['.', 'e', 'E']).unwrap_or(unsigned.len());
    let (whole, rest) = unsigned.split_at(whole_length);
    // JSON wants a digit on each side of a point, and no other leading zero.
    let whole = match whole.trim_start_matches('0') {
        "" => "0",
        digits => digits,
    };
    if let Some(after_point) = rest.strip_prefix('.')
        && !after_point.starts_with(|c: char| c.is_ascii_digit())
    {
        return Some(format!("{sign}{whole}.0{after_point}"));
    }
    Some(format!("{sign}{whole}{rest}"))
}

pub(super) fn is_integer(text: &str) -> bool {
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    are_digits(unsigned, 10) || InAnotherBase::parse(text).is_some()
}

fn are_digits(text: &str, base: u32) -> bool {
    !text.is_empty() && text.chars().all(|c| c.is_digit(base))
}

/// A hexadecimal or octal number. YAML allows it no sign.
struct InAnotherBase<'t> {
    /// Without leading zeros.
    digits: &'t str,
    base: u32,
}

impl<'t> InAnotherBase<'t> {
    fn parse(text: &'t str) -> Option<Self> {
        let (prefix, digits) = text.split_at_checked(2)?;
        let base = match prefix {
            "0x" => 16,
            "0o" => 8,
            _ => return None,
        };
        if !are_digits(digits, base) {
            return None;
        }
        let digits = digits.trim_start_matches('0');
        Some(Self { digits, base })
    }

    /// Long multiplication: for each digit, the number so far is multiplied by the base, and the
    /// digit is added.
    fn to_decimal(&self) -> String {
        const GROUP: u64 = 1_000_000_000;
        // Groups of nine decimal digits, the lowest first.
        let mut groups = vec![0];
        for digit in self.digits.chars().filter_map(|c| c.to_digit(self.base)) {
            let mut carry = u64::from(digit);
            for group in &mut groups {
                let sum = *group * u64::from(self.base) + carry;
                *group = sum % GROUP;
                carry = sum / GROUP;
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
}
