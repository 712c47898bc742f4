//! All integration tests, in one binary so that they link once.

mod building;
#[cfg(feature = "cli")]
mod command;
mod cst;
mod damage;
mod diagnostics;
#[cfg(feature = "dialects")]
mod dialects;
#[cfg(feature = "lint")]
mod engines;
mod evaluation;
mod export;
mod functions;
mod generate;
mod hostile;
#[cfg(feature = "lint")]
mod kubernetes;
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
mod shape;
mod soundness;
#[cfg(feature = "lint")]
mod spectral;
mod standard;
mod support;
#[cfg(feature = "cli")]
mod targets;
