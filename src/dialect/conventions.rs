//! How the queries of an engine are written.
//!
//! An engine's parser judges whole queries. This is for those who meet less than that: the linter,
//! when it guesses whether a text is a list of queries, and the editor, which reads half-typed
//! ones and writes names into them.

#![cfg_attr(
    not(feature = "editor"),
    allow(dead_code, reason = "only an editor asks for all of this")
)]

use crate::shape::spelling;

/// The facts about one kind of JSONPath that help to read and to write it.
#[derive(Debug)]
pub(crate) struct Conventions {
    /// The ways in which a query can start.
    pub(crate) starts: &'static [&'static str],
    /// Whether a query must name the node that it starts at: `$`, or in JsonCons also `@`. If not,
    /// it may start with its first segment.
    pub(crate) needs_root: bool,
    /// Whether a query may stand in braces, as `{.a}` does.
    pub(crate) may_stand_in_braces: bool,
    /// Whether a filter is usually written `[?…]`, and not `[?(…)]`.
    pub(crate) has_bare_filters: bool,
    /// Whether an editor writes `true`, `false` and `null` bare, and not as strings. An engine may
    /// still lack one of them: Kubernetes fails on `null`.
    pub(crate) has_keywords: bool,
    /// Whether a filter can have `&&`, `||` and `!`.
    pub(crate) has_logic: bool,
    /// Whether a pattern can be written `/pattern/`.
    pub(crate) has_pattern_literals: bool,
    /// The operators and variables that it has beyond the standard's, and that an editor explains.
    pub(crate) extra_marks: &'static [MarkDoc],
    /// The texts that open a macro, which the next `}` closes.
    pub(crate) macro_openers: &'static [&'static str],
    /// The characters that a word can follow to make a variable, as in `@property`.
    pub(crate) variable_marks: &'static [char],
    /// Writes a child segment that the engine reads as this name. It may use brackets where the
    /// engine would take a dot too.
    pub(crate) segment: fn(name: &str) -> String,
    /// Writes a name as it stands in brackets, if possible in the quotes that `like` has.
    pub(crate) quoted_name: fn(name: &str, like: &str) -> String,
    /// The functions that an editor offers and explains.
    pub(crate) functions: &'static [FunctionDoc],
}

/// What an editor is told of an operator or a variable.
#[derive(Debug)]
pub(crate) struct MarkDoc {
    pub(crate) text: &'static str,
    /// What it means, in a sentence.
    pub(crate) summary: &'static str,
}

// The marks that several engines have, with the same meaning.
pub(super) const MATCHES: MarkDoc = MarkDoc {
    text: "=~",
    summary: "The pattern matches a part of the text.",
};
pub(super) const PARENT: MarkDoc = MarkDoc {
    text: "^",
    summary: "The parent of each node.",
};
pub(super) const KEY: MarkDoc = MarkDoc {
    text: "~",
    summary: "The name or index of each node.",
};

/// What an editor is told of a function.
#[derive(Debug, Clone, Copy)]
pub(crate) struct FunctionDoc {
    pub(crate) name: &'static str,
    pub(crate) parameters: &'static [&'static str],
    pub(crate) result: Returns,
    pub(crate) call: CallPosition,
    /// What it gives, in a sentence or two.
    pub(crate) summary: &'static str,
}

/// What a function gives.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum Returns {
    Number,
    /// Any JSON value.
    Value,
    /// True or false, which is tested and not compared.
    Logical,
}

/// Where a function is called.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum CallPosition {
    /// By itself in a filter: `$[?length(@) > 1]`.
    InFilter,
    /// After a dot in a filter: `$[?(@.startsWith('a'))]`.
    MethodInFilter,
    /// After a dot, on all that the query has selected: `$.prices.sum()`.
    AfterPath,
}

/// How a query starts in most languages.
pub(super) const ROOTED: &[&str] = &["$.", "$["];

/// RFC 9535 itself.
pub(super) const STANDARD: Conventions = Conventions {
    starts: ROOTED,
    needs_root: true,
    may_stand_in_braces: false,
    has_bare_filters: true,
    has_keywords: true,
    has_logic: true,
    has_pattern_literals: false,
    extra_marks: &[],
    macro_openers: &[],
    variable_marks: &[],
    segment: |name| spelling::segment(name, "."),
    quoted_name: spelling::string,
    functions: &[
        FunctionDoc {
            name: "length",
            parameters: &["value"],
            result: Returns::Number,
            call: CallPosition::InFilter,
            summary: "The number of characters, elements or members. Nothing for any other value.",
        },
        FunctionDoc {
            name: "count",
            parameters: &["nodes"],
            result: Returns::Number,
            call: CallPosition::InFilter,
            summary: "How many nodes a query selects.",
        },
        FunctionDoc {
            name: "match",
            parameters: &["string", "pattern"],
            result: Returns::Logical,
            call: CallPosition::InFilter,
            summary: "Whether the I-Regexp matches the whole string.",
        },
        FunctionDoc {
            name: "search",
            parameters: &["string", "pattern"],
            result: Returns::Logical,
            call: CallPosition::InFilter,
            summary: "Whether the I-Regexp matches a part of the string.",
        },
        FunctionDoc {
            name: "value",
            parameters: &["nodes"],
            result: Returns::Value,
            call: CallPosition::InFilter,
            summary: "The value of a query's only node. Nothing if it has none or several.",
        },
    ],
};

/// The child segment for `name`, with a dot only before a plain ASCII name. Engines disagree about
/// other letters after a dot, and all take them in brackets.
pub(super) fn ascii_segment(name: &str) -> String {
    let like = if name.is_ascii() { "." } else { "[" };
    spelling::segment(name, like)
}
