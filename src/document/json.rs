//! JSON. serde_json checks the text and decodes the strings, but gives no offsets.

use serde::de::IgnoredAny;

use super::builder::Builder;
use super::json_value;
use super::scalar::{Scalar, Style};
use super::unreadable::{Unreadable, UnreadableKind};
use crate::text::json_tokens::{Token, closing_quote, tokens};

/// Reads JSON that may have comments and trailing commas. If it does, gives why it is not strict.
pub(super) fn read(
    text: &str,
    builder: &mut Builder<'_>,
) -> Result<Option<Unreadable>, Unreadable> {
    if text.starts_with('\u{feff}') {
        // Blanks of the mark's length keep the offsets.
        return read(&text.replacen('\u{feff}', "   ", 1), builder);
    }
    let Err(why) = json_value::parse_as::<IgnoredAny>(text) else {
        build(text, builder)?;
        return Ok(None);
    };
    let strict = without_comments(text);
    json_value::parse_as::<IgnoredAny>(&strict)?;
    build(&strict, builder)?;
    Ok(Some(why))
}

/// `text` with blanks in place of its comments and trailing commas, so that all offsets stay.
fn without_comments(text: &str) -> String {
    let mut bytes = text.as_bytes().to_vec();
    let (mut at, mut last_comma) = (0, None);
    while let Some(&byte) = bytes.get(at) {
        let comment = match &bytes[at..] {
            [b'/', b'/', ..] => Some(text[at..].find(['\r', '\n']).unwrap_or(text.len() - at)),
            [b'/', b'*', ..] => match text[at + 2..].find("*/") {
                Some(length) => Some(length + "/**/".len()),
                None => break,
            },
            _ => None,
        };
        if let Some(length) = comment {
            let inside = bytes[at..at + length].iter_mut();
            inside
                .filter(|byte| !matches!(byte, b'\r' | b'\n'))
                .for_each(|byte| *byte = b' ');
            at += length;
            continue;
        }
        match (byte, last_comma) {
            (b'"', _) => at = closing_quote(text, at).unwrap_or(text.len()),
            (b']' | b'}', Some(comma)) => bytes[comma] = b' ',
            _ => {}
        }
        if !byte.is_ascii_whitespace() {
            last_comma = (byte == b',').then_some(at);
        }
        at += 1;
    }
    String::from_utf8(bytes).expect("only whole characters were blanked")
}

fn build(text: &str, builder: &mut Builder<'_>) -> Result<(), Unreadable> {
    for (token, span) in tokens(text) {
        let source = &text[span.range()];
        match token {
            Token::OpenArray | Token::OpenObject => builder.open(token == Token::OpenObject, None),
            Token::CloseArray | Token::CloseObject => builder.close(),
            Token::String => {
                let value: String = serde_json::from_str(source).map_err(|_| {
                    Unreadable::at(
                        UnreadableKind::Malformed,
                        text,
                        span.start,
                        "this string has half a surrogate pair",
                    )
                })?;
                builder.scalar(Scalar::new(value, span, Style::Json), None)
            }
            Token::Word => builder.scalar(
                Scalar::new(source, span, Style::Plain { in_flow: true }),
                None,
            ),
        }?;
    }
    Ok(())
}
