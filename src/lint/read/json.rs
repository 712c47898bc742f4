//! JSON. serde_json checks the text and decodes the strings, but gives no offsets.

use serde::de::IgnoredAny;

use super::builder::Builder;
use super::json_value;
use super::scalar::{Scalar, Style};
use super::unreadable::Unreadable;
use crate::text::json_tokens::{Token, tokens};

pub(super) fn read(text: &str, builder: &mut Builder<'_>) -> Result<(), Unreadable> {
    json_value::parse_as::<IgnoredAny>(text)?;
    for (token, span) in tokens(text) {
        let source = &text[span.range()];
        match token {
            Token::OpenArray | Token::OpenObject => builder.open(token == Token::OpenObject, None),
            Token::CloseArray | Token::CloseObject => builder.close(),
            Token::String => {
                let value: String = serde_json::from_str(source).map_err(|_| {
                    Unreadable::at(text, span.start, "this string has half a surrogate pair")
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
