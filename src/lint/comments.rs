//! `# jsonpath: allow CODE, CODE`, on a query's line or the line above it.
//!
//! The parsers drop comments, so these are searched in the raw text. What is found inside a scalar
//! is no comment.

use std::collections::{HashMap, HashSet};
use std::sync::LazyLock;

use regex::Regex;

use super::hosts::Occurrence;
use crate::document::{File, Syntax};
use crate::{LineIndex, Span};

static COMMENT: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"#[ \t]*jsonpath:[ \t]*allow[ \t]+([[:word:]-]+([ \t]*,[ \t]*[[:word:]-]+)*)")
        .expect("it is tested")
});

/// Gives each of the `occurrences` the codes that a comment allows there.
pub(super) fn add_allowed(occurrences: &mut [Occurrence], file: &File, text: &str) {
    let has_comments = matches!(file.syntax, Syntax::Yaml | Syntax::List);
    if occurrences.is_empty() || !has_comments || !text.contains("jsonpath:") {
        return;
    }
    let layout = Layout {
        file,
        text,
        lines: LineIndex::new(text),
    };
    let comments = layout.comments_by_line();
    let ends_of_queries: HashSet<_> = occurrences
        .iter()
        .map(|occurrence| layout.line_of(occurrence.site.scalar.raw.end))
        .collect();
    for occurrence in occurrences {
        let scalar = occurrence.site.scalar.raw;
        let first = layout.line_of(layout.start_with_key(scalar));
        let last = layout.line_of(scalar.end);
        // The comment after another query is that query's.
        let above = first
            .checked_sub(1)
            .filter(|line| !ends_of_queries.contains(line));
        for line in above.into_iter().chain([first, last]) {
            if let Some(codes) = comments.get(&line) {
                let names = codes.split(',').map(|name| name.trim().to_owned());
                occurrence.allowed.extend(names);
            }
        }
    }
}

/// Where the scalars and the lines of a file are.
struct Layout<'f> {
    file: &'f File,
    text: &'f str,
    lines: LineIndex<'f>,
}

impl<'f> Layout<'f> {
    /// For each line with an allow comment, its list of codes as it is written.
    fn comments_by_line(&self) -> HashMap<usize, &'f str> {
        let mut by_line = HashMap::new();
        for comment in COMMENT.captures_iter(self.text) {
            if let Some(whole) = comment.get(0)
                && let Some(codes) = comment.get(1)
                && !self.is_in_scalar(whole.start())
            {
                by_line.insert(self.line_of(whole.start()), codes.as_str());
            }
        }
        by_line
    }

    fn line_of(&self, offset: usize) -> usize {
        self.lines
            .position(offset)
            .map_or(0, |position| position.line)
    }

    /// The last scalar that starts before `offset`.
    fn scalar_before(&self, offset: usize) -> Option<Span> {
        let scalars = &self.file.scalars;
        let count = scalars.partition_point(|scalar| scalar.raw.start < offset);
        scalars[..count].last().map(|scalar| scalar.raw)
    }

    fn is_in_scalar(&self, offset: usize) -> bool {
        let Some(scalar) = self.scalar_before(offset + 1) else {
            return false;
        };
        // A block scalar's span takes in its header, which can have a comment.
        let is_in_header = self.text[scalar.start..].starts_with(['|', '>'])
            && self.line_of(scalar.start) == self.line_of(offset);
        offset < scalar.end && !is_in_header
    }

    /// Where the key of `scalar` starts, or the scalar itself if it has none. A query may stand on
    /// the line below its key.
    fn start_with_key(&self, scalar: Span) -> usize {
        if let Some(key) = self.scalar_before(scalar.start)
            && let Some(between) = self.text.get(key.end..scalar.start)
            && between.trim() == ":"
        {
            return key.start;
        }
        scalar.start
    }
}
