//! Finds the queries in files, checks them and fixes them. This is all of `jsonpath lint`.
//!
//! A [`Linter`] takes a file's name and text, so nothing has to be on disk.
//!
//! ```
//! use jsonpath_grammar::diagnostic::Code;
//! use jsonpath_grammar::lint::{Fixes, Format, Linter, Results};
//!
//! let text = "overlay: 1.0.0\nactions:\n- target: $.info.x-logo\n  remove: true\n";
//! let linter = Linter::new();
//!
//! let checked = linter.check("overlay.yaml", text)?;
//! assert_eq!(checked.findings[0].code, Code::UNQUOTED_NAME);
//!
//! let mut annotations = Vec::new();
//! Results::from_iter([checked]).write(Format::Github, &mut annotations)?;
//! assert!(annotations.starts_with(b"::error file=overlay.yaml,line=3,col=18"));
//!
//! let fixed = linter.fix("overlay.yaml", text, Fixes::Safe)?;
//! assert!(fixed.text.contains("target: $.info['x-logo']\n"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! [`Rule`] adds checks of your own, and [`Linter::run`] works on files and folders.

// A file goes through `read` (a tree of scalars that know their place), `hosts` (which scalars are
// queries, and for which engine) and `linter`, to `fixing` and `report`.
mod comments;
mod disk;
mod finding;
mod fixing;
pub(crate) mod hosts;
mod judging;
mod linter;
mod parallel;
pub mod read;
pub mod render;
mod report;
mod rule;
mod run;
mod settings;
mod unchecked;

pub use self::finding::{Checked, Finding};
pub use self::fixing::{Fixed, Fixes};
pub use self::hosts::Host;
pub use self::linter::Linter;
pub use self::report::{Format, Results, Summary};
pub use self::rule::{FoundQuery, Rule};
pub use self::run::Mode;
pub use self::settings::Settings;
pub use self::unchecked::{Unchecked, UncheckedReason};
pub use crate::against::Against;
pub use crate::document::{Unreadable, UnreadableKind};
