//! JSON. serde_json checks the text and decodes the strings, but gives no offsets.

use serde::de::IgnoredAny;

use super::scalar::{Scalar, Style};
use super::tree::Builder;
use crate::document;
use crate::encoding::Unreadable;

pub(super) fn read(text: &str, builder: &mut Builder<'_>) -> Result<(), Unreadable> {
    document::parse_as::<IgnoredAny>(text)?;
    let mut at = 0;
    while let Some(byte) = text.as_bytes().get(at) {
        let mut end = at + 1;
        match byte {
            b'[' | b'{' => builder.open(*byte == b'{', None)?,
            b']' | b'}' => builder.close()?,
            b',' | b':' | ..=b' ' => {}
            b'"' => {
                let mut strings =
                    serde_json::Deserializer::from_str(&text[at..]).into_iter::<String>();
                let value = strings.next().and_then(Result::ok).ok_or_else(|| {
                    Unreadable::at(text, at, "this string has half a surrogate pair")
                })?;
                end = at + strings.byte_offset();
                builder.scalar(
                    Scalar {
                        value,
                        raw: at..end,
                        style: Style::Json,
                    },
                    None,
                )?;
            }
            _ => {
                end = text[at..]
                    .find(|c| c <= ' ' || ",]}".contains(c))
                    .map_or(text.len(), |length| at + length);
                builder.scalar(
                    Scalar {
                        value: text[at..end].to_owned(),
                        raw: at..end,
                        style: Style::Plain { in_flow: true },
                    },
                    None,
                )?;
            }
        }
        at = end;
    }
    Ok(())
}
