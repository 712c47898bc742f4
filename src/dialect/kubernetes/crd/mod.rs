//! Judges the paths in a CustomResourceDefinition.

mod dead_ends;
mod follow;
mod schema;
mod uses;

pub(crate) use self::schema::Resource;
pub(crate) use self::uses::{Use, diagnose_in_crd};
