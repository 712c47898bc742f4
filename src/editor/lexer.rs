//! Cuts any text into classified tokens. It judges nothing itself.

use crate::Span;
use crate::dialect::{self, Dialect};
use crate::syntax::strings::closing_quote;

/// A piece of a query.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub struct Token {
    /// What it is.
    pub kind: TokenKind,
    /// Where it is.
    pub span: Span,
    /// Whether an error is reported on it.
    pub is_error: bool,
}

/// The class of a [`Token`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum TokenKind {
    /// `$`, `@`, or a dialect's variable, alias or macro.
    Variable,
    /// A member's name, without quotes.
    Name,
    /// A string, which may lack its closing quote.
    String,
    /// A number or an index.
    Number,
    /// `true`, `false` or `null`.
    Keyword,
    /// The name in a call.
    Function,
    /// A dialect's `/pattern/`.
    Pattern,
    /// An operator, `?` or `*`.
    Operator,
    /// A dot or two, a bracket, a parenthesis, a brace, a comma or a colon.
    Punctuation,
    /// A run of blanks.
    Blank,
    /// Any other character.
    Unknown,
}

/// The tokens of `text`, a query of `dialect` or of the standard. Together they are all of it.
///
/// ```
/// use jsonpath_grammar::editor::{TokenKind, tokens};
///
/// let all = tokens("$.a[", None);
/// assert_eq!(all[2].kind, TokenKind::Name);
/// assert!(all[3].is_error);
/// ```
pub fn tokens(text: &str, dialect: Option<Dialect>) -> Vec<Token> {
    let mut tokens = scan(text, dialect);
    let errors = dialect::findings(text, dialect)
        .into_iter()
        .filter(|found| found.is_error());
    mark(&mut tokens, errors.map(|found| found.span()));
    tokens
}

/// Marks the tokens that the `errors`, in their order, overlap. An empty one marks a neighbour.
pub(super) fn mark(tokens: &mut [Token], errors: impl Iterator<Item = Span>) {
    let mut next = 0;
    for error in errors {
        let first = tokens
            .partition_point(|token| token.span.end <= error.start)
            .min(tokens.len().saturating_sub(1));
        let beyond = tokens
            .partition_point(|token| token.span.start < error.end)
            .max(first + 1)
            .min(tokens.len());
        tokens[first.max(next).min(beyond)..beyond]
            .iter_mut()
            .for_each(|token| token.is_error = true);
        next = next.max(beyond);
    }
}

/// The tokens, without any errors marked.
pub(super) fn scan(text: &str, dialect: Option<Dialect>) -> Vec<Token> {
    let (mut tokens, mut at) = (Vec::new(), 0);
    // The last token that is no blank.
    let mut previous = "";
    while at < text.len() {
        let (kind, length) = next(&text[at..], previous, text[..at].ends_with('.'), dialect);
        let span = Span::new(at, at + length);
        tokens.push(Token {
            kind,
            span,
            is_error: false,
        });
        if kind != TokenKind::Blank {
            previous = &text[span.range()];
        }
        at = span.end;
    }
    tokens
}

fn run(text: &str, is_in: impl Fn(char) -> bool) -> usize {
    text.find(|c| !is_in(c)).unwrap_or(text.len())
}

fn is_word_char(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || (!c.is_ascii() && !c.is_whitespace())
}

/// The kind and the length of the token that starts `rest`.
fn next(
    rest: &str,
    previous: &str,
    follows_dot: bool,
    dialect: Option<Dialect>,
) -> (TokenKind, usize) {
    let call_or = |kind, length: usize| {
        (
            if rest[length..].starts_with('(') {
                TokenKind::Function
            } else {
                kind
            },
            length,
        )
    };
    let first = rest.chars().next().unwrap_or_default();
    let language = dialect::language_of(dialect);
    let is_macro = language
        .macro_openers
        .iter()
        .any(|opener| rest.starts_with(opener));
    match first {
        _ if first.is_whitespace() => (TokenKind::Blank, run(rest, char::is_whitespace)),
        '\'' | '"' => (
            TokenKind::String,
            closing_quote(rest, 0).map_or(rest.len(), |closer| closer + 1),
        ),
        _ if is_macro => (
            TokenKind::Variable,
            rest.find('}').map_or(rest.len(), |closer| closer + 1),
        ),
        _ if follows_dot && name_length(rest) > 0 => call_or(TokenKind::Name, name_length(rest)),
        '$' => (TokenKind::Variable, 1),
        _ if language.variable_marks.contains(&first) => {
            call_or(TokenKind::Variable, 1 + run(&rest[1..], is_word_char))
        }
        '@' => (TokenKind::Variable, 1),
        '/' if dialect.is_some() && ["(", "~", "=~", "!", "&&", "||"].contains(&previous) => {
            (TokenKind::Pattern, pattern_length(rest))
        }
        _ if rest
            .strip_prefix('-')
            .unwrap_or(rest)
            .starts_with(|c: char| c.is_ascii_digit()) =>
        {
            (TokenKind::Number, number_length(rest))
        }
        _ if is_word_char(first) => match &rest[..run(rest, is_word_char)] {
            word @ ("true" | "false" | "null") => (TokenKind::Keyword, word.len()),
            word => call_or(TokenKind::Name, word.len()),
        },
        '.' if rest.starts_with("..") => (TokenKind::Punctuation, 2),
        '.' | '[' | ']' | '(' | ')' | '{' | '}' | ',' | ':' => (TokenKind::Punctuation, 1),
        '=' | '!' | '<' | '>' | '&' | '|' => {
            let longer = ["===", "!==", "==", "!=", "<=", ">=", "=~", "&&", "||"]
                .into_iter()
                .find(|it| rest.starts_with(it));
            (TokenKind::Operator, longer.map_or(1, str::len))
        }
        '?' | '*' | '+' | '-' | '/' | '%' | '^' | '~' => (TokenKind::Operator, 1),
        _ => (TokenKind::Unknown, first.len_utf8()),
    }
}

/// After a dot, all that an author may mean as a name, whether or not the language allows it.
fn name_length(text: &str) -> usize {
    let mut is_escaped = false;
    let ends_name = |c: char| {
        let ends = !is_escaped
            && (c.is_whitespace()
                || ".[](),=<>!&|'\"?*~^".contains(c)
                || (c == '}' && !text.starts_with('/')));
        is_escaped = !is_escaped && c == '\\';
        ends
    };
    text.find(ends_name).unwrap_or(text.len())
}

fn number_length(text: &str) -> usize {
    let digits = |from: usize| from + run(&text[from..], |c| c.is_ascii_digit());
    let mut length = digits(1);
    for marks in [&["."][..], &["e+", "e-", "E+", "E-", "e", "E"]] {
        let mark = marks.iter().find(|mark| text[length..].starts_with(**mark));
        if let Some(after) = mark
            .map(|mark| length + mark.len())
            .filter(|after| digits(*after) > *after)
        {
            length = digits(after);
        }
    }
    length
}

fn pattern_length(text: &str) -> usize {
    let closer = closing_quote(text, 0).map_or(text.len(), |closer| closer + 1);
    closer + run(&text[closer..], |c| c.is_ascii_alphabetic())
}
