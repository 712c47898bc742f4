//! Backslashes, which follow different rules in names and in strings.
//!
//! In a name, a backslash only keeps the next character from ending the name. In a string, it
//! starts one of Go's escapes.

/// The characters that end a name, apart from line breaks.
const NAME_TERMINATORS: &str = " \t.,[]$@{}";

/// `name` as it is written after a dot.
pub(super) fn escaped(name: &str) -> String {
    let mut written = String::new();
    for c in name.chars() {
        if NAME_TERMINATORS.contains(c) {
            written.push('\\');
        }
        written.push(c);
    }
    written
}

/// The value of a string that is written with its quotes, or `None` if an escape is invalid.
pub(super) fn go_string(literal: &str) -> Option<String> {
    let own_quote = literal.chars().next()?;
    let mut rest = &literal[1..literal.len() - 1];
    let mut value = String::new();
    while let Some((plain, after_backslash)) = rest.split_once('\\') {
        let escape = Escape::read(after_backslash, own_quote)?;
        value.push_str(plain);
        value.push(escape.meaning);
        rest = escape.rest;
    }
    value.push_str(rest);
    Some(value)
}

/// One of Go's escapes.
struct Escape<'t> {
    meaning: char,
    /// The text after it.
    rest: &'t str,
}

impl<'t> Escape<'t> {
    /// Reads the `text` after a backslash. Go lets a string escape only its own kind of quote.
    fn read(text: &'t str, own_quote: char) -> Option<Self> {
        let mut chars = text.chars();
        let first = chars.next()?;
        let rest = chars.as_str();
        let meaning = match first {
            'x' => return Self::numeric(rest, 2, 16),
            'u' => return Self::numeric(rest, 4, 16),
            'U' => return Self::numeric(rest, 8, 16),
            // Go's octal escapes end at `\377`.
            '0'..='3' => return Self::numeric(text, 3, 8),
            'a' => '\x07',
            'b' => '\x08',
            'f' => '\x0c',
            'n' => '\n',
            'r' => '\r',
            't' => '\t',
            'v' => '\x0b',
            '\\' => '\\',
            _ if first == own_quote => own_quote,
            _ => return None,
        };
        Some(Self { meaning, rest })
    }

    /// Reads a character's code from the first `digit_count` digits of `text`.
    ///
    /// This departs from Go, where `\x` and an octal escape give a byte: `\xc3\xa9` is `é` there,
    /// and two characters here. Up to `\x7f` the two agree.
    fn numeric(text: &'t str, digit_count: usize, radix: u32) -> Option<Self> {
        let (digits, rest) = text.split_at_checked(digit_count)?;
        // `from_str_radix` would take a sign.
        if digits.starts_with('+') {
            return None;
        }
        let code = u32::from_str_radix(digits, radix).ok()?;
        let meaning = char::from_u32(code)?;
        Some(Self { meaning, rest })
    }
}
