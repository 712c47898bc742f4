//! What every rule is given.

use crate::Span;
use crate::ast::{Argument, Call, Comparable, LiteralValue};
use crate::diagnostic::Diagnostic;
use crate::shape::facts::Effort;
use crate::tree::Language;

pub(super) struct Context<'a> {
    text: &'a str,
    pub(super) language: &'a Language,
    pub(super) found: Vec<Diagnostic>,
    /// How much compiling patterns has cost so far.
    pub(super) compiled_bytes: u64,
    pub(super) effort: Effort,
}

impl<'a> Context<'a> {
    pub(super) fn new(text: &'a str, language: &'a Language) -> Self {
        Self {
            text,
            language,
            found: Vec::new(),
            compiled_bytes: 0,
            effort: Effort::new(),
        }
    }

    pub(super) fn source(&self, span: Span) -> &'a str {
        &self.text[span.range()]
    }

    pub(super) fn report(&mut self, diagnostic: Diagnostic) {
        self.found.push(diagnostic);
    }

    /// Whether `operand` calls the standard `length()` or `count()`.
    pub(super) fn is_size(&self, operand: &Comparable) -> bool {
        let Comparable::Call(call) = operand else {
            return false;
        };
        matches!(call.name(), "length" | "count")
            && self.language.functions.is_standard(call.name())
    }
}

/// The pattern of a call of `match()` or `search()`, if it is written in the query.
pub(super) fn literal_pattern(call: &Call) -> Option<(&str, Span)> {
    let [_, Argument::Value(Comparable::Literal(literal))] = call.arguments() else {
        return None;
    };
    match &literal.value {
        LiteralValue::String(pattern) => Some((pattern, literal.span)),
        _ => None,
    }
}
