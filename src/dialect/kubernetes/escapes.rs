//! Backslashes, in names and in strings.

/// `name` as it is written after a dot.
pub(crate) fn escaped(name: &str) -> String {
    let mut written = String::new();
    for c in name.chars() {
        written.extend(" \t.,[]$@{}".contains(c).then_some('\\'));
        written.push(c);
    }
    written
}

/// The value of a string with Go's escapes.
pub(super) fn go_string(literal: &str) -> Option<String> {
    let (mut rest, mut value) = (&literal[1..literal.len() - 1], String::new());
    while let Some((plain, escaped)) = rest.split_once('\\') {
        let code = |digits: std::ops::Range<usize>, radix| {
            let code = u32::from_str_radix(
                escaped
                    .get(digits.clone())
                    .filter(|it| !it.starts_with('+'))?,
                radix,
            )
            .ok()?;
            Some((char::from_u32(code)?, digits.end))
        };
        let (c, length) = match escaped.chars().next()? {
            'x' => code(1..3, 16)?,
            'u' => code(1..5, 16)?,
            'U' => code(1..9, 16)?,
            '0'..='3' => code(0..3, 8)?,
            c if c == '\\' || literal.starts_with(c) => (c, 1),
            c => (char::from(b"\x07\x08\x0c\n\r\t\x0b"["abfnrtv".find(c)?]), 1),
        };
        value += plain;
        value.push(c);
        rest = &escaped[length..];
    }
    Some(value + rest)
}
