//! Any node of a tree, and finding the one at an offset.

use super::{
    Argument, Call, Comparable, FilterQuery, Literal, LogicalExpr, NodesExpr, Query, Segment,
    Selector, SingularQuery, SingularSegment,
};
use crate::Span;

/// A node of any kind, as [`Query::node_at`] finds it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Node<'q> {
    /// The whole query.
    Query(&'q Query),
    /// `.a`, `[0, 1]`
    Segment(&'q Segment),
    /// `a`, `0`, `?@.b`
    Selector(&'q Selector),
    /// `||`, `&&`, `!` or a comparison, with its operands.
    Logical(&'q LogicalExpr),
    /// `length(@)`
    Call(&'q Call),
    /// A query in a filter that is used for its nodes.
    FilterQuery(&'q FilterQuery),
    /// A query in a filter that is used for its value.
    SingularQuery(&'q SingularQuery),
    /// One step of that.
    SingularSegment(&'q SingularSegment),
    /// `1`, `'a'`
    Literal(&'q Literal),
}

impl Query {
    /// The innermost node that holds the byte at `offset`.
    ///
    /// ```
    /// use jsonpath_grammar::ast::Node;
    ///
    /// let query = jsonpath_grammar::parse("$[?length(@.a) > 1]")?;
    /// let Some(Node::Call(call)) = query.node_at(4) else { panic!() };
    /// assert_eq!(call.name(), "length");
    /// # Ok::<(), jsonpath_grammar::Error>(())
    /// ```
    pub fn node_at(&self, offset: usize) -> Option<Node<'_>> {
        self.nodes_at(offset).last()
    }

    /// The nodes that hold the byte at `offset`, from the whole query inwards.
    pub fn nodes_at(&self, offset: usize) -> impl Iterator<Item = Node<'_>> {
        let holds = move |node: &Node<'_>| node.span().range().contains(&offset);
        let whole = Some(Node::Query(self)).filter(holds);
        std::iter::successors(whole, move |node| node.children().into_iter().find(holds))
    }
}

impl<'q> Node<'q> {
    /// Where it stands.
    pub fn span(self) -> Span {
        match self {
            Self::Query(query) => query.span,
            Self::Segment(segment) => segment.span,
            Self::Selector(selector) => selector.span(),
            Self::Logical(logical) => logical.span(),
            Self::Call(call) => call.span,
            Self::FilterQuery(query) => query.span,
            Self::SingularQuery(query) => query.span,
            Self::SingularSegment(segment) => segment.span,
            Self::Literal(literal) => literal.span,
        }
    }

    /// The nodes directly inside it, in the order of the text.
    pub fn children(self) -> Vec<Self> {
        match self {
            Self::Query(Query { segments, .. })
            | Self::FilterQuery(FilterQuery { segments, .. }) => {
                segments.iter().map(Self::Segment).collect()
            }
            Self::Segment(segment) => segment.selectors.iter().map(Self::Selector).collect(),
            Self::Selector(Selector::Filter(filter)) => vec![Self::of_logical(&filter.condition)],
            Self::Logical(LogicalExpr::Or(chain) | LogicalExpr::And(chain)) => {
                chain.operands.iter().map(Self::of_logical).collect()
            }
            Self::Logical(LogicalExpr::Not(not)) => vec![Self::of_logical(&not.operand)],
            Self::Logical(LogicalExpr::Comparison(comparison)) => {
                vec![
                    Self::of_value(&comparison.left),
                    Self::of_value(&comparison.right),
                ]
            }
            Self::Call(call) => call.arguments.iter().map(Self::of_argument).collect(),
            Self::SingularQuery(query) => {
                query.segments.iter().map(Self::SingularSegment).collect()
            }
            Self::Selector(_) | Self::Logical(_) | Self::SingularSegment(_) | Self::Literal(_) => {
                Vec::new()
            }
        }
    }

    pub(crate) fn of_logical(logical: &'q LogicalExpr) -> Self {
        match logical {
            LogicalExpr::Exists(nodes) => Self::of_nodes(nodes),
            LogicalExpr::Call(call) => Self::Call(call),
            _ => Self::Logical(logical),
        }
    }

    fn of_value(value: &'q Comparable) -> Self {
        match value {
            Comparable::Literal(literal) => Self::Literal(literal),
            Comparable::Query(query) => Self::SingularQuery(query),
            Comparable::Call(call) => Self::Call(call),
        }
    }

    fn of_nodes(nodes: &'q NodesExpr) -> Self {
        match nodes {
            NodesExpr::Query(query) => Self::FilterQuery(query),
            NodesExpr::Call(call) => Self::Call(call),
        }
    }

    fn of_argument(argument: &'q Argument) -> Self {
        match argument {
            Argument::Value(value) => Self::of_value(value),
            Argument::Logical(logical) => Self::of_logical(logical),
            Argument::Nodes(nodes) => Self::of_nodes(nodes),
        }
    }
}
