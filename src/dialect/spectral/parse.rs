//! Chooses a query's engine, as Spectral does, and gathers what is wrong with the query there.

use super::setting::Setting;
use super::tree::{Path, SpectralEngine};
use super::{check, nimma, plus};
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::{Limits, Span};

/// The tree of a query, unless Spectral refuses it before it looks at a document.
#[cfg(feature = "dialects")]
pub(crate) fn parse(text: &str, limits: &Limits) -> Result<Path, Diagnostic> {
    let path = read(text, Setting::Given, limits)?;
    let is_fatal = |found: &Diagnostic| {
        found.is_error()
            && (path.engine == SpectralEngine::Nimma || found.code() == Code::LIMIT_EXCEEDED)
    };
    match findings(text, &path, Setting::Given)
        .into_iter()
        .find(is_fatal)
    {
        Some(error) => Err(error),
        None => Ok(path),
    }
}

/// An error for what aborts Spectral, and a warning for what it runs in a way that was not meant.
pub(crate) fn diagnose(text: &str, setting: Setting) -> Vec<Diagnostic> {
    match read(text, setting, &Limits::new()) {
        Ok(path) => findings(text, &path, setting),
        Err(error) => vec![error],
    }
}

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

fn findings(text: &str, path: &Path, setting: Setting) -> Vec<Diagnostic> {
    let mut found = check::scripts::findings(text, path);
    // A broken script is cut into pieces, each of which would look like a fault of its own.
    if !found.iter().any(Diagnostic::is_error) {
        found.extend(check::path::findings(text, path, setting == Setting::Given));
    }
    found
}

fn missing_root(text: &str) -> Diagnostic {
    let blanks = Span::new(0, text.len() - text.trim_start().len());
    let fix = match text.trim_start().chars().next() {
        Some('$') => Some(Fix::new(blanks, "")),
        Some('.' | '[') => Some(Fix::new(blanks, "$")),
        Some(c) if c.is_alphabetic() => Some(Fix::new(blanks, "$.")),
        _ => None,
    };
    let (message, help) = (
        "a query starts with `$`",
        "start it with `$`, or in a ruleset with an alias, in quotes: to YAML a bare `#` starts a \
         comment",
    );
    Diagnostic::new(Code::MISSING_ROOT, Span::of_char(text, 0), message, help).with_fix(fix)
}
