//! Judges the paths in a CustomResourceDefinition.
//!
//! The API server hardly checks them, so a wrong one mostly shows as an empty column. But the
//! definition has the schema of its resources, and the server drops what that does not declare, so
//! it can often be proved that a path gives nothing.
//!
//! - `uses` is the way in. It knows the places where a definition has a path, and their rules.
//! - `schema` says what can exist at one field of a resource.
//! - `follow` takes a path from field to field, for the linter and for the editor.
//! - `dead_ends` says why a path leads nowhere, and what may have been meant.

mod dead_ends;
mod follow;
mod schema;
mod uses;

pub(crate) use self::schema::Resource;
pub(crate) use self::uses::{Use, diagnose_in_crd};
