//! Reads JSON text, and says what is wrong with it when that fails.

use serde::de::{DeserializeOwned, IgnoredAny};
use serde_json::Value;

use crate::encoding::Unreadable;

/// Under `arbitrary_precision`, serde_json takes an object whose first member has this name for a
/// number.
const NUMBER_MARK: &str = "$serde_json::private::Number";

pub(crate) fn parse(text: &str) -> Result<Value, Unreadable> {
    let opens_object = |at: &usize| {
        text[..*at]
            .strip_suffix('"')
            .is_some_and(|before| before.trim_end().ends_with('{'))
    };
    if let Some(at) = text
        .match_indices(NUMBER_MARK)
        .map(|(at, _)| at)
        .find(opens_object)
    {
        return Err(Unreadable::at(
            text,
            at,
            format!("the member name `{NUMBER_MARK}` is reserved by the JSON reader"),
        ));
    }
    parse_as(text)
}

/// As [`parse`], for one line of JSON Lines.
pub(crate) fn parse_line(line: &str) -> Result<Value, Unreadable> {
    parse(line).map_err(|mut why| {
        if line.trim_end().contains('\r') {
            why.cause += "; lines must end in LF or CRLF, not in CR alone";
        } else if why.cause.contains("EOF") {
            why.cause += "; with --lines each line must be a whole value";
        }
        why
    })
}

pub(crate) fn parse_as<T: DeserializeOwned>(text: &str) -> Result<T, Unreadable> {
    serde_json::from_str(text).map_err(|error| {
        let line_start: usize = text
            .split_inclusive('\n')
            .take(error.line().saturating_sub(1))
            .map(str::len)
            .sum();
        let offset = line_start + error.column().saturating_sub(1);
        let message = error.to_string();
        let cause = message
            .rsplit_once(" at line ")
            .map_or(message.as_str(), |(cause, _)| cause);
        if cause.starts_with("recursion limit") {
            let cause =
                "the document is nested too deeply: the limit is 127 levels (limit-exceeded)";
            return Unreadable {
                is_limit: true,
                ..Unreadable::at(text, offset, cause)
            };
        }
        let hint = match text.as_bytes().get(offset) {
            _ if text.trim().is_empty() => "; the input is empty",
            Some(b'/' | b'#') => "; JSON has no comments",
            Some(b'\'') => "; JSON strings take double quotes",
            Some(b'N' | b'I') => "; JSON has no NaN, Infinity or None",
            Some(b'`') => "; remove the Markdown fence",
            _ => "",
        };
        Unreadable::at(text, offset, format!("malformed JSON: {cause}{hint}"))
    })
}

/// Whether the first two lines that are not blank are each a JSON text.
pub(crate) fn looks_like_json_lines(text: &str) -> bool {
    let lines = text.lines().filter(|line| !line.trim().is_empty()).take(2);
    lines
        .filter(|line| serde_json::from_str::<IgnoredAny>(line).is_ok())
        .count()
        == 2
}
