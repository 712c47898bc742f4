//! `# jsonpath: allow CODE, CODE`, on a query's line or the line above it.

use std::collections::{HashMap, HashSet};
use std::sync::LazyLock;

use regex::Regex;

use super::hosts::Occurrence;
use crate::LineIndex;
use crate::document::{File, Syntax};

static COMMENT: LazyLock<Regex> = LazyLock::new(|| {
    Regex::new(r"#[ \t]*jsonpath:[ \t]*allow[ \t]+([[:word:]-]+([ \t]*,[ \t]*[[:word:]-]+)*)")
        .expect("it is tested")
});

/// Gives each of the `sites` the codes that a comment allows there.
pub(super) fn add_allowed(sites: &mut [Occurrence], file: &File, text: &str) {
    if sites.is_empty()
        || !matches!(file.syntax, Syntax::Yaml | Syntax::List)
        || !text.contains("jsonpath:")
    {
        return;
    }
    let lines = LineIndex::new(text);
    let line_of = |offset| lines.position(offset).map_or(0, |position| position.line);
    // A block scalar's header can have a comment, and counts as part of the scalar.
    let is_in_scalar = |offset: usize| {
        let before =
            file.scalars[..file.scalars.partition_point(|it| it.raw.start <= offset)].last();
        before.is_some_and(|it| {
            offset < it.raw.end
                && !(text[it.raw.start..].starts_with(['|', '>'])
                    && line_of(it.raw.start) == line_of(offset))
        })
    };
    let mut by_line = HashMap::new();
    for comment in COMMENT.captures_iter(text) {
        if let (Some(whole), Some(codes)) = (comment.get(0), comment.get(1))
            && !is_in_scalar(whole.start())
        {
            by_line.insert(line_of(whole.start()), codes.as_str());
        }
    }
    let with_query: HashSet<_> = sites
        .iter()
        .map(|site| line_of(site.site.scalar.raw.end))
        .collect();
    for site in sites {
        let raw = site.site.scalar.raw;
        // A query that stands below its key starts at the key.
        let key =
            file.scalars[..file.scalars.partition_point(|it| it.raw.start < raw.start)].last();
        let key = key.filter(|key| {
            text.get(key.raw.end..raw.start)
                .is_some_and(|between| between.trim() == ":")
        });
        let (first, last) = (
            line_of(key.map_or(raw, |key| key.raw).start),
            line_of(raw.end),
        );
        // The comment after another query is that query's.
        let above = first
            .checked_sub(1)
            .filter(|line| !with_query.contains(line));
        let comments = [above, Some(first), Some(last)]
            .into_iter()
            .filter_map(|line| by_line.get(&line?));
        site.allowed = comments
            .flat_map(|codes| codes.split(','))
            .map(|code| code.trim().to_owned())
            .collect();
    }
}
