//! Finds what an overlay is applied to. Each way of naming that has a file here.
//!
//! Only local files are read. What is remote, or is made by a tool, is [`Unavailable`].

mod chain;
mod extends;
mod speakeasy;

use std::path::Path;

pub(crate) use self::chain::Unavailable;
pub(super) use self::chain::{Chain, Location};
pub(super) use self::extends::chain as by_extends;
use crate::against::cache::DocumentCache;

/// A chain for each document that a tool's configuration applies the overlay at `path` to.
pub(super) fn by_tools(path: &Path, documents: &DocumentCache) -> Vec<Chain> {
    speakeasy::chains(path, documents)
}
