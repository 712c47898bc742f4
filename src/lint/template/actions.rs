//! Finds the actions of a Go template, `{{ … }}`, and tells what kind each is. None is evaluated.

use crate::Span;

/// The words that start an action which only steers, and writes nothing itself.
const STEERING_WORDS: [&str; 9] = [
    "if", "else", "end", "range", "with", "define", "break", "continue", "fail",
];

#[derive(Debug, Clone, Copy)]
pub(super) struct Action<'t> {
    pub(super) span: Span,
    /// What stands between the braces, without blanks and trim marks.
    pub(super) body: &'t str,
    /// Whether it starts with `{{-`, which removes the blanks and line breaks before it.
    pub(super) trims_before: bool,
}

impl Action<'_> {
    /// Whether it may write text.
    pub(super) fn writes(&self) -> bool {
        let mut words = self
            .body
            .split([' ', '\t', '\r', '\n', '('])
            .filter(|word| !word.is_empty());
        let first = words.next().unwrap_or_default();
        let is_assignment = first.starts_with('$')
            && (first.contains(":=") || matches!(words.next(), Some(":=" | "=")));
        !(STEERING_WORDS.contains(&first) || first.starts_with("/*") || is_assignment)
    }

    /// The `N` of a last `| nindent N` or `| indent N`, by which its lines are indented at least.
    /// It is 0 if it has to be computed.
    pub(super) fn indentation(&self) -> Option<usize> {
        let mut words = self.body.rsplit('|').next()?.split_whitespace();
        if matches!(words.next()?, "indent" | "nindent") {
            return Some(words.next()?.parse().unwrap_or(0));
        }
        self.body.contains("indent ").then_some(0)
    }

    /// Whether it writes another template as it is, which may well start with a line break.
    pub(super) fn writes_raw_template(&self) -> bool {
        let calls_one = ["include ", "template ", "tpl "]
            .iter()
            .any(|word| self.body.starts_with(word));
        calls_one && !self.body.contains('|')
    }

    /// Whether its text is sure to start on a new line.
    pub(super) fn starts_new_line(&self) -> bool {
        self.body
            .rsplit('|')
            .next()
            .is_some_and(|last| last.trim_start().starts_with("nindent"))
    }

    /// Whether only a template would have it. Prose has `{{ name }}` too.
    pub(super) fn is_unmistakable(&self) -> bool {
        const WORDS: [&str; 4] = ["include ", "template ", "toYaml ", "tpl "];
        self.trims_before
            || !self.writes()
            || self.body.starts_with(['.', '$'])
            || self.body.contains(" .")
            || WORDS.iter().any(|word| self.body.starts_with(word))
    }
}

/// The actions of `text`, in order. A `{{` that is never closed is plain text.
pub(super) fn find(text: &str) -> Vec<Action<'_>> {
    let mut actions = Vec::new();
    let mut at = 0;
    while let Some(distance) = text[at..].find("{{") {
        let start = at + distance;
        let inside = start + "{{".len();
        match end_of_body(&text[inside..]) {
            Ok(length) => {
                at = inside + length + "}}".len();
                let body = &text[inside..inside + length];
                let trims_before =
                    body.starts_with('-') && body[1..].starts_with(char::is_whitespace);
                actions.push(Action {
                    span: Span::new(start, at),
                    body: body.trim_matches('-').trim(),
                    trims_before,
                });
            }
            // Going on from where the search has ended keeps all of this linear.
            Err(searched) => at = inside + searched,
        }
    }
    actions
}

/// The offset of the `}}` that closes an action. The error is how far it was searched in vain.
fn end_of_body(body: &str) -> Result<usize, usize> {
    let bytes = body.as_bytes();
    let mut at = 0;
    while at < bytes.len() {
        // Strings and comments may hold braces.
        let length = match bytes[at..] {
            [b'}', b'}', ..] => return Ok(at),
            [b'{', b'{', ..] => return Err(at),
            [b'/', b'*', ..] => body[at..].find("*/").ok_or(body.len())? + "*/".len(),
            [b'`', ..] => body[at + 1..].find('`').ok_or(at + 1)? + 2,
            [b'"', ..] => string_length(&bytes[at..]).map_err(|searched| at + searched)?,
            _ => 1,
        };
        at += length;
    }
    Err(body.len())
}

/// The length of the string in double quotes that `bytes` starts with. It must end on its line.
fn string_length(bytes: &[u8]) -> Result<usize, usize> {
    let mut is_escaped = false;
    for (at, byte) in bytes.iter().enumerate().skip(1) {
        match byte {
            b'\n' => return Err(at),
            b'"' if !is_escaped => return Ok(at + 1),
            _ => is_escaped = *byte == b'\\' && !is_escaped,
        }
    }
    Err(bytes.len())
}
