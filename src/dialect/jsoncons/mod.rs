//! The JSONPath of JsonCons.Net.

mod engine;
mod errors;
mod eval;
mod functions;
mod lower;
mod migrate;
mod number;
mod operators;
mod runtime;
mod value;

pub(super) use self::engine::JsonCons;
