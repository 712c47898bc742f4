//! Bounds on what one query may cost.

use crate::{Error, ErrorKind, Span};

/// Bounds on time, memory and stack. Reaching one is an [`ErrorKind::Limit`] error.
///
/// ```
/// use jsonpath_grammar::{Limits, Parser};
///
/// let parser = Parser::new().with_limits(Limits::new().max_nesting(2));
/// assert!(parser.is_valid("$[?(@.a)]"));
/// assert!(!parser.is_valid("$[?((@.a))]"));
/// ```
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[must_use]
pub struct Limits {
    pub(crate) query_bytes: usize,
    pub(crate) nesting: usize,
    pub(crate) pattern_bytes: usize,
    pub(crate) work: Option<u64>,
    pub(crate) nodes: Option<u64>,
}

impl Limits {
    /// The default limits.
    pub const fn new() -> Self {
        Self {
            query_bytes: 1 << 20,
            nesting: 64,
            pattern_bytes: 10 << 20,
            work: None,
            nodes: None,
        }
    }

    /// The longest query, and the longest pattern, in bytes. The default is 1 MiB.
    ///
    /// This bounds the time and memory of parsing, which are linear in the length. It does not
    /// bound evaluation: a short query can select very many nodes.
    pub const fn max_query_bytes(self, query_bytes: usize) -> Self {
        Self {
            query_bytes,
            ..self
        }
    }

    /// How deep filters, parentheses and calls may nest, and groups in a pattern. The default
    /// is 64. An evaluation may also be inside four times as many branching segments at once.
    ///
    /// This guards the stack: the default fits 2 MiB in a debug build, and a higher value needs
    /// a larger stack in proportion. It does not bound the depth of documents, which costs heap.
    pub const fn max_nesting(self, nesting: usize) -> Self {
        Self { nesting, ..self }
    }

    /// The most memory for one compiled pattern, in bytes. The default is 10 MiB.
    ///
    /// This stops patterns such as `(a{1000}){1000}`. The time of matching counts as work.
    pub const fn max_pattern_bytes(self, pattern_bytes: usize) -> Self {
        Self {
            pattern_bytes,
            ..self
        }
    }

    /// The most steps in one evaluation. A step is about one visit to a node; long strings and
    /// patterns count by their size.
    ///
    /// The default grows with the document: 20 million, plus 200 for each of its nodes and for
    /// each 8 bytes of its strings. This bounds time, except that spent inside custom functions.
    pub const fn max_work(self, steps: u64) -> Self {
        Self {
            work: Some(steps),
            ..self
        }
    }

    /// The most nodes that one evaluation may hold in a nodelist.
    ///
    /// The default grows with the document: 4 million, plus 16 for each of its nodes. This bounds
    /// the memory of results. It does not bound the size of their values when written out.
    pub const fn max_nodes(self, nodes: u64) -> Self {
        Self {
            nodes: Some(nodes),
            ..self
        }
    }

    pub(crate) fn check_length(&self, text: &str) -> Result<(), Error> {
        if text.len() <= self.query_bytes {
            return Ok(());
        }
        let (length, limit) = (text.len(), self.query_bytes);
        let message = format!("the query is {length} bytes long, over the limit of {limit}");
        Err(Error::new(
            ErrorKind::Limit,
            Span::of_char(text, 0),
            message,
        ))
    }

    pub(crate) fn too_deep(&self, span: Span) -> Error {
        let message = format!(
            "the query nests deeper than the limit of {} levels",
            self.nesting
        );
        Error::new(ErrorKind::Limit, span, message)
    }
}

impl Default for Limits {
    fn default() -> Self {
        Self::new()
    }
}
