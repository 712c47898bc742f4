//! The line and column of each node that a query selects.
//!
//! A node knows only its byte offsets. Turning those into lines takes an index of the text, which
//! is built once and kept beside the trees, so that the two cannot be of different texts.

use super::data::{read_data, read_yaml_data};
use super::syntax::Syntax;
use super::tree::Node;
use super::unreadable::Unreadable;
use crate::{Error, JsonPath, LineIndex, NormalizedPath, Position, Span};

/// All the documents of one JSON or YAML text, with an index of its lines.
///
/// The [module's documentation](super) has an example.
#[derive(Debug, Clone)]
pub struct Documents<'t> {
    roots: Vec<Node>,
    line_index: LineIndex<'t>,
}

/// A node that a query has selected, and where it is written.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct PositionedNode<'a> {
    /// The node itself.
    pub node: &'a Node,
    /// Which document it is in, counting from 0.
    pub document: usize,
    /// Its path in that document.
    pub path: NormalizedPath,
    /// Its bytes in the text, as [`Node::span`] gives them. A YAML alias or a merged member is
    /// where its anchor's value is written.
    pub span: Span,
    /// Where the span starts. Lines and columns count from 0.
    pub start: Position,
    /// Just past its last character.
    pub end: Position,
}

impl<'t> Documents<'t> {
    /// Reads `text`. JSON may have comments and trailing commas.
    ///
    /// A byte-order mark would count as a column of the first line.
    /// [`Encoding::decode_file`](super::Encoding::decode_file) takes it off.
    ///
    /// # Errors
    ///
    /// If the text is malformed or beyond a limit, or `syntax` is neither JSON nor YAML. Also if
    /// YAML has a key or a tag that JSON cannot hold, as an unrendered template does.
    pub fn parse(text: &'t str, syntax: Syntax) -> Result<Self, Unreadable> {
        let file = match syntax {
            Syntax::Yaml => read_yaml_data(text)?,
            _ => read_data(text, syntax)?,
        };
        Ok(Self {
            roots: file.documents,
            line_index: LineIndex::new(text),
        })
    }

    /// The root of each document, in order. One that is empty, as after a last `---`, is null.
    pub fn roots(&self) -> &[Node] {
        &self.roots
    }

    /// The index of the text, which gives the position of any offset, such as a
    /// [key's](Node::name_span).
    pub fn line_index(&self) -> &LineIndex<'t> {
        &self.line_index
    }

    /// Runs `query` on each document in turn, and gives the selected nodes with their positions.
    /// Each path is built only when the iterator comes to it.
    ///
    /// If an object repeats a name, that name selects the last such member. A wildcard or a filter
    /// sees them all, each at its own position.
    ///
    /// # Errors
    ///
    /// If one of the [`Limits`](crate::Limits) is reached on any document.
    pub fn query<'a>(
        &'a self,
        query: &JsonPath,
    ) -> Result<impl Iterator<Item = PositionedNode<'a>> + use<'a, 't>, Error> {
        let mut results = Vec::with_capacity(self.roots.len());
        for root in &self.roots {
            results.push(query.query_located(root)?);
        }
        let per_document = results.into_iter().enumerate();
        Ok(per_document.flat_map(move |(document, nodes)| {
            nodes
                .into_iter()
                .map(move |found| self.positioned(found.value(), document, found.path()))
        }))
    }

    fn positioned<'a>(
        &self,
        node: &'a Node,
        document: usize,
        path: NormalizedPath,
    ) -> PositionedNode<'a> {
        let span = node.span();
        PositionedNode {
            node,
            document,
            path,
            span,
            start: self.position(span.start),
            end: self.position(span.end),
        }
    }

    fn position(&self, offset: usize) -> Position {
        self.line_index
            .position(offset)
            .expect("a node's span fits the text that it was read from")
    }
}
