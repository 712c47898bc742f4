//! The standard language under one choice of limits and functions.

use super::ast::Query;
use super::functions::Functions;
use super::lower::Lowering;
use crate::syntax::{self, Pairs, Rule, plain, required, strings, well_formed};
use crate::{Error, Limits};

/// What decides whether a text is a valid query. A `Parser` is the public face of one.
#[derive(Debug, Clone, Default)]
pub(crate) struct Language {
    pub(crate) limits: Limits,
    pub(crate) functions: Functions,
}

impl Language {
    /// The default limits and the standard functions.
    pub(crate) const fn standard() -> Self {
        Self {
            limits: Limits::new(),
            functions: Functions::standard(),
        }
    }

    pub(crate) fn parse(&self, text: &str) -> Result<Query, Error> {
        Lowering(&self.functions).query(syntax::query(text, &self.limits)?)
    }

    /// Prints a tree and parses that text. So the parser stays the only judge of what is valid.
    pub(crate) fn reparse(&self, query: &Query) -> Result<(String, Query), Error> {
        let mut text = query.to_string();
        if self.limits.check_length(&text).is_err() {
            text = query.print_shortest();
        }
        let query = self.parse(&text)?;
        Ok((text, query))
    }

    pub(crate) fn is_valid(&self, text: &str) -> bool {
        let lowering = Lowering(&self.functions);
        self.all_segments(text, |mut pairs| {
            lowering.segment(required(&mut pairs)).is_ok()
        })
    }

    pub(crate) fn is_well_formed(&self, text: &str) -> bool {
        self.all_segments(text, |pairs| well_formed::check(pairs).is_ok())
    }

    pub(crate) fn is_normalized_path(&self, text: &str) -> bool {
        self.limits.check_length(text).is_ok()
            && syntax::try_match(Rule::whole_normalized_path, text).is_some()
    }

    /// Whether `text` is `$` and segments that are each plain, or else match the grammar and
    /// satisfy `is_sound`. No segment's verdict depends on another's.
    fn all_segments(&self, text: &str, is_sound: impl Fn(Pairs<'_>) -> bool) -> bool {
        if !text.starts_with('$') || text.len() > self.limits.query_bytes {
            return false;
        }
        let mut rest = plain::skip_segments(&text[1..]);
        if !rest.is_empty() && syntax::check_limits(rest, &self.limits).is_err() {
            return false;
        }
        while !rest.is_empty() {
            rest = rest.trim_start_matches(strings::is_blank);
            let Some(pairs) = syntax::try_match(Rule::segment, rest) else {
                return false;
            };
            rest = plain::skip_segments(&rest[pairs.as_str().len()..]);
            if !is_sound(pairs) {
                return false;
            }
        }
        true
    }
}
