//! Warnings about valid queries that will not do what was meant. Each rule has its own file.

mod constant_comparison;
mod empty_slice;
mod imprecise_number;
mod invalid_pattern;
mod length_member;
mod pattern_anchor;
mod repeated_selector;
mod useless_argument;

use crate::ast::visit::{Visitor, walk};
use crate::ast::{Argument, Call, Comparable, Comparison, Literal, LiteralValue, Query, Segment};
use crate::diagnostic::codes::Entry;
use crate::diagnostic::{Code, Diagnostic, Severity};
use crate::{Parser, Span};

const RULES: [Rule; 8] = [
    constant_comparison::RULE,
    empty_slice::RULE,
    imprecise_number::RULE,
    invalid_pattern::RULE,
    length_member::RULE,
    pattern_anchor::RULE,
    repeated_selector::RULE,
    useless_argument::RULE,
];

struct Rule {
    code: Code,
    check: Check,
}

/// A rule's check, by the kind of node that it looks at.
#[derive(Clone, Copy)]
enum Check {
    Segment(fn(&mut Context<'_>, &Segment) -> Option<()>),
    Comparison(fn(&mut Context<'_>, &Comparison) -> Option<()>),
    /// Called for the standard functions only.
    Call(fn(&mut Context<'_>, &Call) -> Option<()>),
    Literal(fn(&mut Context<'_>, &Literal) -> Option<()>),
}

const fn warning(name: &'static str, example: &'static str, explanation: &'static str) -> Entry {
    Entry {
        name,
        severity: Severity::Warning,
        explanation,
        example,
    }
}

pub(crate) fn codes() -> impl Iterator<Item = Code> {
    RULES.into_iter().map(|rule| rule.code)
}

/// The warnings about `query`, which was parsed from `text`.
pub(crate) fn warnings(text: &str, query: &Query, parser: &Parser) -> Vec<Diagnostic> {
    let mut context = Context {
        text,
        parser,
        found: Vec::new(),
    };
    query.visit(&mut context);
    context.found
}

struct Context<'a> {
    text: &'a str,
    parser: &'a Parser,
    found: Vec<Diagnostic>,
}

impl<'a> Context<'a> {
    fn source(&self, span: Span) -> &'a str {
        &self.text[span.range()]
    }

    /// Gives `Some`, so that a check made of `?`s can end with it.
    fn report(&mut self, diagnostic: Diagnostic) -> Option<()> {
        self.found.push(diagnostic);
        Some(())
    }

    /// Whether `operand` calls the standard `length()` or `count()`.
    fn is_size(&self, operand: &Comparable) -> bool {
        matches!(operand, Comparable::Call(call)
            if matches!(call.name(), "length" | "count") && self.parser.functions.is_standard(call.name()))
    }
}

/// The pattern of a call of `match()` or `search()`, if it is written in the query.
fn literal_pattern(call: &Call) -> Option<(&str, Span)> {
    match call.arguments() {
        [
            _,
            Argument::Value(Comparable::Literal(Literal {
                value: LiteralValue::String(pattern),
                span,
            })),
        ] => Some((pattern, *span)),
        _ => None,
    }
}

macro_rules! run_rules {
    ($context:ident, $kind:ident, $node:ident) => {
        for rule in RULES {
            if let Check::$kind(check) = rule.check {
                check($context, $node);
            }
        }
    };
}

impl Visitor for Context<'_> {
    fn segment(&mut self, segment: &Segment) {
        run_rules!(self, Segment, segment);
        walk::segment(self, segment);
    }

    fn comparison(&mut self, comparison: &Comparison) {
        run_rules!(self, Comparison, comparison);
        walk::comparison(self, comparison);
    }

    fn call(&mut self, call: &Call) {
        if self.parser.functions.is_standard(call.name()) {
            run_rules!(self, Call, call);
        }
        walk::call(self, call);
    }

    fn literal(&mut self, literal: &Literal) {
        run_rules!(self, Literal, literal);
    }
}
