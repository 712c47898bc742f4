//! `{#LLD}` and `{$USER}` macros. Zabbix replaces them as text before it parses a path.

use std::collections::BTreeMap;

use serde_json::Value;

use crate::diagnostic::Diagnostic;
use crate::dialect::regex::{Flavor, Pattern};
use crate::eval::budget::Budget;
use crate::eval::patterns::PatternCache;
use crate::syntax::strings::closing_quote;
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

/// Zabbix stores no longer macro, and no macro function takes more parameters. Without these
/// bounds, each `{` of a long text could start a search to its end.
const MAX_BYTES: usize = 2048;
const MAX_PARAMETERS: usize = 32;

/// Where the macros in `text` are.
pub(super) fn find(text: &str) -> Vec<Span> {
    // No macro reaches beyond the last `}`, and cutting there keeps a failing search short.
    let text = &text[..text.rfind('}').map_or(0, |last| last + 1)];
    let (mut found, mut at) = (Vec::new(), 0);
    while let Some(start) = text[at..].find('{').map(|distance| at + distance) {
        let rest = &text[Span::new(start, start + MAX_BYTES).fitted_to(text).range()];
        let length = plain_length(rest).or_else(|| function(rest).map(|function| function.length));
        found.extend(length.map(|length| Span::new(start, start + length)));
        at = start + length.unwrap_or(1);
    }
    found
}

/// The length of the `{#NAME}`, `{$NAME}` or `{$NAME:context}` that starts `text`.
fn plain_length(text: &str) -> Option<usize> {
    let named = text
        .strip_prefix("{#")
        .or_else(|| text.strip_prefix("{$"))?;
    let mut rest = named.trim_start_matches(|c: char| {
        c.is_ascii_uppercase() || c.is_ascii_digit() || c == '_' || c == '.'
    });
    if rest.len() == named.len() {
        return None;
    }
    if let Some(context) = rest.strip_prefix(':').filter(|_| text.starts_with("{$")) {
        let context = context.trim_start_matches("regex:").trim_start_matches(' ');
        let end = if context.starts_with('"') {
            closing_quote(context, 0)? + 1
        } else {
            context.find('}')?
        };
        rest = context[end..].trim_start_matches(' ');
    }
    Some(text.len() - rest.strip_prefix('}')?.len())
}

/// `{{#NAME}.name(parameters)}`
struct Function<'t> {
    subject: &'t str,
    name: &'t str,
    parameters: Vec<String>,
    length: usize,
}

fn function(text: &str) -> Option<Function<'_>> {
    let inner = text.strip_prefix('{')?;
    let (subject, rest) = inner.split_at(plain_length(inner)?);
    let rest = rest.strip_prefix('.')?;
    let (name, rest) = rest.split_at(rest.find(|c: char| !c.is_ascii_lowercase())?);
    let (mut rest, mut parameters) = (rest.strip_prefix('(')?, Vec::new());
    while parameters.len() < MAX_PARAMETERS {
        rest = rest.trim_start_matches(' ');
        let is_quoted = rest.starts_with('"');
        let (parameter, after) = rest.split_at(if is_quoted {
            closing_quote(rest, 0)? + 1
        } else {
            rest.find([',', ')', '{'])?
        });
        parameters.push(if is_quoted {
            parameter[1..parameter.len() - 1].replace("\\\"", "\"")
        } else {
            parameter.to_owned()
        });
        rest = after.trim_start_matches(' ');
        if let Some(after) = rest.strip_prefix(")}") {
            return Some(Function {
                subject,
                name,
                parameters,
                length: text.len() - after.len(),
            });
        }
        rest = rest.strip_prefix(',')?;
    }
    None
}

/// `text` with a stand-in of the same length for each macro, so that the grammar can check the
/// rest.
///
/// Zeros are at home in a string, a name, an index and a number. Elsewhere a macro can only be
/// the start of the path, more segments, or an operator.
pub(super) fn mask(text: &str, macros: &[Span]) -> String {
    let (mut masked, mut open_quote, mut is_escaped, mut depth) =
        (String::new(), None, false, 0_i64);
    for span in macros {
        for c in text[masked.len()..span.start].chars() {
            match open_quote {
                Some(_) if is_escaped || c == '\\' => is_escaped = !is_escaped,
                Some(quote) => open_quote = (c != quote).then_some(quote),
                None if c == '\'' || c == '"' => open_quote = Some(c),
                None => depth += i64::from(c == '(') - i64::from(c == ')'),
            }
            masked.push(c);
        }
        let ends_operand = |text: &str| {
            text.ends_with(|c: char| c.is_ascii_alphanumeric() || "_])'\"".contains(c))
        };
        let ends_root = masked
            .strip_suffix(['$', '@'])
            .is_some_and(|before| !before.ends_with('.') && !ends_operand(before));
        let lead = match masked.as_str() {
            _ if open_quote.is_some() => "",
            "" => "$.",
            _ if ends_root || masked.ends_with(']') => ".",
            _ if depth > 0 && masked.ends_with(' ') && ends_operand(masked.trim_end()) => "==",
            _ => "",
        };
        masked += lead;
        masked.extend(std::iter::repeat_n(
            if lead == "==" { ' ' } else { '0' },
            span.end - masked.len(),
        ));
    }
    let rest = &text[masked.len()..];
    masked + rest
}
