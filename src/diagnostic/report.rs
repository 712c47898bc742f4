//! Gathers a query's diagnostics, and works out the query that its fixes lead to.

use super::{Diagnostic, Fix, InSpectral, Severity, apply, codes, compatible_edits};
use crate::ast::Style;
use crate::grammar::{self, Rule};
use crate::{ErrorKind, Parser, Span, rules};

/// Fixes that overlap take a round each. Only deep nesting of faults needs more than these.
const MOST_ROUNDS: usize = 12;

/// All that there is to say about one query.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Report {
    diagnostics: Vec<Diagnostic>,
    fixed: Option<String>,
}

impl Report {
    /// Diagnoses `text` with `find`, which gives an error exactly when a text is invalid.
    pub(crate) fn new(text: &str, find: impl Fn(&str) -> Vec<Diagnostic>) -> Self {
        let mut diagnostics = find(text);
        diagnostics.sort_by_key(|found| found.span().start);
        Self {
            fixed: fixed(text, &diagnostics, find),
            diagnostics,
        }
    }

    /// The findings, in the order of the text.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// Whether any finding is an error. From [`diagnose`](crate::diagnose) that is so exactly
    /// when the query is not valid.
    pub fn has_errors(&self) -> bool {
        has_errors(&self.diagnostics)
    }

    /// The valid query that results from all fixes, safe or not. `None` if an error has no fix,
    /// or if nothing needed fixing.
    pub fn fixed(&self) -> Option<&str> {
        self.fixed.as_deref()
    }
}

fn has_errors(diagnostics: &[Diagnostic]) -> bool {
    diagnostics
        .iter()
        .any(|found| found.severity() == Severity::Error)
}

fn fixed(
    text: &str,
    diagnostics: &[Diagnostic],
    find: impl Fn(&str) -> Vec<Diagnostic>,
) -> Option<String> {
    let was_invalid = has_errors(diagnostics);
    let round = |text: &str, diagnostics: &[Diagnostic]| {
        let is_hopeless = diagnostics
            .iter()
            .any(|found| found.severity() == Severity::Error && found.fix().is_none());
        let edits = compatible_edits(diagnostics);
        if is_hopeless || edits.is_empty() {
            None
        } else {
            apply(text, edits)
        }
    };
    let mut text = round(text, diagnostics)?;
    for _ in 0..MOST_ROUNDS {
        let remaining = find(&text);
        let is_valid = !has_errors(&remaining);
        // A repair stops at validity: the warnings that show only then have not been reported.
        match round(&text, &remaining).filter(|_| !(was_invalid && is_valid)) {
            Some(next) => text = next,
            None => return is_valid.then_some(text),
        }
    }
    None
}

impl Parser {
    /// See [`diagnose`](crate::diagnose).
    pub fn diagnose(&self, text: &str) -> Report {
        Report::new(text, |text| self.find(text))
    }

    /// As [`diagnose`](Self::diagnose), for a query in a Spectral ruleset.
    ///
    /// Spectral runs JSONPath Plus. So that syntax is a warning, and only what is broken there too
    /// is an error. A fix is safe only if the query keeps its meaning in Spectral as well.
    pub fn diagnose_for_spectral(&self, text: &str) -> Report {
        let mut report = self.diagnose(text);
        let before_suffixes = text.trim_end_matches(['^', '~']).len();
        // Spectral tries the engine nimma first, and falls back on JSONPath Plus for what that
        // cannot parse.
        let leaves_nimma = report.diagnostics.iter().any(|found| match found.code() {
            codes::PARENT_SELECTOR | codes::KEY_SELECTOR => found.span().end < before_suffixes,
            codes::UNQUOTED_NAME => {
                matches!(found.0.in_spectral, InSpectral::Runs | InSpectral::Broken)
            }
            codes::EXTRA_DOTS
            | codes::MISPLACED_FILTER
            | codes::MISSING_NAME
            | codes::QUOTED_NAME
            | codes::SCRIPT_EXPRESSION => true,
            _ => found.0.in_spectral == InSpectral::Broken,
        });
        for Diagnostic(found) in &mut report.diagnostics {
            if found.in_spectral != InSpectral::Broken {
                found.severity = Severity::Warning;
            }
            if let Some(fix) = &mut found.fix {
                fix.is_safe &= found.in_spectral == InSpectral::RunsAlike
                    || (found.in_spectral == InSpectral::RunsAlikeInNimma && !leaves_nimma);
            }
        }
        report
    }

    /// As [`diagnose`](Self::diagnose), with errors exactly when the query is not well-formed.
    pub fn diagnose_syntax(&self, text: &str) -> Report {
        const BEYOND_SYNTAX: [super::Code; 3] = [
            codes::UNKNOWN_FUNCTION,
            codes::ARGUMENT_COUNT,
            codes::INTEGER_OUT_OF_RANGE,
        ];
        Report::new(text, |text| {
            let Err(error) = grammar::pairs(Rule::whole_query, text, &self.limits) else {
                return Vec::new();
            };
            let mut found = self.find(text);
            found.retain(|found| !BEYOND_SYNTAX.contains(&found.code()));
            if found.is_empty() {
                vec![error.into()]
            } else {
                found
            }
        })
    }

    /// An error exactly when `text` is not a Normalized Path, with a fix if it stands for one.
    pub fn diagnose_normalized_path(&self, text: &str) -> Report {
        Report::new(text, |text| {
            let Err(error) = grammar::pairs(Rule::whole_normalized_path, text, &self.limits) else {
                return Vec::new();
            };
            if error.kind() == ErrorKind::Limit {
                return vec![error.into()];
            }
            let canonical = self
                .parse(text)
                .ok()
                .map(|query| query.print(Style::Canonical));
            let fix = canonical
                .filter(|path| self.is_normalized_path(path))
                .map(|path| Fix::safe(Span::new(0, text.len()), path));
            let message = format!("this is not a Normalized Path: {}", error.message());
            let help = "write each step as `['name']` or as an index from the front";
            vec![Diagnostic::new(codes::NOT_NORMALIZED, error.span(), message, help).with_fix(fix)]
        })
    }

    fn find(&self, text: &str) -> Vec<Diagnostic> {
        let error = match self.parse(text) {
            Ok(query) => return rules::warnings(text, &query, self),
            Err(error) => error,
        };
        let found = if error.kind() == ErrorKind::Limit {
            Vec::new()
        } else {
            crate::repair::errors(text, self)
        };
        if found.is_empty() {
            vec![error.into()]
        } else {
            found
        }
    }
}
