//! The tree of a Spectral query, which both engines share: a row of steps, whose filters hold
//! JavaScript expressions.
//!
//! Its serialized form is output that users store, so names here are part of the interface. Two
//! trees are equal if they differ in their spans alone.

use crate::Span;
use crate::ast::MAX_INTEGER;
use crate::diagnostic::Diagnostic;

/// A node, and where the query has it.
#[derive(Debug, Clone)]
#[cfg_attr(feature = "dialects", derive(serde::Serialize))]
pub(crate) struct Spanned<T> {
    #[cfg_attr(feature = "dialects", serde(flatten))]
    pub(super) kind: T,
    pub(super) span: Span,
}

impl<T: PartialEq> PartialEq for Spanned<T> {
    fn eq(&self, other: &Self) -> bool {
        self.kind == other.kind
    }
}

pub(super) type Step = Spanned<StepKind>;
pub(super) type Selector = Spanned<SelectorKind>;
pub(super) type Expr = Spanned<ExprKind>;
/// A member or a call after an operand.
pub(super) type Suffix = Spanned<SuffixKind>;

/// A whole query.
#[derive(Debug, Clone)]
#[cfg_attr(
    feature = "dialects",
    derive(serde::Serialize),
    serde(tag = "type", rename = "path")
)]
pub(crate) struct Path {
    pub(super) engine: SpectralEngine,
    /// What follows the `$`.
    pub(super) steps: Vec<Step>,
    #[cfg_attr(
        not(feature = "dialects"),
        allow(dead_code, reason = "it is there to be serialized")
    )]
    pub(super) span: Span,
}

/// Which of its two engines Spectral runs a query on.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(
    feature = "dialects",
    derive(serde::Serialize),
    serde(rename_all = "kebab-case")
)]
pub(super) enum SpectralEngine {
    /// The first choice. It has a grammar, and compiles a query before it sees a document.
    Nimma,
    /// It gets all that nimma cannot read, and refuses no path.
    JsonpathPlus,
}

#[derive(Debug, Clone, PartialEq)]
#[cfg_attr(feature = "dialects", derive(serde::Serialize))]
#[cfg_attr(feature = "dialects", serde(tag = "type", rename_all = "kebab-case"))]
pub(super) enum StepKind {
    ChildSegment {
        selectors: Vec<Selector>,
    },
    /// Both `..[a]` and `.[a]`.
    DescendantSegment {
        selectors: Vec<Selector>,
    },
    /// A `..` with no selector after it, which selects a node and the containers below it.
    Containers,
    /// `^`
    Parent,
    /// `~`, which gives a node's key in place of its value.
    Key,
    /// In JSONPath Plus, `@string()` tests the node itself. In nimma it is a filter.
    TypeTest {
        name: String,
    },
}

#[derive(Debug, Clone, PartialEq)]
#[cfg_attr(feature = "dialects", derive(serde::Serialize))]
#[cfg_attr(feature = "dialects", serde(tag = "type", rename_all = "kebab-case"))]
pub(super) enum SelectorKind {
    /// A member or an element: both engines compare keys as text.
    Name {
        name: String,
    },
    Wildcard,
    Slice {
        start: Option<i64>,
        end: Option<i64>,
        step: Option<i64>,
    },
    Filter {
        condition: Box<Expr>,
    },
    /// `[(…)]` in JSONPath Plus, whose value is a name or an index.
    Script {
        script: Box<Expr>,
    },
}

#[derive(Debug, Clone, PartialEq)]
#[cfg_attr(feature = "dialects", derive(serde::Serialize))]
#[cfg_attr(feature = "dialects", serde(tag = "type", rename_all = "kebab-case"))]
pub(super) enum ExprKind {
    /// A string, a boolean or null.
    Literal {
        value: serde_json::Value,
    },
    /// As it is written, without a sign.
    Number {
        text: String,
    },
    Regex {
        pattern: String,
        flags: String,
    },
    /// `@`, `@property`, `undefined` or any other word.
    Variable {
        name: String,
    },
    Array {
        items: Vec<Expr>,
    },
    /// Members and calls after an operand. Flat, so that a long row of them is not deep. There is
    /// at least one.
    Access {
        base: Box<Expr>,
        suffixes: Vec<Suffix>,
    },
    Unary {
        operator: &'static str,
        operand: Box<Expr>,
    },
    /// Operators of one precedence, grouping to the left. There is at least one, and one operand
    /// more than there are operators.
    Chain {
        operators: Vec<&'static str>,
        operands: Vec<Expr>,
    },
    /// `test ? then : otherwise`
    Conditional {
        test: Box<Expr>,
        then: Box<Expr>,
        otherwise: Box<Expr>,
    },
    /// JSONPath Plus reads a script only once a node meets it, so a query can hold a broken one.
    Invalid {
        #[cfg_attr(feature = "dialects", serde(skip))]
        why: Diagnostic,
    },
}

#[derive(Debug, Clone, PartialEq)]
#[cfg_attr(feature = "dialects", derive(serde::Serialize))]
#[cfg_attr(feature = "dialects", serde(tag = "type", rename_all = "kebab-case"))]
pub(super) enum SuffixKind {
    /// `.name` or `['name']`
    Member { name: String },
    /// `[key]`, for any key but a string literal
    Computed { key: Expr },
    /// `(arguments)`
    Call { arguments: Vec<Expr> },
}

impl Step {
    /// Its selectors. A step that is no segment has none.
    pub(super) fn selectors(&self) -> &[Selector] {
        match &self.kind {
            StepKind::ChildSegment { selectors } | StepKind::DescendantSegment { selectors } => {
                selectors
            }
            _ => &[],
        }
    }

    /// Its selector, if it has just one.
    pub(super) fn only_selector(&self) -> Option<&SelectorKind> {
        match self.selectors() {
            [only] => Some(&only.kind),
            _ => None,
        }
    }

    pub(super) fn is_descendant(&self) -> bool {
        matches!(self.kind, StepKind::DescendantSegment { .. })
    }

    /// Whether it has one name, and no other selector.
    pub(super) fn is_name(&self) -> bool {
        matches!(self.only_selector(), Some(SelectorKind::Name { .. }))
    }

    pub(super) fn is_wildcard(&self) -> bool {
        matches!(self.only_selector(), Some(SelectorKind::Wildcard))
    }

    pub(super) fn is_filter(&self) -> bool {
        matches!(self.only_selector(), Some(SelectorKind::Filter { .. }))
    }

    /// Whether it is `..*`.
    pub(super) fn is_descendant_wildcard(&self) -> bool {
        self.is_descendant() && self.is_wildcard()
    }
}

impl Selector {
    pub(super) fn as_name(&self) -> Option<&str> {
        if let SelectorKind::Name { name } = &self.kind {
            Some(name)
        } else {
            None
        }
    }

    /// The JavaScript in it, if it is a filter or a script.
    pub(super) fn as_script(&self) -> Option<&Expr> {
        match &self.kind {
            SelectorKind::Filter { condition } => Some(condition),
            SelectorKind::Script { script } => Some(script),
            _ => None,
        }
    }
}

impl Expr {
    pub(super) fn invalid(why: Diagnostic) -> Self {
        Self {
            span: why.span(),
            kind: ExprKind::Invalid { why },
        }
    }

    pub(super) fn as_variable(&self) -> Option<&str> {
        if let ExprKind::Variable { name } = &self.kind {
            Some(name)
        } else {
            None
        }
    }

    pub(super) fn as_string(&self) -> Option<&str> {
        if let ExprKind::Literal { value } = &self.kind {
            value.as_str()
        } else {
            None
        }
    }

    /// The expressions directly inside it, from left to right.
    pub(super) fn parts(&self) -> Vec<&Self> {
        match &self.kind {
            ExprKind::Array { items } => items.iter().collect(),
            ExprKind::Chain { operands, .. } => operands.iter().collect(),
            ExprKind::Unary { operand, .. } => vec![operand],
            ExprKind::Conditional {
                test,
                then,
                otherwise,
            } => vec![test, then, otherwise],
            ExprKind::Access { base, suffixes } => {
                let mut parts = vec![base.as_ref()];
                for suffix in suffixes {
                    match &suffix.kind {
                        SuffixKind::Member { .. } => {}
                        SuffixKind::Computed { key } => parts.push(key),
                        SuffixKind::Call { arguments } => parts.extend(arguments),
                    }
                }
                parts
            }
            _ => Vec::new(),
        }
    }
}

impl Suffix {
    pub(super) fn as_member(&self) -> Option<&str> {
        if let SuffixKind::Member { name } = &self.kind {
            Some(name)
        } else {
            None
        }
    }

    /// The arguments, if it is a call.
    pub(super) fn as_call(&self) -> Option<&[Expr]> {
        if let SuffixKind::Call { arguments } = &self.kind {
            Some(arguments)
        } else {
            None
        }
    }
}

/// `.name(arguments)`, which the tree has as a member and a call.
pub(super) struct MethodCall<'e> {
    pub(super) name: &'e str,
    pub(super) arguments: &'e [Expr],
    /// The name, with its dot or its brackets.
    pub(super) name_span: Span,
    /// The arguments, with their parentheses.
    pub(super) arguments_span: Span,
}

impl<'e> MethodCall<'e> {
    /// How many suffixes it takes up.
    pub(super) const SUFFIXES: usize = 2;

    /// The call with which `suffixes` start, if they do.
    pub(super) fn at_start(suffixes: &'e [Suffix]) -> Option<Self> {
        let [member, call, ..] = suffixes else {
            return None;
        };
        Some(Self {
            name: member.as_member()?,
            arguments: call.as_call()?,
            name_span: member.span,
            arguments_span: call.span,
        })
    }
}

/// Reads `start:end:step`, where each part may be empty, and the last may be missing.
pub(super) fn slice(text: &str) -> SelectorKind {
    let mut parts = text.split(':');
    SelectorKind::Slice {
        start: parts.next().and_then(slice_part),
        end: parts.next().and_then(slice_part),
        step: parts.next().and_then(slice_part),
    }
}

/// JavaScript takes digits of any length for a number, so a large one is clamped, and not refused.
fn slice_part(text: &str) -> Option<i64> {
    let number: f64 = text.parse().ok()?;
    Some((number as i64).clamp(-MAX_INTEGER, MAX_INTEGER))
}
