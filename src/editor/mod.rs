//! What an editor needs, for text that is half typed: tokens, completion and hover.
//!
//! [`tokens`] and an [`Assistant`] work on a query by itself. A [`Workspace`] does the same inside
//! the files that [`lint`](crate::lint) knows, and is all that `jsonpath lsp` stands on.
//!
//! ```
//! use jsonpath_grammar::diagnostic::apply;
//! use jsonpath_grammar::editor::Assistant;
//! use jsonpath_grammar::document::parse_document;
//! use jsonpath_grammar::lint::Against;
//!
//! let document = parse_document("api.yaml", "paths: {/pets: {}}")?;
//! let assistant = Assistant::new().against(Against::new().document(document));
//!
//! let typed = "$.paths.";
//! let first = &assistant.complete(typed, typed.len())[0];
//! assert_eq!(apply(typed, &first.edits).unwrap(), "$.paths['/pets']");
//! # Ok::<(), jsonpath_grammar::lint::Unreadable>(())
//! ```
//!
//! Offsets are in bytes. Any offset is fine: one inside a character or beyond the end counts as the
//! nearest before it.

mod assistant;
mod completion;
mod cursor;
mod definition;
mod functions;
mod hover;
mod lexer;
mod place;
mod workspace;

pub use self::assistant::Assistant;
pub use self::completion::{Completion, CompletionKind};
pub use self::definition::Definition;
pub use self::hover::Hover;
pub use self::lexer::{Token, TokenKind, tokens};
pub use self::workspace::Workspace;
