//! What a query can select from a document.

mod empty;
