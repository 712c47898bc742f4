//! Applies OpenAPI Overlays in memory, to tell which of their targets select nothing.
//!
//! A target may depend on what earlier actions and earlier overlays have done, so it cannot be
//! judged against the document on disk. Instead:
//!
//! 1. `sources` finds the document and the overlays that come before, with a file for each tool
//!    that names them.
//! 2. `start` reads those files and applies the earlier overlays.
//! 3. `replay` then takes one `action` at a time. It has `select` judge the action's queries, and
//!    makes the change to the `draft`.
//!
//! `history` keeps what the draft does not show: who removed a node, and what is in doubt because
//! an action could not be applied. `legacy` recognises targets that only work on an older engine,
//! and `fern` has what that tool does in its own way.

mod action;
mod draft;
mod fern;
mod history;
mod legacy;
mod replay;
mod select;
mod sources;
mod start;

pub(crate) use self::action::actions;
pub(crate) use self::replay::{Doubt, Replay, Verdicts};
pub(crate) use self::select::Verdict;
pub(crate) use self::sources::Unavailable;
pub(crate) use self::start::{FileOnDisk, ReplayCache};
