//! Placeholders, which a query's host fills in before any engine sees it.
//!
//! A query with one is not JSONPath yet, but the rest of it can still be checked. [`find`] makes
//! out the holes. [`diagnose_around`] fills each with a stand-in of the same length, so that every
//! span holds for the original text too, and keeps the findings that do not rest on a stand-in.

use crate::Span;
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::syntax::strings::{closing_quote, is_name_char};
use crate::text::wording::quote;

/// A placeholder is short. Without a bound, each `{` of a long run would be a search to the end.
const MAX_BYTES: usize = 128;

/// What a placeholder starts and ends with.
struct PlaceholderMarks {
    opener: &'static str,
    closer: &'static str,
}

impl PlaceholderMarks {
    const fn new(opener: &'static str, closer: &'static str) -> Self {
        Self { opener, closer }
    }

    /// The start of `text` from the opener through the first closer, if it starts with the opener.
    fn enclosed<'t>(&self, text: &'t str) -> Option<&'t str> {
        let inside_length = text.strip_prefix(self.opener)?.find(self.closer)?;
        Some(&text[..self.opener.len() + inside_length + self.closer.len()])
    }
}

/// Marks that make a placeholder of whatever is between them. `${{` must be tried before `${`.
const SURE_MARKS: [PlaceholderMarks; 6] = [
    PlaceholderMarks::new("${{", "}}"),
    PlaceholderMarks::new("{{", "}}"),
    PlaceholderMarks::new("${", "}"),
    PlaceholderMarks::new("#{", "}"),
    PlaceholderMarks::new("%{", "}"),
    PlaceholderMarks::new("%(", ")s"),
];

// These two have other uses, so it depends on what is between them.
const BRACES: PlaceholderMarks = PlaceholderMarks::new("{", "}");
const ANGLE_BRACKETS: PlaceholderMarks = PlaceholderMarks::new("<", ">");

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
            b'{' if after_slash && !text[at..].starts_with("{{") => {}
            b'{' | b'$' | b'#' | b'%' | b'<' => {
                if let Some(length) = length_at(text, at) {
                    found.push(Span::new(at, at + length));
                    at += length;
                    continue;
                }
            }
            _ => {}
        }
        at += 1;
    }
    found
}

/// The length of the placeholder that starts at `at`, if one does.
fn length_at(text: &str, at: usize) -> Option<usize> {
    let end = Span::at(at + MAX_BYTES).fitted_to(text).end;
    let rest = &text[at..end];
    for marks in &SURE_MARKS {
        if let Some(placeholder) = marks.enclosed(rest) {
            return Some(placeholder.len());
        }
    }
    if starts_with_format_verb(rest) {
        return Some("%s".len());
    }

    let candidate = BRACES.enclosed(rest).or(ANGLE_BRACKETS.enclosed(rest))?;
    let inside = &candidate[1..candidate.len() - 1];
    let after = &rest[candidate.len()..];
    let is_placeholder = is_variable_name(inside)
        || (candidate.starts_with('{') && is_positional(&text[..at], inside, after));
    is_placeholder.then_some(candidate.len())
}

/// Whether `text` starts with the `%s`, `%d` or `%v` of a format string.
fn starts_with_format_verb(text: &str) -> bool {
    ["%s", "%d", "%v"]
        .iter()
        .filter_map(|verb| text.strip_prefix(verb))
        .any(|after| !after.starts_with(is_name_char))
}

/// `id`, `user.name`, `#MACRO`
fn is_variable_name(text: &str) -> bool {
    let word = text.trim_start_matches(['$', '#']);
    word.starts_with(|c: char| c.is_alphabetic() || c == '_')
        && word.chars().all(|c| is_name_char(c) || "-.#/".contains(c))
}

/// Whether braces around `inside` are the `{0}` or `{}` of a format string. They could be a
/// pattern's count or an object, unless they stand for a whole name, selector or operand.
fn is_positional(before: &str, inside: &str, after: &str) -> bool {
    let is_number_or_empty = inside.bytes().all(|byte| byte.is_ascii_digit());
    let starts_selector = before.ends_with(['.', '[']);
    // As an operand, `{}` is the empty object.
    let starts_operand = !inside.is_empty() && before.ends_with([' ', '=']);
    let ends_there = after.is_empty() || after.starts_with(['.', '[', ']', ')', ' ']);
    is_number_or_empty && (starts_selector || starts_operand) && ends_there
}

/// The error for the placeholder at `span`.
pub(crate) fn error(text: &str, span: Span) -> Diagnostic {
    let placeholder = quote(&text[span.range()]);
    let message = format!("{placeholder} is a placeholder, and not JSONPath");
    let help = "its host fills it in first, so check the query with a value in its place";
    Diagnostic::new(Code::PLACEHOLDER, span, message, help)
}

/// What stand-ins are made of: a letter for a name, and a digit for an index or a value.
#[derive(Clone, Copy)]
struct Fillers {
    letter: char,
    digit: char,
}

const FIRST_FILLERS: Fillers = Fillers {
    letter: 'x',
    digit: '1',
};
const SECOND_FILLERS: Fillers = Fillers {
    letter: 'y',
    digit: '2',
};

/// What `diagnose` finds in the rest of `text`, whatever stands at the `holes`, which are in order.
///
/// The text is diagnosed with two different stand-ins. A finding that differs between the two, or
/// whose cause touches a hole, rests on the stand-in and is dropped. So is a fix that edits a hole.
pub(crate) fn diagnose_around(
    text: &str,
    holes: &[Span],
    diagnose: impl Fn(&str) -> Vec<Diagnostic>,
) -> Vec<Diagnostic> {
    let diagnose_with = |fillers: Fillers| {
        let mut found = diagnose(&with_stand_ins(text, holes, fillers));
        found.retain(|finding| !touches_hole(cause(finding), holes));
        found
    };
    let first_run = diagnose_with(FIRST_FILLERS);
    let mut second_run = diagnose_with(SECOND_FILLERS);
    second_run.sort_by_key(Diagnostic::span);

    let mut kept = Vec::new();
    for finding in first_run {
        if is_among(&finding, &second_run) {
            kept.push(finding.map_fixes(|fix| (!edits_hole(&fix, holes)).then_some(fix)));
        }
    }
    kept
}

/// The text that a finding rests on. An error starts at its cause, and may run on to the end of the
/// query.
fn cause(finding: &Diagnostic) -> Span {
    let span = finding.span();
    if finding.is_error() {
        Span::new(span.start, span.start + 1)
    } else {
        span
    }
}

fn touches_hole(span: Span, holes: &[Span]) -> bool {
    let next = holes.partition_point(|hole| hole.end <= span.start);
    holes.get(next).is_some_and(|hole| hole.start < span.end)
}

fn edits_hole(fix: &Fix, holes: &[Span]) -> bool {
    fix.edits()
        .iter()
        .any(|edit| touches_hole(edit.span, holes))
}

/// Whether one of `others`, which are sorted by span, says the same as `finding` at the same place.
/// The words are compared because they quote the query, and so show a stand-in that matters.
fn is_among(finding: &Diagnostic, others: &[Diagnostic]) -> bool {
    let first = others.partition_point(|other| other.span() < finding.span());
    others[first..]
        .iter()
        .take_while(|other| other.span() == finding.span())
        .any(|other| other.message() == finding.message() && other.help() == finding.help())
}

/// What fills one hole: `lead`, and then `filler` up to the hole's length.
struct StandIn {
    lead: &'static str,
    filler: char,
}

impl StandIn {
    /// The stand-in that fits after the text `before`, which may end in the middle of a name.
    fn after(before: &str, is_in_name: bool, fillers: Fillers) -> Self {
        let follows_operand = before
            .trim_end()
            .ends_with(|c| is_name_char(c) || "@])'\"".contains(c));
        if before.is_empty() {
            Self::new("$.", fillers.letter)
        } else if is_in_name {
            Self::new("", fillers.letter)
        } else if before.ends_with(['$', '@', ']']) {
            Self::new(".", fillers.letter)
        } else if before.ends_with(' ') && follows_operand {
            // The hole of `@.a {op} 1` is an operator.
            Self::new("==", ' ')
        } else {
            Self::new("", fillers.digit)
        }
    }

    fn new(lead: &'static str, filler: char) -> Self {
        Self { lead, filler }
    }
}

/// `text` with something of the same length that fits in the place of each hole.
fn with_stand_ins(text: &str, holes: &[Span], fillers: Fillers) -> String {
    // Since the lengths are kept, the length of this is also the offset reached in `text`.
    let mut filled = String::with_capacity(text.len());
    let mut is_in_name = false;
    for hole in holes {
        let between = &text[filled.len()..hole.start];
        filled += between;
        // Digits and hyphens go on with whatever the last hole was in.
        if let Some(c) = between.chars().rfind(|c| !c.is_ascii_digit() && *c != '-') {
            is_in_name = is_name_char(c) || c == '.';
        }
        let stand_in = StandIn::after(&filled, is_in_name, fillers);
        is_in_name = stand_in.filler == fillers.letter;
        filled += stand_in.lead;
        filled.extend(std::iter::repeat_n(
            stand_in.filler,
            hole.end - filled.len(),
        ));
    }
    let rest = &text[filled.len()..];
    filled + rest
}
