//! Reads the format. Ranges, lengths and nesting are left to the parser, which sees the result.

use serde::de::DeserializeOwned;

use super::format::{FORMAT, VERSION};
use super::json::Json;
use crate::ast::{
    Argument, Call, Comparable, Comparison, ComparisonOp, Filter, FilterQuery, Index, Literal,
    LiteralValue, LogicalExpr, Name, NodesExpr, Number, Query, Root, Segment, SegmentKind,
    Selector, SingularQuery, Slice, Type,
};
use crate::text::wording::{argument_count, quote};
use crate::tree::Language;
use crate::{Error, ErrorKind, Span};

/// The most levels of JSON that one level of a query's nesting takes.
const JSON_LEVELS_PER_LEVEL: usize = 12;

pub(super) fn export(text: &str, language: &Language) -> Result<Query, Error> {
    let levels = language.limits.nesting.saturating_add(1);
    let json = Json::split(text, levels.saturating_mul(JSON_LEVELS_PER_LEVEL))?;
    let mut export = Object::new("export", &json);
    if export.scalar::<String>("format").ok().as_deref() != Some(FORMAT) {
        return Err(malformed(format!(
            "this is no exported AST: its `format` is not \"{FORMAT}\""
        )));
    }
    let version: u64 = export.scalar("version")?;
    if version != u64::from(VERSION) {
        return Err(malformed(format!(
            "the export has format version {version}; this release reads {VERSION}"
        )));
    }
    // An `or`, an `and`, a `not` and a test can share one level.
    let mut reader = AstImporter {
        language,
        depth_left: levels.saturating_mul(4),
    };
    let query = reader.node(export.take("query")?, |reader, node| {
        match node.kind.as_str() {
            "query" => Ok(Query {
                segments: reader.list(node, "segments", AstImporter::segment)?,
                span: node.span,
            }),
            _ => Err(node.misplaced("the query")),
        }
    })?;
    export.finish().map(|()| query)
}

fn malformed(message: String) -> Error {
    Error::unplaced(ErrorKind::Import, message)
}

/// A JSON object whose members are taken one by one.
struct Object<'j> {
    kind: String,
    span: Span,
    members: Vec<(String, &'j Json<'j>)>,
}

impl<'j> Object<'j> {
    fn new(kind: &str, json: &'j Json<'j>) -> Self {
        Self {
            kind: kind.to_owned(),
            span: Span::default(),
            members: json.members().collect(),
        }
    }

    fn node(json: &'j Json<'j>) -> Result<Self, Error> {
        let mut node = Self::new("node", json);
        node.kind = node.scalar("type")?;
        let mut span = Self::new("span", node.take("span")?);
        node.span = Span::new(span.scalar("start")?, span.scalar("end")?);
        span.finish()?;
        if node.span.start > node.span.end {
            Err(node.bad("span"))
        } else {
            Ok(node)
        }
    }

    fn take(&mut self, name: &str) -> Result<&'j Json<'j>, Error> {
        let index = self.members.iter().position(|member| member.0 == name);
        let index =
            index.ok_or_else(|| malformed(format!("{} has no `{name}`", quote(&self.kind))))?;
        Ok(self.members.swap_remove(index).1)
    }

    fn scalar<T: DeserializeOwned>(&mut self, name: &str) -> Result<T, Error> {
        self.take(name)?.decode().ok_or_else(|| self.bad(name))
    }

    /// A string member, as whatever `read` makes of it.
    fn spelt<T>(&mut self, name: &str, read: impl Fn(&str) -> Option<T>) -> Result<T, Error> {
        read(&self.scalar::<String>(name)?).ok_or_else(|| self.bad(name))
    }

    fn root(&mut self) -> Result<Root, Error> {
        self.spelt("root", |text| {
            [Root::Document, Root::Current]
                .into_iter()
                .find(|root| root.as_str() == text)
        })
    }

    fn declare(&mut self, wanted: Type) -> Result<(), Error> {
        let declared: String = self.scalar("declared_type")?;
        if declared == wanted.as_str() {
            return Ok(());
        }
        let message = format!(
            "{} is declared, but the function has {}",
            quote(&declared),
            wanted.as_str()
        );
        Err(Error::new(ErrorKind::Type, self.span, message))
    }

    /// Refuses what is left: a misspelt or repeated member would otherwise pass unnoticed.
    fn finish(&self) -> Result<(), Error> {
        self.members.first().map_or(Ok(()), |(name, _)| {
            Err(malformed(format!(
                "{} has an unknown or repeated member {}",
                quote(&self.kind),
                quote(name)
            )))
        })
    }

    fn bad(&self, member: &str) -> Error {
        malformed(format!(
            "the `{member}` of {} is not as the schema has it",
            quote(&self.kind)
        ))
    }

    fn misplaced(&self, wanted: &str) -> Error {
        malformed(format!(
            "a node of type {} cannot stand for {wanted}",
            quote(&self.kind)
        ))
    }
}

struct AstImporter<'p> {
    language: &'p Language,
    depth_left: usize,
}

type Read<'p, T> = fn(&mut AstImporter<'p>, &mut Object<'_>) -> Result<T, Error>;

impl<'p> AstImporter<'p> {
    fn node<T>(
        &mut self,
        json: &Json<'_>,
        read: impl FnOnce(&mut Self, &mut Object<'_>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let mut node = Object::node(json)?;
        let value = read(self, &mut node);
        value.and_then(|value| node.finish().map(|()| value))
    }

    fn list<T>(
        &mut self,
        node: &mut Object<'_>,
        name: &str,
        read: Read<'p, T>,
    ) -> Result<Vec<T>, Error> {
        let Json::Array(items) = node.take(name)? else {
            return Err(node.bad(name));
        };
        let mut list = Vec::with_capacity(items.len());
        for item in items {
            list.push(self.node(item, read)?);
        }
        Ok(list)
    }

    fn segment(&mut self, node: &mut Object<'_>) -> Result<Segment, Error> {
        let kind = match node.kind.as_str() {
            "child-segment" => SegmentKind::Child,
            "descendant-segment" => SegmentKind::Descendant,
            _ => return Err(node.misplaced("a segment")),
        };
        let selectors = self.list(node, "selectors", Self::selector)?;
        if selectors.is_empty() {
            Err(node.bad("selectors"))
        } else {
            Ok(Segment {
                kind,
                selectors,
                span: node.span,
            })
        }
    }

    fn selector(&mut self, node: &mut Object<'_>) -> Result<Selector, Error> {
        if node.kind != "filter-selector" {
            return simple_selector(node);
        }
        let condition = self.node(node.take("condition")?, Self::logical)?;
        Ok(Selector::Filter(Filter {
            condition,
            span: node.span,
        }))
    }

    fn logical(&mut self, node: &mut Object<'_>) -> Result<LogicalExpr, Error> {
        let span = node.span;
        self.descend(span)?;
        let expr = match node.kind.as_str() {
            "or" => self
                .operands(node)
                .map(|operands| LogicalExpr::or(operands, span)),
            "and" => self
                .operands(node)
                .map(|operands| LogicalExpr::and(operands, span)),
            "not" => self
                .node(node.take("operand")?, Self::logical)
                .map(|operand| LogicalExpr::not(operand, span)),
            "exists" => self
                .node(node.take("nodes")?, Self::nodes)
                .map(LogicalExpr::Exists),
            "comparison" => self.comparison(node),
            _ => self.call(node).and_then(|call| {
                call.into_logical()
                    .ok_or_else(|| mistyped(span, Type::Logical))
            }),
        };
        self.depth_left += 1;
        expr
    }

    fn descend(&mut self, span: Span) -> Result<(), Error> {
        self.depth_left = self
            .depth_left
            .checked_sub(1)
            .ok_or_else(|| self.language.limits.too_deep(span))?;
        Ok(())
    }

    fn operands(&mut self, node: &mut Object<'_>) -> Result<Vec<LogicalExpr>, Error> {
        let operands = self.list(node, "operands", Self::logical)?;
        if operands.len() < 2 {
            Err(node.bad("operands"))
        } else {
            Ok(operands)
        }
    }

    fn comparison(&mut self, node: &mut Object<'_>) -> Result<LogicalExpr, Error> {
        let left = self.node(node.take("left")?, Self::comparable)?;
        let op = node.spelt("operator", ComparisonOp::from_text)?;
        let right = self.node(node.take("right")?, Self::comparable)?;
        Ok(LogicalExpr::Comparison(Box::new(Comparison {
            left,
            op,
            right,
            span: node.span,
        })))
    }

    fn comparable(&mut self, node: &mut Object<'_>) -> Result<Comparable, Error> {
        match node.kind.as_str() {
            "call" => match self.call(node)? {
                Argument::Value(call) => Ok(call),
                _ => Err(mistyped(node.span, Type::Value)),
            },
            "singular-query" => {
                let segments = self.list(node, "segments", Self::segment)?;
                let query = SingularQuery::from_segments(node.root()?, &segments, node.span);
                query
                    .map(Comparable::Query)
                    .ok_or_else(|| node.bad("segments"))
            }
            _ => literal(node).map(|value| {
                Comparable::Literal(Literal {
                    value,
                    span: node.span,
                })
            }),
        }
    }

    fn nodes(&mut self, node: &mut Object<'_>) -> Result<NodesExpr, Error> {
        if node.kind == "filter-query" {
            let segments = self.list(node, "segments", Self::segment)?;
            return Ok(NodesExpr::Query(FilterQuery {
                root: node.root()?,
                segments,
                span: node.span,
            }));
        }
        match self.call(node)? {
            Argument::Nodes(call) => Ok(call),
            _ => Err(mistyped(node.span, Type::Nodes)),
        }
    }

    fn call(&mut self, node: &mut Object<'_>) -> Result<Argument, Error> {
        if node.kind != "call" {
            return Err(node.misplaced("this operand"));
        }
        let (name, span) = (node.scalar::<String>("name")?, node.span);
        let function = self.language.functions.require(&name, span)?;
        node.declare(function.result())?;
        let Json::Array(items) = node.take("arguments")? else {
            return Err(node.bad("arguments"));
        };
        if items.len() != function.parameters().len() {
            let message = argument_count(&name, function.parameters().len(), items.len());
            return Err(Error::new(ErrorKind::Type, span, message));
        }
        let mut arguments = Vec::new();
        for (item, declared) in items.iter().zip(function.parameters()) {
            arguments.push(self.node(item, |reader, node| reader.argument(node, *declared))?);
        }
        Ok(Call {
            name: name.into(),
            result: function.result(),
            arguments,
            span,
        }
        .into_typed())
    }

    fn argument(&mut self, node: &mut Object<'_>, declared: Type) -> Result<Argument, Error> {
        if node.kind != "argument" {
            return Err(node.misplaced("an argument"));
        }
        node.declare(declared)?;
        let expression = node.take("expression")?;
        match declared {
            Type::Value => self.node(expression, Self::comparable).map(Argument::Value),
            Type::Logical => self.node(expression, Self::logical).map(Argument::Logical),
            Type::Nodes => self.node(expression, Self::nodes).map(Argument::Nodes),
        }
    }
}

fn simple_selector(node: &mut Object<'_>) -> Result<Selector, Error> {
    let span = node.span;
    Ok(match node.kind.as_str() {
        "name-selector" => Selector::Name(Name {
            value: node.scalar("name")?,
            span,
        }),
        "wildcard-selector" => Selector::Wildcard(span),
        "index-selector" => Selector::Index(Index {
            value: node.scalar("index")?,
            span,
        }),
        "slice-selector" => {
            let (start, end, step) = (
                node.scalar("start")?,
                node.scalar("end")?,
                node.scalar("step")?,
            );
            Selector::Slice(Slice {
                start,
                end,
                step,
                span,
            })
        }
        _ => return Err(node.misplaced("a selector")),
    })
}

fn literal(node: &mut Object<'_>) -> Result<LiteralValue, Error> {
    match node.kind.as_str() {
        "null" => Ok(LiteralValue::Null),
        "boolean" => node.scalar("value").map(LiteralValue::Bool),
        "number" => node.spelt("text", Number::new).map(LiteralValue::Number),
        "string" => node.scalar("value").map(LiteralValue::String),
        _ => Err(node.misplaced("a single value")),
    }
}

fn mistyped(span: Span, wanted: Type) -> Error {
    Error::new(
        ErrorKind::Type,
        span,
        format!("the call does not give {}", wanted.in_words()),
    )
}
