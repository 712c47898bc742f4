//! What the user says about the queries in a file.

use crate::JsonPath;
use crate::diagnostic::Code;
use crate::dialect::Dialect;

#[derive(Debug, Clone, Default)]
pub(crate) struct Options {
    /// They select the queries that no host accounts for.
    pub(crate) selectors: Vec<JsonPath>,
    /// The dialect of those queries, and of lists.
    pub(crate) dialect: Option<Dialect>,
    /// Whether all findings about portability are wanted, and not only those that are `denied`.
    pub(crate) portable: bool,
    pub(crate) denied: Vec<Code>,
}

impl Options {
    /// How a query of the chosen dialect starts.
    pub(crate) fn query_starts(&self) -> &'static [&'static str] {
        match self.dialect {
            Some(Dialect::Kubernetes) => &["$.", "$[", ".", "{.", "{$"],
            _ => &["$.", "$["],
        }
    }
}
