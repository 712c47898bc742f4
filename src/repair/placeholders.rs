//! Placeholders, which a query's host fills in before any engine sees it.

use crate::Span;
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::syntax::strings::{closing_quote, is_name_char};
use crate::text::wording::quote;

/// A placeholder is short. Without a bound, each `{` of a long run would be a search to the end.
const MAX_BYTES: usize = 128;

/// The placeholders outside the strings of `text`: `{x}`, `{{x}}`, `${x}`, `#{x}`, `<x>` and `%s`.
pub(crate) fn find(text: &str) -> Vec<Span> {
    let bytes = text.as_bytes();
    let mut found = Vec::new();
    let mut at = 0;
    // In a URL path, `{id}` is part of the name. In a `/pattern/`, braces are the pattern's.
    let mut after_slash = false;
    while let Some(&byte) = bytes.get(at) {
        match byte {
            b'\'' | b'"' => match closing_quote(text, at) {
                Some(closer) => at = closer,
                None => break,
            },
            b'/' => after_slash = true,
            b'[' | b']' | b',' | b' ' => after_slash = false,
            _ => {}
        }
        let length = match byte {
            b'{' if after_slash && !text[at..].starts_with("{{") => None,
            b'{' | b'$' | b'#' | b'%' | b'<' => length_at(text, at),
            _ => None,
        };
        if let Some(length) = length {
            found.push(Span::new(at, at + length));
        }
        at += length.unwrap_or(1);
    }
    found
}

/// The length of the placeholder that starts at `at`, if one does.
fn length_at(text: &str, at: usize) -> Option<usize> {
    let end = Span::at(at + MAX_BYTES).fitted_to(text).end;
    let (before, rest) = (&text[..at], &text[at..end]);
    let between = |opener: &str, closer: &str| {
        let (inside, _) = rest.strip_prefix(opener)?.split_once(closer)?;
        Some((inside, opener.len() + inside.len() + closer.len()))
    };
    let marked = [
        ("${{", "}}"),
        ("{{", "}}"),
        ("${", "}"),
        ("#{", "}"),
        ("%{", "}"),
        ("%(", ")s"),
    ];
    if let Some((_, length)) = marked
        .iter()
        .find_map(|(opener, closer)| between(opener, closer))
    {
        return Some(length);
    }
    if let Some(after) = rest
        .strip_prefix('%')
        .and_then(|rest| rest.strip_prefix(['s', 'd', 'v']))
    {
        return (!after.starts_with(is_name_char)).then_some("%s".len());
    }
    let (inside, length) = between("{", "}").or_else(|| between("<", ">"))?;
    let word = inside.trim_start_matches(['$', '#']);
    let is_name = word.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && word.chars().all(|c| is_name_char(c) || "-.#/".contains(c));
    // `{0}` and `{}` could be a pattern's count or an object, unless they stand for a whole part.
    let is_whole_part = rest.starts_with('{')
        && inside.bytes().all(|byte| byte.is_ascii_digit())
        && (before.ends_with(['.', '[']) || (!inside.is_empty() && before.ends_with([' ', '='])))
        && rest[length..]
            .chars()
            .next()
            .is_none_or(|next| ".[]) ".contains(next));
    (is_name || is_whole_part).then_some(length)
}

pub(crate) fn error(text: &str, span: Span) -> Diagnostic {
    let message = format!(
        "{} is a placeholder, and not JSONPath",
        quote(&text[span.range()])
    );
    let help = "its host fills it in first, so check the query with a value in its place";
    Diagnostic::new(Code::PLACEHOLDER, span, message, help)
}

/// What `diagnose` finds in the rest of `text`, whatever stands at the `holes`.
///
/// The text is diagnosed with two different stand-ins. A finding that differs between the two, or
/// whose cause touches a hole, rests on the stand-in and is dropped.
pub(crate) fn diagnose_around(
    text: &str,
    holes: &[Span],
    diagnose: impl Fn(&str) -> Vec<Diagnostic>,
) -> Vec<Diagnostic> {
    let touches_hole = |span: Span| {
        let next = holes.get(holes.partition_point(|hole| hole.end <= span.start));
        next.is_some_and(|hole| hole.start < span.end)
    };
    let is_clear = |fix: &Fix| !fix.edits().iter().any(|edit| touches_hole(edit.span));
    // An error starts at its cause, and may run on to the end of the query.
    let cause = |found: &Diagnostic| match found.span() {
        Span { start, .. } if found.is_error() => Span::new(start, start + 1),
        whole => whole,
    };
    let [mut found, mut others] = [('x', '1'), ('y', '2')].map(|(letter, digit)| {
        let mut found = diagnose(&with_stand_ins(text, holes, letter, digit));
        found.retain(|found| !touches_hole(cause(found)));
        found
    });
    others.sort_by_key(Diagnostic::span);
    found.retain(|found| {
        let from = others.partition_point(|other| other.span() < found.span());
        let mut alike = others[from..]
            .iter()
            .take_while(|other| other.span() == found.span());
        alike.any(|other| other.message() == found.message() && other.help() == found.help())
    });
    found
        .into_iter()
        .map(|found| found.map_fixes(|fix| Some(fix).filter(is_clear)))
        .collect()
}

/// `text` with something of the same length that fits in the place of each hole.
fn with_stand_ins(text: &str, holes: &[Span], letter: char, digit: char) -> String {
    let mut filled = String::with_capacity(text.len());
    let mut is_in_name = false;
    for hole in holes {
        let between = &text[filled.len()..hole.start];
        filled += between;
        // Digits and hyphens go on with whatever the last hole was in.
        if let Some(c) = between.chars().rfind(|c| !c.is_ascii_digit() && *c != '-') {
            is_in_name = is_name_char(c) || c == '.';
        }
        let follows_operand = filled
            .trim_end()
            .ends_with(|c| is_name_char(c) || "@])'\"".contains(c));
        let (lead, filler) = if filled.is_empty() {
            ("$.", letter)
        } else if is_in_name {
            ("", letter)
        } else if filled.ends_with(['$', '@', ']']) {
            (".", letter)
        } else if filled.ends_with(' ') && follows_operand {
            ("==", ' ')
        } else {
            ("", digit)
        };
        is_in_name = filler == letter;
        filled += lead;
        filled.extend(std::iter::repeat_n(filler, hole.end - filled.len()));
    }
    let rest = &text[filled.len()..];
    filled + rest
}
