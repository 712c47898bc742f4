//! Words a failed parse: how far it got, and what could have stood there.

use pest::error::ErrorVariant;

use super::notation::{Definition, Notation, Terminal};
use super::replay::{Observer, replay};
use crate::text::wording::{one_of, quote};
use crate::{Error, ErrorKind, Expected, Span};

/// The error for a text on which pest's `rule` ended in `failure`.
pub(crate) fn explain<R: pest::RuleType>(
    notation: &'static Notation,
    rule: R,
    text: &str,
    failure: &pest::error::Error<R>,
) -> Error {
    if let ErrorVariant::CustomError { message } = &failure.variant {
        // pest ran out of stack, or into a call limit that the application has set.
        return Error::unplaced(ErrorKind::Limit, format!("the parser gave up: {message}"));
    }
    let mut misses = Misses::default();
    replay(notation, rule, (text, 0), &mut misses);
    let Furthest { offset, expected } = misses.outer;
    let span = Span::of_char(text, offset);
    let found = match &text[span.range()] {
        "" => "the end of the query".to_owned(),
        found => quote(found),
    };
    let message = if expected.is_empty() {
        format!("unexpected {found}")
    } else {
        format!("expected {}, found {found}", one_of(&expected))
    };
    Error::new(ErrorKind::Syntax, span, message).expecting(expected)
}

/// Rules that are better named than spelt out.
fn words_for(rule: &Definition) -> Option<&'static str> {
    Some(match rule.name.as_str() {
        "member-name-shorthand" => "a member name",
        "function-name" => "a function",
        "number" => "a number",
        "int" | "normal-index-selector" => "an integer",
        "HEXDIG" | "normal-HEXDIG" | "hexchar" => "a hex digit",
        "unescaped" | "normal-unescaped" => "a printable character",
        _ => return None,
    })
}

#[derive(Default)]
struct Furthest {
    offset: usize,
    expected: Vec<Expected>,
}

impl Furthest {
    fn add(&mut self, offset: usize, expected: Expected) {
        if offset > self.offset {
            self.offset = offset;
            self.expected.clear();
        }
        if offset == self.offset && !self.expected.contains(&expected) {
            self.expected.push(expected);
        }
    }
}

#[derive(Default)]
struct Misses {
    outer: Furthest,
    /// The misses inside the current token. If it matches they only say that it could be longer.
    in_token: Furthest,
    open_tokens: usize,
    /// Where each open rule that has words began, and those words.
    named: Vec<(usize, &'static str)>,
}

impl Observer for Misses {
    fn enter(&mut self, rule: &'static Definition, start: usize) -> usize {
        let named_before = self.named.len();
        self.open_tokens += usize::from(rule.is_token);
        self.named
            .extend(words_for(rule).map(|words| (start, words)));
        named_before
    }

    fn leave(&mut self, rule: &'static Definition, _: usize, end: Option<usize>, entered: usize) {
        self.named.truncate(entered);
        self.open_tokens -= usize::from(rule.is_token);
        if rule.is_token && self.open_tokens == 0 {
            let offset = std::mem::take(&mut self.in_token.offset);
            for expected in self.in_token.expected.drain(..).filter(|_| end.is_none()) {
                self.outer.add(offset, expected);
            }
        }
    }

    fn miss(&mut self, terminal: &'static Terminal, offset: usize) {
        let expected = match (self.named.iter().find(|named| named.0 == offset), terminal) {
            (Some((_, words)), _) => Expected::Kind(words),
            (_, Terminal::Text(text)) if text.trim().is_empty() => return,
            (_, Terminal::Range(_, ..=' ')) => return,
            (_, Terminal::Text(text) | Terminal::AnyCase(text)) => Expected::Token(text),
            (_, Terminal::Range('0'..='9', _)) => Expected::Kind("a digit"),
            (_, Terminal::Range(..)) => Expected::Kind("another character"),
        };
        let furthest = if self.open_tokens > 0 {
            &mut self.in_token
        } else {
            &mut self.outer
        };
        furthest.add(offset, expected);
    }
}
