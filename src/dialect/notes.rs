//! What a migration has to say: where its result differs, or why there is none.
//!
//! An engine's migration builds the standard query part by part, with [`Notes`] at hand. A part
//! that means the same only on some documents adds a caveat, and the migration goes on. A part that
//! the standard cannot say ends it with an error. Both point into the original query.

use super::regex::Pattern;
use crate::diagnostic::{Code, Diagnostic};
use crate::iregexp::convert;
use crate::iregexp::foreign::Refusal;
use crate::text::wording::quote;
use crate::{JsonPath, Parser, Span, build};

/// A standard query that stands for one of another dialect.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Migration {
    /// The RFC 9535 query.
    pub query: JsonPath,
    /// When it selects other nodes than the original, with spans in the original. If there are
    /// none, it selects the same nodes from every document.
    pub caveats: Vec<Diagnostic>,
}

/// A part of the standard query, or why there is none.
pub(crate) type Migrated<T = build::Expr> = Result<T, Diagnostic>;

/// The caveats of a migration that is under way.
pub(super) struct Notes<'t> {
    /// The original query.
    pub(super) text: &'t str,
    caveats: Vec<Diagnostic>,
}

impl<'t> Notes<'t> {
    pub(super) fn new(text: &'t str) -> Self {
        Self {
            text,
            caveats: Vec::new(),
        }
    }

    /// Makes a query of `path`, and puts the caveats in the order of the text.
    pub(super) fn finish(mut self, path: build::Path, parser: &Parser) -> Migrated<Migration> {
        // The spans of an error here would be those of a text that the caller has never seen.
        let query = path
            .build_with(parser)
            .map_err(crate::Error::without_span)?;
        self.caveats.sort_by_key(|caveat| caveat.span().start);
        Ok(Migration {
            query,
            caveats: self.caveats,
        })
    }

    /// The original text at `span`, quoted for a message.
    fn source(&self, span: Span) -> String {
        quote(&self.text[span.range()])
    }

    /// Notes that the part at `span` differs `when`, which is a phrase such as "on strings".
    pub(super) fn caveat(&mut self, span: Span, when: &str, help: &str) {
        let message = format!("{} differs {when}", self.source(span));
        self.caveats
            .push(Diagnostic::new(Code::MEANING_DIFFERS, span, message, help));
    }

    /// The error for the part at `span`. `construct` completes "RFC 9535 has no …".
    pub(super) fn refuse<T>(&self, span: Span, construct: &str) -> Migrated<T> {
        let message = format!(
            "{} has no equivalent: RFC 9535 has no {construct}",
            self.source(span)
        );
        let help = "select the nodes without it, and do the rest in the calling program";
        Err(Diagnostic::new(Code::NO_EQUIVALENT, span, message, help))
    }

    /// `search(subject, pattern)`, for a pattern of another engine.
    pub(super) fn search(&mut self, subject: build::Expr, pattern: Pattern<'_>) -> Migrated {
        let converted = convert::from_foreign(pattern.text, pattern.flavor, pattern.ignore_case)
            .map_err(|refusal| self.inconvertible(pattern.span, refusal))?;
        // These tests look at the text alone, so they also warn of a `\.`, which differs nowhere.
        if pattern.text.contains(['.', '^', '$']) {
            let help = "in the standard `.` does not match CR, and `^` and `$` match only at the \
                        very ends";
            self.caveat(pattern.span, "on text with line breaks", help);
        }
        if has_classes_or_ignores_case(pattern) {
            let when = "on non-ASCII digits, letters and spaces";
            let help = "classes and letter cases were written out for ASCII";
            self.caveat(pattern.span, when, help);
        }
        Ok(build::call("search", [subject, converted.as_str().into()]))
    }

    /// The error for the pattern at `span`, which cannot be written as an I-Regexp.
    fn inconvertible(&self, span: Span, refusal: Refusal) -> Diagnostic {
        let reason = match refusal {
            Refusal::Unsupported(what) => format!("it uses {what}"),
            Refusal::Invalid(why) => format!("it is not a valid pattern: {why}"),
        };
        let message = format!("{} has no equivalent: {reason}", self.source(span));
        let help = "I-Regexp has no look-around, back-references, word boundaries or flags";
        Diagnostic::new(Code::NO_EQUIVALENT, span, message, help)
    }
}

/// Whether `pattern` has `\d`, `\w` or `\s`, or ignores case. I-Regexp has none of these.
fn has_classes_or_ignores_case(pattern: Pattern<'_>) -> bool {
    if pattern.ignore_case || pattern.text.starts_with("(?i)") {
        return true;
    }
    // In lower case, the negations `\D`, `\W` and `\S` are found too.
    let lower_case = pattern.text.to_lowercase();
    [r"\d", r"\w", r"\s"]
        .iter()
        .any(|class| lower_case.contains(class))
}
