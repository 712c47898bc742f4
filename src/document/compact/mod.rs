//! A JSON document as an index into its own text, for files that are too large for a tree.
//!
//! Each value and each name takes eight bytes, and the children of a container lie side by side.
//! Strings and numbers stay in the text until a query asks for them.

mod entry;
mod scan;
mod skip;
mod value;

pub use self::scan::CompactJson;
pub use self::value::CompactValue;
