//! The expressions inside a filter.

use std::fmt;
use std::ops::Deref;

use super::{Index, Name, Segment, SegmentKind, Selector};
use crate::Span;

/// The declared type of a function's parameter or result (section 2.4.1).
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Type {
    /// A JSON value, or Nothing.
    Value,
    /// True or false.
    Logical,
    /// A nodelist.
    Nodes,
}

impl Type {
    /// The standard's name for it: `ValueType`, `LogicalType` or `NodesType`.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::Value => "ValueType",
            Self::Logical => "LogicalType",
            Self::Nodes => "NodesType",
        }
    }

    /// What a message calls it.
    pub(crate) const fn in_words(self) -> &'static str {
        match self {
            Self::Value => "a single value",
            Self::Logical => "a true-or-false test",
            Self::Nodes => "a list of nodes",
        }
    }

    /// Whether a result of this type may stand where `wanted` is needed (section 2.4.2).
    pub(crate) fn fits(self, wanted: Self) -> bool {
        self == wanted || (self, wanted) == (Self::Nodes, Self::Logical)
    }
}

/// An expression that is true or false.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum LogicalExpr {
    /// `a || b || c`
    Or(Chain),
    /// `a && b && c`
    And(Chain),
    /// `!a`
    Not(Box<Not>),
    /// `a < b`
    Comparison(Box<Comparison>),
    /// True if the nodelist is not empty: `@.a`
    Exists(NodesExpr),
    /// `match(@.a, 'x')`
    Call(LogicalCall),
}

impl LogicalExpr {
    /// Where the expression stands, without any parentheses around it.
    pub fn span(&self) -> Span {
        match self {
            Self::Or(chain) | Self::And(chain) => chain.span,
            Self::Not(not) => not.span,
            Self::Comparison(comparison) => comparison.span,
            Self::Exists(nodes) => nodes.span(),
            Self::Call(call) => call.span,
        }
    }

    pub(crate) fn or(operands: Vec<Self>, span: Span) -> Self {
        Self::Or(Chain::flat(operands, span, |operand| match operand {
            Self::Or(chain) => Ok(chain),
            other => Err(other),
        }))
    }

    pub(crate) fn and(operands: Vec<Self>, span: Span) -> Self {
        Self::And(Chain::flat(operands, span, |operand| match operand {
            Self::And(chain) => Ok(chain),
            other => Err(other),
        }))
    }

    pub(crate) fn not(operand: Self, span: Span) -> Self {
        Self::Not(Box::new(Not { operand, span }))
    }
}

/// The operands of `&&` or of `||`, as one flat list: `a && (b && c)` has three.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Chain {
    /// Two or more operands.
    pub operands: Vec<LogicalExpr>,
    /// From the first operand to the last.
    pub span: Span,
}

impl Chain {
    fn flat(
        nested: Vec<LogicalExpr>,
        span: Span,
        as_same_kind: impl Fn(LogicalExpr) -> Result<Self, LogicalExpr>,
    ) -> Self {
        let mut operands = Vec::with_capacity(nested.len());
        for operand in nested {
            match as_same_kind(operand) {
                Ok(chain) => operands.extend(chain.operands),
                Err(other) => operands.push(other),
            }
        }
        Self { operands, span }
    }
}

/// A negation.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Not {
    /// What is negated.
    pub operand: LogicalExpr,
    /// The `!` and the operand.
    pub span: Span,
}

/// A comparison of two values.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Comparison {
    /// The first operand.
    pub left: Comparable,
    /// The operator.
    pub op: ComparisonOp,
    /// The second operand.
    pub right: Comparable,
    /// From the first operand to the second.
    pub span: Span,
}

/// A comparison operator.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum ComparisonOp {
    /// `==`
    Equal,
    /// `!=`
    NotEqual,
    /// `<`
    Less,
    /// `<=`
    LessOrEqual,
    /// `>`
    Greater,
    /// `>=`
    GreaterOrEqual,
}

impl ComparisonOp {
    /// The operator as it is written.
    pub const fn as_str(self) -> &'static str {
        match self {
            Self::Equal => "==",
            Self::NotEqual => "!=",
            Self::Less => "<",
            Self::LessOrEqual => "<=",
            Self::Greater => ">",
            Self::GreaterOrEqual => ">=",
        }
    }

    pub(crate) fn from_text(text: &str) -> Option<Self> {
        use ComparisonOp::*;
        let all = [Equal, NotEqual, Less, LessOrEqual, Greater, GreaterOrEqual];
        all.into_iter().find(|op| op.as_str() == text)
    }

    /// The operator that says the same when the operands change places.
    pub(crate) const fn mirrored(self) -> Self {
        match self {
            Self::Less => Self::Greater,
            Self::LessOrEqual => Self::GreaterOrEqual,
            Self::Greater => Self::Less,
            Self::GreaterOrEqual => Self::LessOrEqual,
            same => same,
        }
    }

    pub(crate) const fn is_equality(self) -> bool {
        matches!(self, Self::Equal | Self::NotEqual)
    }
}

impl fmt::Display for ComparisonOp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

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
        if query.starts_with('@') { Self::Current } else { Self::Document }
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
            Some(SingularSegment { selector, span: segment.span })
        };
        Some(Self { root, segments: segments.iter().map(singular).collect::<Option<_>>()?, span })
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

/// A function call. The tree holds it as a [`ValueCall`], [`LogicalCall`] or [`NodesCall`].
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Call {
    pub(crate) name: Box<str>,
    pub(crate) result: Type,
    pub(crate) arguments: Vec<Argument>,
    pub(crate) span: Span,
}

impl Call {
    /// The function's name.
    pub fn name(&self) -> &str {
        &self.name
    }

    /// The declared type of its result.
    pub fn result_type(&self) -> Type {
        self.result
    }

    /// The arguments, each of its parameter's declared type.
    pub fn arguments(&self) -> &[Argument] {
        &self.arguments
    }

    /// From the name to the closing parenthesis.
    pub fn span(&self) -> Span {
        self.span
    }

    /// The call as the expression that its result type makes it.
    pub(crate) fn into_typed(self) -> Argument {
        match self.result {
            Type::Value => Argument::Value(Comparable::Call(ValueCall(self))),
            Type::Logical => Argument::Logical(LogicalExpr::Call(LogicalCall(self))),
            Type::Nodes => Argument::Nodes(NodesExpr::Call(NodesCall(self))),
        }
    }
}

macro_rules! typed_calls {
    ($($(#[$doc:meta])* $name:ident)*) => {$(
        $(#[$doc])*
        #[derive(Debug, Clone, PartialEq, Eq, Hash)]
        pub struct $name(pub(super) Call);

        impl Deref for $name {
            type Target = Call;

            fn deref(&self) -> &Call {
                &self.0
            }
        }
    )*};
}

typed_calls! {
    /// A [`Call`] whose result is a [`Type::Value`].
    ValueCall
    /// A [`Call`] whose result is a [`Type::Logical`].
    LogicalCall
    /// A [`Call`] whose result is a [`Type::Nodes`].
    NodesCall
}

/// An argument of a call, as the type that its parameter declares.
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub enum Argument {
    /// For a [`Type::Value`] parameter.
    Value(Comparable),
    /// For a [`Type::Logical`] parameter.
    Logical(LogicalExpr),
    /// For a [`Type::Nodes`] parameter.
    Nodes(NodesExpr),
}

impl Argument {
    /// The declared type of its parameter.
    pub fn declared_type(&self) -> Type {
        match self {
            Self::Value(_) => Type::Value,
            Self::Logical(_) => Type::Logical,
            Self::Nodes(_) => Type::Nodes,
        }
    }

    /// Where the argument stands.
    pub fn span(&self) -> Span {
        match self {
            Self::Value(value) => value.span(),
            Self::Logical(logical) => logical.span(),
            Self::Nodes(nodes) => nodes.span(),
        }
    }

    /// The expression as a test, if its type allows that (section 2.4.2).
    pub(crate) fn into_logical(self) -> Option<LogicalExpr> {
        match self {
            Self::Value(_) => None,
            Self::Logical(logical) => Some(logical),
            Self::Nodes(nodes) => Some(LogicalExpr::Exists(nodes)),
        }
    }
}
