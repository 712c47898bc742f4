//! From the pairs of grammar/goessner.pest to the standard's AST.

use std::sync::LazyLock;

use crate::Limits;
use crate::ast::{
    Comparable, Comparison, ComparisonOp, Filter, FilterQuery, Index, Literal, LiteralValue,
    LogicalExpr, Name, NodesExpr, Number, Query, Root, Segment, SegmentKind, Selector,
    SingularQuery, Slice,
};
use crate::diagnostic::{Code, Diagnostic};
use crate::dialect::failure::{self, ErrorHints, FailureSite, Unsupported};
use crate::syntax::notation::Notation;
use crate::syntax::{self, required, span_of};
use crate::text::wording::quote;
use crate::tree::lower::{chain, each, integer};

type Pair<'t> = pest::iterators::Pair<'t, Rule>;

#[derive(pest_derive::Parser)]
#[grammar = "../grammar/goessner.pest"]
struct Grammar;

static HINTS: ErrorHints = ErrorHints {
    notation: LazyLock::new(|| Notation::read(include_str!("../../../grammar/goessner.pest"))),
    is_name_char: |c| c == '-' || syntax::strings::is_name_char(c),
    escapes: "the escapes are JSON's, and the enclosing quote",
    unsupported,
};

/// The draft hands whatever is in parentheses to a script engine, and none is run here.
fn unsupported(site: &FailureSite<'_>) -> Option<Unsupported> {
    let selector_so_far = site.before.rsplit(['[', ',']).next()?.trim_start();
    if selector_so_far.starts_with('(') {
        Some(Unsupported {
            message: "this script is not run",
            help: "the only script index is `(@.length-N)`",
        })
    } else if site.rest.starts_with('?') {
        Some(Unsupported {
            message: "a filter needs parentheses",
            help: "write `[?(…)]`, with no blank after the `?`",
        })
    } else if site.in_filter {
        Some(Unsupported {
            message: "this script is not run",
            help: "a filter holds comparisons, existence tests, `&&`, `||` and `!`",
        })
    } else {
        None
    }
}

pub(super) fn parse(text: &str, limits: &Limits) -> Result<Query, Diagnostic> {
    syntax::check_limits(text, limits)?;
    let path = failure::parse::<Grammar, _>(Rule::whole_query, text, &HINTS)?;
    Ok(Query {
        span: span_of(&path),
        segments: segments(path)?,
    })
}

fn segments(path: Pair<'_>) -> Result<Vec<Segment>, Diagnostic> {
    each(path.into_inner(), |segment| {
        let kind = if segment.as_rule() == Rule::child_segment {
            SegmentKind::Child
        } else {
            SegmentKind::Descendant
        };
        Ok(Segment {
            kind,
            span: span_of(&segment),
            selectors: each(segment.into_inner(), selector)?,
        })
    })
}

fn selector(pair: Pair<'_>) -> Result<Selector, Diagnostic> {
    let (span, text) = (span_of(&pair), pair.as_str());
    Ok(match pair.as_rule() {
        Rule::wildcard => Selector::Wildcard(span),
        Rule::string => Selector::Name(Name {
            value: failure::decode(&pair)?,
            span,
        }),
        Rule::int => Selector::Index(Index {
            value: integer(text, span)?,
            span,
        }),
        Rule::from_end => match integer(pair.into_inner().as_str(), span)? {
            // One past the last element is never there.
            0 => Selector::Slice(Slice {
                start: Some(0),
                end: Some(0),
                step: None,
                span,
            }),
            distance => Selector::Index(Index {
                value: -distance,
                span,
            }),
        },
        Rule::slice => {
            let part = |rule| {
                pair.clone()
                    .into_inner()
                    .find(|part| part.as_rule() == rule)
            };
            let bound = |rule| {
                part(rule)
                    .map(|part| integer(part.as_str(), span_of(&part)))
                    .transpose()
            };
            Selector::Slice(Slice {
                start: bound(Rule::start)?,
                end: bound(Rule::end)?,
                step: bound(Rule::step)?,
                span,
            })
        }
        Rule::filter => Selector::Filter(Filter {
            condition: logical(required(&mut pair.into_inner()))?,
            span,
        }),
        _ => Selector::Name(Name {
            value: text.to_owned(),
            span,
        }),
    })
}

fn logical(pair: Pair<'_>) -> Result<LogicalExpr, Diagnostic> {
    let (span, text) = (span_of(&pair), pair.as_str());
    let mut inner = pair.clone().into_inner();
    match pair.as_rule() {
        Rule::or_expr => chain(inner, LogicalExpr::or, logical),
        Rule::and_expr => chain(inner, LogicalExpr::and, logical),
        Rule::negation => Ok(LogicalExpr::not(logical(required(&mut inner))?, span)),
        Rule::comparison if inner.len() == 1 => logical(required(&mut inner)),
        Rule::comparison => comparison(inner, span),
        Rule::operand_path => Ok(LogicalExpr::Exists(NodesExpr::Query(FilterQuery {
            root: Root::of(text),
            segments: segments(pair)?,
            span,
        }))),
        _ => Err(Diagnostic::new(
            Code::LITERAL_AS_TEST,
            span,
            format!("{} is a value, not a test", quote(text)),
            "compare it with something",
        )),
    }
}

fn comparison(
    mut parts: pest::iterators::Pairs<'_, Rule>,
    span: crate::Span,
) -> Result<LogicalExpr, Diagnostic> {
    let left = comparable(required(&mut parts))?;
    let op = ComparisonOp::from_text(required(&mut parts).as_str());
    let op = op.expect("the grammar has the same six operators");
    Ok(LogicalExpr::Comparison(Box::new(Comparison {
        left,
        op,
        right: comparable(required(&mut parts))?,
        span,
    })))
}

fn comparable(pair: Pair<'_>) -> Result<Comparable, Diagnostic> {
    let (span, text) = (span_of(&pair), pair.as_str());
    let value = match (pair.as_rule(), text) {
        (Rule::operand_path, _) => {
            return SingularQuery::from_segments(Root::of(text), &segments(pair)?, span)
                .map(Comparable::Query)
                .ok_or_else(|| {
                    let message = format!(
                        "{} can select several nodes, so it cannot be compared",
                        quote(text)
                    );
                    Diagnostic::new(
                        Code::NON_SINGULAR_QUERY,
                        span,
                        message,
                        "use single names and indexes",
                    )
                });
        }
        (Rule::string, _) => LiteralValue::String(failure::decode(&pair)?),
        (Rule::number, _) => LiteralValue::Number(Number(text.into())),
        (_, "null") => LiteralValue::Null,
        _ => LiteralValue::Bool(text == "true"),
    };
    Ok(Comparable::Literal(Literal { value, span }))
}
