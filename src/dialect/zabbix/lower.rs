//! From the pairs of `zabbix.pest` to the tree.

use std::collections::HashSet;

use super::errors::HINTS;
use super::macros;
use super::tree::Tree;
use crate::ast::Root;
use crate::diagnostic::{Code, Diagnostic, Edit};
use crate::dialect::failure;
use crate::dialect::precedence::{self, Operation, Precedence};
use crate::dialect::tree::{
    Aggregate, Expr, ExprKind, Operator, Path, Selector, SelectorKind, Step, StepKind, saturated,
};
use crate::syntax::{self, required, span_of};
use crate::text::wording::quote;
use crate::tree::lower::each;
use crate::{Limits, Span};

type Pair<'t> = pest::iterators::Pair<'t, Rule>;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/zabbix.pest"]
struct Grammar;

/// `=~` binds like `==`.
const PRECEDENCE_OF_MATCHES: Precedence = Precedence::Equality;

pub(super) fn parse(text: &str, limits: &Limits) -> Result<Tree, Diagnostic> {
    limits.check_length(text)?;
    let macros = macros::find(text);
    let masked = macros::mask(text, &macros);
    syntax::check_limits(&masked, limits)?;
    let lowering = Lowering { text, macros };
    let path =
        failure::parse::<Grammar, _>(Rule::whole_query, &masked, &HINTS).map_err(|found| {
            if found.code() == Code::UNQUOTED_NAME && lowering.macro_in(found.span()).is_some() {
                return unquoted_macro(text, &found);
            }

            /// `found` is about a name in the masked text, and the name holds a macro.
            fn unquoted_macro(text: &str, found: &Diagnostic) -> Diagnostic {
                let name = &text[found.span().range()];
                let unmask = |edit: Edit| {
                    let written = if edit.replacement.starts_with('[') {
                        format!("['{name}']")
                    } else {
                        format!("'{name}'")
                    };
                    Edit::new(edit.span, written)
                };
                let fix = found
                    .fix()
                    .map(|fix| fix.clone().in_doubt().map_edits(unmask));
                Diagnostic::new(
                    Code::UNQUOTED_NAME,
                    found.span(),
                    format!("{} needs quotes", quote(name)),
                    found.help(),
                )
                .with_fix(fix)
            }
            // What it says about a stand-in would only confuse.
            lowering.macro_in(found.span()).map_or(found, |span| {
                let message = format!(
                    "no value of {} makes this a valid query",
                    quote(&text[span.range()])
                );
                Diagnostic::new(
                    Code::UNEXPECTED_TOKEN,
                    span,
                    message,
                    "check the text around the macro",
                )
            })
        })?;
    Ok(Tree {
        path: lowering.path(path)?,
        first_macro: lowering.macros.first().copied(),
    })
}

/// The pairs are those of the masked text, which has the same offsets as the original.
struct Lowering<'t> {
    text: &'t str,
    macros: Vec<Span>,
}

impl Lowering<'_> {
    fn macro_in(&self, span: Span) -> Option<Span> {
        let first = self
            .macros
            .get(self.macros.partition_point(|found| found.end <= span.start))?;
        (first.start < span.end).then_some(*first)
    }

    fn path(&self, pair: Pair<'_>) -> Result<Path, Diagnostic> {
        let (root, span) = (Root::of(pair.as_str()), span_of(&pair));
        Ok(Path {
            root,
            steps: each(pair.into_inner(), |step| self.step(step))?,
            span,
        })
    }

    fn step(&self, pair: Pair<'_>) -> Result<Step, Diagnostic> {
        let span = span_of(&pair);
        let kind = match pair.as_rule() {
            Rule::function => StepKind::Function {
                name: aggregate(pair.as_str()),
            },
            // A macro that stands for whole segments.
            _ if self.text[span.start..].starts_with('{') => StepKind::ChildSegment {
                selectors: vec![Selector {
                    kind: SelectorKind::Macro {
                        text: self.source(span),
                    },
                    span,
                }],
            },
            Rule::descendant_segment => StepKind::DescendantSegment {
                selectors: self.selectors(pair)?,
            },
            _ => StepKind::ChildSegment {
                selectors: self.selectors(pair)?,
            },
        };
        Ok(Step { kind, span })
    }

    /// Zabbix drops repeated entries from a list, and goes through it backwards.
    fn selectors(&self, segment: Pair<'_>) -> Result<Vec<Selector>, Diagnostic> {
        let mut selectors = each(segment.into_inner(), |selector| self.selector(selector))?;
        let mut seen = HashSet::new();
        selectors.retain(|selector| match &selector.kind {
            SelectorKind::Name { name } => seen.insert(name.clone()),
            SelectorKind::Index { index } => seen.insert(index.to_string()),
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
            Rule::string if pair.as_str().len() == "''".len() => {
                return Err(Diagnostic::new(
                    Code::UNSUPPORTED_SYNTAX,
                    span,
                    "Zabbix does not accept an empty name",
                    "put a name between the quotes",
                ));
            }
            Rule::string => SelectorKind::Name {
                name: self.string(&pair),
            },
            Rule::filter => SelectorKind::Filter {
                condition: Box::new(self.expression(required(&mut pair.into_inner()))?),
            },
            _ if self.macro_in(span).is_some() => SelectorKind::Macro {
                text: self.source(span),
            },
            Rule::slice => {
                let bound = |rule| {
                    pair.clone()
                        .into_inner()
                        .find(|part| part.as_rule() == rule)
                        .map(|part| saturated(part.as_str()))
                };
                SelectorKind::Slice {
                    start: bound(Rule::start),
                    end: bound(Rule::end),
                    step: None,
                }
            }
            _ => SelectorKind::Index {
                index: saturated(pair.as_str()),
            },
        };
        Ok(Selector { kind, span })
    }

    fn expression(&self, pair: Pair<'_>) -> Result<Expr, Diagnostic> {
        let whole = span_of(&pair);
        let mut parts = pair.into_inner();
        let (first, mut rest) = (self.operand(required(&mut parts))?, Vec::new());
        let mut has_macro_operator = false;
        while let Some(operator) = parts.next() {
            has_macro_operator |= self.macro_in(span_of(&operator)).is_some();
            rest.push(Operation {
                operator: Operator::from_text(operator.as_str()),
                operand: self.operand(required(&mut parts))?,
            });
        }
        if has_macro_operator {
            return Ok(Expr::new(
                ExprKind::Macro {
                    text: self.source(whole),
                },
                whole,
            ));
        }
        Ok(precedence::group(first, rest, PRECEDENCE_OF_MATCHES))
    }

    fn operand(&self, pair: Pair<'_>) -> Result<Expr, Diagnostic> {
        let whole = span_of(&pair);
        let mut parts = pair.into_inner();
        let primary = required(&mut parts.by_ref().rev());
        let span = span_of(&primary);
        let operand = match primary.as_rule() {
            Rule::expression => self.expression(primary)?,
            Rule::operand_path
                if ["\\'", "\\\""]
                    .iter()
                    .any(|it| primary.as_str().replace("\\\\", "").contains(it)) =>
            {
                let message = "in a filter, Zabbix does not take a name with an escaped quote";
                return Err(Diagnostic::new(
                    Code::INVALID_ESCAPE,
                    span,
                    message,
                    "put the name in the other kind of quotes",
                ));
            }
            Rule::number
                if self.macro_in(span).is_none()
                    && primary.as_str().parse().is_ok_and(f64::is_infinite) =>
            {
                let message = "this number is too large for a 64-bit float";
                return Err(Diagnostic::new(
                    Code::INVALID_NUMBER,
                    span,
                    message,
                    "use a smaller one",
                ));
            }
            Rule::operand_path => Expr::new(
                ExprKind::Query {
                    path: self.path(primary)?,
                },
                span,
            ),
            Rule::string => Expr::new(
                ExprKind::Literal {
                    value: self.string(&primary).into(),
                },
                span,
            ),
            _ if self.macro_in(span).is_some() => Expr::new(
                ExprKind::Macro {
                    text: self.source(span),
                },
                span,
            ),
            _ => Expr::new(
                ExprKind::Number {
                    text: self.source(span),
                },
                span,
            ),
        };
        Ok(Expr::prefixed(
            vec![Operator::Not; parts.len()],
            operand,
            whole,
        ))
    }

    fn source(&self, span: Span) -> String {
        self.text[span.range()].to_owned()
    }

    /// The value of a string. Macros in it stay as they are, as the mask hides their backslashes.
    fn string(&self, pair: &Pair<'_>) -> String {
        let (masked, original) = (pair.as_str().as_bytes(), self.source(span_of(pair)));
        let (mut value, mut is_escaped) = (String::new(), false);
        for (offset, c) in original[..original.len() - 1].char_indices().skip(1) {
            is_escaped = !is_escaped && masked[offset] == b'\\';
            if !is_escaped {
                value.push(c);
            }
        }
        value
    }
}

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
