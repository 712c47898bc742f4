//! The tree that Zabbix and JsonCons queries share. What a node means is up to the dialect.
//!
//! Its serialized form is output that users store, so names here are part of the interface.

use serde::{Serialize, Serializer};
use serde_json::Value;

use super::builtin::Builtin;
use crate::Span;
use crate::ast::{ComparisonOp, Root};

#[derive(Debug, Clone, Serialize)]
pub(crate) struct Spanned<T> {
    #[serde(flatten)]
    pub(super) kind: T,
    pub(super) span: Span,
}

pub(super) type Step = Spanned<StepKind>;
pub(super) type Selector = Spanned<SelectorKind>;

#[derive(Debug, Clone, Serialize)]
#[serde(tag = "type", rename = "path")]
pub(crate) struct Path {
    #[serde(serialize_with = "write_root")]
    pub(super) root: Root,
    pub(super) steps: Vec<Step>,
    pub(super) span: Span,
}

#[derive(Debug, Clone, Serialize)]
#[serde(tag = "type", rename_all = "kebab-case")]
pub(crate) enum StepKind {
    ChildSegment {
        selectors: Vec<Selector>,
    },
    DescendantSegment {
        selectors: Vec<Selector>,
    },
    /// A `..` with nothing after it.
    Containers,
    Parent,
    /// Zabbix's `.sum()` and its kin, or `~`.
    Function {
        name: Aggregate,
    },
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Aggregate {
    Avg,
    First,
    Length,
    Max,
    Min,
    Name,
    Sum,
}

#[derive(Debug, Clone, Serialize)]
#[serde(tag = "type", rename_all = "kebab-case")]
pub(crate) enum SelectorKind {
    Name {
        name: String,
    },
    Index {
        index: i64,
    },
    Slice {
        start: Option<i64>,
        end: Option<i64>,
        step: Option<i64>,
    },
    Wildcard,
    Filter {
        condition: Box<Expr>,
    },
    Subpath {
        path: Path,
    },
    /// An index or a slice that a Zabbix macro has yet to fill in.
    Macro {
        text: String,
    },
}

#[derive(Debug, Clone, Serialize)]
pub(crate) struct Expr {
    #[serde(flatten)]
    pub(super) kind: ExprKind,
    pub(super) span: Span,
    /// Whether its value depends on the `@` of the filter that it is in.
    #[serde(skip)]
    pub(super) uses_current: bool,
}

#[derive(Debug, Clone, Serialize)]
#[serde(tag = "type", rename_all = "kebab-case")]
pub(crate) enum ExprKind {
    /// Any JSON value but a number.
    Literal {
        value: Value,
    },
    Number {
        text: String,
    },
    Regex {
        pattern: String,
        ignore_case: bool,
    },
    Macro {
        text: String,
    },
    Query {
        path: Path,
    },
    Call {
        name: Builtin,
        arguments: Vec<Expr>,
    },
    /// Steps after a call or parentheses.
    Select {
        base: Box<Expr>,
        steps: Vec<Step>,
    },
    /// Prefix operators, the outermost first.
    Unary {
        operators: Vec<Operator>,
        operand: Box<Expr>,
    },
    /// Operators of one precedence, grouping to the left. Flat, so that a long one is not deep.
    Chain {
        operators: Vec<Operator>,
        operands: Vec<Expr>,
    },
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operator {
    Or,
    And,
    Not,
    Compare(ComparisonOp),
    Matches,
    Plus,
    Minus,
    Times,
    Divide,
    Remainder,
}

const SPELLINGS: [(Operator, &str); 9] = [
    (Operator::Or, "||"),
    (Operator::And, "&&"),
    (Operator::Not, "!"),
    (Operator::Matches, "=~"),
    (Operator::Plus, "+"),
    (Operator::Minus, "-"),
    (Operator::Times, "*"),
    (Operator::Divide, "/"),
    (Operator::Remainder, "%"),
];

impl Operator {
    /// The operator that a grammar has matched.
    pub(super) fn from_text(text: &str) -> Self {
        let other = || {
            SPELLINGS
                .iter()
                .find(|(_, spelling)| *spelling == text)
                .map(|(operator, _)| *operator)
        };
        ComparisonOp::from_text(text)
            .map(Self::Compare)
            .or_else(other)
            .expect("the grammars have no other operators")
    }

    pub(super) fn as_str(self) -> &'static str {
        match self {
            Self::Compare(op) => op.as_str(),
            _ => SPELLINGS
                .iter()
                .find(|(operator, _)| *operator == self)
                .map_or("", |(_, spelling)| spelling),
        }
    }

    pub(super) fn is_arithmetic(self) -> bool {
        matches!(
            self,
            Self::Plus | Self::Minus | Self::Times | Self::Divide | Self::Remainder
        )
    }
}

impl Serialize for Operator {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(self.as_str())
    }
}

fn write_root<S: Serializer>(root: &Root, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(root.as_str())
}

impl Step {
    /// Its selector, if it is a child segment of one name or index.
    pub(super) fn key(&self) -> Option<&SelectorKind> {
        let StepKind::ChildSegment { selectors } = &self.kind else {
            return None;
        };
        match selectors.as_slice() {
            [
                Spanned {
                    kind: key @ (SelectorKind::Name { .. } | SelectorKind::Index { .. }),
                    ..
                },
            ] => Some(key),
            _ => None,
        }
    }
}

impl Expr {
    pub(super) fn new(kind: ExprKind, span: Span) -> Self {
        let uses_current = match &kind {
            ExprKind::Query { path } => path.root == Root::Current,
            ExprKind::Select { base: inner, .. } | ExprKind::Unary { operand: inner, .. } => {
                inner.uses_current
            }
            ExprKind::Call {
                arguments: parts, ..
            }
            | ExprKind::Chain {
                operands: parts, ..
            } => parts.iter().any(|part| part.uses_current),
            _ => false,
        };
        Self {
            kind,
            span,
            uses_current,
        }
    }

    /// `operand` behind its prefix operators, if it has any. `span` includes any parentheses.
    pub(super) fn prefixed(operators: Vec<Operator>, operand: Self, span: Span) -> Self {
        if operators.is_empty() {
            return Self { span, ..operand };
        }
        Self::new(
            ExprKind::Unary {
                operators,
                operand: Box::new(operand),
            },
            span,
        )
    }

    pub(super) fn as_string(&self) -> Option<&str> {
        if let ExprKind::Literal { value } = &self.kind {
            value.as_str()
        } else {
            None
        }
    }
}

/// An index or a bound of any size. Beyond the standard's range, all mean the same.
pub(super) fn saturated(digits: &str) -> i64 {
    let most = crate::ast::MAX_INTEGER;
    digits
        .parse()
        .unwrap_or(if digits.starts_with('-') { -most } else { most })
        .clamp(-most, most)
}
