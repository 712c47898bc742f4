//! Writes the format. Each node is an object with a `type`, a `span` and its own members.

use serde::ser::{Serialize, SerializeMap, Serializer};

use super::format::{FORMAT, VERSION};
use crate::ast::{
    Argument, Call, Comparable, Index, LiteralValue, LogicalExpr, Name, NodesExpr, Query, Segment,
    SegmentKind, Selector, SingularSegment, SingularSelector,
};

macro_rules! node {
    ($serializer:ident, $type:expr, $span:expr $(, $key:literal: $value:expr)*) => {{
        let mut node = $serializer.serialize_map(None)?;
        node.serialize_entry("type", $type)?;
        node.serialize_entry("span", &$span)?;
        $(node.serialize_entry($key, &$value)?;)*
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

macro_rules! write_nodes {
    ($(|$s:ident, $node:ident: $type:ty| $body:expr;)*) => {$(
        impl Serialize for Node<'_, $type> {
            fn serialize<S: Serializer>(&self, $s: S) -> Result<S::Ok, S::Error> {
                let $node = self.0;
                $body
            }
        }
    )*};
}

write_nodes! {
    |s, query: Query| node!(s, "query", query.span, "segments": Node(&query.segments[..]));
    |s, segment: Segment| {
        let kind = match segment.kind {
            SegmentKind::Child => "child-segment",
            SegmentKind::Descendant => "descendant-segment",
        };
        node!(s, kind, segment.span, "selectors": Node(&segment.selectors[..]))
    };
    |s, segment: SingularSegment| node!(s, "child-segment", segment.span, "selectors": [Node(&segment.selector)]);
    |s, selector: SingularSelector| match selector {
        SingularSelector::Name(name) => Node(name).serialize(s),
        SingularSelector::Index(index) => Node(index).serialize(s),
    };
    |s, name: Name| node!(s, "name-selector", name.span, "name": name.value);
    |s, index: Index| node!(s, "index-selector", index.span, "index": index.value);
    |s, selector: Selector| match selector {
        Selector::Name(name) => Node(name).serialize(s),
        Selector::Index(index) => Node(index).serialize(s),
        Selector::Wildcard(span) => node!(s, "wildcard-selector", span),
        Selector::Slice(slice) => {
            node!(s, "slice-selector", slice.span, "start": slice.start, "end": slice.end, "step": slice.step)
        }
        Selector::Filter(filter) => node!(s, "filter-selector", filter.span, "condition": Node(&filter.condition)),
    };
    |s, expr: LogicalExpr| match expr {
        LogicalExpr::Or(chain) => node!(s, "or", chain.span, "operands": Node(&chain.operands[..])),
        LogicalExpr::And(chain) => node!(s, "and", chain.span, "operands": Node(&chain.operands[..])),
        LogicalExpr::Not(not) => node!(s, "not", not.span, "operand": Node(&not.operand)),
        LogicalExpr::Comparison(it) => {
            node!(s, "comparison", it.span, "left": Node(&it.left), "operator": it.op.as_str(), "right": Node(&it.right))
        }
        LogicalExpr::Exists(nodes) => node!(s, "exists", nodes.span(), "nodes": Node(nodes)),
        LogicalExpr::Call(call) => Node::<Call>(call).serialize(s),
    };
    |s, nodes: NodesExpr| match nodes {
        NodesExpr::Query(query) => {
            node!(s, "filter-query", query.span, "root": query.root.as_str(), "segments": Node(&query.segments[..]))
        }
        NodesExpr::Call(call) => Node::<Call>(call).serialize(s),
    };
    |s, comparable: Comparable| match comparable {
        Comparable::Literal(literal) => match &literal.value {
            LiteralValue::Null => node!(s, "null", literal.span),
            LiteralValue::Bool(value) => node!(s, "boolean", literal.span, "value": value),
            LiteralValue::Number(number) => node!(s, "number", literal.span, "text": number.as_str()),
            LiteralValue::String(value) => node!(s, "string", literal.span, "value": value),
        },
        Comparable::Query(query) => {
            node!(s, "singular-query", query.span, "root": query.root.as_str(), "segments": Node(&query.segments[..]))
        }
        Comparable::Call(call) => Node::<Call>(call).serialize(s),
    };
    |s, call: Call| node!(
        s, "call", call.span, "name": call.name(), "declared_type": call.result.as_str(),
        "arguments": Node(call.arguments())
    );
    |s, argument: Argument| {
        let (span, declared) = (argument.span(), argument.declared_type().as_str());
        match argument {
            Argument::Value(it) => node!(s, "argument", span, "declared_type": declared, "expression": Node(it)),
            Argument::Logical(it) => node!(s, "argument", span, "declared_type": declared, "expression": Node(it)),
            Argument::Nodes(it) => node!(s, "argument", span, "declared_type": declared, "expression": Node(it)),
        }
    };
}
