//! The JSONPath of JsonCons.Net.

mod eval;
mod functions;
mod item;
mod lower;
mod migrate;
mod number;

pub(super) use self::eval::select;
pub(super) use self::lower::parse;
pub(super) use self::migrate::migrate;
