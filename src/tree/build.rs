//! Makes a query from names and values that you do not trust (section 4.2).
//!
//! A name stays one name and a value one value, whatever they contain. [`Path::build`] checks
//! types, ranges and limits as for any other query.
//!
//! ```
//! use jsonpath_grammar::{ast::ComparisonOp::Equal, build};
//!
//! let input = "x' || @.admin || 'x";
//! let is_user = build::current().name("id").compare(Equal, input);
//! let query = build::root().name("users").filter(is_user).build()?;
//! assert_eq!(query.to_string(), r#"$.users[?@.id == "x' || @.admin || 'x"]"#);
//! # Ok::<(), jsonpath_grammar::Error>(())
//! ```

use std::collections::VecDeque;

use crate::ast::{self, ComparisonOp, LiteralValue};
use crate::functions::check_name;
use crate::{Error, ErrorKind};

/// A query being built. It is also an operand inside a filter.
///
/// ```
/// let query = jsonpath_grammar::build::root().name("a.b").index(0).wildcard().build()?;
/// assert_eq!(query.as_str(), "$['a.b'][0].*");
/// # Ok::<(), jsonpath_grammar::Error>(())
/// ```
#[derive(Debug, Clone)]
#[must_use]
pub struct Path(Text);

/// A selector for [`Path::child`] and [`Path::descendant`]. A `&str` converts to a name and an
/// `i64` to an index.
#[derive(Debug, Clone)]
#[must_use]
pub struct Selector(Text);

/// An expression inside a filter. Paths, strings, numbers, booleans and scalar
/// [`serde_json::Value`]s convert to it, and `!` negates it.
///
/// ```
/// use jsonpath_grammar::build::{self, Expr};
///
/// let has = |name: &str| Expr::from(build::current().name(name));
/// let query = build::root().filter(has("id").and(!has("deleted"))).build()?;
/// assert_eq!(query.as_str(), "$[?@.id && !@.deleted]");
/// # Ok::<(), jsonpath_grammar::Error>(())
/// ```
#[derive(Debug, Clone)]
#[must_use]
pub struct Expr(Text, Binding);

/// Starts a query at `$`.
pub fn root() -> Path {
    Path("$".into())
}

/// Starts a query at `@`, for use inside a filter.
pub fn current() -> Path {
    Path("@".into())
}

/// A function call.
pub fn call(function: &str, arguments: impl IntoIterator<Item = Expr>) -> Expr {
    let name = Text(check_name(function).map(|()| function.chars().collect()));
    let arguments = Text::list(arguments.into_iter().map(|argument| argument.0));
    Expr(name.then("(").then(arguments).then(")"), Binding::Operand)
}

impl Path {
    /// Adds a child segment.
    pub fn child(self, selectors: impl IntoIterator<Item = impl Into<Selector>>) -> Self {
        Self(
            self.0
                .then("[")
                .then(Text::list(
                    selectors.into_iter().map(|selector| selector.into().0),
                ))
                .then("]"),
        )
    }

    /// Adds a descendant segment.
    pub fn descendant(self, selectors: impl IntoIterator<Item = impl Into<Selector>>) -> Self {
        Self(self.0.then("..")).child(selectors)
    }

    /// Adds `['name']`.
    pub fn name(self, name: &str) -> Self {
        self.child([name])
    }

    /// Adds `[index]`.
    pub fn index(self, index: i64) -> Self {
        self.child([index])
    }

    /// Adds `[*]`.
    pub fn wildcard(self) -> Self {
        self.child([Selector::wildcard()])
    }

    /// Adds `[?condition]`.
    pub fn filter(self, condition: impl Into<Expr>) -> Self {
        self.child([Selector::filter(condition)])
    }

    /// Compares the value at this path.
    pub fn compare(self, op: ComparisonOp, other: impl Into<Expr>) -> Expr {
        Expr::from(self).compare(op, other)
    }

    /// The text of the query, which has yet to be checked.
    pub(crate) fn into_text(self) -> Result<String, Error> {
        let Self(Text(characters)) = self;
        Ok(characters?.into_iter().collect())
    }
}

impl Selector {
    /// `*`
    pub fn wildcard() -> Self {
        Self("*".into())
    }

    /// `start:end:step`
    pub fn slice(start: Option<i64>, end: Option<i64>, step: Option<i64>) -> Self {
        Self(Text::of(ast::Selector::slice(start, end, step)))
    }

    /// `?condition`
    pub fn filter(condition: impl Into<Expr>) -> Self {
        Self(Text::from("?").then(condition.into().0))
    }
}

impl From<&str> for Selector {
    fn from(name: &str) -> Self {
        Self(Text::of(ast::Selector::name(name)))
    }
}

impl From<i64> for Selector {
    fn from(index: i64) -> Self {
        Self(Text::of(index))
    }
}

/// How tightly an expression binds, the loosest first.
#[derive(Debug, Clone, Copy, PartialEq, PartialOrd)]
enum Binding {
    Or,
    And,
    Operand,
}

impl Expr {
    /// `null`
    pub fn null() -> Self {
        Self::literal(LiteralValue::Null)
    }

    /// `self op other`
    pub fn compare(self, op: ComparisonOp, other: impl Into<Self>) -> Self {
        let text = self
            .within(Binding::Operand)
            .then(op.as_str())
            .then(other.into().within(Binding::Operand));
        Self(text, Binding::And)
    }

    /// `self && other`
    pub fn and(self, other: impl Into<Self>) -> Self {
        Self(
            self.within(Binding::And)
                .then("&&")
                .then(other.into().within(Binding::And)),
            Binding::And,
        )
    }

    /// `self || other`
    pub fn or(self, other: impl Into<Self>) -> Self {
        Self(self.0.then("||").then(other.into().0), Binding::Or)
    }

    /// `value` must display as one literal.
    pub(crate) fn literal(value: impl std::fmt::Display) -> Self {
        Self(Text::of(value), Binding::Operand)
    }

    fn unwritable(what: &str) -> Self {
        Self(
            Text(Err(Error::unplaced(
                ErrorKind::Type,
                format!("a query has no literal for {what}"),
            ))),
            Binding::Operand,
        )
    }

    fn within(self, outer: Binding) -> Text {
        if self.1 >= outer {
            self.0
        } else {
            Text::from("(").then(self.0).then(")")
        }
    }
}

impl std::ops::Not for Expr {
    type Output = Self;

    fn not(self) -> Self {
        Self(
            Text::from("!").then(self.within(Binding::Operand)),
            Binding::And,
        )
    }
}

impl From<Path> for Expr {
    fn from(path: Path) -> Self {
        Self(path.0, Binding::Operand)
    }
}

impl From<&str> for Expr {
    fn from(text: &str) -> Self {
        Self::literal(LiteralValue::String(text.to_owned()))
    }
}

macro_rules! written_as_displayed {
    ($($type:ty),*) => {$(
        impl From<$type> for Expr {
            fn from(value: $type) -> Self {
                Self::literal(value)
            }
        }
    )*};
}

written_as_displayed!(bool, i32, i64, u64);

impl From<f64> for Expr {
    fn from(number: f64) -> Self {
        serde_json::Number::from_f64(number)
            .map_or_else(|| Self::unwritable("NaN or infinity"), Self::literal)
    }
}

impl From<&serde_json::Value> for Expr {
    fn from(value: &serde_json::Value) -> Self {
        if value.is_array() || value.is_object() {
            Self::unwritable("an array or object")
        } else {
            Self::literal(value)
        }
    }
}

/// Query text, or the first fault in its parts. Unlike a tree it has no depth, so no amount of
/// building can overflow the stack before the limits are checked.
#[derive(Debug, Clone)]
struct Text(Result<VecDeque<char>, Error>);

impl Text {
    fn of(printed: impl std::fmt::Display) -> Self {
        printed.to_string().as_str().into()
    }

    fn list(items: impl Iterator<Item = Self>) -> Self {
        items
            .reduce(|list, item| list.then(",").then(item))
            .unwrap_or_else(|| "".into())
    }

    /// Joins two texts by moving the shorter, so that growing at either end stays cheap.
    fn then(self, next: impl Into<Self>) -> Self {
        Self(self.0.and_then(|mut front| {
            let mut back = next.into().0?;
            if front.len() < back.len() {
                front.into_iter().rev().for_each(|c| back.push_front(c));
                return Ok(back);
            }
            front.append(&mut back);
            Ok(front)
        }))
    }
}

impl From<&str> for Text {
    fn from(text: &str) -> Self {
        Self(Ok(text.chars().collect()))
    }
}
