//! Random queries and documents, from a seed.

use fastrand::Rng;
use serde_json::{Value, json};

/// Each rule's alternatives. `<x>` stands for rule `x`, and the first alternative ends soonest.
pub(crate) type Grammar = &'static [(char, &'static [&'static str])];

pub(crate) const STANDARD: Grammar = &[
    (
        'q',
        &["$<s>", "$<s><s>", "$<s><s><s>", "$[?<e>]", "$..[?<e>]"],
    ),
    (
        's',
        &[
            ".<n>",
            ".*",
            "..<n>",
            "..*",
            "[<l>]",
            "..[<l>]",
            "[<l>,<l>]",
            " [ <l> ]",
            "[?<e>]",
        ],
    ),
    ('n', &["a", "b", "c", "é", "length"]),
    (
        'l',
        &[
            "'<n>'",
            "<t>",
            "*",
            "<i>",
            "<i>:",
            ":<i>",
            "<i>:<i>:<i>",
            "::",
            "? <e>",
        ],
    ),
    ('i', &["0", "1", "2", "-1", "-2", "9007199254740991"]),
    (
        't',
        &[
            "'a'",
            "\"b\"",
            "''",
            r#""it's""#,
            r"'\u00e9\n\\'",
            r"'\ud83e\udd14\u007f'",
        ],
    ),
    (
        'e',
        &[
            "@<k>",
            "<v> <o> <v>",
            "<v><o><v>",
            "<p>",
            "!<p>",
            "(<e>)",
            "!(<e>)",
            "<e> && <e>",
            "<e>||<e>",
            "match(<v>, <r>)",
            "!search(<v>,<r>)",
        ],
    ),
    ('p', &["@", "@<s>", "$<s>", "@<s><s>"]),
    ('k', &["", ".<n>", "[<i>]", "['a'].b"]),
    (
        'v',
        &[
            "1",
            "@<k>",
            "@<k>",
            "$<k>",
            "<t>",
            "-0",
            "1.5e0",
            "1e999",
            "true",
            "null",
            "length(<v>)",
            "count(<p>)",
            "value(<p>)",
        ],
    ),
    ('o', &["==", "!=", "<", "<=", ">", ">="]),
    ('r', &["'a.*'", "'[ab]'", "'^a'", r"'\\d'", "<v>"]),
];

#[rustfmt::skip]
const SLIPS: &[&str] = &[
    "", "", "", " ", ".", "..", "[", "]", "(", ")", "'", "\"", ",", "?", "@", "$", "*", "-", "0",
    "\\", "!", "=", "===", "=~", "/a/", " and ", " in ", "[1,2]", "~", "^", "@property",
    ".length()", "void 0", "‘", "’", "\u{a0}", "\n", "é", ":", "{#A}", "{", "}",
];

pub(crate) fn sentence(grammar: Grammar, rng: &mut Rng) -> String {
    fn expand(grammar: Grammar, rule: char, depth: usize, rng: &mut Rng, out: &mut String) {
        let alternatives = grammar.iter().find(|(name, _)| *name == rule).unwrap().1;
        let mut rest = alternatives[if depth > 6 {
            0
        } else {
            rng.usize(..alternatives.len())
        }];
        while let Some(c) = rest.chars().next() {
            if let [b'<', inner, b'>', ..] = rest.as_bytes() {
                expand(grammar, char::from(*inner), depth + 1, rng, out);
                rest = &rest[3..];
            } else {
                out.push(c);
                rest = &rest[c.len_utf8()..];
            }
        }
    }
    let mut out = String::new();
    expand(grammar, 'q', 0, rng, &mut out);
    out
}

/// A sentence with up to three slips in it.
pub(crate) fn near_miss(grammar: Grammar, rng: &mut Rng) -> String {
    let mut chars: Vec<_> = sentence(grammar, rng).chars().collect();
    for _ in 0..rng.usize(..4) {
        let at = rng.usize(..=chars.len());
        chars.splice(
            at..chars.len().min(at + rng.usize(..2)),
            rng.choice(SLIPS).unwrap().chars(),
        );
    }
    chars.into_iter().collect()
}

pub(crate) fn document(rng: &mut Rng) -> Value {
    fn value(depth: usize, rng: &mut Rng) -> Value {
        let scalars = json!([
            null, true, false, 0, 1, 2, 1.5, "", "a", "ab", "b\n", "1", "1.0", "true", "é"
        ]);
        let count = rng.usize(..4);
        match rng.usize(..if depth == 0 { 2 } else { 2 + depth }) {
            0 => (0..count).map(|_| value(depth + 1, rng)).collect(),
            1 => (0..count)
                .map(|_| {
                    (
                        rng.choice(["a", "b", "c", "length"]).unwrap(),
                        value(depth + 1, rng),
                    )
                })
                .collect(),
            _ => rng.choice(scalars.as_array().unwrap()).unwrap().clone(),
        }
    }
    value(0, rng)
}
