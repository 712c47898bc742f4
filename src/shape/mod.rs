//! What a query can select: by its own logic, from a document, or under a JSON Schema.
//!
//! A valid query that selects nothing gets no word from its engine. These say why it does:
//!
//! | Given | Use | Codes |
//! |---|---|---|
//! | nothing more | [`diagnose`](crate::diagnose) | `never-matches`, `constant-comparison` |
//! | a document | [`JsonPath::explain_empty`](crate::JsonPath::explain_empty) | `empty-result` |
//! | a schema | [`Schema::check`] | `never-matches`, `unknown-member` |
//!
//! "Never" is said only with proof. Whatever is not understood counts as "anything may be here".

mod empty;
pub(crate) mod facts;
pub(crate) mod kinds;
pub(crate) mod lift;
mod parts;
mod schema;
pub(crate) mod solve;
pub(crate) mod spelling;

pub(crate) use self::empty::APPLIES_TO_EACH;
pub use self::schema::Schema;
