//! Which of an overlay's targets select nothing.
//!
//! A target may depend on earlier actions, so `sources` finds the document and the overlays that
//! come before, and `replay` applies their actions in memory.

mod history;
mod legacy;
mod replay;
mod sources;
mod start;

pub(crate) use self::replay::{Replay, label};
pub(crate) use self::start::{Neighbours, Shelf};
