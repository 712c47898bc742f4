//! The tree of a Spectral query.
//!
//! Its serialized form is output that users store, so names here are part of the interface. Two
//! trees are equal if they differ in their spans alone.

use crate::Span;
use crate::diagnostic::Diagnostic;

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
pub(super) type Suffix = Spanned<SuffixKind>;

#[derive(Debug, Clone)]
#[cfg_attr(
    feature = "dialects",
    derive(serde::Serialize),
    serde(tag = "type", rename = "path")
)]
pub(crate) struct Path {
    pub(super) engine: SpectralEngine,
    pub(super) steps: Vec<Step>,
    #[cfg_attr(
        not(feature = "dialects"),
        allow(dead_code, reason = "it is there to be serialized")
    )]
    pub(super) span: Span,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[cfg_attr(
    feature = "dialects",
    derive(serde::Serialize),
    serde(rename_all = "kebab-case")
)]
pub(super) enum SpectralEngine {
    Nimma,
    JsonpathPlus,
}

#[derive(Debug, Clone, PartialEq)]
#[cfg_attr(feature = "dialects", derive(serde::Serialize))]
#[cfg_attr(feature = "dialects", serde(tag = "type", rename_all = "kebab-case"))]
pub(super) enum StepKind {
    ChildSegment {
        selectors: Vec<Selector>,
    },
    DescendantSegment {
        selectors: Vec<Selector>,
    },
    /// A `..` with no selector after it.
    Containers,
    /// `^`
    Parent,
    /// `~`
    Key,
    /// In JSONPath Plus, `@string()` tests the node itself.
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
    /// `[(…)]`, whose value is a name or an index.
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
    /// Members and calls after an operand. Flat, so that a long row of them is not deep.
    Access {
        base: Box<Expr>,
        suffixes: Vec<Suffix>,
    },
    Unary {
        operator: &'static str,
        operand: Box<Expr>,
    },
    /// Operators of one precedence, grouping to the left.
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
    Member {
        name: String,
    },
    /// `[key]`
    Computed {
        key: Expr,
    },
    Call {
        arguments: Vec<Expr>,
    },
}

impl Step {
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
}

impl Path {
    /// The filters and scripts, each with the index of its step.
    pub(super) fn scripts(&self) -> impl Iterator<Item = (usize, &Expr)> {
        let steps = self.steps.iter().enumerate();
        steps.flat_map(|(index, step)| {
            step.selectors()
                .iter()
                .filter_map(move |selector| match &selector.kind {
                    SelectorKind::Filter { condition: it }
                    | SelectorKind::Script { script: it } => Some((index, &**it)),
                    _ => None,
                })
        })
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

    /// The expressions directly inside it.
    pub(super) fn parts(&self) -> Vec<&Self> {
        match &self.kind {
            ExprKind::Array { items: parts }
            | ExprKind::Chain {
                operands: parts, ..
            } => parts.iter().collect(),
            ExprKind::Unary { operand, .. } => vec![operand],
            ExprKind::Conditional {
                test,
                then,
                otherwise,
            } => vec![test, then, otherwise],
            ExprKind::Access { base, suffixes } => {
                let inside = suffixes.iter().flat_map(|suffix| match &suffix.kind {
                    SuffixKind::Member { .. } => &[],
                    SuffixKind::Computed { key } => std::slice::from_ref(key),
                    SuffixKind::Call { arguments } => &arguments[..],
                });
                std::iter::once(&**base).chain(inside).collect()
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

    pub(super) fn as_call(&self) -> Option<&[Expr]> {
        if let SuffixKind::Call { arguments } = &self.kind {
            Some(arguments)
        } else {
            None
        }
    }
}

/// `start:end:step`, where a bound of any size is allowed.
pub(super) fn slice(text: &str) -> SelectorKind {
    let most = crate::ast::MAX_INTEGER;
    let mut bounds = text.split(':').map(|bound| {
        let number = bound.parse::<f64>().ok()?;
        Some((number as i64).clamp(-most, most))
    });
    let mut next = || bounds.next().flatten();
    SelectorKind::Slice {
        start: next(),
        end: next(),
        step: next(),
    }
}
