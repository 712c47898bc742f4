//! The typed tree, and the ways to get one: from pest's pairs, from JSON, and from parts.

pub mod ast;
pub mod build;
pub mod export;
pub mod functions;
mod language;
pub(crate) mod lower;

pub(crate) use self::language::Language;
