//! Why a query selects nothing from a document (section 2.1).

mod advice;
mod dead_end;
mod filters;
mod guess;
mod names;
mod nodes;
mod repairs;

use std::collections::HashSet;

use self::advice::advice;
pub(crate) use self::dead_end::APPLIES_TO_EACH;
use self::dead_end::DeadEnd;
use super::kinds::Kinds;
use crate::diagnostic::{Code, Diagnostic, Fix, apply};
use crate::text::wording::quote;
use crate::{Error, JsonPath, Queryable};

/// Each guess is run on the document, so only so many are tried.
const MAX_GUESSES: usize = 16;
const MAX_REPAIRS: usize = 3;

impl JsonPath {
    /// If the query selects nothing from `document`: the segment where the nodelist became empty,
    /// and why. Its fixes are repairs that do select something, the likeliest first.
    ///
    /// ```
    /// let query = jsonpath_grammar::JsonPath::parse("$.store.boks[0]")?;
    /// let why = query.explain_empty(&serde_json::json!({"store": {"books": [1]}}))?.unwrap();
    /// assert_eq!(why.help(), "did you mean `books`?");
    /// # Ok::<(), jsonpath_grammar::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// If one of the [`Limits`](crate::Limits) is reached.
    pub fn explain_empty<'a>(
        &self,
        document: impl Queryable<'a>,
    ) -> Result<Option<Diagnostic>, Error> {
        let Some((index, inputs)) = self.first_empty_segment(document)? else {
            return Ok(None);
        };
        let dead_end = DeadEnd {
            query: self,
            index,
            inputs: &inputs,
            document,
        };
        let selects = |fix: &Fix| {
            let repaired = apply(self.as_str(), fix.edits()).and_then(|text| self.with_text(&text));
            repaired.is_some_and(|query| query.exists(document) == Ok(true))
        };
        let mut tried = HashSet::new();
        let is_new = |(_, fix): &(String, Fix)| tried.insert(apply(self.as_str(), fix.edits()));
        let guesses = dead_end
            .guesses()
            .into_iter()
            .filter(is_new)
            .take(MAX_GUESSES);
        let (helps, fixes): (Vec<_>, Vec<_>) = guesses
            .filter(|(_, fix)| selects(fix))
            .take(MAX_REPAIRS)
            .unzip();

        let (span, kinds) = (
            dead_end.segment().span,
            inputs
                .iter()
                .map(|node| Kinds::of(*node))
                .collect::<Kinds>(),
        );
        let source = quote(&self.as_str()[span.range()]);
        let message = match inputs.len() {
            1 => format!("{source} selects nothing from {}", kinds.in_words()),
            count => format!(
                "{source} selects nothing from {count} nodes, each {}",
                kinds.in_words()
            ),
        };
        let help = helps
            .into_iter()
            .next()
            .unwrap_or_else(|| advice(&dead_end, kinds));
        Ok(Some(
            Diagnostic::new(Code::EMPTY_RESULT, span, message, help).with_fixes(fixes),
        ))
    }
}
