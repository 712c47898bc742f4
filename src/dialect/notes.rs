//! What a migration has to say: where its result differs, or why there is none.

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

pub(crate) type Migrated<T = build::Expr> = Result<T, Diagnostic>;

pub(super) struct Notes<'t> {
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

    fn source(&self, span: Span) -> String {
        quote(&self.text[span.range()])
    }

    /// Notes that the part at `span` differs `when`.
    pub(super) fn caveat(&mut self, span: Span, when: &str, help: &str) {
        let message = format!("{} differs {when}", self.source(span));
        self.caveats
            .push(Diagnostic::new(Code::MEANING_DIFFERS, span, message, help));
    }

    pub(super) fn refuse<T>(&self, span: Span, construct: &str) -> Migrated<T> {
        let message = format!(
            "{} has no equivalent: RFC 9535 has no {construct}",
            self.source(span)
        );
        Err(Diagnostic::new(
            Code::NO_EQUIVALENT,
            span,
            message,
            "select the nodes without it, and do the rest in the calling program",
        ))
    }

    /// `search(subject, pattern)`, for a pattern of another engine.
    pub(super) fn search(&mut self, subject: build::Expr, pattern: Pattern<'_>) -> Migrated {
        let Pattern {
            text: pattern,
            ignore_case,
            flavor,
            span,
        } = pattern;
        let converted = convert::from_foreign(pattern, flavor, ignore_case).map_err(|refusal| {
            let reason = match refusal {
                Refusal::Unsupported(what) => format!("it uses {what}"),
                Refusal::Invalid(why) => format!("it is not a valid pattern: {why}"),
            };
            let message = format!("{} has no equivalent: {reason}", self.source(span));
            let help = "I-Regexp has no look-around, back-references, word boundaries or flags";
            Diagnostic::new(Code::NO_EQUIVALENT, span, message, help)
        })?;
        if pattern.contains(['.', '^', '$']) {
            self.caveat(
                span,
                "on text with line breaks",
                "in the standard `.` does not match CR, and `^` and `$` match only at the very \
                 ends",
            );
        }
        if ignore_case
            || pattern.starts_with("(?i)")
            || ["\\d", "\\w", "\\s"]
                .iter()
                .any(|class| pattern.to_lowercase().contains(class))
        {
            self.caveat(
                span,
                "on non-ASCII digits, letters and spaces",
                "classes and letter cases were written out for ASCII",
            );
        }
        Ok(build::call("search", [subject, converted.as_str().into()]))
    }
}
