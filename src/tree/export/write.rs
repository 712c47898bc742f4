//! Writes the format. Each node is an object with a `type`, a `span` and its own members.

use serde::ser::{Serialize, SerializeMap, Serializer};

use super::format::{FORMAT, VERSION};
use crate::ast::{
    Argument, Call, Comparable, Index, LiteralValue, LogicalExpr, Name, NodesExpr, Query, Segment,
    SegmentKind, Selector, SingularSegment, SingularSelector,
};

/// Writes an object with a `type`, a `span`, and a member for each `key = value`.
macro_rules! node {
    ($serializer:ident, $type:expr, $span:expr $(, $key:ident = $value:expr)*) => {{
        let mut node = $serializer.serialize_map(None)?;
        node.serialize_entry("type", $type)?;
        node.serialize_entry("span", &$span)?;
        $(node.serialize_entry(stringify!($key), &$value)?;)*
        node.end()
    }};
}

/// Keeps the format of inner nodes out of their public interface: only a whole export has a
/// version.
struct Node<'a, T: ?Sized>(&'a T);

impl Serialize for Query {
    fn serialize<S: Serializer>(&self, s: S) -> Result<S::Ok, S::Error> {
        let mut export = s.serialize_map(Some(3))?;
        export.serialize_entry("format", FORMAT)?;
        export.serialize_entry("version", &VERSION)?;
        export.serialize_entry("query", &Node(self))?;
        export.end()
    }
}

impl<'a, T> Serialize for Node<'a, [T]>
where
    Node<'a, T>: Serialize,
{
    fn serialize<S: Serializer>(&self, s: S) -> Result<S::Ok, S::Error> {
        s.collect_seq(self.0.iter().map(Node))
    }
}

impl Serialize for Node<'_, Query> {
    fn serialize<S: Serializer>(&self, s: S) -> Result<S::Ok, S::Error> {
        let Self(query) = *self;
        node!(s, "query", query.span, segments = Node(&query.segments[..]))
    }
}

impl Serialize for Node<'_, Segment> {
    fn serialize<S: Serializer>(&self, s: S) -> Result<S::Ok, S::Error> {
        let Self(segment) = *self;
        let kind = match segment.kind {
            SegmentKind::Child => "child-segment",
            SegmentKind::Descendant => "descendant-segment",
        };
        node!(
            s,
            kind,
            segment.span,
            selectors = Node(&segment.selectors[..])
        )
    }
}

impl Serialize for Node<'_, SingularSegment> {
    fn serialize<S: Serializer>(&self, s: S) -> Result<S::Ok, S::Error> {
        let Self(segment) = *self;
        node!(
            s,
            "child-segment",
            segment.span,
            selectors = [Node(&segment.selector)]
        )
    }
}

impl Serialize for Node<'_, SingularSelector> {
    fn serialize<S: Serializer>(&self, s: S) -> Result<S::Ok, S::Error> {
        let Self(selector) = *self;
        match selector {
            SingularSelector::Name(name) => Node(name).serialize(s),
            SingularSelector::Index(index) => Node(index).serialize(s),
        }
    }
}

impl Serialize for Node<'_, Name> {
    fn serialize<S: Serializer>(&self, s: S) -> Result<S::Ok, S::Error> {
        let Self(name) = *self;
        node!(s, "name-selector", name.span, name = name.value)
    }
}

impl Serialize for Node<'_, Index> {
    fn serialize<S: Serializer>(&self, s: S) -> Result<S::Ok, S::Error> {
        let Self(index) = *self;
        node!(s, "index-selector", index.span, index = index.value)
    }
}

impl Serialize for Node<'_, Selector> {
    fn serialize<S: Serializer>(&self, s: S) -> Result<S::Ok, S::Error> {
        let Self(selector) = *self;
        match selector {
            Selector::Name(name) => Node(name).serialize(s),
            Selector::Index(index) => Node(index).serialize(s),
            Selector::Wildcard(span) => node!(s, "wildcard-selector", span),
            Selector::Slice(slice) => {
                node!(
                    s,
                    "slice-selector",
                    slice.span,
                    start = slice.start,
                    end = slice.end,
                    step = slice.step
                )
            }
            Selector::Filter(filter) => node!(
                s,
                "filter-selector",
                filter.span,
                condition = Node(&filter.condition)
            ),
        }
    }
}

impl Serialize for Node<'_, LogicalExpr> {
    fn serialize<S: Serializer>(&self, s: S) -> Result<S::Ok, S::Error> {
        let Self(expr) = *self;
        match expr {
            LogicalExpr::Or(chain) => {
                node!(s, "or", chain.span, operands = Node(&chain.operands[..]))
            }
            LogicalExpr::And(chain) => {
                node!(s, "and", chain.span, operands = Node(&chain.operands[..]))
            }
            LogicalExpr::Not(not) => node!(s, "not", not.span, operand = Node(&not.operand)),
            LogicalExpr::Comparison(comparison) => {
                node!(
                    s,
                    "comparison",
                    comparison.span,
                    left = Node(&comparison.left),
                    operator = comparison.op.as_str(),
                    right = Node(&comparison.right)
                )
            }
            LogicalExpr::Exists(nodes) => node!(s, "exists", nodes.span(), nodes = Node(nodes)),
            LogicalExpr::Call(call) => Node::<Call>(call).serialize(s),
        }
    }
}

impl Serialize for Node<'_, NodesExpr> {
    fn serialize<S: Serializer>(&self, s: S) -> Result<S::Ok, S::Error> {
        let Self(nodes) = *self;
        match nodes {
            NodesExpr::Query(query) => {
                node!(
                    s,
                    "filter-query",
                    query.span,
                    root = query.root.as_str(),
                    segments = Node(&query.segments[..])
                )
            }
            NodesExpr::Call(call) => Node::<Call>(call).serialize(s),
        }
    }
}

impl Serialize for Node<'_, Comparable> {
    fn serialize<S: Serializer>(&self, s: S) -> Result<S::Ok, S::Error> {
        let Self(comparable) = *self;
        match comparable {
            Comparable::Literal(literal) => match &literal.value {
                LiteralValue::Null => node!(s, "null", literal.span),
                LiteralValue::Bool(value) => node!(s, "boolean", literal.span, value = value),
                LiteralValue::Number(number) => {
                    node!(s, "number", literal.span, text = number.as_str())
                }
                LiteralValue::String(value) => node!(s, "string", literal.span, value = value),
            },
            Comparable::Query(query) => {
                node!(
                    s,
                    "singular-query",
                    query.span,
                    root = query.root.as_str(),
                    segments = Node(&query.segments[..])
                )
            }
            Comparable::Call(call) => Node::<Call>(call).serialize(s),
        }
    }
}

impl Serialize for Node<'_, Call> {
    fn serialize<S: Serializer>(&self, s: S) -> Result<S::Ok, S::Error> {
        let Self(call) = *self;
        node!(
            s,
            "call",
            call.span,
            name = call.name(),
            declared_type = call.result.as_str(),
            arguments = Node(call.arguments())
        )
    }
}

impl Serialize for Node<'_, Argument> {
    fn serialize<S: Serializer>(&self, s: S) -> Result<S::Ok, S::Error> {
        let Self(argument) = *self;
        let (span, declared) = (argument.span(), argument.declared_type().as_str());
        match argument {
            Argument::Value(value) => node!(
                s,
                "argument",
                span,
                declared_type = declared,
                expression = Node(value)
            ),
            Argument::Logical(value) => node!(
                s,
                "argument",
                span,
                declared_type = declared,
                expression = Node(value)
            ),
            Argument::Nodes(value) => node!(
                s,
                "argument",
                span,
                declared_type = declared,
                expression = Node(value)
            ),
        }
    }
}
