//! From the pairs of `jsoncons.pest` to the tree.

use super::errors::HINTS;
use crate::ast::Root;
use crate::diagnostic::{Code, Diagnostic};
use crate::dialect::builtin::Builtin;
use crate::dialect::failure;
use crate::dialect::precedence::{self, Operation, Precedence};
use crate::dialect::regex::{Flavor, Pattern};
use crate::dialect::tree::{
    Expr, ExprKind, Operator, Path, Selector, SelectorKind, Step, StepKind, saturated,
};
use crate::syntax::{required, span_of, strings};
use crate::text::wording::{argument_count, one_of, quote};
use crate::tree::lower::each;
use crate::{Limits, Span};

type Pair<'t> = pest::iterators::Pair<'t, Rule>;
type Pairs<'t> = pest::iterators::Pairs<'t, Rule>;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/jsoncons.pest"]
struct Grammar;

/// `=~` binds tighter than any other binary operator.
const PRECEDENCE_OF_MATCHES: Precedence = Precedence::Tightest;

pub(crate) fn parse(text: &str, limits: &Limits) -> Result<Path, Diagnostic> {
    limits.check_length(text)?;
    if let Some(offset) = first_too_deep(text, limits.nesting) {
        return Err(limits.too_deep(Span::of_char(text, offset)).into());
    }
    let path = failure::parse::<Grammar, _>(Rule::whole_query, text, &HINTS)?;
    Lowering.path(path)
}

/// Every bracket can nest here, and a quote inside `/…/` opens no string.
fn first_too_deep(text: &str, limit: usize) -> Option<usize> {
    let (mut depth, mut at) = (0_usize, 0);
    while let Some(byte) = text.as_bytes().get(at) {
        match byte {
            b'\'' | b'"' => at = strings::closing_quote(text, at)?,
            b'/' if text[..at]
                .trim_end_matches(strings::is_blank)
                .ends_with("=~") =>
            {
                at += 1 + text[at + 1..].find('/')?
            }
            b'[' | b'(' | b'{' if depth == limit => return Some(at),
            b'[' | b'(' | b'{' => depth += 1,
            b']' | b')' | b'}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        at += 1;
    }
    None
}

struct Lowering;

impl Lowering {
    fn path(&self, pair: Pair<'_>) -> Result<Path, Diagnostic> {
        let (root, span) = (Root::of(pair.as_str()), span_of(&pair));
        Ok(Path {
            root,
            steps: self.steps(pair.into_inner())?,
            span,
        })
    }

    fn steps(&self, pairs: Pairs<'_>) -> Result<Vec<Step>, Diagnostic> {
        each(pairs, |pair| {
            let (rule, span) = (pair.as_rule(), span_of(&pair));
            let selectors = each(pair.into_inner(), |selector| self.selector(selector))?;
            let kind = match rule {
                Rule::child_segment => StepKind::ChildSegment { selectors },
                Rule::descendant_segment => StepKind::DescendantSegment { selectors },
                Rule::containers => StepKind::Containers,
                _ => StepKind::Parent,
            };
            Ok(Step { kind, span })
        })
    }

    fn selector(&self, pair: Pair<'_>) -> Result<Selector, Diagnostic> {
        let span = span_of(&pair);
        let kind = match pair.as_rule() {
            Rule::path => SelectorKind::Subpath {
                path: self.path(pair)?,
            },
            Rule::filter => SelectorKind::Filter {
                condition: Box::new(self.expression(required(&mut pair.into_inner()))?),
            },
            _ => plain_selector(&pair)?,
        };
        Ok(Selector { kind, span })
    }

    fn expression(&self, pair: Pair<'_>) -> Result<Expr, Diagnostic> {
        let mut parts = pair.into_inner();
        let (first, mut rest) = (self.operand(required(&mut parts))?, Vec::new());
        while let (Some(operator), Some(operand)) = (parts.next(), parts.next()) {
            let operand = if operand.as_rule() == Rule::regex {
                self.regex(&operand)
            } else {
                self.operand(operand)
            };
            rest.push(Operation {
                operator: Operator::from_text(operator.as_str()),
                operand: operand?,
            });
        }
        Ok(precedence::group(first, rest, PRECEDENCE_OF_MATCHES))
    }

    fn operand(&self, pair: Pair<'_>) -> Result<Expr, Diagnostic> {
        let whole = span_of(&pair);
        let mut parts = pair.into_inner();
        let primary = required(&mut parts.by_ref().rev());
        let span = span_of(&primary);
        let operand = match primary.as_rule() {
            Rule::computed => self.computed(primary),
            Rule::path => self
                .path(primary)
                .map(|path| Expr::new(ExprKind::Query { path }, span)),
            _ => literal(&primary).map(|kind| Expr::new(kind, span)),
        };
        Ok(Expr::prefixed(
            parts
                .map(|prefix| Operator::from_text(prefix.as_str()))
                .collect(),
            operand?,
            whole,
        ))
    }

    fn computed(&self, pair: Pair<'_>) -> Result<Expr, Diagnostic> {
        let span = span_of(&pair);
        let mut parts = pair.into_inner();
        let base = required(&mut parts);
        let base = if base.as_rule() == Rule::call {
            self.call(base)
        } else {
            self.expression(base)
        }?;
        if parts.is_empty() {
            return Ok(base);
        }
        Ok(Expr::new(
            ExprKind::Select {
                base: Box::new(base),
                steps: self.steps(parts)?,
            },
            span,
        ))
    }

    fn call(&self, pair: Pair<'_>) -> Result<Expr, Diagnostic> {
        let span = span_of(&pair);
        let mut parts = pair.into_inner();
        let name = known_function(&required(&mut parts), parts.len(), span)?;
        Ok(Expr::new(
            ExprKind::Call {
                name,
                arguments: each(parts, |argument| self.expression(argument))?,
            },
            span,
        ))
    }

    /// JsonCons compiles a pattern while it parses, so a malformed one is an error here.
    fn regex(&self, pair: &Pair<'_>) -> Result<Expr, Diagnostic> {
        let (text, flags) = pair.as_str()[1..].split_once('/').unwrap_or_default();
        let pattern = Pattern {
            text,
            ignore_case: flags == "i",
            flavor: Flavor::DotNet,
            span: span_of(pair),
        };
        if let Some(why) = pattern.fault() {
            let help = "a pattern ends at its first `/`, which cannot be escaped";
            return Err(Diagnostic::new(
                Code::UNSUPPORTED_SYNTAX,
                pattern.span,
                format!("{} is not a valid pattern: {why}", quote(text)),
                help,
            ));
        }
        Ok(Expr::new(
            ExprKind::Regex {
                pattern: text.to_owned(),
                ignore_case: pattern.ignore_case,
            },
            pattern.span,
        ))
    }
}

fn plain_selector(pair: &Pair<'_>) -> Result<SelectorKind, Diagnostic> {
    let (span, text) = (span_of(pair), pair.as_str());
    Ok(match pair.as_rule() {
        Rule::wildcard => SelectorKind::Wildcard,
        Rule::string => SelectorKind::Name {
            name: failure::decode(pair)?,
        },
        Rule::int => {
            let too_large = |_| {
                Diagnostic::new(
                    Code::INTEGER_OUT_OF_RANGE,
                    span,
                    format!("{} is out of range", quote(text)),
                    "a JsonCons index has 32 bits",
                )
            };
            SelectorKind::Index {
                index: text.parse::<i32>().map_err(too_large)?.into(),
            }
        }
        Rule::slice => {
            let bound = |rule| {
                pair.clone()
                    .into_inner()
                    .find(|part| part.as_rule() == rule)
                    .map(|part| saturated(part.as_str()))
            };
            if bound(Rule::step) == Some(0) {
                return Err(Diagnostic::new(
                    Code::UNSUPPORTED_SYNTAX,
                    span,
                    "a slice's step cannot be zero in JsonCons",
                    "leave the step out, or give another",
                ));
            }
            SelectorKind::Slice {
                start: bound(Rule::start),
                end: bound(Rule::end),
                step: bound(Rule::step),
            }
        }
        _ => SelectorKind::Name {
            name: text.to_owned(),
        },
    })
}

fn literal(pair: &Pair<'_>) -> Result<ExprKind, Diagnostic> {
    Ok(match pair.as_rule() {
        Rule::number => ExprKind::Number {
            text: pair.as_str().to_owned(),
        },
        Rule::string => ExprKind::Literal {
            value: failure::decode(pair)?.into(),
        },
        _ => ExprKind::Literal {
            value: serde_json::from_str(pair.as_str()).map_err(|error| {
                Diagnostic::new(
                    Code::UNSUPPORTED_SYNTAX,
                    span_of(pair),
                    format!("this literal is not JSON: {error}"),
                    "inside it, strict JSON applies",
                )
            })?,
        },
    })
}

/// The function that `call` names. JsonCons checks the name and the number of arguments while it
/// parses.
fn known_function(name: &Pair<'_>, given: usize, call: Span) -> Result<Builtin, Diagnostic> {
    let Some(function) = Builtin::from_name(name.as_str()) else {
        let message = format!("JsonCons has no function {}", quote(name.as_str()));
        let help = format!("call {}", one_of(&Builtin::ALL));
        return Err(Diagnostic::new(
            Code::UNKNOWN_FUNCTION,
            span_of(name),
            message,
            help,
        ));
    };
    let wanted = function.parameter_count();
    if given != wanted {
        let message = argument_count(function.name(), wanted, given);
        return Err(Diagnostic::new(
            Code::ARGUMENT_COUNT,
            call,
            message,
            "check its arguments",
        ));
    }
    Ok(function)
}
