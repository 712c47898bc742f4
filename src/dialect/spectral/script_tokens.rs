//! The tokens of a filter's JavaScript, and the parser's place among them.
//!
//! The grammar's rule `script` takes any text, so cutting never fails. What is out of place is
//! left for the parser to explain.

use pest::Parser;

use super::grammar::{Grammar, Rule};
use crate::Span;
use crate::syntax::span_of;

#[derive(Clone, Copy)]
pub(super) struct ScriptToken<'t> {
    pub(super) rule: Rule,
    pub(super) text: &'t str,
    /// Its place in the whole query.
    pub(super) span: Span,
}

pub(super) struct ScriptTokens<'t> {
    /// The whole query.
    pub(super) text: &'t str,
    /// Where the script ends in it.
    pub(super) end: usize,
    /// The token that was taken last, or at first the start of the script.
    pub(super) last: Span,
    /// The tokens that are left.
    ahead: std::vec::IntoIter<ScriptToken<'t>>,
}

impl<'t> ScriptTokens<'t> {
    /// The tokens of the script at `script` in `text`.
    pub(super) fn new(text: &'t str, script: Span) -> Self {
        let mut tokens = Vec::new();
        if let Ok(pairs) = Grammar::parse(Rule::script, &text[script.range()]) {
            for pair in pairs {
                tokens.push(ScriptToken {
                    rule: pair.as_rule(),
                    text: pair.as_str(),
                    span: span_of(&pair).shifted(script.start),
                });
            }
        }
        Self {
            text,
            end: script.end,
            last: Span::at(script.start),
            ahead: tokens.into_iter(),
        }
    }

    pub(super) fn source(&self, span: Span) -> &'t str {
        &self.text[span.range()]
    }

    pub(super) fn peek(&self) -> Option<ScriptToken<'t>> {
        self.peek_past(0)
    }

    /// The token that comes after the next `count`.
    pub(super) fn peek_past(&self, count: usize) -> Option<ScriptToken<'t>> {
        self.ahead.as_slice().get(count).copied()
    }

    pub(super) fn next(&mut self) -> Option<ScriptToken<'t>> {
        let token = self.ahead.next()?;
        self.last = token.span;
        Some(token)
    }

    /// Takes the next token if it is `wanted`, and says whether it was.
    pub(super) fn take(&mut self, wanted: &'static str) -> bool {
        self.take_one_of(&[wanted]).is_some()
    }

    /// Takes the next token if it is one of `wanted`, and says which.
    pub(super) fn take_one_of(&mut self, wanted: &[&'static str]) -> Option<&'static str> {
        let next = self.peek()?;
        let found = wanted.iter().find(|text| **text == next.text)?;
        self.next();
        Some(found)
    }
}
