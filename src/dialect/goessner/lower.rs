//! From the pairs of `goessner.pest` to the standard's AST.
//!
//! Most rules have a twin in the standard, and become its node. The grammar is looser than the AST
//! in two ways, which are errors here: it lets a literal stand as a test, and any path be compared.

use std::sync::LazyLock;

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
use crate::{Limits, Span};

type Pair<'t> = pest::iterators::Pair<'t, Rule>;
type Pairs<'t> = pest::iterators::Pairs<'t, Rule>;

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
    each(path.into_inner(), segment)
}

fn segment(pair: Pair<'_>) -> Result<Segment, Diagnostic> {
    let kind = if pair.as_rule() == Rule::child_segment {
        SegmentKind::Child
    } else {
        SegmentKind::Descendant
    };
    Ok(Segment {
        kind,
        span: span_of(&pair),
        selectors: each(pair.into_inner(), selector)?,
    })
}

fn selector(pair: Pair<'_>) -> Result<Selector, Diagnostic> {
    let span = span_of(&pair);
    Ok(match pair.as_rule() {
        Rule::wildcard => Selector::Wildcard(span),
        Rule::string => Selector::Name(Name {
            value: failure::decode(&pair)?,
            span,
        }),
        Rule::int => Selector::Index(Index {
            value: integer(pair.as_str(), span)?,
            span,
        }),
        Rule::from_end => from_end(pair)?,
        Rule::slice => Selector::Slice(slice(pair)?),
        Rule::filter => Selector::Filter(Filter {
            condition: logical(required(&mut pair.into_inner()))?,
            span,
        }),
        // A name after a dot.
        _ => Selector::Name(Name {
            value: pair.as_str().to_owned(),
            span,
        }),
    })
}

/// `(@.length-N)`, which is the standard's index `-N`.
fn from_end(pair: Pair<'_>) -> Result<Selector, Diagnostic> {
    let span = span_of(&pair);
    let distance = integer(pair.into_inner().as_str(), span)?;
    if distance == 0 {
        // One past the last element is never there. An index cannot say so, but `0:0` can.
        return Ok(Selector::Slice(Slice {
            start: Some(0),
            end: Some(0),
            step: None,
            span,
        }));
    }
    Ok(Selector::Index(Index {
        value: -distance,
        span,
    }))
}

fn slice(pair: Pair<'_>) -> Result<Slice, Diagnostic> {
    let mut slice = Slice {
        start: None,
        end: None,
        step: None,
        span: span_of(&pair),
    };
    for part in pair.into_inner() {
        let value = Some(integer(part.as_str(), span_of(&part))?);
        match part.as_rule() {
            Rule::start => slice.start = value,
            Rule::end => slice.end = value,
            _ => slice.step = value,
        }
    }
    Ok(slice)
}

fn logical(pair: Pair<'_>) -> Result<LogicalExpr, Diagnostic> {
    let span = span_of(&pair);
    let mut parts = pair.clone().into_inner();
    match pair.as_rule() {
        Rule::or_expr => chain(parts, LogicalExpr::or, logical),
        Rule::and_expr => chain(parts, LogicalExpr::and, logical),
        Rule::negation => Ok(LogicalExpr::not(logical(required(&mut parts))?, span)),
        // To the grammar, an operand by itself is a comparison without an operator.
        Rule::comparison if parts.len() == 1 => logical(required(&mut parts)),
        Rule::comparison => comparison(parts, span),
        Rule::operand_path => Ok(LogicalExpr::Exists(NodesExpr::Query(FilterQuery {
            root: Root::of(pair.as_str()),
            segments: segments(pair)?,
            span,
        }))),
        _ => Err(Diagnostic::new(
            Code::LITERAL_AS_TEST,
            span,
            format!("{} is a value, not a test", quote(pair.as_str())),
            "compare it with something",
        )),
    }
}

fn comparison(mut parts: Pairs<'_>, span: Span) -> Result<LogicalExpr, Diagnostic> {
    let left = comparable(required(&mut parts))?;
    let op = ComparisonOp::from_text(required(&mut parts).as_str())
        .expect("the grammar has the same six operators");
    let right = comparable(required(&mut parts))?;
    Ok(LogicalExpr::Comparison(Box::new(Comparison {
        left,
        op,
        right,
        span,
    })))
}

fn comparable(pair: Pair<'_>) -> Result<Comparable, Diagnostic> {
    let span = span_of(&pair);
    let text = pair.as_str();
    let value = match pair.as_rule() {
        Rule::operand_path => return singular_query(pair).map(Comparable::Query),
        Rule::string => LiteralValue::String(failure::decode(&pair)?),
        Rule::number => LiteralValue::Number(Number(text.into())),
        _ if text == "null" => LiteralValue::Null,
        _ => LiteralValue::Bool(text == "true"),
    };
    Ok(Comparable::Literal(Literal { value, span }))
}

fn singular_query(path: Pair<'_>) -> Result<SingularQuery, Diagnostic> {
    let span = span_of(&path);
    let text = path.as_str();
    let segments = segments(path)?;
    SingularQuery::from_segments(Root::of(text), &segments, span).ok_or_else(|| {
        let message = format!(
            "{} can select several nodes, so it cannot be compared",
            quote(text)
        );
        let help = "use single names and indexes";
        Diagnostic::new(Code::NON_SINGULAR_QUERY, span, message, help)
    })
}
