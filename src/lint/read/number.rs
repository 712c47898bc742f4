//! YAML's numbers, as JSON spells them.

/// How JSON spells the YAML number `text`, if it is one. Its digits stay wherever JSON allows.
pub(super) fn json_number(text: &str) -> Option<String> {
    for (prefix, radix) in [("0x", 16), ("0o", 8)] {
        if let Some(digits) = text
            .strip_prefix(prefix)
            .filter(|digits| !digits.starts_with('+'))
        {
            return Some(u128::from_str_radix(digits, radix).ok()?.to_string());
        }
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
