//! What a piece of a query means, and what the query has selected by then.

use super::assistant::{Assistant, glimpse};
use super::cursor::Cursor;
use super::functions;
use super::lexer::{Token, TokenKind};
use crate::Span;
use crate::text::wording::{counted, printable};

/// How many of the selected nodes are shown.
const MAX_NODES: usize = 5;

/// What to show for the piece of a query under the pointer.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Hover {
    /// That piece.
    pub span: Span,
    /// What it means, and what is selected up to there. Text from a file is always inside a code
    /// span, so it is never taken as Markdown.
    pub markdown: String,
}

/// `text` as a code span, whatever it holds.
fn code(text: &str) -> String {
    const MAX_CHARS: usize = 200;
    let text = printable(&text.chars().take(MAX_CHARS).collect::<String>());
    let longest_run = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let (fence, pad) = (
        "`".repeat(longest_run + 1),
        if longest_run > 0 { " " } else { "" },
    );
    format!("{fence}{pad}{text}{pad}{fence}")
}

impl Assistant {
    /// Explains the segment, operator or function at `offset`.
    ///
    /// ```
    /// use jsonpath_grammar::editor::Assistant;
    /// use jsonpath_grammar::document::parse_document;
    /// use jsonpath_grammar::lint::Against;
    ///
    /// let document = parse_document("a.json", r#"{"a": [1, 2]}"#)?;
    /// let hover = Assistant::new().against(Against::new().document(document)).hover("$.a[*].", 4);
    /// assert!(hover.unwrap().markdown.contains("2 nodes"));
    /// # Ok::<(), jsonpath_grammar::lint::Unreadable>(())
    /// ```
    pub fn hover(&self, text: &str, offset: usize) -> Option<Hover> {
        let (token, meaning, query) = self.explain(text, offset)?;
        let selected = query.and_then(|query| {
            self.in_document(&query)
                .or_else(|| self.in_resource(&query))
        });
        Some(Hover {
            span: token.span,
            markdown: meaning + &selected.map(|it| format!("\n\n{it}")).unwrap_or_default(),
        })
    }

    /// The token at `offset`, its meaning, and the whole query up to the end of its segment.
    pub(super) fn explain(
        &self,
        text: &str,
        offset: usize,
    ) -> Option<(Token, String, Option<String>)> {
        let mut cursor = Cursor::new(text, self.dialect);
        let index = cursor
            .tokens
            .partition_point(|token| token.span.end <= offset);
        let token = *cursor
            .tokens
            .get(index)
            .filter(|token| token.kind != TokenKind::Blank)?;
        let source = cursor.source(token);
        let follows_dot = text[..token.span.start].ends_with('.');
        let next = cursor.tokens.get(index + 1).copied();
        // The last token of this one's segment.
        let last = match source {
            "." | ".." if next.is_some_and(|it| cursor.source(it) == "[") => {
                closer_of(&cursor, index + 2)
            }
            "." | ".." => next.map(|_| index + 1),
            "]" => Some(index),
            _ if follows_dot || token.kind == TokenKind::Variable => Some(index),
            _ => closer_of(&cursor, index + 1),
        };
        let mut here = Cursor::new(text, self.dialect);
        here.read(index + 1);
        let meaning = match token.kind {
            TokenKind::Function => {
                let callable =
                    functions::callable(self.language(), here.is_in_filter(), follows_dot);
                let function = callable.iter().find(|function| function.name == source)?;
                format!("`{}`: {}", functions::signature(function), function.summary)
            }
            TokenKind::Name if text[..token.span.start].ends_with("..") => {
                format!("The members called {}, at any depth.", code(source))
            }
            TokenKind::Name => format!("The member {} of each object.", code(source)),
            TokenKind::String if !here.is_in_filter() => {
                format!("The member {} of each object.", code(source))
            }
            TokenKind::Number if !here.is_in_filter() => {
                "A position in each array, from 0; a negative one counts from the end.".to_owned()
            }
            TokenKind::String | TokenKind::Number | TokenKind::Keyword => {
                format!("The value {}.", code(source))
            }
            _ => self.meaning_of(source)?.to_owned(),
        };
        let query = last.and_then(|last| {
            cursor.read(last + 1);
            cursor.path_to(cursor.tokens[last].span.end)
        });
        Some((token, meaning, query))
    }

    fn meaning_of(&self, mark: &str) -> Option<&'static str> {
        let is_standard = self.dialect.is_none();
        Some(match mark {
            "$" => "The whole document.",
            "@" => "The child that the filter is testing.",
            "." | "[" | "]" => "A child segment: it selects from the children of each node.",
            ".." => "A descendant segment: it selects from each node and from all below it.",
            "*" => "All elements of an array, or all members' values of an object.",
            "?" => "A filter: it keeps the children for which its condition holds.",
            ":" => "A slice, `start:end:step`, which leaves its end out.",
            "," => "It separates selectors, whose results are joined, or arguments.",
            "==" if is_standard => {
                "Equal. Types are never converted, and two missing values are equal."
            }
            "!=" if is_standard => "Not equal. It also holds if one side is missing.",
            "<" | "<=" | ">" | ">=" if is_standard => {
                "An ordering, of two numbers or of two strings. Other values have no order."
            }
            "==" | "===" => "Equal, by this dialect's rules.",
            "!=" | "!==" => "Not equal, by this dialect's rules.",
            "<" | "<=" | ">" | ">=" => "An ordering, by this dialect's rules.",
            "&&" => "Both conditions hold.",
            "||" => "At least one of the conditions holds.",
            "!" if is_standard => {
                "The condition does not hold. Before a query: it selects nothing."
            }
            "!" => "The condition does not hold.",
            "=~" if !is_standard => "The pattern matches a part of the text.",
            "^" if !is_standard => "The parent of each node.",
            "~" if !is_standard => "The name or index of each node.",
            "@property" => "The name or index of the child that the filter is testing.",
            _ => return None,
        })
    }

    fn in_document(&self, query: &str) -> Option<String> {
        let nodes = self
            .compile(query)?
            .query_located(self.against.given_document()?)
            .ok()?;
        let mut said = format!(
            "Up to here, the query selects {}.\n",
            counted(nodes.len(), "node", "nodes")
        );
        for node in nodes.iter().take(MAX_NODES) {
            said += &format!(
                "\n- {}: {}",
                code(&node.path().to_string()),
                code(&glimpse(node.value()))
            );
        }
        Some(said)
    }

    fn in_resource(&self, query: &str) -> Option<String> {
        let found = self.outline.as_ref()?.at(query)?;
        let description = found
            .schema
            .and_then(|schema| schema.text_of("description"));
        let description = description.map(|text| format!("\n\n{}", code(&text.replace('\n', " "))));
        Some(format!(
            "The schema has the type {} here.{}",
            code(found.type_name?),
            description.unwrap_or_default()
        ))
    }
}

/// The index of the `]` that closes the bracket which is open at the token `from`.
fn closer_of(cursor: &Cursor<'_>, from: usize) -> Option<usize> {
    let mut depth = 1_usize;
    (from..cursor.tokens.len()).find(|index| {
        match cursor.source(cursor.tokens[*index]) {
            "[" => depth += 1,
            "]" => depth -= 1,
            _ => {}
        }
        depth == 0
    })
}
