//! Replaces macros with their values.

use std::collections::BTreeMap;

use serde_json::Value;

use super::scan::{Function, find, function};
use crate::diagnostic::Diagnostic;
use crate::dialect::regex::{Flavor, Pattern};
use crate::eval::budget::Budget;
use crate::eval::patterns::PatternCache;
use crate::{Limits, Span};

/// The values of Zabbix macros.
///
/// ```
/// let macros = jsonpath_grammar::dialect::Macros::new().with("{#ID}", "7");
/// assert_eq!(macros.substitute("$[?(@.id == {#ID})]")?, "$[?(@.id == 7)]");
/// # Ok::<(), jsonpath_grammar::diagnostic::Diagnostic>(())
/// ```
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Macros {
    values: BTreeMap<String, String>,
}

impl Macros {
    /// No values.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a value. `name` is the macro as it is written, `{#ID}`, or for short `#ID` or `ID`.
    #[must_use]
    pub fn with(mut self, name: &str, value: &str) -> Self {
        self.values
            .insert(unbraced(name).to_owned(), value.to_owned());
        self
    }

    /// `query` with each macro that has a value replaced.
    ///
    /// As in an item prototype, backslashes and double quotes in a plain `{#LLD}` value are
    /// escaped. A user macro with a context falls back on the one without. Of the macro
    /// functions, `regsub` and `iregsub` are computed; give any other's result under its whole
    /// text.
    ///
    /// # Errors
    ///
    /// If the pattern of a `regsub` cannot be run, or the result is longer than a query may be.
    pub fn substitute(&self, query: &str) -> Result<String, Diagnostic> {
        let limits = Limits::new();
        limits.check_length(query)?;
        let (budget, patterns) = (Budget::new(&Value::Null, &limits), PatternCache::default());
        let (mut substituted, mut at) = (String::new(), 0);
        for span in find(query) {
            let written = &query[span.range()];
            let value = match self.get(written) {
                Some(value) if written.starts_with("{#") => {
                    Some(value.replace('\\', "\\\\").replace('"', "\\\""))
                }
                Some(value) => Some(value.to_owned()),
                None => self.regsub(written, span, &patterns, &budget)?,
            };
            substituted += &query[at..span.start];
            substituted += value.as_deref().unwrap_or(written);
            limits
                .check_length(&substituted)
                .map_err(crate::Error::without_span)?;
            at = span.end;
        }
        Ok(substituted + &query[at..])
    }

    fn get(&self, written: &str) -> Option<&str> {
        let name = unbraced(written);
        let without_context = name
            .split(':')
            .next()
            .filter(|_| name.starts_with('$'))
            .unwrap_or(name);
        [name, &name[1..], without_context, &without_context[1..]]
            .iter()
            .find_map(|name| self.values.get(*name))
            .map(String::as_str)
    }

    /// The value of `{{#NAME}.regsub(pattern, output)}`, if it is that and `{#NAME}` has a value.
    fn regsub(
        &self,
        written: &str,
        span: Span,
        patterns: &PatternCache,
        budget: &Budget<'_, &Value>,
    ) -> Result<Option<String>, Diagnostic> {
        let Some(Function {
            subject,
            name: name @ ("regsub" | "iregsub"),
            parameters,
            ..
        }) = function(written)
        else {
            return Ok(None);
        };
        let (Some(subject), [pattern, output]) = (self.get(subject), parameters.as_slice()) else {
            return Ok(None);
        };
        let pattern = Pattern {
            text: pattern,
            ignore_case: name == "iregsub",
            flavor: Flavor::Pcre,
            span,
        };
        let matcher = pattern
            .matcher(patterns, budget)
            .map_err(|stop| stop.into_diagnostic(budget))?;
        let work = matcher.work_to_search(subject) + (output.len() * subject.len() / 8) as u64;
        budget.conclude(budget.spend(work))?;
        let Some(groups) = matcher.regex().captures(subject) else {
            return Ok(Some(String::new()));
        };
        let mut pieces = output.split('\\');
        let start = pieces.next().unwrap_or_default().to_owned();
        Ok(Some(pieces.fold(start, |value, piece| {
            match piece.bytes().next().filter(u8::is_ascii_digit) {
                Some(digit) => {
                    value
                        + groups
                            .get(usize::from(digit - b'0'))
                            .map_or("", |group| group.as_str())
                        + &piece[1..]
                }
                None => value + "\\" + piece,
            }
        })))
    }
}

fn unbraced(name: &str) -> &str {
    name.strip_prefix('{')
        .and_then(|name| name.strip_suffix('}'))
        .unwrap_or(name)
}
