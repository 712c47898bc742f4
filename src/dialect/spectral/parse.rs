//! Chooses a query's engine, as Spectral does, and gathers what is wrong with the query there.
//!
//! Reading refuses very little, since JSONPath Plus takes any text, and a broken script becomes a
//! node of the tree. Most errors are found afterwards, by `check`.

use super::setting::Setting;
use super::tree::{Path, SpectralEngine};
use super::{check, nimma, plus};
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::{Limits, Span};

/// The tree of a query, unless Spectral refuses it before it looks at a document.
#[cfg(feature = "dialects")]
pub(crate) fn parse(text: &str, limits: &Limits) -> Result<Path, Diagnostic> {
    let path = read(text, Setting::Given, limits)?;
    for found in check::findings(text, &path, Setting::Given) {
        // nimma compiles all of a query first. JSONPath Plus fails only once a node meets the
        // fault, so there only a limit of our own is a reason to refuse.
        let is_early = path.engine == SpectralEngine::Nimma || found.code() == Code::LIMIT_EXCEEDED;
        if found.is_error() && is_early {
            return Err(found);
        }
    }
    Ok(path)
}

/// An error for what aborts Spectral, and a warning for what it runs in a way that was not meant.
pub(crate) fn diagnose(text: &str, setting: Setting) -> Vec<Diagnostic> {
    match read(text, setting, &Limits::new()) {
        Ok(path) => check::findings(text, &path, setting),
        Err(error) => vec![error],
    }
}

/// The tree of a query as its engine reads it, without any check.
pub(super) fn read(text: &str, setting: Setting, limits: &Limits) -> Result<Path, Diagnostic> {
    limits.check_length(text)?;
    if !text.starts_with('$') {
        return Err(missing_root(text));
    }
    let span = Span::new(0, text.len());
    if setting != Setting::Field
        && let Some(steps) = nimma::steps(text, limits)?
    {
        return Ok(Path {
            engine: SpectralEngine::Nimma,
            steps,
            span,
        });
    }
    Ok(Path {
        engine: SpectralEngine::JsonpathPlus,
        steps: plus::steps(text, limits),
        span,
    })
}

fn missing_root(text: &str) -> Diagnostic {
    let trimmed = text.trim_start();
    let blanks = Span::new(0, text.len() - trimmed.len());
    let fix = match trimmed.chars().next() {
        Some('$') => Some(Fix::new(blanks, "")),
        Some('.' | '[') => Some(Fix::new(blanks, "$")),
        Some(c) if c.is_alphabetic() => Some(Fix::new(blanks, "$.")),
        _ => None,
    };
    let message = "a query starts with `$`";
    let help = "start it with `$`, or in a ruleset with an alias, in quotes: to YAML a bare `#` \
                starts a comment";
    Diagnostic::new(Code::MISSING_ROOT, Span::of_char(text, 0), message, help).with_fix(fix)
}
