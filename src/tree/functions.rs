//! The functions that filters may call: the five standard ones, and your own (section 2.4).
//!
//! ```
//! use jsonpath_grammar::{Parser, ast::Type, functions::{Function, Functions}};
//!
//! let even = Function::logical([Type::Value], |inputs| {
//!     inputs[0].as_value().and_then(|value| value.as_i64()).is_some_and(|n| n % 2 == 0)
//! });
//! let parser = Parser::new().with_functions(Functions::standard().with("even", even)?);
//! let numbers = serde_json::json!([1, 2, 3, 4]);
//! assert_eq!(parser.compile("$[?even(@)]")?.query(&numbers)?, [2, 4]);
//! # Ok::<(), jsonpath_grammar::Error>(())
//! ```

use std::borrow::Cow;
use std::fmt;
use std::sync::Arc;

use serde_json::Value;

use crate::ast::Type;
use crate::syntax::{self, Rule};
use crate::text::wording::quote;
use crate::{Error, ErrorKind, Span};

/// The table of signatures that typing is driven by (sections 2.4.4 to 2.4.8).
static STANDARD: [(&str, Function); 5] = [
    (
        "length",
        Function::standard(&[Type::Value], Type::Value, Body::Length),
    ),
    (
        "count",
        Function::standard(&[Type::Nodes], Type::Value, Body::Count),
    ),
    (
        "match",
        Function::standard(&[Type::Value, Type::Value], Type::Logical, Body::Match),
    ),
    (
        "search",
        Function::standard(&[Type::Value, Type::Value], Type::Logical, Body::Search),
    ),
    (
        "value",
        Function::standard(&[Type::Nodes], Type::Value, Body::Value),
    ),
];

/// A set of functions by name. It is a plain value: nothing is registered globally.
///
/// ```
/// use jsonpath_grammar::Parser;
/// use jsonpath_grammar::ast::Type;
/// use jsonpath_grammar::functions::{Function, Functions};
///
/// let is_uuid = Function::declared([Type::Value], Type::Logical);
/// let functions = Functions::standard().with("is_uuid", is_uuid)?;
/// assert!(Parser::new().with_functions(functions).is_valid("$[?is_uuid(@.id)]"));
/// # Ok::<(), jsonpath_grammar::Error>(())
/// ```
#[derive(Debug, Clone, Default)]
pub struct Functions {
    custom: Vec<(String, Function)>,
}

impl Functions {
    /// `length`, `count`, `match`, `search` and `value`.
    pub const fn standard() -> Self {
        Self { custom: Vec::new() }
    }

    /// Adds a function, or replaces the one of that name.
    ///
    /// # Errors
    ///
    /// If no query could spell the name.
    pub fn with(mut self, name: &str, function: Function) -> Result<Self, Error> {
        check_name(name)?;
        self.custom.retain(|(other, _)| other != name);
        self.custom.push((name.to_owned(), function));
        Ok(self)
    }

    /// The function of that name.
    pub fn get(&self, name: &str) -> Option<&Function> {
        let custom = self
            .custom
            .iter()
            .find(|entry| entry.0 == name)
            .map(|entry| &entry.1);
        custom.or_else(|| {
            STANDARD
                .iter()
                .find(|entry| entry.0 == name)
                .map(|entry| &entry.1)
        })
    }

    /// The names of all the functions.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        let standard = STANDARD
            .iter()
            .map(|entry| entry.0)
            .filter(|name| self.is_standard(name));
        standard.chain(self.custom.iter().map(|entry| entry.0.as_str()))
    }

    /// Whether `name` is a standard function that has not been replaced.
    pub(crate) fn is_standard(&self, name: &str) -> bool {
        self.get(name)
            .is_some_and(|function| !matches!(function.body, Body::Custom(_) | Body::Missing))
    }

    pub(crate) fn require(&self, name: &str, span: Span) -> Result<&Function, Error> {
        let unknown = || format!("there is no function {}", quote(name));
        self.get(name)
            .ok_or_else(|| Error::new(ErrorKind::Type, span, unknown()))
    }
}

pub(crate) fn check_name(name: &str) -> Result<(), Error> {
    if syntax::try_match(Rule::function_name, name).is_none_or(|pairs| pairs.as_str() != name) {
        let message = format!(
            "{} is no function name: use `a` to `z`, and after the first letter also digits and \
             `_`",
            quote(name)
        );
        return Err(Error::unplaced(ErrorKind::Syntax, message));
    }
    Ok(())
}

/// A function's signature and, unless it is only [declared](Self::declared), its code.
///
/// The code gets one [`Input`] for each parameter, of the declared type. It must have no side
/// effects: a call that does not depend on `@` is made once for a whole evaluation.
///
/// ```
/// use std::borrow::Cow;
///
/// use jsonpath_grammar::Parser;
/// use jsonpath_grammar::ast::Type;
/// use jsonpath_grammar::functions::{Function, Functions};
///
/// let lower = Function::value([Type::Value], |inputs| {
///     let text = inputs[0].as_value()?.as_str()?;
///     Some(Cow::Owned(text.to_lowercase().into()))
/// });
/// let parser = Parser::new().with_functions(Functions::standard().with("lower", lower)?);
/// let methods = serde_json::json!(["GET", "PUT"]);
/// assert_eq!(parser.compile("$[?lower(@) == 'get']")?.query(&methods)?, ["GET"]);
/// # Ok::<(), jsonpath_grammar::Error>(())
/// ```
#[derive(Debug, Clone)]
pub struct Function {
    parameters: Cow<'static, [Type]>,
    result: Type,
    pub(crate) body: Body,
}

#[derive(Debug, Clone)]
pub(crate) enum Body {
    Length,
    Count,
    Match,
    Search,
    Value,
    Custom(Code),
    Missing,
}

type DynCode = dyn for<'a> Fn(Vec<Input<'a>>) -> Input<'a> + Send + Sync;

#[derive(Clone)]
pub(crate) struct Code(pub(crate) Arc<DynCode>);

impl fmt::Debug for Code {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Code")
    }
}

impl Function {
    const fn standard(parameters: &'static [Type], result: Type, body: Body) -> Self {
        Self {
            parameters: Cow::Borrowed(parameters),
            result,
            body,
        }
    }

    fn new(parameters: impl Into<Vec<Type>>, result: Type, body: Body) -> Self {
        Self {
            parameters: Cow::Owned(parameters.into()),
            result,
            body,
        }
    }

    /// A signature alone. Queries that call it can be parsed and checked, but not compiled.
    pub fn declared(parameters: impl Into<Vec<Type>>, result: Type) -> Self {
        Self::new(parameters, result, Body::Missing)
    }

    /// A function that gives a value, or `None` for Nothing.
    pub fn value<F>(parameters: impl Into<Vec<Type>>, code: F) -> Self
    where
        F: for<'a> Fn(Vec<Input<'a>>) -> Option<Cow<'a, Value>> + Send + Sync + 'static,
    {
        let code = Code(Arc::new(move |inputs| Input::Value(code(inputs))));
        Self::new(parameters, Type::Value, Body::Custom(code))
    }

    /// A function that gives true or false.
    pub fn logical<F>(parameters: impl Into<Vec<Type>>, code: F) -> Self
    where
        F: for<'a> Fn(Vec<Input<'a>>) -> bool + Send + Sync + 'static,
    {
        let code = Code(Arc::new(move |inputs| Input::Logical(code(inputs))));
        Self::new(parameters, Type::Logical, Body::Custom(code))
    }

    /// A function that gives a nodelist.
    pub fn nodes<F>(parameters: impl Into<Vec<Type>>, code: F) -> Self
    where
        F: for<'a> Fn(Vec<Input<'a>>) -> Vec<Cow<'a, Value>> + Send + Sync + 'static,
    {
        let code = Code(Arc::new(move |inputs| Input::Nodes(code(inputs))));
        Self::new(parameters, Type::Nodes, Body::Custom(code))
    }

    /// The declared types of the parameters.
    pub fn parameters(&self) -> &[Type] {
        &self.parameters
    }

    /// The declared type of the result.
    pub fn result(&self) -> Type {
        self.result
    }
}

/// An evaluated argument.
///
/// Nodes of a `serde_json` document are borrowed. Those of another [`Queryable`](crate::Queryable)
/// type are copied to JSON, so that one function serves every type.
#[derive(Debug, Clone, PartialEq)]
pub enum Input<'a> {
    /// For a [`Type::Value`] parameter. `None` is Nothing.
    Value(Option<Cow<'a, Value>>),
    /// For a [`Type::Logical`] parameter.
    Logical(bool),
    /// For a [`Type::Nodes`] parameter.
    Nodes(Vec<Cow<'a, Value>>),
}

impl<'a> Input<'a> {
    /// The value, unless this is Nothing or of another type.
    pub fn as_value(&self) -> Option<&Value> {
        match self {
            Self::Value(value) => value.as_deref(),
            _ => None,
        }
    }

    /// Whether this is true, or a nodelist that is not empty.
    pub fn is_true(&self) -> bool {
        match self {
            Self::Logical(truth) => *truth,
            Self::Nodes(nodes) => !nodes.is_empty(),
            Self::Value(_) => false,
        }
    }

    /// The nodes. There are none if this is of another type.
    pub fn into_nodes(self) -> Vec<Cow<'a, Value>> {
        match self {
            Self::Nodes(nodes) => nodes,
            _ => Vec::new(),
        }
    }
}
