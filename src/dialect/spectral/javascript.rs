//! JavaScript's values, and how it converts and compares them.

use std::borrow::Cow;
use std::cmp::Ordering;

use serde_json::Value;

use crate::Numeric;
use crate::eval::budget::{Budget, Flow, Halt};
use crate::eval::path::Step;

#[derive(Clone)]
pub(super) enum Js<'v> {
    Undefined,
    Null,
    Bool(bool),
    Number(f64),
    String(Cow<'v, str>),
    /// An array or an object of the document.
    Container(&'v Value),
    /// An array that is written in the query.
    List(Vec<Js<'v>>),
    /// What `.constructor` gives, with its `name`.
    Constructor(&'static str),
    /// An object that is true, and of which nothing else is known: a regex, or what `match` found.
    Opaque,
}

impl<'v> From<&'v Value> for Js<'v> {
    fn from(value: &'v Value) -> Self {
        match value {
            Value::Null => Self::Null,
            Value::Bool(truth) => Self::Bool(*truth),
            Value::Number(number) => Self::Number(Numeric::from(number).to_f64()),
            Value::String(text) => Self::String(text.into()),
            container => Self::Container(container),
        }
    }
}

/// An index is a number, and a name a string even if it is made of digits.
impl<'v> From<Step<'v>> for Js<'v> {
    fn from(key: Step<'v>) -> Self {
        match key {
            Step::Name(name) => Self::String(name.into()),
            Step::Index(index) => Self::Number(index as f64),
        }
    }
}

impl<'v> Js<'v> {
    pub(super) fn is_true(&self) -> bool {
        match self {
            Self::Undefined | Self::Null => false,
            Self::Bool(truth) => *truth,
            Self::Number(number) => *number != 0.0 && !number.is_nan(),
            Self::String(text) => !text.is_empty(),
            _ => true,
        }
    }

    pub(super) fn is_nullish(&self) -> bool {
        matches!(self, Self::Undefined | Self::Null)
    }

    pub(super) fn is_object(&self) -> bool {
        matches!(
            self,
            Self::Container(_) | Self::List(_) | Self::Constructor(_) | Self::Opaque
        )
    }

    /// The elements, if it is an array.
    pub(super) fn elements(&self) -> Option<Vec<Self>> {
        match self {
            Self::Container(Value::Array(elements)) => {
                Some(elements.iter().map(Self::from).collect())
            }
            Self::List(elements) => Some(elements.clone()),
            _ => None,
        }
    }

    /// What `typeof` gives.
    pub(super) fn type_name(&self) -> &'static str {
        match self {
            Self::Undefined => "undefined",
            Self::Bool(_) => "boolean",
            Self::Number(_) => "number",
            Self::String(_) => "string",
            Self::Constructor(_) => "function",
            _ => "object",
        }
    }

    /// Whether it passes `@name()`.
    pub(super) fn is_of_type(&self, name: &str) -> bool {
        match name {
            "array" => matches!(self, Self::Container(Value::Array(_))),
            "integer" => matches!(self, Self::Number(number) if number.fract() == 0.0),
            "null" => matches!(self, Self::Null),
            "object" => self.is_object(),
            "scalar" => !self.is_object(),
            _ => self.type_name() == name,
        }
    }

    /// `===`. Two containers are equal only if they are the same one.
    pub(super) fn is_identical(&self, other: &Self) -> bool {
        match (self, other) {
            (Self::Undefined, Self::Undefined) | (Self::Null, Self::Null) => true,
            (Self::Bool(a), Self::Bool(b)) => a == b,
            (Self::Number(a), Self::Number(b)) => a == b,
            (Self::String(a), Self::String(b)) => a == b,
            (Self::Container(a), Self::Container(b)) => std::ptr::eq(*a, *b),
            (Self::Constructor(a), Self::Constructor(b)) => a == b,
            _ => false,
        }
    }
}

/// The conversions, which pay for the text that they read and write.
pub(super) struct Conversions<'b>(pub(super) &'b Budget<'b, &'b Value>);

impl Conversions<'_> {
    pub(super) fn text<'v>(&self, value: &Js<'v>) -> Flow<Cow<'v, str>> {
        self.text_at(value, 0)
    }

    fn text_at<'v>(&self, value: &Js<'v>, depth: usize) -> Flow<Cow<'v, str>> {
        let text: Cow<'v, str> = match (value, value.elements()) {
            (_, Some(_)) if depth > self.0.limits.nesting => return Err(Halt::Depth),
            (_, Some(elements)) => {
                let part = |element: &Js<'v>| {
                    if element.is_nullish() {
                        Ok("".into())
                    } else {
                        self.text_at(element, depth + 1)
                    }
                };
                self.0.spend(elements.len() as u64)?;
                elements
                    .iter()
                    .map(part)
                    .collect::<Flow<Vec<_>>>()?
                    .join(",")
                    .into()
            }
            (Js::Undefined, _) => "undefined".into(),
            (Js::Null, _) => "null".into(),
            (Js::Bool(truth), _) => truth.to_string().into(),
            (Js::Number(number), _) => print_number(*number).into(),
            (Js::String(text), _) => text.clone(),
            _ => "[object Object]".into(),
        };
        self.0.spend_on(&text)?;
        Ok(text)
    }

    /// An object as its text, and anything else as it is.
    pub(super) fn primitive<'v>(&self, value: Js<'v>) -> Flow<Js<'v>> {
        Ok(if value.is_object() {
            Js::String(self.text(&value)?)
        } else {
            value
        })
    }

    pub(super) fn number(&self, value: &Js<'_>) -> Flow<f64> {
        Ok(match value {
            Js::Undefined => f64::NAN,
            Js::Null => 0.0,
            Js::Bool(truth) => f64::from(u8::from(*truth)),
            Js::Number(number) => *number,
            _ => read_number(self.text(value)?.trim()),
        })
    }

    /// `==`
    pub(super) fn is_equal<'v>(&self, left: Js<'v>, right: Js<'v>) -> Flow<bool> {
        if left.is_nullish() || right.is_nullish() {
            return Ok(left.is_nullish() && right.is_nullish());
        }
        if left.is_object() && right.is_object() {
            return Ok(left.is_identical(&right));
        }
        Ok(self.order(left, right)? == Some(Ordering::Equal))
    }

    /// Two strings by their UTF-16 units, and anything else as numbers.
    pub(super) fn order<'v>(&self, left: Js<'v>, right: Js<'v>) -> Flow<Option<Ordering>> {
        match (self.primitive(left)?, self.primitive(right)?) {
            (Js::String(a), Js::String(b)) => Ok(Some(a.encode_utf16().cmp(b.encode_utf16()))),
            (a, b) => Ok(self.number(&a)?.partial_cmp(&self.number(&b)?)),
        }
    }
}

fn read_number(text: &str) -> f64 {
    let in_radix =
        |radix| u64::from_str_radix(&text[2..], radix).map_or(f64::NAN, |number| number as f64);
    match text.as_bytes() {
        b"" => 0.0,
        [b'0', b'x' | b'X', ..] => in_radix(16),
        [b'0', b'o' | b'O', ..] => in_radix(8),
        [b'0', b'b' | b'B', ..] => in_radix(2),
        // Rust also reads `inf` and `nan`.
        _ if text.ends_with(char::is_alphabetic) && !text.ends_with("Infinity") => f64::NAN,
        _ => text.parse().unwrap_or(f64::NAN),
    }
}

fn print_number(number: f64) -> String {
    match number.abs() {
        0.0 => "0".to_owned(),
        f64::INFINITY => number.to_string().replace("inf", "Infinity"),
        1e21.. => format!("{number:e}").replace('e', "e+"),
        ..1e-6 => format!("{number:e}"),
        _ => number.to_string(),
    }
}
