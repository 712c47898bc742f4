//! The expressions that are true or false.

use std::fmt;

use super::{Comparable, LogicalCall, NodesExpr};
use crate::Span;

/// An expression that is true or false.
///
/// ```
/// use jsonpath_grammar::ast::{LogicalExpr, Selector};
///
/// let query = jsonpath_grammar::parse("$[?@.a && (@.b > 1 && @.c)]")?;
/// let Selector::Filter(filter) = &query.segments()[0].selectors[0] else { panic!() };
/// let LogicalExpr::And(chain) = &filter.condition else { panic!() };
/// assert_eq!(chain.operands[1].to_string(), "@.b > 1");
/// # Ok::<(), jsonpath_grammar::Error>(())
/// ```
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
