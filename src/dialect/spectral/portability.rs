//! What in a Spectral query is not RFC 9535, and which of the standard's fixes Spectral can bear.

use super::part::Surroundings;
use super::tree::{Path, SelectorKind, SpectralEngine, Step};
use super::{parse, setting::Setting};
use crate::diagnostic::{Code, Diagnostic, Edit, Fix, Report, Severity, apply, compatible_edits};
use crate::{Limits, Parser};

/// Each fix is tried out on the whole query, so only so many are vouched for.
const MAX_FIXES: usize = 64;

impl Parser {
    /// As [`diagnose`](Self::diagnose), for a query in a Spectral ruleset.
    ///
    /// Spectral runs JSONPath Plus. So that syntax is a warning, and only what is broken there too
    /// is an error. A fix is safe only if the query keeps its meaning in Spectral as well.
    ///
    /// This is about portability. For what Spectral itself makes of a query, use the dialect
    /// `Spectral`, under the feature `dialects`.
    ///
    /// ```
    /// let report = jsonpath_grammar::Parser::new().diagnose_for_spectral("$.paths.*[get,put]");
    /// assert!(!report.has_errors());
    /// assert_eq!(report.safely_fixed(), Some("$.paths.*['get','put']"));
    /// ```
    pub fn diagnose_for_spectral(&self, text: &str) -> Report {
        let parser = self.clone();
        let judge = move |text: &str| {
            let found = as_spectral_sees_them(text, parser.diagnose(text).into_diagnostics());
            vouch(text, found, &[Surroundings::default()], Setting::Given)
        };
        Report::new(text, judge).with_fixed_of(self.diagnose(text))
    }
}

/// Makes warnings of the standard's errors, but for those where Spectral fails too.
fn as_spectral_sees_them(text: &str, standard: Vec<Diagnostic>) -> Vec<Diagnostic> {
    let is_failure = |found: &Diagnostic| found.is_error() || found.code() == Code::NEVER_MATCHES;
    let failures: Vec<_> = parse::diagnose(text, Setting::Given)
        .into_iter()
        .filter(is_failure)
        .take(MAX_FIXES)
        .collect();
    let is_at_failure = |found: &Diagnostic| {
        failures
            .iter()
            .any(|it| it.span().start <= found.span().end && found.span().start <= it.span().end)
    };
    let is_unexplained =
        failures.iter().any(Diagnostic::is_error) && !standard.iter().any(is_at_failure);
    let judge = |found: Diagnostic| {
        if is_unexplained || is_at_failure(&found) {
            found
        } else {
            found.with_severity(Severity::Warning)
        }
    };
    standard.into_iter().map(judge).collect()
}

/// A warning for each piece of `part` that is not RFC 9535. A fix is offered only if Spectral runs
/// the result, and is safe only if that selects the same nodes in each of the part's `uses`.
#[cfg(feature = "lint")]
pub(crate) fn portability(part: &str, uses: &[Surroundings], setting: Setting) -> Vec<Diagnostic> {
    let faults = |part: &str| {
        uses.iter()
            .map(|it| {
                parse::diagnose(&it.around(part), setting)
                    .iter()
                    .filter(|found| found.code() != Code::MAY_ABORT)
                    .count()
            })
            .sum::<usize>()
    };
    let before = faults(part);
    let mut found = crate::diagnose(part).into_diagnostics();
    found.retain(Diagnostic::is_error);
    let is_few = found.len() <= MAX_FIXES;
    let adapt = |mut found: Diagnostic| {
        if found.code() == Code::DOT_BEFORE_BRACKET {
            let descent = Fix::new(found.span(), "..").safe_because("Spectral reads `.[` as `..[`");
            let others: Vec<_> = found.fixes().iter().cloned().map(Fix::in_doubt).collect();
            found = found.without_fixes().with_fix(descent).with_fixes(others);
            found = found.with_help(
                "Spectral selects descendants here, so add a dot, or remove it for children",
            );
        }
        let runs = |fix: &Fix| {
            is_few && apply(part, fix.edits()).is_some_and(|fixed| faults(&fixed) <= before)
        };
        let found = found
            .map_fixes(|fix| Some(fix).filter(runs))
            .with_severity(Severity::Warning);
        match found.fix() {
            Some(_) => found,
            None => found.with_help(
                "Spectral runs this, but no standard form of it: keep it, and allow this code",
            ),
        }
    };
    vouch(part, found.into_iter().map(adapt).collect(), uses, setting)
}

/// Leaves a fix safe only if Spectral reads the query as before, with it alone and with all others.
fn vouch(
    part: &str,
    found: Vec<Diagnostic>,
    uses: &[Surroundings],
    setting: Setting,
) -> Vec<Diagnostic> {
    let keeps_meaning = |edits: Vec<&Edit>| {
        let is_alike = |fixed: String| {
            uses.iter()
                .all(|it| is_read_alike(part, &fixed, it, setting))
        };
        !uses.is_empty() && apply(part, edits).is_some_and(is_alike)
    };
    let is_safe = |found: &&Diagnostic| found.fix().is_some_and(Fix::is_safe);
    let is_few = found.iter().filter(is_safe).count() <= MAX_FIXES;
    let judge = |fix: Fix| {
        Some(
            if is_few && fix.is_safe() && keeps_meaning(fix.edits().iter().collect()) {
                fix
            } else {
                fix.in_doubt()
            },
        )
    };
    let found: Vec<_> = found
        .into_iter()
        .map(|found| found.map_fixes(judge))
        .collect();
    if keeps_meaning(compatible_edits(found.iter().filter(is_safe))) {
        return found;
    }
    found
        .into_iter()
        .map(Diagnostic::with_unsafe_fixes)
        .collect()
}

/// Whether both parts make the same tree for the same engine. Nothing less will do: even where the
/// engines agree on a query, moving it to nimma changes how that prunes the walk for other rules.
fn is_read_alike(old: &str, new: &str, surroundings: &Surroundings, setting: Setting) -> bool {
    let read = |part: &str| parse::read(&surroundings.around(part), setting, &Limits::new()).ok();
    let (Some(old), Some(new)) = (read(old), read(new)) else {
        return false;
    };
    // Fixes to an alias and to its use could together bring the query to nimma, though neither
    // does.
    let is_whole = *surroundings == Surroundings::default();
    old.engine == new.engine
        && old.steps == new.steps
        && (is_whole || old.engine == SpectralEngine::Nimma)
        && !tells_digits_apart(&old)
}

/// With two descendant segments, nimma no longer takes `200` and `'200'` for the same key.
fn tells_digits_apart(path: &Path) -> bool {
    let mut selectors = path.steps.iter().flat_map(Step::selectors);
    path.steps
        .iter()
        .filter(|step| step.is_descendant())
        .count()
        > 1
        && selectors.any(
            |it| matches!(&it.kind, SelectorKind::Name { name } if name.parse::<u64>().is_ok()),
        )
}
