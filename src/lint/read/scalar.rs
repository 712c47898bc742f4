//! A string in a file.

use crate::Span;

#[derive(Debug)]
pub(crate) struct Scalar {
    pub(crate) value: String,
    /// Where it is written, with its quotes or its block header.
    pub(crate) raw: Span,
    pub(super) style: Style,
    /// Whether its quotes or its tag make it a string, whatever it spells.
    pub(super) is_string: bool,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Style {
    /// YAML without quotes. Inside `[…]` or `{…}` fewer characters are allowed.
    Plain {
        in_flow: bool,
    },
    SingleQuoted,
    DoubleQuoted,
    /// YAML after `|` or `>`.
    Block,
    Json,
    Xml,
    /// A line of a list, as it is.
    Line,
}

impl Scalar {
    pub(super) fn new(value: impl Into<String>, raw: Span, style: Style) -> Self {
        let is_string = !matches!(style, Style::Plain { .. });
        Self {
            value: value.into(),
            raw,
            style,
            is_string,
        }
    }

    /// Its value by YAML 1.2's core schema, of which JSON's is a part.
    pub(super) fn typed(&self) -> crate::Scalar<'_> {
        use crate::Scalar::{Bool, Null, Number, String};
        match self.value.as_str() {
            text if self.is_string => String(text),
            "" | "~" | "null" | "Null" | "NULL" => Null,
            "true" | "True" | "TRUE" => Bool(true),
            "false" | "False" | "FALSE" => Bool(false),
            ".inf" | ".Inf" | ".INF" | "+.inf" | "+.Inf" | "+.INF" => Number(f64::INFINITY.into()),
            "-.inf" | "-.Inf" | "-.INF" => Number(f64::NEG_INFINITY.into()),
            ".nan" | ".NaN" | ".NAN" => Number(f64::NAN.into()),
            text => match json_number(text) {
                Some(digits) => Number(crate::Numeric::of_json(&digits)),
                None => String(text),
            },
        }
    }
}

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
