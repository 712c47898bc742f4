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
}
