//! The typed syntax tree of a query.
//!
//! The types say what section 2.4 says: a comparison holds [`Comparable`]s, a call holds typed
//! [`Argument`]s, and a call that gives a value has no place among the tests. Every node has the
//! [`Span`] it was parsed from. Blanks, quotes and parentheses are gone; the [`cst`](crate::cst)
//! keeps those.
//!
//! A [`Query`] is always valid. To change one use [`Query::rewrite`], and to make one from
//! untrusted parts use [`build`](crate::build).

mod call;
mod logical;
mod node;
mod operand;
mod print;
pub mod visit;

pub use self::call::{Argument, Call, LogicalCall, NodesCall, Type, ValueCall};
pub use self::logical::{Chain, Comparison, ComparisonOp, LogicalExpr, Not};
pub use self::node::Node;
pub use self::operand::{
    Comparable, FilterQuery, Literal, LiteralValue, NodesExpr, Number, Root, SingularQuery,
    SingularSegment, SingularSelector,
};
pub use self::print::Style;
use crate::Span;

/// The largest index, slice bound or step: 2⁵³ − 1 (section 2.1).
pub(crate) const MAX_INTEGER: i64 = (1 << 53) - 1;

/// A valid query: `$` and its segments.
///
/// `==` compares spans too; [`is_equivalent`](Self::is_equivalent) does not.
///
/// ```
/// use jsonpath_grammar::parse;
///
/// let query = parse("$.a[0]")?;
/// assert!(query.is_equivalent(&parse("$['a'][ 0 ]")?));
/// assert!(query.to_singular().is_some());
/// # Ok::<(), jsonpath_grammar::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Query {
    pub(crate) segments: Vec<Segment>,
    pub(crate) span: Span,
}

impl Query {
    /// The segments after `$`.
    pub fn segments(&self) -> &[Segment] {
        &self.segments
    }

    /// The whole text of the query.
    pub fn span(&self) -> Span {
        self.span
    }

    /// The same query as a singular one, if each segment is a child segment of one name or index.
    ///
    /// The tree has no blanks, so this holds for `$[ 'a' ]`, which the ABNF's `singular-query`
    /// and hence [`is_singular`](crate::is_singular) exclude.
    pub fn to_singular(&self) -> Option<SingularQuery> {
        SingularQuery::from_segments(Root::Document, &self.segments, self.span)
    }

    /// Whether the two differ in notation only: their [canonical](Style::Canonical) forms are
    /// equal.
    pub fn is_equivalent(&self, other: &Self) -> bool {
        self.print(Style::Canonical) == other.print(Style::Canonical)
    }
}

/// One step of a query: `.a`, `[0, 1]`, `..*` (section 2.5).
///
/// ```
/// use jsonpath_grammar::ast::SegmentKind;
///
/// let query = jsonpath_grammar::parse("$..['a', 'b']")?;
/// let segment = &query.segments()[0];
/// assert_eq!((segment.kind, segment.selectors.len()), (SegmentKind::Descendant, 2));
/// # Ok::<(), jsonpath_grammar::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Segment {
    /// Whether it looks at children or at all descendants.
    pub kind: SegmentKind,
    /// One or more selectors.
    pub selectors: Vec<Selector>,
    /// The segment with its dots and brackets.
    pub span: Span,
}

impl Segment {
    /// A segment with an empty span, for use in a [rewrite](Query::rewrite).
    pub fn new(kind: SegmentKind, selectors: Vec<Selector>) -> Self {
        Self {
            kind,
            selectors,
            span: Span::default(),
        }
    }
}

/// The two kinds of [`Segment`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum SegmentKind {
    /// `[…]`, `.name` or `.*`
    Child,
    /// `..[…]`, `..name` or `..*`
    Descendant,
}

/// What a segment selects from a node (section 2.3).
///
/// ```
/// use jsonpath_grammar::ast::Selector;
///
/// let query = jsonpath_grammar::parse(r"$['caf\u00e9']")?;
/// let Selector::Name(name) = &query.segments()[0].selectors[0] else { panic!() };
/// assert_eq!(name.value, "café");
/// # Ok::<(), jsonpath_grammar::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Selector {
    /// `'name'`, or a name after a dot
    Name(Name),
    /// `*`
    Wildcard(Span),
    /// `3`, `-1`
    Index(Index),
    /// `1:5:2`
    Slice(Slice),
    /// `?@.a > 1`
    Filter(Filter),
}

impl Selector {
    /// A name selector with an empty span.
    pub fn name(name: impl Into<String>) -> Self {
        Self::Name(Name {
            value: name.into(),
            span: Span::default(),
        })
    }

    /// An index selector with an empty span.
    pub fn index(value: i64) -> Self {
        Self::Index(Index {
            value,
            span: Span::default(),
        })
    }

    /// A slice selector with an empty span.
    pub fn slice(start: Option<i64>, end: Option<i64>, step: Option<i64>) -> Self {
        Self::Slice(Slice {
            start,
            end,
            step,
            span: Span::default(),
        })
    }

    /// Where the selector stands.
    pub fn span(&self) -> Span {
        match self {
            Self::Name(Name { span, .. })
            | Self::Wildcard(span)
            | Self::Index(Index { span, .. })
            | Self::Slice(Slice { span, .. })
            | Self::Filter(Filter { span, .. }) => *span,
        }
    }
}

/// A member name.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Name {
    /// The name, with its escapes decoded.
    pub value: String,
    /// The name with its quotes, if it has any.
    pub span: Span,
}

/// An array index.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Index {
    /// The index. A negative one counts from the end.
    pub value: i64,
    /// Where it stands.
    pub span: Span,
}

/// An array slice. Parts that were left out are `None`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Slice {
    /// The first index.
    pub start: Option<i64>,
    /// The index to stop before.
    pub end: Option<i64>,
    /// The distance between indexes.
    pub step: Option<i64>,
    /// Where it stands.
    pub span: Span,
}

/// A filter selector.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Filter {
    /// What a child must satisfy to be selected.
    pub condition: LogicalExpr,
    /// The `?` and the condition.
    pub span: Span,
}
