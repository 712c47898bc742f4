//! The pre-standard JSONPath of the 2020 draft.
//!
//! It means what the standard means, so `lower` turns it into the standard's AST, and `engine`
//! leaves all the rest to the core.

mod engine;
mod lower;

pub(super) use self::engine::Goessner;
