//! What is wrong with a query, on the engine that will run it.

mod checker;
mod defects;
pub(super) mod path;
pub(super) mod scripts;
mod variables;
