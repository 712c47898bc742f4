//! The functions that an editor can tell about.

use crate::dialect::Dialect;

/// A function's signature, which starts with its name, and what it gives.
pub(super) type Function = (&'static str, &'static str);

const STANDARD: [Function; 5] = [
    (
        "length(value) -> number",
        "The number of characters, elements or members. Nothing for any other value.",
    ),
    ("count(nodes) -> number", "How many nodes a query selects."),
    (
        "match(string, pattern) -> test",
        "Whether the I-Regexp matches the whole string.",
    ),
    (
        "search(string, pattern) -> test",
        "Whether the I-Regexp matches a part of the string.",
    ),
    (
        "value(nodes) -> value",
        "The value of a query's only node. Nothing if it has none or several.",
    ),
];

const ZABBIX: [Function; 6] = [
    ("avg() -> number", "The mean of the selected numbers."),
    ("first() -> value", "The first of the selected values."),
    ("length() -> number", "How many values are selected."),
    ("max() -> number", "The largest of the selected numbers."),
    ("min() -> number", "The smallest of the selected numbers."),
    ("sum() -> number", "The sum of the selected numbers."),
];

const SPECTRAL: [Function; 5] = [
    (
        "match(pattern) -> test",
        "Whether the pattern matches a part of the string. It aborts on any other value.",
    ),
    (
        "startsWith(text) -> test",
        "Whether the string starts with the text.",
    ),
    (
        "endsWith(text) -> test",
        "Whether the string ends with the text.",
    ),
    (
        "includes(value) -> test",
        "Whether the string or the array holds the value.",
    ),
    (
        "indexOf(value) -> number",
        "Where the string or the array holds the value, or -1.",
    ),
];

/// The functions that can stand at a place.
pub(super) fn at(
    dialect: Option<Dialect>,
    is_in_filter: bool,
    follows_dot: bool,
) -> &'static [Function] {
    match (dialect, is_in_filter, follows_dot) {
        (None, true, false) => &STANDARD,
        (Some(Dialect::Zabbix), false, true) => &ZABBIX,
        (Some(Dialect::Spectral), true, true) => &SPECTRAL,
        _ => &[],
    }
}

pub(super) fn name_of((signature, _): &Function) -> &'static str {
    signature.split('(').next().unwrap_or_default()
}
