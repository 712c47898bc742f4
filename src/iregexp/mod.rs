//! I-Regexp (RFC 9485): parsed by its own grammar, translated to regex-syntax, run by regex.
//!
//! The patterns of other engines are read here too, to run them or to rewrite them as I-Regexp.

mod alphabet;
pub(crate) mod convert;
mod fault;
pub(crate) mod foreign;
mod matcher;
pub(crate) mod token;
mod translate;

pub(crate) use self::fault::Fault;
pub(crate) use self::matcher::{Extent, Matcher};
pub(crate) use self::translate::outline;
