//! The parts of a pattern of PCRE, .NET or JavaScript.
#![cfg_attr(
    not(feature = "dialects"),
    allow(dead_code, reason = "only dialects run such patterns")
)]

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) enum Token<'p> {
    Item(Item<'p>),
    /// `[…]`
    Class {
        is_negated: bool,
        items: Vec<Item<'p>>,
    },
    Dot,
    Or,
    /// `(`, `(?<name>`, `(?:` or `(?i:`
    Open {
        is_capturing: bool,
        flags: &'p str,
    },
    Close,
    /// The letters in `(?i)`.
    Flags(&'p str),
    Quantifier {
        least: u32,
        most: Option<u32>,
        is_lazy: bool,
    },
    Anchor(Anchor),
}

/// What matches one character.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Item<'p> {
    Char(char),
    /// Only inside a class.
    Range(char, char),
    Set {
        set: Set<'p>,
        is_negated: bool,
    },
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Set<'p> {
    /// `\d`
    Digit,
    /// `\w`
    Word,
    /// `\s`
    Space,
    /// The name in `\p{…}`.
    Property(&'p str),
    /// The name in `[:alpha:]`.
    Posix(&'p str),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Anchor {
    Caret,
    Dollar,
    /// `\A`
    Start,
    /// `\z`
    End,
    /// `\Z`
    EndOrLastLineFeed,
    /// `\b`
    WordBoundary,
    /// `\B`
    NoWordBoundary,
}

/// A quantifier, as I-Regexp and the regex crate both write it.
pub(crate) fn quantifier(least: u32, most: Option<u32>) -> String {
    match (least, most) {
        (0, None) => "*".to_owned(),
        (1, None) => "+".to_owned(),
        (0, Some(1)) => "?".to_owned(),
        (_, None) => format!("{{{least},}}"),
        (_, Some(most)) if most == least => format!("{{{least}}}"),
        (_, Some(most)) => format!("{{{least},{most}}}"),
    }
}
