//! Splits JSON text into tokens with their places, which serde_json does not give.
//!
//! Nothing is checked here: serde_json has accepted the text before, and decodes the scalars after.

use super::Span;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Token {
    OpenArray,
    OpenObject,
    CloseArray,
    CloseObject,
    /// A name or a value, with its quotes.
    String,
    /// A number, `true`, `false` or `null`.
    Word,
}

/// The tokens of `text`, without its commas and colons.
pub(crate) fn tokens(text: &str) -> impl Iterator<Item = (Token, Span)> {
    let bytes = text.as_bytes();
    let is_separator = |byte: &u8| matches!(byte, b',' | b':' | ..=b' ');
    let mut at = 0;
    std::iter::from_fn(move || {
        let start = at + bytes[at..].iter().position(|byte| !is_separator(byte))?;
        let (token, end) = match bytes[start] {
            b'[' => (Token::OpenArray, start + 1),
            b'{' => (Token::OpenObject, start + 1),
            b']' => (Token::CloseArray, start + 1),
            b'}' => (Token::CloseObject, start + 1),
            b'"' => (Token::String, closing_quote(text, start)? + 1),
            _ => {
                let in_word = |byte: &&u8| !is_separator(byte) && !matches!(byte, b']' | b'}');
                (
                    Token::Word,
                    start + bytes[start..].iter().take_while(in_word).count(),
                )
            }
        };
        at = end;
        Some((token, Span::new(start, end)))
    })
}

/// The offset of the quote that closes the one at `opener`. A backslash protects the next byte.
pub(crate) fn closing_quote(text: &str, opener: usize) -> Option<usize> {
    let bytes = text.as_bytes();
    let mut at = opener + 1;
    while *bytes.get(at)? != bytes[opener] {
        at += if bytes[at] == b'\\' { 2 } else { 1 };
    }
    Some(at)
}
