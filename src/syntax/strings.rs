//! String literals and member names: reading and writing them.

use std::fmt::{self, Write};

pub(crate) use crate::text::json_tokens::closing_quote;

/// The value of a quoted literal that the standard's grammar has accepted.
pub(crate) fn decode(literal: &str) -> String {
    try_decode(literal).unwrap_or_default()
}

/// The value of a quoted literal, unless an escape in it stands for no character.
pub(crate) fn try_decode(literal: &str) -> Option<String> {
    let mut rest = &literal[1..literal.len() - 1];
    let mut value = String::with_capacity(rest.len());
    while let Some(backslash) = rest.bytes().position(|byte| byte == b'\\') {
        let (c, length) = escape_at(&rest[backslash..])?;
        value.push_str(&rest[..backslash]);
        value.push(c);
        rest = &rest[backslash + length..];
    }
    Some(value + rest)
}

/// The character and the length of the escape that starts `text` (Table 4).
pub(crate) fn escape_at(text: &str) -> Option<(char, usize)> {
    let simple = match *text.as_bytes().get(1)? {
        b'b' => '\u{8}',
        b't' => '\t',
        b'n' => '\n',
        b'f' => '\u{c}',
        b'r' => '\r',
        same @ (b'"' | b'\'' | b'/' | b'\\') => char::from(same),
        _ => {
            let first = code_unit(text)?;
            let units = std::iter::once(first).chain(code_unit(&text[6..]));
            let c = char::decode_utf16(units).next()?.ok()?;
            return Some((c, 6 * c.len_utf16()));
        }
    };
    Some((simple, 2))
}

/// The number in a `\uXXXX` that starts `text`.
pub(crate) fn code_unit(text: &str) -> Option<u16> {
    let digits = text
        .strip_prefix("\\u")?
        .get(..4)
        .filter(|digits| !digits.starts_with('+'))?;
    u16::from_str_radix(digits, 16).ok()
}

/// Writes `c` as it stands between two `quote`s, escaped as in a Normalized Path (section 2.7).
pub(crate) fn write_escaped(out: &mut impl Write, c: char, quote: char) -> fmt::Result {
    match c {
        '\u{8}' => out.write_str("\\b"),
        '\t' => out.write_str("\\t"),
        '\n' => out.write_str("\\n"),
        '\u{c}' => out.write_str("\\f"),
        '\r' => out.write_str("\\r"),
        '\0'..='\u{1f}' => write!(out, "\\u{:04x}", u32::from(c)),
        _ if c == quote || c == '\\' => write!(out, "\\{c}"),
        _ => out.write_char(c),
    }
}

/// `value` as it stands between two `quote`s.
pub(crate) fn escaped(value: &str, quote: char) -> String {
    let mut text = String::with_capacity(value.len());
    for c in value.chars() {
        let _ = write_escaped(&mut text, c, quote);
    }
    text
}

/// `value` as a single-quoted literal.
pub(crate) fn quoted(value: &str) -> String {
    format!("'{}'", escaped(value, '\''))
}

/// The ABNF's `B`.
pub(crate) fn is_blank(c: char) -> bool {
    matches!(c, ' ' | '\t' | '\n' | '\r')
}

/// The ABNF's `name-char`.
pub(crate) fn is_name_char(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_' || !c.is_ascii()
}

/// Whether `name` may follow a dot.
pub(crate) fn is_shorthand(name: &str) -> bool {
    name.starts_with(|c: char| !c.is_ascii_digit()) && name.chars().all(is_name_char)
}
