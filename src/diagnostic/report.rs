//! Gathers a query's diagnostics, and works out the query that its fixes lead to.

use super::{Diagnostic, InSpectral, Severity, apply, codes, compatible_edits, recover};
use crate::{ErrorKind, Parser, lint};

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
        Self { fixed: fixed(text, &diagnostics, find), diagnostics }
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
    diagnostics.iter().any(|found| found.severity() == Severity::Error)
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
        if is_hopeless || edits.is_empty() { None } else { apply(text, edits) }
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
        let leaves_nimma = report.diagnostics.iter().any(|found| match found.code() {
            codes::PARENT_SELECTOR | codes::KEY_SELECTOR => {
                text[found.span().end..].contains(|c| c != '^' && c != '~')
            }
            codes::UNQUOTED_NAME => found.0.in_spectral == InSpectral::Runs,
            code => [
                codes::EXTRA_DOTS,
                codes::MISSING_NAME,
                codes::SCRIPT_EXPRESSION,
                codes::QUOTED_NAME,
            ]
            .contains(&code),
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

    fn find(&self, text: &str) -> Vec<Diagnostic> {
        let error = match self.parse(text) {
            Ok(query) => return lint::warnings(text, &query, self),
            Err(error) => error,
        };
        let found =
            if error.kind() == ErrorKind::Limit { Vec::new() } else { recover::errors(text, self) };
        if found.is_empty() { vec![error.into()] } else { found }
    }
}
