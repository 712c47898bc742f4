//! All integration tests, in one binary so that they link once.

mod building;
#[cfg(feature = "cli")]
mod command;
mod cst;
mod damage;
mod diagnostics;
#[cfg(feature = "dialects")]
mod dialects;
mod evaluation;
mod export;
mod functions;
mod generate;
mod hostile;
mod layout;
#[cfg(feature = "cli")]
mod lint;
#[cfg(feature = "lint")]
mod linter;
#[cfg(feature = "dialects")]
mod migration;
mod outside;
mod parsing;
mod paths;
mod properties;
mod repairs;
mod seeded;
mod standard;
mod support;
