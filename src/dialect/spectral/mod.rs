//! The JSONPath of Spectral's rulesets, which runs on two engines: nimma and JSONPath Plus.
//!
//! Parsing and checking need no feature, as `Parser::diagnose_for_spectral` rests on them.

mod check;
#[cfg(feature = "dialects")]
mod engine;
#[cfg(feature = "dialects")]
mod eval;
mod grammar;
#[cfg(feature = "dialects")]
mod javascript;
#[cfg(feature = "dialects")]
mod migrate;
mod nimma;
mod parse;
mod part;
mod plus;
mod portability;
mod script;
mod script_errors;
mod script_tokens;
mod setting;
mod split;
mod tree;
mod words;

#[cfg(feature = "dialects")]
pub(super) use self::engine::Spectral;
#[cfg(feature = "lint")]
pub(crate) use self::parse::parse;
#[cfg(feature = "lint")]
pub(crate) use self::part::{Surroundings, diagnose_part};
#[cfg(feature = "lint")]
pub(crate) use self::portability::portability;
#[cfg(feature = "lint")]
pub(crate) use self::setting::Setting;
