//! The JSONPath of Kubernetes: one path expression, as kubectl and CustomResourceDefinitions have
//! it.

mod check;
mod engine;
mod escapes;
mod eval;
#[cfg(feature = "lint")]
mod faults_in_use;
mod lower;
mod migrate;
#[cfg(feature = "lint")]
mod structural;
mod syntax_errors;
mod tree;

pub(super) use self::engine::Kubernetes;
#[cfg(feature = "lint")]
pub(crate) use self::faults_in_use::{Use, diagnose_in_crd};
#[cfg(feature = "lint")]
pub(crate) use self::structural::Resource;
