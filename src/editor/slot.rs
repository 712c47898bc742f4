//! The word at the cursor, which a completion replaces.

use super::lexer::{Token, TokenKind};
use crate::Span;

pub(super) struct Slot<'t> {
    /// The whole query.
    text: &'t str,
    /// The word. It is empty if the cursor is at none.
    pub(super) word: Span,
    /// The part of it before the cursor, without an opening quote.
    pub(super) typed: Span,
    /// The tokens before it.
    pub(super) before: &'t [Token],
}

impl<'t> Slot<'t> {
    /// The slot at `offset` in `text`, whose `tokens` these are.
    pub(super) fn at(text: &'t str, tokens: &'t [Token], offset: usize) -> Self {
        let (started, later) =
            tokens.split_at(tokens.partition_point(|token| token.span.start < offset));
        if let Some((token, before)) = started.split_last()
            && is_word(token.kind)
        {
            let mut word = token.span;
            let mut typed = Span::new(word.start, offset);
            if token.kind == TokenKind::String {
                typed.start += "'".len();
                if is_unclosed(text, *token, offset) {
                    word.end = offset;
                }
            }
            return Self {
                text,
                word,
                typed,
                before,
            };
        }
        let word = match later.first() {
            Some(next) if next.kind == TokenKind::Name && next.span.start == offset => next.span,
            _ => Span::at(offset),
        };
        Self {
            text,
            word,
            typed: Span::at(offset),
            before: started,
        }
    }

    /// The word as it is written.
    pub(super) fn written(&self) -> &'t str {
        &self.text[self.word.range()]
    }

    pub(super) fn is_string(&self) -> bool {
        self.written().starts_with(['\'', '"'])
    }

    /// The text after the word.
    pub(super) fn rest(&self) -> &'t str {
        &self.text[self.word.end..]
    }
}

fn is_word(kind: TokenKind) -> bool {
    matches!(
        kind,
        TokenKind::Name
            | TokenKind::String
            | TokenKind::Number
            | TokenKind::Keyword
            | TokenKind::Function
    )
}

/// Whether the string with the cursor at `offset` lacks its own closing quote. It may seem to have
/// one that in truth opens the next string, and then it takes in the `]` between the two.
fn is_unclosed(text: &str, string: Token, offset: usize) -> bool {
    let (quote, rest) = string.source(text).split_at(1);
    !rest.ends_with(quote) || text[offset..string.span.end].contains(']')
}
