//! What is being typed at an offset, and which nodes it is about.

use super::lexer::{Token, TokenKind, scan};
use crate::Span;
use crate::dialect::{self, Dialect};

/// Where a path starts: just after its `$` or `@`.
#[derive(Clone, Copy)]
struct PathStart {
    is_current: bool,
    offset: usize,
}

/// A `[` that is still open.
struct Bracket {
    /// The path that it is a segment of.
    path: Option<PathStart>,
    offset: usize,
    is_filter: bool,
}

/// The state of a reader that has come as far as some offset.
pub(super) struct Cursor<'t> {
    text: &'t str,
    pub(super) tokens: Vec<Token>,
    open: Vec<Bracket>,
    /// The path that is being read.
    path: Option<PathStart>,
    /// The path before the last operator, and its end.
    left: Option<(PathStart, usize)>,
}

impl<'t> Cursor<'t> {
    pub(super) fn new(text: &'t str, dialect: Option<Dialect>) -> Self {
        let path = (!dialect::language_of(dialect).needs_root).then(|| PathStart {
            is_current: false,
            offset: usize::from(text.starts_with('{')),
        });
        Self {
            text,
            tokens: scan(text, dialect),
            open: Vec::new(),
            path,
            left: None,
        }
    }

    pub(super) fn source(&self, token: Token) -> &'t str {
        &self.text[token.span.range()]
    }

    /// Reads the first `count` tokens. This is done once.
    pub(super) fn read(&mut self, count: usize) {
        for index in 0..count {
            let token = self.tokens[index];
            let Span { start, end } = token.span;
            match (token.kind, self.source(token)) {
                (TokenKind::Variable, root @ ("$" | "@")) => {
                    self.path = Some(PathStart {
                        is_current: root == "@" && !self.open.is_empty(),
                        offset: end,
                    });
                }
                (_, "[") => self.open.push(Bracket {
                    path: self.path.take(),
                    offset: start,
                    is_filter: false,
                }),
                (_, "]") => self.path = self.open.pop().and_then(|bracket| bracket.path),
                (_, "?") => self
                    .open
                    .last_mut()
                    .into_iter()
                    .for_each(|bracket| bracket.is_filter = true),
                (_, "*" | "." | "..") => {}
                (TokenKind::Operator | TokenKind::Punctuation, _) => {
                    self.left = self.path.take().map(|path| (path, start))
                }
                _ => {}
            }
        }
    }

    pub(super) fn is_in_filter(&self) -> bool {
        self.open.last().is_some_and(|bracket| bracket.is_filter)
    }

    /// The whole query for the path that is being read, as far as `end`.
    pub(super) fn path_to(&self, end: usize) -> Option<String> {
        self.absolute(self.path?, end, self.open.len())
    }

    /// The whole query for the left side of the comparison that is being read.
    pub(super) fn left_side(&self) -> Option<String> {
        let (path, end) = self.left?;
        self.absolute(path, end, self.open.len())
    }

    /// The whole query up to the innermost open bracket, with any dots before that.
    pub(super) fn before_bracket(&self) -> Option<String> {
        let bracket = self.open.last()?;
        self.absolute(bracket.path?, bracket.offset, self.open.len() - 1)
    }

    /// An `@` stands for all the children of what comes before its filter.
    fn absolute(&self, mut path: PathStart, end: usize, depth: usize) -> Option<String> {
        let mut pieces = vec![self.text.get(path.offset..end)?.trim_end()];
        let mut outer = self.open[..depth].iter().rev();
        while path.is_current {
            let bracket = outer.next()?;
            path = bracket.path?;
            pieces.extend(["[*]", &self.text[path.offset..bracket.offset]]);
        }
        pieces.push("$");
        Some(pieces.into_iter().rev().collect())
    }
}
