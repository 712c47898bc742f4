//! JSONPath (RFC 9535) for people who write linters and tools.

pub mod ast;
pub mod build;
pub mod cst;
mod error;
mod eval;
pub mod export;
pub mod functions;
pub mod grammar;
mod iregexp;
mod limits;
mod line_index;
mod lower;
mod numeric;
mod parser;
mod path;
mod query;
mod span;
mod syntax;
#[cfg(feature = "trace")]
pub mod trace;
mod value;
mod wording;

pub use self::error::{Error, ErrorKind, Expected};
pub use self::limits::Limits;
pub use self::line_index::{LineIndex, Position};
pub use self::numeric::Numeric;
pub use self::parser::Parser;
pub use self::path::{NormalizedPath, PathElement};
pub use self::query::{JsonPath, LocatedNode, Location, dedup_by_path, sort_by_path};
pub use self::span::Span;
pub use self::value::{Queryable, Scalar};

/// Parses a query into its typed tree. No pattern is compiled.
pub fn parse(text: &str) -> Result<ast::Query, Error> {
    Parser::new().parse(text)
}

/// Whether `text` is a valid query: well-formed, with its integers in range, and well-typed.
pub fn is_valid(text: &str) -> bool {
    Parser::new().is_valid(text)
}

/// Whether `text` follows the ABNF of a query. `$[?length(@.*) < 3]` does, but is not valid.
pub fn is_well_formed(text: &str) -> bool {
    Parser::new().is_well_formed(text)
}

/// Whether `text` follows the ABNF of a Normalized Path, as `$['a'][0]` does.
pub fn is_normalized_path(text: &str) -> bool {
    Parser::new().is_normalized_path(text)
}

/// Whether `text` is valid and is the ABNF's `singular-query`, so that it selects at most one
/// node: names and indexes only, one to a segment, and no blanks inside the brackets.
pub fn is_singular(text: &str) -> bool {
    Parser::new().is_singular(text)
}
