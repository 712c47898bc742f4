//! Walking a tree, to read it or to change it.
//!
//! Each method of [`Visitor`] walks on into its node by default. One that you override can call
//! the function of the same name in [`walk`] to go on. [`VisitorMut`] and [`walk_mut`] are alike.
//!
//! ```
//! use jsonpath_grammar::ast::{Name, visit::{Visitor, VisitorMut}};
//!
//! struct Names(Vec<String>);
//! impl Visitor for Names {
//!     fn name(&mut self, name: &Name) {
//!         self.0.push(name.value.clone());
//!     }
//! }
//!
//! struct Shout;
//! impl VisitorMut for Shout {
//!     fn name(&mut self, name: &mut Name) {
//!         name.value.make_ascii_uppercase();
//!     }
//! }
//!
//! let query = jsonpath_grammar::parse("$.a[?@.b > 1]")?;
//! let mut names = Names(Vec::new());
//! query.visit(&mut names);
//! assert_eq!(names.0, ["a", "b"]);
//! assert_eq!(query.rewrite(&mut Shout)?.to_string(), "$.A[?@.B > 1]");
//! # Ok::<(), jsonpath_grammar::Error>(())
//! ```

use super::{
    Argument, Call, Comparable, Comparison, Index, Literal, LogicalExpr, Name, NodesExpr, Query,
    Segment, Selector, SingularQuery, SingularSelector,
};

impl Query {
    /// Shows the nodes to `visitor`, parents first and in the order of the text.
    pub fn visit(&self, visitor: &mut (impl Visitor + ?Sized)) {
        visitor.segments(&self.segments);
    }
}

/// Defines a visitor and its walk, once over `&` and once over `&mut`.
macro_rules! visitor {
    ($(#[$doc:meta])* $Visitor:ident, $walk:ident, $Segments:ty, $($mutable:tt)?) => {
        $(#[$doc])*
        pub trait $Visitor {
            /// The segments of the query, or of a query inside it that gives a nodelist.
            fn segments(&mut self, segments: &$($mutable)? $Segments) {
                $walk::segments(self, segments);
            }
            /// A segment.
            fn segment(&mut self, segment: &$($mutable)? Segment) {
                $walk::segment(self, segment);
            }
            /// A selector of a segment.
            fn selector(&mut self, selector: &$($mutable)? Selector) {
                $walk::selector(self, selector);
            }
            /// A test, or a combination of tests.
            fn logical(&mut self, expr: &$($mutable)? LogicalExpr) {
                $walk::logical(self, expr);
            }
            /// A comparison.
            fn comparison(&mut self, comparison: &$($mutable)? Comparison) {
                $walk::comparison(self, comparison);
            }
            /// An expression that gives a value.
            fn comparable(&mut self, comparable: &$($mutable)? Comparable) {
                $walk::comparable(self, comparable);
            }
            /// An expression that gives a nodelist.
            fn nodes(&mut self, nodes: &$($mutable)? NodesExpr) {
                $walk::nodes(self, nodes);
            }
            /// A singular query that is used for its value.
            fn singular_query(&mut self, query: &$($mutable)? SingularQuery) {
                $walk::singular_query(self, query);
            }
            /// A function call.
            fn call(&mut self, call: &$($mutable)? Call) {
                $walk::call(self, call);
            }
            /// A member name, in a selector or in a singular query.
            fn name(&mut self, _name: &$($mutable)? Name) {}
            /// An index, in a selector or in a singular query.
            fn index(&mut self, _index: &$($mutable)? Index) {}
            /// A literal.
            fn literal(&mut self, _literal: &$($mutable)? Literal) {}
        }

        #[doc = concat!("What the methods of [`", stringify!($Visitor), "`] do by default.")]
        pub mod $walk {
            use super::*;

            /// Visits each segment.
            pub fn segments<V: $Visitor + ?Sized>(
                visitor: &mut V,
                segments: &$($mutable)? [Segment],
            ) {
                for segment in segments {
                    visitor.segment(segment);
                }
            }

            /// Visits each selector.
            pub fn segment<V: $Visitor + ?Sized>(visitor: &mut V, segment: &$($mutable)? Segment) {
                for selector in &$($mutable)? segment.selectors {
                    visitor.selector(selector);
                }
            }

            /// Visits the name, the index or the filter's condition.
            pub fn selector<V: $Visitor + ?Sized>(
                visitor: &mut V,
                selector: &$($mutable)? Selector,
            ) {
                match selector {
                    Selector::Name(name) => visitor.name(name),
                    Selector::Index(index) => visitor.index(index),
                    Selector::Filter(filter) => visitor.logical(&$($mutable)? filter.condition),
                    Selector::Wildcard(_) | Selector::Slice(_) => {}
                }
            }

            /// Visits what the expression is made of.
            pub fn logical<V: $Visitor + ?Sized>(visitor: &mut V, expr: &$($mutable)? LogicalExpr) {
                match expr {
                    LogicalExpr::Or(chain) | LogicalExpr::And(chain) => {
                        for operand in &$($mutable)? chain.operands {
                            visitor.logical(operand);
                        }
                    }
                    LogicalExpr::Not(not) => visitor.logical(&$($mutable)? not.operand),
                    LogicalExpr::Comparison(comparison) => visitor.comparison(comparison),
                    LogicalExpr::Exists(nodes) => visitor.nodes(nodes),
                    LogicalExpr::Call(call) => visitor.call(&$($mutable)? call.0),
                }
            }

            /// Visits both operands.
            pub fn comparison<V: $Visitor + ?Sized>(
                visitor: &mut V,
                comparison: &$($mutable)? Comparison,
            ) {
                visitor.comparable(&$($mutable)? comparison.left);
                visitor.comparable(&$($mutable)? comparison.right);
            }

            /// Visits the literal, the query or the call.
            pub fn comparable<V: $Visitor + ?Sized>(
                visitor: &mut V,
                comparable: &$($mutable)? Comparable,
            ) {
                match comparable {
                    Comparable::Literal(literal) => visitor.literal(literal),
                    Comparable::Query(query) => visitor.singular_query(query),
                    Comparable::Call(call) => visitor.call(&$($mutable)? call.0),
                }
            }

            /// Visits the query's segments or the call.
            pub fn nodes<V: $Visitor + ?Sized>(visitor: &mut V, nodes: &$($mutable)? NodesExpr) {
                match nodes {
                    NodesExpr::Query(query) => visitor.segments(&$($mutable)? query.segments),
                    NodesExpr::Call(call) => visitor.call(&$($mutable)? call.0),
                }
            }

            /// Visits each name and index.
            pub fn singular_query<V: $Visitor + ?Sized>(
                visitor: &mut V,
                query: &$($mutable)? SingularQuery,
            ) {
                for segment in &$($mutable)? query.segments {
                    match &$($mutable)? segment.selector {
                        SingularSelector::Name(name) => visitor.name(name),
                        SingularSelector::Index(index) => visitor.index(index),
                    }
                }
            }

            /// Visits each argument.
            pub fn call<V: $Visitor + ?Sized>(visitor: &mut V, call: &$($mutable)? Call) {
                for argument in &$($mutable)? call.arguments {
                    match argument {
                        Argument::Value(value) => visitor.comparable(value),
                        Argument::Logical(logical) => visitor.logical(logical),
                        Argument::Nodes(nodes) => visitor.nodes(nodes),
                    }
                }
            }
        }
    };
}

visitor! {
    /// Reads a tree. Start it with [`Query::visit`].
    Visitor, walk, [Segment],
}

visitor! {
    /// Changes a tree. Start it with [`Query::rewrite`].
    VisitorMut, walk_mut, Vec<Segment>, mut
}
