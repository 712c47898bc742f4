//! The JSONPath of Zabbix 7.4.
//!
//! It differs most from the standard in three ways: a filter compares text, a path can end in
//! functions, and the result is a bare value, a list or no match, by the form of the path.
//!
//! - `lower` parses a query into a `tree`, with its `macros` masked, and `errors` says why one is
//!   refused. `check` warns of what parses and will fail.
//! - `eval` runs the segments, with `filter` as the judge of their filters, and hands the nodes to
//!   `functions`. Both convert values by the rules in `text`. `pattern` has PCRE2's options.
//! - `migrate` writes the standard's query.
//! - `engine` presents all of this to the rest of the crate.
//!
//! `docs/dialects.md` lists where this is known to differ from Zabbix's own evaluator.

mod check;
mod engine;
mod errors;
mod eval;
mod filter;
mod functions;
mod lower;
pub(super) mod macros;
mod migrate;
mod pattern;
mod text;
mod tree;

pub(super) use self::engine::Zabbix;
