//! From the text of a JsonCons query to its tree.
//!
//! JsonCons checks more than syntax while it parses: the range of an index, a slice's step, the
//! names and arguments of functions, and patterns. Those are errors here too.

use serde_json::Value;

use super::errors::HINTS;
use crate::ast::Root;
use crate::diagnostic::{Code, Diagnostic};
use crate::dialect::builtin::JsonConsFunction;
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

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/jsoncons.pest"]
struct Grammar;

/// `=~` binds tighter than any other binary operator.
const PRECEDENCE_OF_MATCHES: Precedence = Precedence::Tightest;

pub(super) fn parse(text: &str, limits: &Limits) -> Result<Path, Diagnostic> {
    limits.check_length(text)?;
    if let Some(offset) = first_too_deep(text, limits.nesting) {
        return Err(limits.too_deep(Span::of_char(text, offset)).into());
    }
    path(failure::parse::<Grammar, _>(
        Rule::whole_query,
        text,
        &HINTS,
    )?)
}

/// The offset of the first bracket that lies more than `max_depth` levels deep.
///
/// The standard's measure will not do. Paths and JSON literals let every bracket nest here, and a
/// quote inside `/…/` opens no string.
fn first_too_deep(text: &str, max_depth: usize) -> Option<usize> {
    let mut depth: usize = 0;
    let mut at = 0;
    while let Some(byte) = text.as_bytes().get(at) {
        match byte {
            // If a string or a pattern is never closed, the parser gets no deeper either.
            b'\'' | b'"' => at = strings::closing_quote(text, at)?,
            b'/' if expects_pattern(&text[..at]) => at += 1 + text[at + 1..].find('/')?,
            b'[' | b'(' | b'{' if depth == max_depth => return Some(at),
            b'[' | b'(' | b'{' => depth += 1,
            b']' | b')' | b'}' => depth = depth.saturating_sub(1),
            _ => {}
        }
        at += 1;
    }
    None
}

/// Whether a `/` after `before` opens a pattern, and is no division.
fn expects_pattern(before: &str) -> bool {
    before.trim_end_matches(strings::is_blank).ends_with("=~")
}

fn path(pair: Pair<'_>) -> Result<Path, Diagnostic> {
    Ok(Path {
        root: Root::of(pair.as_str()),
        span: span_of(&pair),
        steps: each(pair.into_inner(), step)?,
    })
}

fn step(pair: Pair<'_>) -> Result<Step, Diagnostic> {
    let span = span_of(&pair);
    let rule = pair.as_rule();
    let selectors = each(pair.into_inner(), selector)?;
    let kind = match rule {
        Rule::child_segment => StepKind::ChildSegment { selectors },
        Rule::descendant_segment => StepKind::DescendantSegment { selectors },
        Rule::containers => StepKind::Containers,
        _ => StepKind::Parent,
    };
    Ok(Step { kind, span })
}

fn selector(pair: Pair<'_>) -> Result<Selector, Diagnostic> {
    let span = span_of(&pair);
    let kind = match pair.as_rule() {
        Rule::path => SelectorKind::Subpath { path: path(pair)? },
        Rule::filter => SelectorKind::Filter {
            condition: Box::new(expression(required(&mut pair.into_inner()))?),
        },
        _ => plain_selector(&pair)?,
    };
    Ok(Selector { kind, span })
}

/// A selector with nothing nested in it. It is kept out of [`selector`], whose stack frame is paid
/// for at each level of nesting.
fn plain_selector(pair: &Pair<'_>) -> Result<SelectorKind, Diagnostic> {
    Ok(match pair.as_rule() {
        Rule::wildcard => SelectorKind::Wildcard,
        Rule::string => SelectorKind::Name {
            name: failure::decode(pair)?,
        },
        Rule::int => SelectorKind::Index {
            index: index(pair)?,
        },
        Rule::slice => slice(pair)?,
        // A name after a dot.
        _ => SelectorKind::Name {
            name: pair.as_str().to_owned(),
        },
    })
}

fn index(pair: &Pair<'_>) -> Result<i64, Diagnostic> {
    match pair.as_str().parse::<i32>() {
        Ok(index) => Ok(index.into()),
        Err(_) => Err(Diagnostic::new(
            Code::INTEGER_OUT_OF_RANGE,
            span_of(pair),
            format!("{} is out of range", quote(pair.as_str())),
            "a JsonCons index has 32 bits",
        )),
    }
}

/// Unlike an index, a bound may be of any size.
fn slice(pair: &Pair<'_>) -> Result<SelectorKind, Diagnostic> {
    let mut start = None;
    let mut end = None;
    let mut step = None;
    for part in pair.clone().into_inner() {
        let value = Some(saturated(part.as_str()));
        match part.as_rule() {
            Rule::start => start = value,
            Rule::end => end = value,
            _ => step = value,
        }
    }
    if step == Some(0) {
        return Err(Diagnostic::new(
            Code::UNSUPPORTED_SYNTAX,
            span_of(pair),
            "a slice's step cannot be zero in JsonCons",
            "leave the step out, or give another",
        ));
    }
    Ok(SelectorKind::Slice { start, end, step })
}

/// Operators of one precedence group to the left, as JsonCons's manual says. Its source groups them
/// to the right, which none of its tests asks for.
fn expression(pair: Pair<'_>) -> Result<Expr, Diagnostic> {
    let mut parts = pair.into_inner();
    let first = operand(required(&mut parts))?;
    let mut rest = Vec::new();
    while let Some(operator) = parts.next() {
        let right = required(&mut parts);
        let right = if right.as_rule() == Rule::regex {
            regex(&right)
        } else {
            operand(right)
        };
        rest.push(Operation {
            operator: Operator::from_text(operator.as_str()),
            operand: right?,
        });
    }
    Ok(precedence::group(first, rest, PRECEDENCE_OF_MATCHES))
}

/// Any number of prefix operators, and what they apply to.
fn operand(pair: Pair<'_>) -> Result<Expr, Diagnostic> {
    let span = span_of(&pair);
    let mut parts = pair.into_inner();
    let primary = required(&mut parts.by_ref().rev());
    let prefixes = parts
        .map(|prefix| Operator::from_text(prefix.as_str()))
        .collect();
    let primary_span = span_of(&primary);
    let operand = match primary.as_rule() {
        Rule::computed => computed(primary),
        Rule::path => path(primary).map(|path| Expr::new(ExprKind::Query { path }, primary_span)),
        _ => literal(&primary),
    };
    Ok(Expr::prefixed(prefixes, operand?, span))
}

/// A call or an expression in parentheses, and any steps after it.
fn computed(pair: Pair<'_>) -> Result<Expr, Diagnostic> {
    let span = span_of(&pair);
    let mut parts = pair.into_inner();
    let base = required(&mut parts);
    let base = if base.as_rule() == Rule::call {
        call(base)
    } else {
        expression(base)
    };
    if parts.is_empty() {
        return base;
    }
    let base = Box::new(base?);
    let steps = each(parts, step)?;
    Ok(Expr::new(ExprKind::Select { base, steps }, span))
}

fn call(pair: Pair<'_>) -> Result<Expr, Diagnostic> {
    let span = span_of(&pair);
    let mut parts = pair.into_inner();
    let name = known_function(&required(&mut parts), parts.len(), span)?;
    let arguments = each(parts, expression)?;
    Ok(Expr::new(ExprKind::Call { name, arguments }, span))
}

/// JsonCons compiles a pattern while it parses, so a malformed one is an error here.
fn regex(pair: &Pair<'_>) -> Result<Expr, Diagnostic> {
    let span = span_of(pair);
    let (text, flags) = pair.as_str()[1..].split_once('/').unwrap_or_default();
    let ignore_case = flags == "i";
    let pattern = Pattern {
        text,
        ignore_case,
        multiline: false,
        flavor: Flavor::DotNet,
        span,
    };
    if let Some(why) = pattern.fault() {
        let message = format!("{} is not a valid pattern: {why}", quote(text));
        let help = "a pattern ends at its first `/`, which cannot be escaped";
        return Err(Diagnostic::new(
            Code::UNSUPPORTED_SYNTAX,
            span,
            message,
            help,
        ));
    }
    let kind = ExprKind::Regex {
        pattern: text.to_owned(),
        ignore_case,
    };
    Ok(Expr::new(kind, span))
}

fn literal(pair: &Pair<'_>) -> Result<Expr, Diagnostic> {
    let kind = match pair.as_rule() {
        Rule::number => ExprKind::Number {
            text: pair.as_str().to_owned(),
        },
        Rule::string => ExprKind::Literal {
            value: failure::decode(pair)?.into(),
        },
        _ => ExprKind::Literal { value: json(pair)? },
    };
    Ok(Expr::new(kind, span_of(pair)))
}

/// A keyword, an array or an object. The grammar has found its extent, but takes more in a string
/// than JSON does.
fn json(pair: &Pair<'_>) -> Result<Value, Diagnostic> {
    serde_json::from_str(pair.as_str()).map_err(|error| {
        let message = format!("this literal is not JSON: {error}");
        let help = "inside it, strict JSON applies";
        Diagnostic::new(Code::UNSUPPORTED_SYNTAX, span_of(pair), message, help)
    })
}

/// The function that `call` names. JsonCons checks the name and the number of arguments while it
/// parses.
fn known_function(
    name: &Pair<'_>,
    given: usize,
    call: Span,
) -> Result<JsonConsFunction, Diagnostic> {
    let Some(function) = JsonConsFunction::from_name(name.as_str()) else {
        let message = format!("JsonCons has no function {}", quote(name.as_str()));
        let help = format!("call {}", one_of(&JsonConsFunction::ALL));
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
