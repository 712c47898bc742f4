//! What could be typed next.

use serde_json::Value;

use super::assistant::Assistant;
use super::cursor::Cursor;
use super::functions;
use super::lexer::TokenKind;
use crate::Span;
use crate::diagnostic::Edit;
use crate::dialect::language::{Function, Returns};
use crate::shape::spelling;
use crate::text::wording::printable;

/// Of more than these, only the first that hold the typed text are given.
const MAX_COMPLETIONS: usize = 10_000;

/// One way to go on.
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Completion {
    /// The name, the value or the function.
    pub label: String,
    /// Which of those it is.
    pub kind: CompletionKind,
    /// A glimpse of a member's value, or a function's signature. It may be empty.
    pub detail: String,
    /// What has been typed of it, for an editor to filter by.
    pub typed: Span,
    /// The edits that put it in, in order. A name that cannot follow a dot takes the dot's place.
    pub edits: Vec<Edit>,
}

/// The kind of a [`Completion`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum CompletionKind {
    /// A member's name.
    Member,
    /// A value to compare with.
    Value,
    /// A function.
    Function,
}

/// The word at the cursor, which a completion replaces.
struct Slot<'t> {
    text: &'t str,
    word: Span,
    /// The part of it before the cursor, without an opening quote.
    typed: Span,
}

impl Slot<'_> {
    fn completion(
        &self,
        kind: CompletionKind,
        (label, detail): (&str, &str),
        edit: Edit,
    ) -> Completion {
        Completion {
            label: printable(label),
            kind,
            detail: detail.to_owned(),
            typed: self.typed,
            edits: vec![edit],
        }
    }

    fn written(&self) -> &str {
        &self.text[self.word.range()]
    }
}

impl Assistant {
    /// What could stand at `offset`: members' names, values to compare with, and functions.
    ///
    /// They are in the document's order, and it is for the editor to filter them by what is typed.
    pub fn complete(&self, text: &str, offset: usize) -> Vec<Completion> {
        let offset = Span::at(offset).fitted_to(text).start;
        if text[..offset].ends_with('.') && text[offset..].starts_with('.') {
            // This is a new segment before the next one, and no `..`.
            return self.complete(&text[..offset], offset);
        }
        let mut cursor = Cursor::new(text, self.dialect);
        let mut count = cursor
            .tokens
            .partition_point(|token| token.span.start < offset);
        let mut slot = Slot {
            text,
            word: Span::at(offset),
            typed: Span::at(offset),
        };
        if let Some(token) = cursor.tokens[..count]
            .last()
            .filter(|token| is_word(token.kind))
        {
            let source = cursor.source(*token);
            let quote = usize::from(token.kind == TokenKind::String);
            // A string that is not closed, or is closed by the next one's quote, ends at the
            // cursor.
            let runs_on = quote == 1
                && (source.len() == 1
                    || !source.ends_with(&source[..1])
                    || text[offset..token.span.end].contains(']'));
            slot.word = Span::new(
                token.span.start,
                if runs_on { offset } else { token.span.end },
            );
            slot.typed = Span::new(token.span.start + quote, offset);
            count -= 1;
        } else if let Some(name) = cursor
            .tokens
            .get(count)
            .filter(|it| it.kind == TokenKind::Name && it.span.start == offset)
        {
            slot.word = name.span;
        }
        cursor.read(count);
        let previous = cursor.tokens[..count]
            .iter()
            .rfind(|token| token.kind != TokenKind::Blank)
            .copied();
        let is_adjacent = previous.is_some_and(|token| token.span.end == slot.word.start);
        let mut all = match previous.map_or("", |token| cursor.source(token)) {
            dots @ ("." | "..") if is_adjacent => self.after_dots(&cursor, &slot, dots),
            "$" | "@" if is_adjacent && slot.written().is_empty() => {
                self.members(cursor.path_to(offset), &slot, |name| {
                    Edit::new(slot.word, self.segment(name))
                })
            }
            "[" | "," if !cursor.is_in_filter() => self.in_brackets(&cursor, &slot),
            "==" | "!=" | "===" | "!==" | "<" | "<=" | ">" | ">=" => {
                let mut callable =
                    functions::callable(self.language(), cursor.is_in_filter(), false);
                callable.retain(|function| function.result != Returns::Logical);
                let functions = calls(&callable, &slot);
                [self.values(&cursor, &slot), functions].concat()
            }
            "" if text.is_empty() => {
                let root = if self.language().needs_root { "$" } else { "" };
                self.members(Some("$".to_owned()), &slot, |name| {
                    Edit::new(slot.word, format!("{root}{}", self.segment(name)))
                })
            }
            // The dialects need a parenthesis first, and a string here is a pattern.
            "?" if !self.language().has_bare_filters => Vec::new(),
            _ if slot.written().starts_with(['\'', '"']) => Vec::new(),
            "?" | "(" | "&&" | "||" | "!" | "," if cursor.is_in_filter() => {
                let tested = cursor.before_bracket().map(|start| start + "[*]");
                let members = self.members(tested, &slot, |name| {
                    Edit::new(slot.word, format!("@{}", self.segment(name)))
                });
                [members, self.functions(&cursor, &slot, false)].concat()
            }
            _ => Vec::new(),
        };
        if all.len() > MAX_COMPLETIONS {
            let typed = text[slot.typed.range()].to_lowercase();
            all.retain(|completion| completion.label.to_lowercase().contains(&typed));
            all.truncate(MAX_COMPLETIONS);
        }
        all
    }

    fn members(
        &self,
        owner: Option<String>,
        slot: &Slot<'_>,
        edit: impl Fn(&str) -> Edit,
    ) -> Vec<Completion> {
        let names = owner
            .map(|owner| self.offers(&owner).names)
            .unwrap_or_default();
        names
            .iter()
            .map(|(name, glimpse)| {
                slot.completion(CompletionKind::Member, (name, glimpse), edit(name))
            })
            .collect()
    }

    /// The child segment for `name`.
    fn segment(&self, name: &str) -> String {
        (self.language().segment)(name)
    }

    fn after_dots(&self, cursor: &Cursor<'_>, slot: &Slot<'_>, dots: &str) -> Vec<Completion> {
        let edit = |name: &str| match self.segment(name) {
            dotted if dotted.starts_with('.') => Edit::new(slot.word, &dotted[1..]),
            brackets if dots == ".." => Edit::new(slot.word, brackets),
            brackets => Edit::new(Span::new(slot.word.start - 1, slot.word.end), brackets),
        };
        [
            self.members(cursor.path_to(slot.word.start), slot, edit),
            self.functions(cursor, slot, true),
        ]
        .concat()
    }

    fn in_brackets(&self, cursor: &Cursor<'_>, slot: &Slot<'_>) -> Vec<Completion> {
        let closer = if slot.text[slot.word.end..]
            .trim_start()
            .starts_with([']', ','])
        {
            ""
        } else {
            "]"
        };
        let string = |name: &str| (self.language().quoted_name)(name, slot.written());
        self.members(cursor.before_bracket(), slot, |name| {
            Edit::new(slot.word, string(name) + closer)
        })
    }

    fn values(&self, cursor: &Cursor<'_>, slot: &Slot<'_>) -> Vec<Completion> {
        let values = cursor
            .left_side()
            .map(|left| self.offers(&left).values)
            .unwrap_or_default();
        let complete = |value: &Value| {
            let label = value
                .as_str()
                .map_or_else(|| value.to_string(), str::to_owned);
            let is_text =
                value.is_string() || (!self.language().has_keywords && !value.is_number());
            let literal = if is_text {
                spelling::string(&label, slot.written())
            } else {
                label.clone()
            };
            slot.completion(
                CompletionKind::Value,
                (&label, ""),
                Edit::new(slot.word, literal),
            )
        };
        values.iter().map(complete).collect()
    }

    fn functions(
        &self,
        cursor: &Cursor<'_>,
        slot: &Slot<'_>,
        follows_dot: bool,
    ) -> Vec<Completion> {
        let callable = functions::callable(self.language(), cursor.is_in_filter(), follows_dot);
        calls(&callable, slot)
    }
}

fn calls(callable: &[&Function], slot: &Slot<'_>) -> Vec<Completion> {
    let complete = |function: &&Function| {
        let name = function.name;
        let opener = match (
            slot.text[slot.word.end..].starts_with('('),
            function.parameters.is_empty(),
        ) {
            (true, _) => "",
            (_, true) => "()",
            _ => "(",
        };
        slot.completion(
            CompletionKind::Function,
            (name, &functions::signature(function)),
            Edit::new(slot.word, format!("{name}{opener}")),
        )
    };
    callable
        .iter()
        .filter(|_| !slot.written().starts_with(['\'', '"']))
        .map(complete)
        .collect()
}

fn is_word(kind: TokenKind) -> bool {
    use TokenKind::{Function, Keyword, Name, Number, String};
    matches!(kind, Name | String | Number | Keyword | Function)
}
