//! The JSONPath of Kubernetes: one path expression, as kubectl and CustomResourceDefinitions have
//! it.

mod check;
mod eval;
mod faults;
#[cfg(feature = "lint")]
mod faults_in_use;
mod lower;
mod migrate;
#[cfg(feature = "lint")]
mod structural;
mod tree;

pub(super) use self::check::warnings;
pub(super) use self::eval::evaluate;
#[cfg(feature = "editor")]
pub(crate) use self::faults::escaped;
#[cfg(feature = "lint")]
pub(crate) use self::faults_in_use::{Use, diagnose_in_crd};
pub(super) use self::lower::parse;
pub(super) use self::migrate::migrate;
#[cfg(feature = "lint")]
pub(crate) use self::structural::Resource;
pub(super) use self::tree::Path;
