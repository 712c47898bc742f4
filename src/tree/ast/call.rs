//! Function calls and their types.

use std::ops::Deref;

use super::{Comparable, LogicalExpr, NodesExpr};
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
