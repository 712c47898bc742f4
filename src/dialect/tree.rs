//! The tree that Zabbix and JsonCons queries share. What a node means is up to the dialect.
//!
//! A [`Path`] is a root and steps, a step holds selectors, and a filter selector holds an [`Expr`],
//! which may hold paths again. The tree has room for the syntax of both dialects, and each grammar
//! makes only a part of it.
//!
//! Its serialized form is output that users store, so names here are part of the interface.

use serde::{Serialize, Serializer};
use serde_json::Value;

use super::builtin::JsonConsFunction;
use crate::Span;
use crate::ast::{ComparisonOp, MAX_INTEGER, Root};

/// A step or a selector, and where the query has it.
#[derive(Debug, Clone, Serialize)]
pub(crate) struct Spanned<T> {
    #[serde(flatten)]
    pub(super) kind: T,
    pub(super) span: Span,
}

pub(super) type Step = Spanned<StepKind>;
pub(super) type Selector = Spanned<SelectorKind>;

/// A whole query, or a path inside one.
#[derive(Debug, Clone, Serialize)]
#[serde(tag = "type", rename = "path")]
pub(crate) struct Path {
    #[serde(serialize_with = "write_root")]
    pub(super) root: Root,
    pub(super) steps: Vec<Step>,
    pub(super) span: Span,
}

/// A segment, which has at least one selector, or one of the steps that the standard lacks.
#[derive(Debug, Clone, Serialize)]
#[serde(tag = "type", rename_all = "kebab-case")]
pub(crate) enum StepKind {
    ChildSegment {
        selectors: Vec<Selector>,
    },
    DescendantSegment {
        selectors: Vec<Selector>,
    },
    /// JsonCons's `..` with nothing after it: a node, and all arrays and objects below it.
    Containers,
    /// JsonCons's `^`.
    Parent,
    /// Zabbix's `.sum()` and its kin, or `~`.
    Function {
        name: Aggregate,
        /// Whether it is written `..sum()`.
        #[serde(skip)]
        follows_two_dots: bool,
    },
}

/// A function at the end of a Zabbix path.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Aggregate {
    Avg,
    First,
    Length,
    Max,
    Min,
    /// `~`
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
    /// A whole path among JsonCons's selectors, as in `$[@.a.b, @.c]`.
    Subpath {
        path: Path,
    },
    /// An index, a slice or whole segments that a Zabbix macro has yet to fill in.
    Macro {
        text: String,
    },
}

/// A filter's condition, or a part of it.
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
    /// A number as it is written, since each dialect reads it in its own way.
    Number {
        text: String,
    },
    /// JsonCons's `/pattern/i`, which stands only on the right of `=~`.
    Regex {
        pattern: String,
        ignore_case: bool,
    },
    /// A number that holds a Zabbix macro, or a whole expression with one for an operator.
    Macro {
        text: String,
    },
    Query {
        path: Path,
    },
    /// A call with as many arguments as its function takes.
    Call {
        name: JsonConsFunction,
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
    /// Each operator stands between two operands, so there is one more of those.
    Chain {
        operators: Vec<Operator>,
        operands: Vec<Expr>,
    },
}

/// A binary operator, or a prefix: `Not` is always one, and `Minus` can be.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operator {
    Or,
    And,
    Not,
    Compare(ComparisonOp),
    /// `=~`
    Matches,
    Plus,
    Minus,
    Times,
    Divide,
    Remainder,
}

impl Operator {
    /// The operator that a grammar has matched.
    pub(super) fn from_text(text: &str) -> Self {
        match text {
            "||" => Self::Or,
            "&&" => Self::And,
            "!" => Self::Not,
            "=~" => Self::Matches,
            "+" => Self::Plus,
            "-" => Self::Minus,
            "*" => Self::Times,
            "/" => Self::Divide,
            "%" => Self::Remainder,
            _ => {
                let op = ComparisonOp::from_text(text);
                Self::Compare(op.expect("the grammars have no other operators"))
            }
        }
    }

    pub(super) fn as_str(self) -> &'static str {
        match self {
            Self::Or => "||",
            Self::And => "&&",
            Self::Not => "!",
            Self::Compare(op) => op.as_str(),
            Self::Matches => "=~",
            Self::Plus => "+",
            Self::Minus => "-",
            Self::Times => "*",
            Self::Divide => "/",
            Self::Remainder => "%",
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
        let [only] = selectors.as_slice() else {
            return None;
        };
        match &only.kind {
            key @ (SelectorKind::Name { .. } | SelectorKind::Index { .. }) => Some(key),
            _ => None,
        }
    }

    /// Whether it is `..*` or `..[?…]`, going by its first selector.
    pub(super) fn tests_each_descendant(&self) -> bool {
        let StepKind::DescendantSegment { selectors } = &self.kind else {
            return false;
        };
        matches!(
            selectors[0].kind,
            SelectorKind::Wildcard | SelectorKind::Filter { .. }
        )
    }
}

impl Expr {
    pub(super) fn new(kind: ExprKind, span: Span) -> Self {
        // A filter inside a path has an `@` of its own, so steps are not looked into.
        let uses_current = match &kind {
            ExprKind::Query { path } => path.root == Root::Current,
            ExprKind::Select { base, .. } => base.uses_current,
            ExprKind::Unary { operand, .. } => operand.uses_current,
            ExprKind::Call { arguments, .. } => arguments.iter().any(|part| part.uses_current),
            ExprKind::Chain { operands, .. } => operands.iter().any(|part| part.uses_current),
            ExprKind::Literal { .. }
            | ExprKind::Number { .. }
            | ExprKind::Regex { .. }
            | ExprKind::Macro { .. } => false,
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
        let operand = Box::new(operand);
        Self::new(ExprKind::Unary { operators, operand }, span)
    }

    /// Its value, if it is a string literal.
    pub(super) fn as_string(&self) -> Option<&str> {
        match &self.kind {
            ExprKind::Literal { value } => value.as_str(),
            _ => None,
        }
    }
}

/// An index or a bound of any size. Beyond the standard's range, all mean the same.
pub(super) fn saturated(digits: &str) -> i64 {
    match digits.parse::<i64>() {
        Ok(integer) => integer.clamp(-MAX_INTEGER, MAX_INTEGER),
        Err(_) if digits.starts_with('-') => -MAX_INTEGER,
        Err(_) => MAX_INTEGER,
    }
}
