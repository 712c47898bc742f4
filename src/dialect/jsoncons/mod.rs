//! The JSONPath of JsonCons.Net.
//!
//! Its paths are the standard's, with `^` for the parent and whole paths in unions. Its filters are
//! expressions over values, with arithmetic and functions.
//!
//! - `lower` parses a query into the shared tree, and `errors` says why one is refused.
//! - `eval` runs it, and takes an expression apart for `operators` and `functions`. Those compute
//!   with the types in `value` and `number`, and keep what they make in a `runtime`.
//! - `migrate` writes the standard's query.
//! - `engine` presents all of this to the rest of the crate.
//!
//! The engine itself was not run for comparison. Where its source departs from its manual, its
//! tests decide, and then its manual. `docs/dialects.md` lists those places.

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
