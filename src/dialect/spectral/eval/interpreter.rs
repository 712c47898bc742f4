//! Runs the JavaScript of a filter. What lies outside the subset here is an error, never a guess.

use serde_json::Value;

use crate::Span;
use crate::ast::ComparisonOp;
use crate::diagnostic::{Code, Diagnostic};
use crate::dialect::failure::failed;
use crate::dialect::regex::{Flavor, Pattern};
use crate::dialect::spectral::javascript::{Conversions, Js};
use crate::dialect::spectral::tree::{Expr, ExprKind, SpectralEngine, Suffix, SuffixKind};
use crate::dialect::spectral::words::NIMMA_TYPE_TESTS;
use crate::dialect::walk::{Node, Stop, Walker};
use crate::eval::budget::Budget;
use crate::eval::compare::holds;
use crate::eval::path::Step;
use crate::eval::patterns::PatternCache;
use crate::text::wording::quote;

pub(super) struct Script<'r, 'a> {
    pub(super) engine: SpectralEngine,
    pub(super) text: &'r str,
    pub(super) walker: &'r Walker<'r, 'a>,
    pub(super) budget: &'r Budget<'r, &'r Value>,
    pub(super) patterns: &'r PatternCache,
    /// What `@` is.
    pub(super) current: Node<'a>,
    /// Whether nimma makes text of an index for `@property.match(…)`, as it does in a last filter.
    pub(super) key_is_text: bool,
}

type Computed<'v> = Result<Js<'v>, Stop>;

impl<'v, 'a: 'v> Script<'_, 'a> {
    fn convert(&self) -> Conversions<'_> {
        Conversions(self.budget)
    }

    fn throw(&self, span: Span, what: &str) -> Stop {
        let message = format!("{} throws: {what}", quote(&self.text[span.range()]));
        Stop::Failed(failed(
            span,
            message,
            "this ends Spectral's whole run; test for the case first, as in `@ && @.a`",
        ))
    }

    fn refuse(&self, span: Span) -> Stop {
        let message = format!(
            "{} is JavaScript that is not run here",
            quote(&self.text[span.range()])
        );
        let help = "Spectral may run it; docs/dialects.md lists what runs here";
        Stop::Failed(Diagnostic::new(
            Code::UNSUPPORTED_SYNTAX,
            span,
            message,
            help,
        ))
    }

    pub(super) fn value(&self, expr: &'v Expr) -> Computed<'v> {
        self.budget.spend(1)?;
        Ok(match &expr.kind {
            ExprKind::Literal { value } => value.into(),
            ExprKind::Number { text } => {
                self.budget.spend_on(text)?;
                Js::Number(text.parse().unwrap_or(f64::NAN))
            }
            ExprKind::Regex { .. } => Js::Opaque,
            ExprKind::Variable { name } => self.variable(name, expr.span)?,
            ExprKind::Array { items } => Js::List(
                items
                    .iter()
                    .map(|item| self.value(item))
                    .collect::<Result<_, _>>()?,
            ),
            ExprKind::Access { base, suffixes } => self.access(base, suffixes)?,
            ExprKind::Unary { operator, operand } => match (*operator, self.value(operand)?) {
                ("!", operand) => Js::Bool(!operand.is_true()),
                ("-", operand) => Js::Number(-self.convert().number(&operand)?),
                ("+", operand) => Js::Number(self.convert().number(&operand)?),
                ("typeof", operand) => Js::String(operand.type_name().into()),
                ("void", _) => Js::Undefined,
                _ => return Err(self.refuse(expr.span)),
            },
            ExprKind::Chain {
                operators,
                operands,
            } => {
                let mut left = self.value(&operands[0])?;
                for (operator, right) in operators.iter().zip(&operands[1..]) {
                    left = self.binary(left, operator, right, expr.span)?;
                }
                left
            }
            ExprKind::Conditional {
                test,
                then,
                otherwise,
            } => self.value(if self.value(test)?.is_true() {
                then
            } else {
                otherwise
            })?,
            ExprKind::Invalid { why } => return Err(Stop::Failed(why.clone())),
        })
    }

    fn variable(&self, name: &str, span: Span) -> Computed<'v> {
        let container = self.walker.parent(self.current);
        let is_nimma = self.engine == SpectralEngine::Nimma;
        // What the root lacks is undefined in nimma, and null in JSONPath Plus.
        let lacking = if is_nimma { Js::Undefined } else { Js::Null };
        let after = &self.text[span.end..];
        let is_overlooked =
            !after.starts_with(['.', '[', ' ', '\t', ')']) || after.starts_with(")]");
        Ok(match name {
            "@" if is_nimma || !is_overlooked => self.current.value.into(),
            "@root" => self.walker.root().value.into(),
            "@property" => self.walker.key(self.current).map_or(lacking, Js::from),
            "@parentProperty" => container
                .and_then(|it| self.walker.key(it))
                .map_or(lacking, Js::from),
            "@parent" => container
                .and_then(|it| self.walker.parent(it))
                .map_or(lacking, |it| it.value.into()),
            "@path" => Js::String(self.path()?.into()),
            "undefined" => Js::Undefined,
            "index" if is_nimma => Js::Undefined,
            _ if is_nimma && NIMMA_TYPE_TESTS.contains(&name) => {
                Js::Bool(Js::from(self.current.value).is_of_type(&name[1..]))
            }
            _ => return Err(self.throw(span, "it is not defined")),
        })
    }

    fn path(&self) -> Result<String, Stop> {
        let mut steps = Vec::new();
        for node in std::iter::successors(Some(self.current), |node| self.walker.parent(*node)) {
            let step = match self.walker.key(node) {
                Some(Step::Name(name))
                    if self.engine == SpectralEngine::Nimma || name.parse::<u64>().is_err() =>
                {
                    format!("['{name}']")
                }
                Some(Step::Name(digits)) => format!("[{digits}]"),
                Some(Step::Index(index)) => format!("[{index}]"),
                None => "$".to_owned(),
            };
            self.budget.spend_on(&step)?;
            steps.push(step);
        }
        steps.reverse();
        Ok(steps.concat())
    }

    fn binary(&self, left: Js<'v>, operator: &str, right: &'v Expr, span: Span) -> Computed<'v> {
        match operator {
            "&&" | "||" if left.is_true() == (operator == "||") => return Ok(left),
            "&&" | "||" => return self.value(right),
            "in" | "~=" if self.engine == SpectralEngine::JsonpathPlus => {
                return Err(self.throw(span, "JSONPath Plus lacks this operator"));
            }
            "~=" => {
                return Ok(Js::Bool(
                    self.is_match(right, &self.convert().text(&left)?)?,
                ));
            }
            _ => {}
        }
        let (convert, right) = (self.convert(), self.value(right)?);
        for operand in [&left, &right] {
            if let Js::String(text) = operand {
                self.budget.spend_on(text)?;
            }
        }
        let numbers = || Ok::<_, Stop>((convert.number(&left)?, convert.number(&right)?));
        let bits = |number: f64| (number % 2_f64.powi(32)) as i64 as i32;
        Ok(match (operator, ComparisonOp::from_text(operator)) {
            ("===" | "!==", _) => Js::Bool(left.is_identical(&right) == (operator == "===")),
            ("==" | "!=", _) => Js::Bool(convert.is_equal(left, right)? == (operator == "==")),
            (_, Some(op)) => Js::Bool(holds(op, convert.order(left, right)?)),
            ("in", _) => Js::Bool(self.index_of(&right, &left, span)?.is_some()),
            ("+", _) => match (convert.primitive(left)?, convert.primitive(right)?) {
                (a @ Js::String(_), b) | (a, b @ Js::String(_)) => {
                    Js::String(convert.text(&a)? + convert.text(&b)?)
                }
                (a, b) => Js::Number(convert.number(&a)? + convert.number(&b)?),
            },
            _ => Js::Number(match (operator, numbers()?) {
                ("-", (a, b)) => a - b,
                ("*", (a, b)) => a * b,
                ("/", (a, b)) => a / b,
                ("%", (a, b)) => a % b,
                ("&", (a, b)) => (bits(a) & bits(b)).into(),
                ("|", (a, b)) => (bits(a) | bits(b)).into(),
                _ => return Err(self.refuse(span)),
            }),
        })
    }

    fn access(&self, base: &'v Expr, mut suffixes: &'v [Suffix]) -> Computed<'v> {
        let mut value = self.value(base)?;
        if let [method, call, rest @ ..] = suffixes
            && let (Some(name), Some(arguments)) = (method.as_member(), call.as_call())
        {
            if let (ExprKind::Regex { .. }, "test", [subject]) = (&base.kind, name, arguments) {
                value =
                    Js::Bool(self.is_match(base, &self.convert().text(&self.value(subject)?)?)?);
                suffixes = rest;
            } else if self.key_is_text && base.as_variable() == Some("@property") {
                value = Js::String(self.convert().text(&value)?);
            }
        } else if base
            .as_variable()
            .is_some_and(|name| NIMMA_TYPE_TESTS.contains(&name))
            && suffixes[0].as_call().is_some()
        {
            suffixes = &suffixes[1..];
        }
        while let [suffix, rest @ ..] = suffixes {
            let span = base.span.to(suffix.span);
            self.budget.spend(1)?;
            suffixes = rest;
            value = match (&suffix.kind, rest.first().and_then(Suffix::as_call)) {
                _ if value.is_nullish() => {
                    return Err(self.throw(span, "null and undefined have no members"));
                }
                (SuffixKind::Member { name }, Some(arguments)) => {
                    suffixes = &rest[1..];
                    self.method(&value, name, arguments, span)?
                }
                (SuffixKind::Member { name }, None) => self.member(&value, name, span)?,
                (SuffixKind::Computed { key }, _) => {
                    self.member(&value, &self.convert().text(&self.value(key)?)?, span)?
                }
                (SuffixKind::Call { .. }, _) => return Err(self.throw(span, "it is no function")),
            };
        }
        Ok(value)
    }

    fn member(&self, owner: &Js<'v>, name: &str, span: Span) -> Computed<'v> {
        self.budget.spend_on(name)?;
        let index = name
            .parse::<usize>()
            .ok()
            .filter(|index| index.to_string() == name);
        if let Js::String(text) = owner {
            self.budget.spend_on(text)?;
        }
        Ok(match (owner, name, index) {
            (Js::Container(Value::Object(members)), ..) if members.contains_key(name) => {
                (&members[name]).into()
            }
            (Js::Opaque, ..) => return Err(self.refuse(span)),
            (_, "constructor", _) if self.engine == SpectralEngine::JsonpathPlus => {
                return Err(self.throw(span, "JSONPath Plus refuses it"));
            }
            (Js::Container(Value::Object(_)), "constructor", _) => Js::Constructor("Object"),
            (Js::Container(_) | Js::List(_), "constructor", _) => Js::Constructor("Array"),
            (Js::String(_), "constructor", _) => Js::Constructor("String"),
            (Js::Number(_), "constructor", _) => Js::Constructor("Number"),
            (Js::Bool(_), "constructor", _) => Js::Constructor("Boolean"),
            (Js::Constructor(name), "name", _) => Js::String((*name).into()),
            (Js::Container(Value::Array(elements)), "length", _) => {
                Js::Number(elements.len() as f64)
            }
            (Js::List(elements), "length", _) => Js::Number(elements.len() as f64),
            (Js::String(text), "length", _) => Js::Number(text.encode_utf16().count() as f64),
            (Js::Container(Value::Array(elements)), _, Some(index)) => {
                elements.get(index).map_or(Js::Undefined, Js::from)
            }
            (Js::List(elements), _, Some(index)) => {
                elements.get(index).cloned().unwrap_or(Js::Undefined)
            }
            (Js::String(text), _, Some(index)) => match text.encode_utf16().nth(index) {
                Some(unit) => Js::String(String::from_utf16_lossy(&[unit]).into()),
                None => Js::Undefined,
            },
            _ => Js::Undefined,
        })
    }

    fn method(
        &self,
        receiver: &Js<'v>,
        name: &str,
        arguments: &'v [Expr],
        span: Span,
    ) -> Computed<'v> {
        let string = || match receiver {
            Js::String(_) => Ok(self.convert().text(receiver)?),
            _ => Err(self.throw(span, &format!("only a string has `{name}`"))),
        };
        let text_of = |argument| Ok::<_, Stop>(self.convert().text(&self.value(argument)?)?);
        Ok(match (name, arguments) {
            ("match", [pattern]) => {
                if self.is_match(pattern, &string()?)? {
                    Js::Opaque
                } else {
                    Js::Null
                }
            }
            ("startsWith", [prefix]) => Js::Bool(string()?.starts_with(&*text_of(prefix)?)),
            ("endsWith", [suffix]) => Js::Bool(string()?.ends_with(&*text_of(suffix)?)),
            ("toLowerCase", []) => Js::String(string()?.to_lowercase().into()),
            ("toUpperCase", []) => Js::String(string()?.to_uppercase().into()),
            ("toString", []) => Js::String(self.convert().text(receiver)?),
            ("includes", [wanted]) => Js::Bool(
                self.index_of(receiver, &self.value(wanted)?, span)?
                    .is_some(),
            ),
            ("indexOf", [wanted]) => Js::Number(
                self.index_of(receiver, &self.value(wanted)?, span)?
                    .map_or(-1.0, |index| index as f64),
            ),
            ("hasOwnProperty", [name]) => {
                let name = text_of(name)?;
                Js::Bool(
                    name != "constructor"
                        && !matches!(self.member(receiver, &name, span)?, Js::Undefined),
                )
            }
            _ => return Err(self.refuse(span)),
        })
    }

    /// Where `wanted` is in a string or an array.
    fn index_of(
        &self,
        within: &Js<'v>,
        wanted: &Js<'v>,
        span: Span,
    ) -> Result<Option<usize>, Stop> {
        if let Js::String(_) = within {
            let text = self.convert().text(within)?;
            return Ok(text
                .find(&*self.convert().text(wanted)?)
                .map(|offset| text[..offset].encode_utf16().count()));
        }
        let elements = within
            .elements()
            .ok_or_else(|| self.throw(span, "only a string or an array can be searched"))?;
        for (index, element) in elements.iter().enumerate() {
            self.budget.spend_on(if let Js::String(text) = element {
                text
            } else {
                ""
            })?;
            if element.is_identical(wanted) {
                self.budget.spend((elements.len() - index) as u64)?;
                return Ok(Some(index));
            }
        }
        Ok(None)
    }

    /// Whether a regex, or any other value read as one, matches somewhere in `subject`.
    fn is_match(&self, pattern: &'v Expr, subject: &str) -> Result<bool, Stop> {
        let (text, flags) = match &pattern.kind {
            ExprKind::Regex { pattern, flags } => (pattern.into(), flags.as_str()),
            _ => (self.convert().text(&self.value(pattern)?)?, ""),
        };
        let needs_unicode =
            flags.contains('u') && [r"\p", r"\P", r"\u{"].iter().any(|it| text.contains(it));
        if needs_unicode || flags.contains(|flag| !"giu".contains(flag)) {
            return Err(self.refuse(pattern.span));
        }
        let pattern = Pattern {
            text: &text,
            ignore_case: flags.contains('i'),
            flavor: Flavor::JavaScript,
            span: pattern.span,
        };
        Ok(self
            .budget
            .is_match(&*pattern.matcher(self.patterns, self.budget)?, subject)?)
    }
}
