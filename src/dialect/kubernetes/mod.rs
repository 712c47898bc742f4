//! The JSONPath of Kubernetes: one path expression, as kubectl and CustomResourceDefinitions have
//! it.

mod check;
#[cfg(feature = "lint")]
mod crd;
mod engine;
mod escapes;
mod eval;
mod lower;
mod migrate;
mod syntax_errors;
mod tree;

#[cfg(feature = "lint")]
pub(crate) use self::crd::{Resource, Use, diagnose_in_crd};
pub(super) use self::engine::Kubernetes;
