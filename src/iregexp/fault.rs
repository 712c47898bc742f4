//! Why a pattern gives no matcher.

use crate::{Error, ErrorKind, Limits, Span};

/// The least memory that one state of a compiled pattern takes.
pub(super) const BYTES_PER_STATE: u64 = 16;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Fault {
    /// It is not I-Regexp, so it matches nothing.
    Invalid,
    TooDeep,
    TooLarge,
}

impl Fault {
    pub(crate) fn into_limit_error(self, span: Option<Span>, limits: &Limits) -> Error {
        let message = match self {
            Self::TooDeep => {
                format!(
                    "a pattern nests deeper than the limit of {} levels",
                    limits.nesting
                )
            }
            _ => format!(
                "a pattern is too large to compile within the limit of {} bytes",
                limits.pattern_bytes
            ),
        };
        match span {
            Some(span) => Error::new(ErrorKind::Limit, span, message),
            None => Error::unplaced(ErrorKind::Limit, message),
        }
    }
}
