//! Splits JSON text into a tree of slices.
//!
//! An export at the nesting limit is deeper than the 128 levels that serde_json builds values for,
//! and lifting that takes a feature that would reach every dependent. serde_json still checks the
//! text and decodes each scalar.

use serde::de::{DeserializeOwned, IgnoredAny};

use crate::text::json_tokens::{Token, tokens};
use crate::{Error, ErrorKind};

pub(super) enum Json<'t> {
    Scalar(&'t str),
    Array(Box<[Json<'t>]>),
    /// Names and values in turn.
    Object(Box<[Json<'t>]>),
}

impl<'t> Json<'t> {
    pub(super) fn split(text: &'t str, max_depth: usize) -> Result<Self, Error> {
        let text = text.trim_start_matches('\u{feff}');
        serde_json::from_str::<IgnoredAny>(text).map_err(|error| {
            Error::unplaced(
                ErrorKind::Import,
                format!("the export is not JSON: {error}"),
            )
        })?;
        let mut values = Vec::new();
        // Where the items of each open array or object start in `values`.
        let mut open = Vec::new();
        for (token, span) in tokens(text) {
            match token {
                Token::OpenArray | Token::OpenObject if open.len() == max_depth => {
                    let message = "the tree nests deeper than the limit";
                    return Err(Error::unplaced(ErrorKind::Limit, message));
                }
                Token::OpenArray | Token::OpenObject => open.push(values.len()),
                Token::CloseArray | Token::CloseObject => {
                    let items = values.drain(open.pop().unwrap_or(0)..).collect();
                    let is_array = token == Token::CloseArray;
                    values.push(if is_array {
                        Self::Array(items)
                    } else {
                        Self::Object(items)
                    });
                }
                Token::String | Token::Word => values.push(Self::Scalar(&text[span.range()])),
            }
        }
        Ok(values.pop().unwrap_or(Self::Scalar("null")))
    }

    /// The members of an object, with their names decoded. There are none in anything else.
    pub(super) fn members(&self) -> impl Iterator<Item = (String, &Self)> {
        let items = if let Self::Object(items) = self {
            &items[..]
        } else {
            &[]
        };
        items
            .chunks_exact(2)
            .map(|member| (member[0].decode().unwrap_or_default(), &member[1]))
    }

    /// A scalar's value, if it is a `T`.
    pub(super) fn decode<T: DeserializeOwned>(&self) -> Option<T> {
        if let Self::Scalar(text) = self {
            serde_json::from_str(text).ok()
        } else {
            None
        }
    }
}
