//! The JSONPath of JsonCons.Net.

mod engine;
mod eval;
mod functions;
mod item;
mod lower;
mod migrate;
mod number;

pub(super) use self::engine::JsonCons;
