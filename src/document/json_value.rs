//! Reads JSON text into serde_json's values, and says what is wrong with it when that fails.

use serde::de::{DeserializeOwned, IgnoredAny};
use serde_json::Value;

use super::unreadable::{Unreadable, UnreadableKind};

/// Under `arbitrary_precision`, serde_json takes an object whose first member has this name for a
/// number.
pub(super) const NUMBER_MARK: &str = "$serde_json::private::Number";

/// The value of a JSON text.
///
/// # Errors
///
/// If the text is malformed or nested deeper than 127 levels, with the place and the likely cause.
pub fn parse_json(text: &str) -> Result<Value, Unreadable> {
    parse_value(text).map_err(|why| {
        if looks_like_json_lines(text) {
            return why.with_hint("\nhelp: this looks like JSON Lines; pass --lines");
        }
        if looks_like_yaml(text) {
            return why.with_hint("\nhelp: this looks like YAML; pass --from yaml");
        }
        why
    })
}

/// The value on one line of JSON Lines.
///
/// # Errors
///
/// As [`parse_json`].
pub fn parse_json_line(line: &str) -> Result<Value, Unreadable> {
    parse_value(line).map_err(|why| {
        if line.trim_end().contains('\r') {
            why.with_hint("; lines must end in LF or CRLF, not in CR alone")
        } else if looks_like_yaml(line) {
            why.with_hint("; this looks like YAML, which needs no --lines")
        } else if why.cause().contains("EOF") {
            why.with_hint("; with --lines each line must be a whole value")
        } else {
            why
        }
    })
}

/// The value of a JSON text that is one string.
///
/// # Errors
///
/// If the text is anything else.
pub fn parse_json_string(text: &str) -> Result<String, Unreadable> {
    parse_as(text)
}

fn parse_value(text: &str) -> Result<Value, Unreadable> {
    if let Some(at) = find_number_mark(text) {
        let cause = format!("the member name `{NUMBER_MARK}` is reserved by the JSON reader");
        return Err(Unreadable::at(UnreadableKind::Unsupported, text, at, cause));
    }
    parse_as(text)
}

/// The offset of an object's first name that is [`NUMBER_MARK`], with or without escapes.
fn find_number_mark(text: &str) -> Option<usize> {
    text.match_indices('{').find_map(|(brace, _)| {
        let rest = text[brace + 1..].trim_start();
        let name = rest.strip_prefix('"')?;
        if !name.starts_with(['$', '\\']) {
            return None;
        }
        let quoted = &rest[..name.find('"')? + 2];
        let is_mark = serde_json::from_str::<String>(quoted).ok()? == NUMBER_MARK;
        is_mark.then_some(text.len() - name.len())
    })
}

pub(super) fn parse_as<T: DeserializeOwned>(text: &str) -> Result<T, Unreadable> {
    serde_json::from_str(text).map_err(|error| explain(text, &error))
}

fn explain(text: &str, error: &serde_json::Error) -> Unreadable {
    let lines_before = text
        .split_inclusive('\n')
        .take(error.line().saturating_sub(1));
    let offset = lines_before.map(str::len).sum::<usize>() + error.column().saturating_sub(1);
    let message = error.to_string();
    let cause = message
        .rsplit_once(" at line ")
        .map_or(message.as_str(), |(cause, _)| cause);
    if cause.starts_with("recursion limit") {
        let cause = "the document is nested too deeply: the limit is 127 levels (limit-exceeded)";
        return Unreadable::at(UnreadableKind::Limit, text, offset, cause);
    }
    let hint = match text.as_bytes().get(offset) {
        _ if text.trim().is_empty() => "; the input is empty",
        Some(b'/' | b'#') => "; JSON has no comments",
        Some(b'\'') => "; JSON strings take double quotes",
        Some(b'N' | b'I') => "; JSON has no NaN, Infinity or None",
        Some(b'`') => "; remove the Markdown fence",
        _ => "",
    };
    Unreadable::at(
        UnreadableKind::Malformed,
        text,
        offset,
        format!("malformed JSON: {cause}{hint}"),
    )
}

/// Whether the first two lines that are not blank are each a JSON text.
fn looks_like_json_lines(text: &str) -> bool {
    let lines = text.lines().filter(|line| !line.trim().is_empty()).take(2);
    lines
        .filter(|line| serde_json::from_str::<IgnoredAny>(line).is_ok())
        .count()
        == 2
}

/// Whether the first line that is no comment is a `---`, a key or an entry of a list.
fn looks_like_yaml(text: &str) -> bool {
    let Some(first) = text
        .lines()
        .map(str::trim)
        .find(|line| !line.is_empty() && !line.starts_with('#'))
    else {
        return false;
    };
    let has_key = first.contains(": ") || first.ends_with(':');
    ["---", "- ", "%YAML"]
        .iter()
        .any(|start| first.starts_with(start))
        || (has_key && !first.starts_with(['{', '[', '/']))
}
