//! Checks of your own.

use super::hosts::Host;
use crate::ast;
use crate::diagnostic::Diagnostic;
use crate::dialect::Dialect;
use crate::document::Node;

/// A check that a [`Linter`](super::Linter) runs on each query, beside its own.
///
/// Its diagnostics are placed in the file, reported and fixed like any other. A function or a
/// closure is a rule too.
///
/// It is also called on what fixes have made of a query. A span is cut to fit the text. A fix is
/// dropped if it does not fit or adds an error, and none is applied if they never come to an end.
///
/// ```
/// use jsonpath_grammar::ast::SegmentKind;
/// use jsonpath_grammar::diagnostic::{Code, Diagnostic, Severity};
/// use jsonpath_grammar::lint::{FoundQuery, Linter};
///
/// const NO_DESCENT: Code = Code::new("acme-no-descent", Severity::Warning, "`..` is too broad.");
///
/// fn no_descent(query: &FoundQuery<'_>) -> Vec<Diagnostic> {
///     let segments = query.ast.iter().flat_map(|ast| ast.segments());
///     segments
///         .filter(|segment| segment.kind == SegmentKind::Descendant)
///         .map(|segment| Diagnostic::new(NO_DESCENT, segment.span, "too broad", "name the path"))
///         .collect()
/// }
///
/// let checked = Linter::new().with_rule(no_descent).check("list.jsonpath", "$.a\n$..b\n")?;
/// assert_eq!(checked.findings[0].line(), Some(2));
/// # Ok::<(), jsonpath_grammar::lint::Unreadable>(())
/// ```
pub trait Rule: Send + Sync {
    /// What is wrong with `query`, with spans in its [text](FoundQuery::text).
    fn check(&self, query: &FoundQuery<'_>) -> Vec<Diagnostic>;
}

impl<F: Fn(&FoundQuery<'_>) -> Vec<Diagnostic> + Send + Sync> Rule for F {
    fn check(&self, query: &FoundQuery<'_>) -> Vec<Diagnostic> {
        self(query)
    }
}

/// A query in a file, as a [`Rule`] sees it.
#[derive(Debug, Clone, Copy)]
#[non_exhaustive]
pub struct FoundQuery<'a> {
    /// The query, without the file's quotes and escapes.
    pub text: &'a str,
    /// Its tree, if its text is also a valid RFC 9535 query. So a rule that needs it is silent
    /// until the syntax is repaired.
    pub ast: Option<&'a ast::Query>,
    /// The name of the file that holds it, as its findings have it.
    pub file: &'a str,
    /// The kind of that file.
    pub host: Host,
    /// The dialect that it is run in. `None` is the standard.
    pub dialect: Option<Dialect>,
    /// What it belongs to in its host: an overlay's action, a ruleset's rule, and so on.
    pub owner: Option<&'a Node>,
}
