//! From the text of a Zabbix query to its tree.
//!
//! The grammar reads the text with its macros masked. The pairs thus give the structure, while
//! names and strings are taken from the same offsets of the original, and keep their macros. A few
//! things that Zabbix refuses get past the grammar, and are errors here.

use std::collections::HashSet;

use super::errors;
use super::macros;
use super::tree::ZabbixQuery;
use crate::ast::Root;
use crate::diagnostic::{Code, Diagnostic};
use crate::dialect::failure;
use crate::dialect::precedence::{self, Operation, Precedence};
use crate::dialect::tree::{
    Aggregate, Expr, ExprKind, Operator, Path, Selector, SelectorKind, Step, StepKind, saturated,
};
use crate::syntax::{self, required, span_of};
use crate::tree::lower::each;
use crate::{Limits, Span};

type Pair<'t> = pest::iterators::Pair<'t, Rule>;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/zabbix.pest"]
struct Grammar;

/// `=~` binds like `==`.
const PRECEDENCE_OF_MATCHES: Precedence = Precedence::Equality;

pub(super) fn parse(text: &str, limits: &Limits) -> Result<ZabbixQuery, Diagnostic> {
    limits.check_length(text)?;
    let macros = macros::find(text);
    let masked = macros::mask(text, &macros);
    syntax::check_limits(&masked, limits)?;
    let lowering = ZabbixLowering { text, macros };
    let path = failure::parse::<Grammar, _>(Rule::whole_query, &masked, &errors::HINTS)
        .map_err(|error| lowering.unmask_error(&masked, error))?;
    Ok(ZabbixQuery {
        path: lowering.path(path)?,
        first_macro: lowering.macros.first().copied(),
    })
}

struct ZabbixLowering<'t> {
    /// The query as it is written. The pairs are those of the masked text.
    text: &'t str,
    /// Where its macros are, in order.
    macros: Vec<Span>,
}

impl ZabbixLowering<'_> {
    /// The first macro that overlaps `span`.
    fn macro_in(&self, span: Span) -> Option<Span> {
        let ended_before = self.macros.partition_point(|found| found.end <= span.start);
        let next = self.macros.get(ended_before).copied();
        next.filter(|next| next.start < span.end)
    }

    fn has_macro(&self, span: Span) -> bool {
        self.macro_in(span).is_some()
    }

    fn source(&self, span: Span) -> String {
        self.text[span.range()].to_owned()
    }

    fn unmask_error(&self, masked: &str, error: Diagnostic) -> Diagnostic {
        match self.macro_in(error.span()) {
            Some(macro_span) => errors::at_macro(self.text, masked, &error, macro_span),
            None => error,
        }
    }

    fn path(&self, pair: Pair<'_>) -> Result<Path, Diagnostic> {
        Ok(Path {
            root: Root::of(pair.as_str()),
            span: span_of(&pair),
            steps: each(pair.into_inner(), |step| self.step(step))?,
        })
    }

    fn step(&self, pair: Pair<'_>) -> Result<Step, Diagnostic> {
        let span = span_of(&pair);
        let kind = match pair.as_rule() {
            Rule::function => StepKind::Function {
                name: aggregate(pair.as_str()),
                follows_two_dots: pair.as_str().starts_with(".."),
            },
            // A macro that stands for whole segments.
            _ if self.text[span.start..].starts_with('{') => {
                let text = self.source(span);
                let kind = SelectorKind::Macro { text };
                StepKind::ChildSegment {
                    selectors: vec![Selector { kind, span }],
                }
            }
            Rule::descendant_segment => StepKind::DescendantSegment {
                selectors: self.selectors(pair)?,
            },
            _ => StepKind::ChildSegment {
                selectors: self.selectors(pair)?,
            },
        };
        Ok(Step { kind, span })
    }

    /// Zabbix drops repeated entries from a list while it parses, so `[1,1]` is a definite path. It
    /// gives the results of the others in reverse, and the tree has them in that order.
    fn selectors(&self, segment: Pair<'_>) -> Result<Vec<Selector>, Diagnostic> {
        let mut selectors = each(segment.into_inner(), |selector| self.selector(selector))?;
        let mut seen_names = HashSet::new();
        let mut seen_indexes = HashSet::new();
        selectors.retain(|selector| match &selector.kind {
            SelectorKind::Name { name } => seen_names.insert(name.clone()),
            SelectorKind::Index { index } => seen_indexes.insert(*index),
            _ => true,
        });
        selectors.reverse();
        Ok(selectors)
    }

    fn selector(&self, pair: Pair<'_>) -> Result<Selector, Diagnostic> {
        let span = span_of(&pair);
        let kind = match pair.as_rule() {
            Rule::wildcard => SelectorKind::Wildcard,
            Rule::member_name_shorthand => SelectorKind::Name {
                name: self.source(span),
            },
            Rule::string => SelectorKind::Name {
                name: self.quoted_name(&pair)?,
            },
            Rule::filter => SelectorKind::Filter {
                condition: Box::new(self.expression(required(&mut pair.into_inner()))?),
            },
            // What is left is made of integers, which a macro leaves unknown.
            _ if self.has_macro(span) => SelectorKind::Macro {
                text: self.source(span),
            },
            Rule::slice => SelectorKind::Slice {
                start: slice_bound(&pair, Rule::start),
                end: slice_bound(&pair, Rule::end),
                step: None,
            },
            _ => SelectorKind::Index {
                index: saturated(pair.as_str()),
            },
        };
        Ok(Selector { kind, span })
    }

    fn quoted_name(&self, string: &Pair<'_>) -> Result<String, Diagnostic> {
        let name = self.string(string);
        if name.is_empty() {
            return Err(Diagnostic::new(
                Code::UNSUPPORTED_SYNTAX,
                span_of(string),
                "Zabbix does not accept an empty name",
                "put a name between the quotes",
            ));
        }
        Ok(name)
    }

    fn expression(&self, pair: Pair<'_>) -> Result<Expr, Diagnostic> {
        let span = span_of(&pair);
        let mut parts = pair.into_inner();
        let first = self.operand(required(&mut parts))?;
        let mut rest = Vec::new();
        let mut has_macro_operator = false;
        while let Some(operator) = parts.next() {
            has_macro_operator |= self.has_macro(span_of(&operator));
            rest.push(Operation {
                operator: Operator::from_text(operator.as_str()),
                operand: self.operand(required(&mut parts))?,
            });
        }
        // With an operator unknown, so is the way that the operands group.
        if has_macro_operator {
            let text = self.source(span);
            return Ok(Expr::new(ExprKind::Macro { text }, span));
        }
        Ok(precedence::group(first, rest, PRECEDENCE_OF_MATCHES))
    }

    /// Any number of `!`, and what they apply to.
    fn operand(&self, pair: Pair<'_>) -> Result<Expr, Diagnostic> {
        let span = span_of(&pair);
        let mut parts = pair.into_inner();
        let primary = required(&mut parts.by_ref().rev());
        let negations = vec![Operator::Not; parts.len()];
        let operand = if primary.as_rule() == Rule::expression {
            self.expression(primary)
        } else {
            self.leaf(primary)
        };
        Ok(Expr::prefixed(negations, operand?, span))
    }

    /// A path, a string or a number.
    fn leaf(&self, pair: Pair<'_>) -> Result<Expr, Diagnostic> {
        let span = span_of(&pair);
        let kind = match pair.as_rule() {
            Rule::operand_path => {
                refuse_escaped_quote(&pair)?;
                ExprKind::Query {
                    path: self.path(pair)?,
                }
            }
            Rule::string => ExprKind::Literal {
                value: self.string(&pair).into(),
            },
            _ if self.has_macro(span) => ExprKind::Macro {
                text: self.source(span),
            },
            _ => {
                refuse_infinite(&pair)?;
                ExprKind::Number {
                    text: self.source(span),
                }
            }
        };
        Ok(Expr::new(kind, span))
    }

    /// The value of a string. Macros in it stay as they are, as the mask hides their backslashes.
    fn string(&self, pair: &Pair<'_>) -> String {
        let masked = between_quotes(pair.as_str()).as_bytes();
        let original = between_quotes(&self.text[span_of(pair).range()]);
        let mut value = String::new();
        let mut is_escaped = false;
        for (offset, c) in original.char_indices() {
            if masked[offset] == b'\\' && !is_escaped {
                is_escaped = true;
            } else {
                value.push(c);
                is_escaped = false;
            }
        }
        value
    }
}

fn between_quotes(string: &str) -> &str {
    &string[1..string.len() - 1]
}

/// The `Rule::start` or `Rule::end` of a slice, if it is written.
fn slice_bound(slice: &Pair<'_>, which: Rule) -> Option<i64> {
    let mut parts = slice.clone().into_inner();
    let bound = parts.find(|part| part.as_rule() == which)?;
    Some(saturated(bound.as_str()))
}

fn refuse_escaped_quote(path: &Pair<'_>) -> Result<(), Diagnostic> {
    // Once the escaped backslashes are gone, any that is left escapes a quote.
    let text = path.as_str().replace(r"\\", "");
    if text.contains(r"\'") || text.contains(r#"\""#) {
        return Err(Diagnostic::new(
            Code::INVALID_ESCAPE,
            span_of(path),
            "in a filter, Zabbix does not take a name with an escaped quote",
            "put the name in the other kind of quotes",
        ));
    }
    Ok(())
}

fn refuse_infinite(number: &Pair<'_>) -> Result<(), Diagnostic> {
    if number.as_str().parse().is_ok_and(f64::is_infinite) {
        return Err(Diagnostic::new(
            Code::INVALID_NUMBER,
            span_of(number),
            "this number is too large for a 64-bit float",
            "use a smaller one",
        ));
    }
    Ok(())
}

/// The function that `.name()`, `..name()` or `~` calls.
fn aggregate(call: &str) -> Aggregate {
    match call.trim_start_matches('.').split('(').next() {
        Some("avg") => Aggregate::Avg,
        Some("first") => Aggregate::First,
        Some("length") => Aggregate::Length,
        Some("max") => Aggregate::Max,
        Some("min") => Aggregate::Min,
        Some("sum") => Aggregate::Sum,
        _ => Aggregate::Name,
    }
}
