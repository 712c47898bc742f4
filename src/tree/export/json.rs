//! Splits JSON text into a tree of slices.
//!
//! An export at the nesting limit is deeper than the 128 levels that serde_json builds values for,
//! and lifting that takes a feature that would reach every dependent. serde_json still checks the
//! text and decodes each scalar.

use serde::de::{DeserializeOwned, IgnoredAny};

use crate::syntax::strings;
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
        let (mut values, mut open, mut at) = (Vec::new(), Vec::new(), 0);
        while let Some(byte) = text.as_bytes().get(at) {
            let mut end = at + 1;
            match byte {
                b'[' | b'{' if open.len() == max_depth => {
                    return Err(Error::unplaced(
                        ErrorKind::Limit,
                        "the tree nests deeper than the limit",
                    ));
                }
                b'[' | b'{' => open.push(values.len()),
                b']' | b'}' => {
                    let items = values.drain(open.pop().unwrap_or(0)..).collect();
                    values.push(if *byte == b']' {
                        Self::Array(items)
                    } else {
                        Self::Object(items)
                    });
                }
                b',' | b':' | ..=b' ' => {}
                _ => {
                    let last = match byte {
                        b'"' => strings::closing_quote(text, at).map(|quote| quote + 1),
                        _ => text[at..]
                            .find(|c| c <= ' ' || ",]}".contains(c))
                            .map(|length| at + length),
                    };
                    end = last.unwrap_or(text.len());
                    values.push(Self::Scalar(&text[at..end]));
                }
            }
            at = end;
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
