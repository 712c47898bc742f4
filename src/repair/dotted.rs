//! The name after a dot, and how far it runs.

use super::names::{self, looks_like_index};
use super::repairer::Repairer;
use crate::Span;
use crate::diagnostic::{Code, Fix};
use crate::syntax::strings::{is_name_char, is_shorthand, quoted};
use crate::text::wording::quote;

/// The most parts, with dots between them, that are taken for one name.
const MAX_PARTS: usize = 8;

impl<'t> Repairer<'t> {
    /// Reads the name after `dot`, which a fix may replace with `[`.
    pub(super) fn dotted_name(&mut self, dot: Span) {
        let before = &self.text[..dot.start];
        let parts = self.parts_ahead();
        let owner = &before[before.trim_end_matches(is_name_char).len()..];
        let parts = &parts[..names::likeliest_extent(owner, &parts)];
        let span = self.take(parts.iter().map(|part| 1 + part.len()).sum::<usize>() - 1);
        let name = self.source(span);
        if self.peek() == Some('(') && self.open_filters == 0 && !self.rest().starts_with("(@") {
            return self.path_function(span);
        }
        if name == "*" || is_shorthand(name) {
            return;
        }
        let replace = |segments: String| Fix::new(dot.to(span), segments);
        let mut fix = replace(in_brackets(name));
        let reason = names::why_only_dotted_name(name, before, self.rest());
        if let Some(reason) = reason.filter(|_| parts.len() == 1) {
            fix = fix.safe_because(reason);
        }
        let index = replace(format!("[{name}]"));
        let (help, fixes) = if name.contains('*') && !names::is_media_type(name) {
            (
                "names have no wildcards: `*` stands alone, for all children",
                Vec::new(),
            )
        } else if parts.len() > 1 {
            let apart = parts.iter().map(|part| in_brackets(part)).collect();
            (
                "put the name in brackets, with its dots if they are part of it",
                vec![fix, replace(apart)],
            )
        } else if name
            .strip_prefix('-')
            .is_some_and(|distance| looks_like_index(distance) && distance != "0")
        {
            (
                "put it in brackets: without quotes for an index from the end",
                vec![index, fix],
            )
        } else if looks_like_index(name) {
            (
                "put it in brackets: with quotes for a member, without for an array index",
                vec![fix, index],
            )
        } else {
            ("put the name in brackets", vec![fix])
        };
        let cause = match name.chars().find(|c| !is_name_char(*c) && *c != '.') {
            Some(c) => format!("it contains {}", quote(&c.to_string())),
            None if parts.len() > 1 => "a digit follows one of its dots".to_owned(),
            None => "it starts with a digit".to_owned(),
        };
        let message = format!("{} cannot follow a dot, because {cause}", quote(name));
        self.error(Code::UNQUOTED_NAME, span, message, help, fixes);
    }

    /// Reads the parentheses after the name at `name`.
    pub(super) fn path_function(&mut self, name: Span) {
        self.skip_group();
        let call = quote(&format!("{}()", self.source(name)));
        let message = format!("{call} is a function of a whole path, which is not standard");
        let help = "a query only selects nodes: compute this in the calling program, or call a \
                    function inside a filter";
        self.error(
            Code::PATH_FUNCTION,
            self.since(name.start),
            message,
            help,
            None,
        );
    }

    /// The name that comes next, and those that follow it after single dots.
    fn parts_ahead(&self) -> Vec<&'t str> {
        let first = self.name_ahead();
        let mut parts = vec![first];
        let mut rest = &self.rest()[first.len()..];
        // Whoever escapes a dot has said where the name ends.
        while parts.len() < MAX_PARTS
            && !first.contains('\\')
            && let Some(after_dot) = rest.strip_prefix('.')
        {
            let part = self.name_at(after_dot);
            rest = &after_dot[part.len()..];
            if part.is_empty() || rest.starts_with('(') {
                break;
            }
            parts.push(part);
        }
        parts
    }

    /// What the author meant as the name that comes next, whether or not the ABNF allows it.
    pub(super) fn name_ahead(&self) -> &'t str {
        self.name_at(self.rest())
    }

    fn name_at(&self, text: &'t str) -> &'t str {
        let goes_on = |after: &str| after.starts_with(|c| c == '*' || c == '/' || is_name_char(c));
        if text
            .strip_prefix('*')
            .is_some_and(|after| self.open_filters > 0 || !goes_on(after))
        {
            return "*";
        }
        &text[..if self.open_filters > 0 {
            name_length_in_filter(text)
        } else {
            name_length(text)
        }]
    }
}

/// `['name']`, without the backslashes with which kubectl and others protect a character.
fn in_brackets(name: &str) -> String {
    format!("[{}]", quoted(&name.replace('\\', "")))
}

/// Outside a filter a name runs up to the next punctuation of JSONPath.
fn name_length(text: &str) -> usize {
    const OPERATOR_WORDS: [&str; 6] = ["and ", "or ", "in ", "not ", "is ", "contains "];
    let continues = |offset: usize, c: char| {
        let after = &text[offset + c.len_utf8()..];
        match c {
            _ if text[..offset].ends_with('\\') => c >= ' ',
            ' ' | '\'' => {
                offset > 0
                    && after.starts_with(char::is_alphanumeric)
                    && !OPERATOR_WORDS.iter().any(|word| after.starts_with(word))
            }
            _ => !c.is_ascii() || (c > ' ' && !".[]()~^,=<>!|&\"?".contains(c)),
        }
    };
    let end = text
        .char_indices()
        .find(|(offset, c)| !continues(*offset, *c));
    end.map_or(text.len(), |(offset, _)| offset)
}

/// Inside a filter `-`, `+` and `/` may also be arithmetic.
fn name_length_in_filter(text: &str) -> usize {
    let word = |text: &str| {
        text.find(|c| !is_name_char(c) && c != '$')
            .unwrap_or(text.len())
    };
    let sigil = usize::from(text.starts_with(['@', '#', '/']));
    let mut length = sigil + word(&text[sigil..]);
    while length > 0
        && let rest = &text[length..]
        && let Some(after) = rest
            .strip_prefix("\\.")
            .or(rest.strip_prefix(['-', '+', '/', ':']))
        && after.starts_with(is_name_char)
    {
        let (next, beyond) = after.split_at(word(after));
        let is_number = next.bytes().all(|byte| byte.is_ascii_digit());
        if beyond.starts_with('(') || (is_number && !continues_as_name(beyond)) {
            break;
        }
        length = text.len() - beyond.len();
    }
    length
}

/// After `@.sha-256`, whether `rest` shows that it is no subtraction: the path goes on, or it is
/// compared with a string.
fn continues_as_name(rest: &str) -> bool {
    let has_more = rest
        .strip_prefix(['.', '-'])
        .is_some_and(|rest| rest.starts_with(char::is_alphabetic));
    has_more || rest.starts_with('[') || names::is_compared_with_string(rest)
}
