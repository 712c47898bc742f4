//! How a linter's rules and levels apply to one query.

use super::finding::CheckedSite;
use super::hosts::Occurrence;
use super::linter::{Level, Linter};
use super::render::help_with_repair;
use super::rule::FoundQuery;
use crate::diagnostic::{self, Code, Diagnostic, Edit, Goal, Severity, settle};

impl Linter {
    pub(super) fn check_sites(&self, sites: Vec<Occurrence>) -> Vec<CheckedSite> {
        sites
            .into_iter()
            .map(|site| self.check_site(site))
            .collect()
    }

    fn check_site(&self, site: Occurrence) -> CheckedSite {
        let mut found = site.site.diagnose(site.site.query());
        found.extend(self.apply_rules(&site, site.site.query()));
        found.retain(|found| !self.allows_at(&site, found.code()));
        found.sort_by_key(|found| found.span().start);

        if site.is_shared {
            let by_hand = |found: Diagnostic| {
                let help = format!(
                    "{} (by hand: an alias uses this text for something else too)",
                    help_with_repair(site.site.query(), &found)
                );
                if found.fix().is_some() {
                    found.without_fixes().with_help(help)
                } else {
                    found
                }
            };
            found = found.into_iter().map(by_hand).collect();
        }
        let has_safe_fix = found
            .iter()
            .any(|found| found.fix().is_some_and(|fix| fix.is_safe()));
        if has_safe_fix && self.edits(&site, Goal::Safe).is_none() {
            // Another fault is in the way, so `--fix` would leave this query alone.
            found = found
                .into_iter()
                .map(Diagnostic::with_unsafe_fixes)
                .collect();
        }
        let raise = |found: Diagnostic| match self.level(found.code()) {
            Some(Level::Deny) => found.with_severity(Severity::Error),
            _ => found,
        };
        CheckedSite {
            site,
            found: found.into_iter().map(raise).collect(),
        }
    }

    fn allows_at(&self, site: &Occurrence, code: Code) -> bool {
        self.allows(code) || site.allowed.iter().any(|name| name == code.as_str())
    }

    fn apply_rules(&self, site: &Occurrence, text: &str) -> Vec<Diagnostic> {
        if self.rules.is_empty() {
            return Vec::new();
        }
        let ast = crate::parse(text).ok();
        let query = FoundQuery {
            text,
            ast: ast.as_ref(),
            host: site.host,
            dialect: site.site.dialect,
            owner: site.site.owner.as_ref(),
        };
        // A rule's spans may be anything, and are about to be used on the text.
        let errors = |text: &str| {
            site.site
                .diagnose(text)
                .iter()
                .filter(|found| found.is_error())
                .count()
        };
        let fit = |found: Diagnostic| {
            let applies = |fix: &diagnostic::Fix| {
                diagnostic::apply(text, fix.edits())
                    .is_some_and(|fixed| errors(&fixed) <= errors(text))
            };
            found
                .map_fixes(|fix| Some(fix).filter(applies))
                .map_spans(|span| span.fitted_to(text))
        };
        self.rules
            .iter()
            .flat_map(|rule| rule.check(&query))
            .map(fit)
            .collect()
    }

    /// The edits to the query at `site` that lead to a valid one, if fixes do.
    pub(super) fn edits(&self, site: &Occurrence, goal: Goal) -> Option<Vec<Edit>> {
        let diagnose = |text: &str| {
            let mut found = site.site.diagnose(text);
            // Only the engine says what is valid, so a rule's error stops no other fix.
            let of_rules = self.apply_rules(site, text).into_iter();
            found.extend(of_rules.map(|found| found.with_severity(Severity::Warning)));
            let unless_allowed = |found: Diagnostic| {
                if self.allows_at(site, found.code()) {
                    found.without_fixes()
                } else {
                    found
                }
            };
            found.into_iter().map(unless_allowed).collect()
        };
        settle(site.site.query(), goal, diagnose).map(|settled| settled.edits)
    }
}
