//! Runs a [`Plan`](plan::Plan) on a document.
//!
//! Each node that a segment selects goes straight through the remaining segments to a [`Sink`].
//! So there are no nodelists in between, a search can stop at its first node, and only a sink
//! that wants paths pays for them.

pub(crate) mod budget;
pub(crate) mod compare;
mod compile;
mod descend;
mod evaluation;
mod filter;
pub(crate) mod numeric;
pub(crate) mod path;
pub(crate) mod patterns;
pub(crate) mod plan;
mod sink;
pub(crate) mod trail;
pub(crate) mod traverse;
pub(crate) mod value;
mod walk;

pub(crate) use self::compile::compile;
pub(crate) use self::evaluation::Evaluation;
pub(crate) use self::sink::{Nodelist, Sink};
