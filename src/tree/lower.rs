//! From pest pairs to the AST: decoding, the integer range, and the type system of section 2.4.

use crate::ast::{
    Argument, Call, Comparable, Comparison, ComparisonOp, Filter, FilterQuery, Index, Literal,
    LiteralValue, LogicalExpr, MAX_INTEGER, Name, NodesExpr, Number, Query, Root, Segment,
    SegmentKind, Selector, SingularQuery, SingularSegment, SingularSelector, Slice, Type,
};
use crate::functions::Functions;
use crate::syntax::well_formed::{self, is_query, lone_operand};
use crate::syntax::{Pair, Pairs, Rule, required, span_of, strings};
use crate::text::wording::{argument_count, quote};
use crate::{Error, ErrorKind, Span};

pub(crate) struct Lowering<'f>(pub(crate) &'f Functions);

impl Lowering<'_> {
    pub(crate) fn query(&self, pair: Pair<'_>) -> Result<Query, Error> {
        let span = span_of(&pair);
        match self.segments(pair.clone()) {
            Ok(segments) => Ok(Query { segments, span }),
            // A query that is not well-formed has a syntax error, whatever else comes before it.
            Err(error) => Err(well_formed::check(pair.into_inner()).err().unwrap_or(error)),
        }
    }

    fn segments(&self, query: Pair<'_>) -> Result<Vec<Segment>, Error> {
        each(query.into_inner(), |segment| self.segment(segment))
    }

    pub(crate) fn segment(&self, pair: Pair<'_>) -> Result<Segment, Error> {
        let is_child = pair.as_rule() == Rule::child_segment;
        let kind = if is_child {
            SegmentKind::Child
        } else {
            SegmentKind::Descendant
        };
        let span = span_of(&pair);
        Ok(Segment {
            kind,
            selectors: each(pair.into_inner(), |inner| self.selector(inner))?,
            span,
        })
    }

    fn selector(&self, pair: Pair<'_>) -> Result<Selector, Error> {
        let span = span_of(&pair);
        Ok(match pair.as_rule() {
            Rule::wildcard_selector => Selector::Wildcard(span),
            Rule::index_selector => Selector::Index(index(&pair)?),
            Rule::slice_selector => Selector::Slice(slice(pair)?),
            Rule::filter_selector => Selector::Filter(Filter {
                condition: self.or_chain(pair.into_inner())?,
                span,
            }),
            _ => Selector::Name(name(&pair)),
        })
    }

    fn or_chain(&self, operands: Pairs<'_>) -> Result<LogicalExpr, Error> {
        chain(operands, LogicalExpr::or, |operand| {
            chain(operand.into_inner(), LogicalExpr::and, |basic| {
                self.basic(basic)
            })
        })
    }

    fn basic(&self, pair: Pair<'_>) -> Result<LogicalExpr, Error> {
        let (rule, span) = (pair.as_rule(), span_of(&pair));
        let is_negated = pair.as_str().starts_with('!');
        let mut inner = pair.into_inner();
        if is_negated {
            inner.next();
        }
        let expr = match rule {
            Rule::paren_expr => self.or_chain(inner)?,
            _ if inner.len() == 1 => self.test(required(&mut inner))?,
            _ => self.comparison(inner, span)?,
        };
        Ok(if is_negated {
            LogicalExpr::not(expr, span)
        } else {
            expr
        })
    }

    fn comparison(&self, mut parts: Pairs<'_>, span: Span) -> Result<LogicalExpr, Error> {
        let left = self.comparable(required(&mut parts))?;
        let op = ComparisonOp::from_text(required(&mut parts).as_str());
        let op = op.expect("the grammar has the same six operators");
        let right = self.comparable(required(&mut parts))?;
        Ok(LogicalExpr::Comparison(Box::new(Comparison {
            left,
            op,
            right,
            span,
        })))
    }

    fn test(&self, pair: Pair<'_>) -> Result<LogicalExpr, Error> {
        if is_query(&pair) {
            return Ok(LogicalExpr::Exists(self.nodes(pair)?));
        }
        if pair.as_rule() != Rule::function_expr {
            return Err(well_formed::literal_as_test(&pair));
        }
        let call = self.call(pair.clone())?.into_logical();
        call.ok_or_else(|| mismatch(&pair, Type::Value, Type::Logical))
    }

    fn comparable(&self, pair: Pair<'_>) -> Result<Comparable, Error> {
        let value = match pair.as_rule() {
            Rule::rel_query | Rule::jsonpath_query => return singular(pair).map(Comparable::Query),
            Rule::function_expr => {
                return match self.call(pair.clone())? {
                    Argument::Value(call) => Ok(call),
                    other => Err(mismatch(&pair, other.declared_type(), Type::Value)),
                };
            }
            Rule::number => LiteralValue::Number(Number(pair.as_str().into())),
            Rule::string_literal => LiteralValue::String(strings::decode(pair.as_str())),
            Rule::null => LiteralValue::Null,
            rule => LiteralValue::Bool(rule == Rule::r#true),
        };
        Ok(Comparable::Literal(Literal {
            value,
            span: span_of(&pair),
        }))
    }

    fn nodes(&self, pair: Pair<'_>) -> Result<NodesExpr, Error> {
        if is_query(&pair) {
            let (root, span) = (Root::of(pair.as_str()), span_of(&pair));
            return Ok(NodesExpr::Query(FilterQuery {
                root,
                segments: self.segments(pair)?,
                span,
            }));
        }
        if pair.as_rule() != Rule::function_expr {
            return Err(mismatch(&pair, Type::Value, Type::Nodes));
        }
        match self.call(pair.clone())? {
            Argument::Nodes(call) => Ok(call),
            other => Err(mismatch(&pair, other.declared_type(), Type::Nodes)),
        }
    }

    /// A call, as the kind of expression that its declared result makes it.
    fn call(&self, pair: Pair<'_>) -> Result<Argument, Error> {
        let span = span_of(&pair);
        let mut inner = pair.into_inner();
        let name = required(&mut inner);
        let function = self.0.require(name.as_str(), span_of(&name))?;
        let parameters = function.parameters();
        if inner.len() != parameters.len() {
            let message = argument_count(name.as_str(), parameters.len(), inner.len());
            return Err(Error::new(ErrorKind::Type, span, message));
        }
        let mut declared = parameters.iter();
        let arguments = each(inner, |argument| {
            self.argument(argument, *required(&mut declared))
        })?;
        Ok(Call {
            name: name.as_str().into(),
            result: function.result(),
            arguments,
            span,
        }
        .into_typed())
    }

    fn argument(&self, pair: Pair<'_>, declared: Type) -> Result<Argument, Error> {
        match (declared, lone_operand(&pair)) {
            (Type::Value, Some(operand)) => self.comparable(operand).map(Argument::Value),
            (Type::Nodes, Some(operand)) => self.nodes(operand).map(Argument::Nodes),
            (Type::Logical, Some(operand))
                if !is_query(&operand) && operand.as_rule() != Rule::function_expr =>
            {
                Err(mismatch(&operand, Type::Value, declared))
            }
            (Type::Logical, _) => self.or_chain(pair.into_inner()).map(Argument::Logical),
            (_, None) => Err(mismatch(&pair, Type::Logical, declared)),
        }
    }
}

/// Lowers each pair, into a list of just that size.
pub(crate) fn each<'t, R: pest::RuleType, T, E>(
    pairs: pest::iterators::Pairs<'t, R>,
    mut lower: impl FnMut(pest::iterators::Pair<'t, R>) -> Result<T, E>,
) -> Result<Vec<T>, E> {
    let mut lowered = Vec::with_capacity(pairs.len());
    for pair in pairs {
        lowered.push(lower(pair)?);
    }
    Ok(lowered)
}

/// Joins the operands of `&&` or `||`. A lone operand stands for itself.
pub(crate) fn chain<'t, R: pest::RuleType, E>(
    mut operands: pest::iterators::Pairs<'t, R>,
    join: fn(Vec<LogicalExpr>, Span) -> LogicalExpr,
    lower: impl Fn(pest::iterators::Pair<'t, R>) -> Result<LogicalExpr, E>,
) -> Result<LogicalExpr, E> {
    if operands.len() == 1 {
        return lower(required(&mut operands));
    }
    let start = span_of(&required(&mut operands.clone())).start;
    let span = Span::new(start, start + operands.as_str().len());
    Ok(join(each(operands, lower)?, span))
}

fn singular(query: Pair<'_>) -> Result<SingularQuery, Error> {
    let segments = each(query.clone().into_inner(), |segment| {
        let (is_child, span) = (segment.as_rule() == Rule::child_segment, span_of(&segment));
        let first = required(&mut segment.into_inner());
        // With only its brackets around the first selector, there is no blank and no second one.
        let fills_brackets = first.as_str().len() + "[]".len() == span.range().len();
        let selector = match first.as_rule() {
            Rule::member_name_shorthand if is_child => SingularSelector::Name(name(&first)),
            Rule::string_literal if fills_brackets => SingularSelector::Name(name(&first)),
            Rule::index_selector if fills_brackets => SingularSelector::Index(index(&first)?),
            _ => return Err(well_formed::not_singular(&query, ErrorKind::Type)),
        };
        Ok(SingularSegment { selector, span })
    })?;
    Ok(SingularQuery {
        root: Root::of(query.as_str()),
        segments,
        span: span_of(&query),
    })
}

fn name(pair: &Pair<'_>) -> Name {
    let is_quoted = pair.as_rule() == Rule::string_literal;
    let value = if is_quoted {
        strings::decode(pair.as_str())
    } else {
        pair.as_str().to_owned()
    };
    Name {
        value,
        span: span_of(pair),
    }
}

fn slice(pair: Pair<'_>) -> Result<Slice, Error> {
    let mut slice = Slice {
        start: None,
        end: None,
        step: None,
        span: span_of(&pair),
    };
    for part in pair.into_inner() {
        let value = Some(index(&part)?.value);
        match part.as_rule() {
            Rule::start => slice.start = value,
            Rule::end => slice.end = value,
            _ => slice.step = value,
        }
    }
    Ok(slice)
}

fn index(pair: &Pair<'_>) -> Result<Index, Error> {
    let span = span_of(pair);
    Ok(Index {
        value: integer(pair.as_str(), span)?,
        span,
    })
}

/// The value of an index, slice bound or step, if it is in range (section 2.1).
pub(crate) fn integer(digits: &str, span: Span) -> Result<i64, Error> {
    digits
        .parse()
        .ok()
        .filter(|value| (-MAX_INTEGER..=MAX_INTEGER).contains(value))
        .ok_or_else(|| {
            let message = format!(
                "{} is out of range: an index or step lies within ±{MAX_INTEGER}",
                quote(digits)
            );
            Error::new(ErrorKind::Range, span, message)
        })
}

fn mismatch(pair: &Pair<'_>, found: Type, wanted: Type) -> Error {
    Error::new(
        ErrorKind::Type,
        span_of(pair),
        describe_mismatch(pair.as_str(), found, wanted),
    )
}

pub(crate) fn describe_mismatch(source: &str, found: Type, wanted: Type) -> String {
    format!(
        "{} is {}, but {} is needed here",
        quote(source),
        found.in_words(),
        wanted.in_words()
    )
}
