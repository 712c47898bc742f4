//! The expressions that give values and nodelists.

use super::{Index, Name, NodesCall, Segment, SegmentKind, Selector, ValueCall};
use crate::Span;

/// An expression that gives one JSON value, or Nothing.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Comparable {
    /// `1`, `'a'`, `true`, `null`
    Literal(Literal),
    /// `@.a[0]`
    Query(SingularQuery),
    /// `length(@.a)`
    Call(ValueCall),
}

impl Comparable {
    /// Where the expression stands.
    pub fn span(&self) -> Span {
        match self {
            Self::Literal(literal) => literal.span,
            Self::Query(query) => query.span,
            Self::Call(call) => call.span,
        }
    }
}

/// An expression that gives a nodelist.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum NodesExpr {
    /// `@..a`
    Query(FilterQuery),
    /// A call of a custom function; no standard one gives a nodelist.
    Call(NodesCall),
}

impl NodesExpr {
    /// Where the expression stands.
    pub fn span(&self) -> Span {
        match self {
            Self::Query(query) => query.span,
            Self::Call(call) => call.span,
        }
    }
}

/// A value written in the query.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Literal {
    /// The value.
    pub value: LiteralValue,
    /// Where it stands, quotes included.
    pub span: Span,
}

/// The value of a [`Literal`].
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum LiteralValue {
    /// `null`
    Null,
    /// `true` or `false`
    Bool(bool),
    /// A number.
    Number(Number),
    /// A string, with its escapes decoded.
    String(String),
}

/// A number literal, kept as text so that no digit is lost.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Number(pub(crate) Box<str>);

impl Number {
    /// The number that `text` spells, if it follows the ABNF's `number`, which is also JSON's.
    pub fn new(text: &str) -> Option<Self> {
        let is_number = text.starts_with(|c: char| c == '-' || c.is_ascii_digit())
            && text.ends_with(|c: char| c.is_ascii_digit())
            && serde_json::from_str::<serde::de::IgnoredAny>(text).is_ok();
        is_number.then(|| Self(text.into()))
    }

    /// The number as it was written.
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// The nearest float. It is infinite for a number such as `1e999`.
    pub fn to_f64(&self) -> f64 {
        self.0.parse().unwrap_or(f64::NAN)
    }
}

/// Where a query inside a filter starts.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Root {
    /// `$`
    Document,
    /// `@`
    Current,
}

impl Root {
    /// `$` or `@`.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::Document => "$",
            Self::Current => "@",
        }
    }

    pub(crate) fn of(query: &str) -> Self {
        if query.starts_with('@') {
            Self::Current
        } else {
            Self::Document
        }
    }
}

/// A query inside a filter, used for its nodelist.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct FilterQuery {
    /// Where it starts.
    pub root: Root,
    /// Its segments.
    pub segments: Vec<Segment>,
    /// Where it stands.
    pub span: Span,
}

/// A query that selects at most one node.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct SingularQuery {
    /// Where it starts.
    pub root: Root,
    /// Its segments.
    pub segments: Vec<SingularSegment>,
    /// Where it stands.
    pub span: Span,
}

impl SingularQuery {
    pub(crate) fn from_segments(root: Root, segments: &[Segment], span: Span) -> Option<Self> {
        let singular = |segment: &Segment| {
            let selector = match (segment.kind, segment.selectors.as_slice()) {
                (SegmentKind::Child, [Selector::Name(name)]) => {
                    SingularSelector::Name(name.clone())
                }
                (SegmentKind::Child, [Selector::Index(index)]) => SingularSelector::Index(*index),
                _ => return None,
            };
            Some(SingularSegment {
                selector,
                span: segment.span,
            })
        };
        Some(Self {
            root,
            segments: segments.iter().map(singular).collect::<Option<_>>()?,
            span,
        })
    }
}

/// One step of a [`SingularQuery`].
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct SingularSegment {
    /// Its one selector.
    pub selector: SingularSelector,
    /// The segment with its dot or brackets.
    pub span: Span,
}

/// A selector that selects at most one node.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum SingularSelector {
    /// A member name.
    Name(Name),
    /// An array index.
    Index(Index),
}
