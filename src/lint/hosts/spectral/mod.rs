//! Spectral rulesets: each rule's `given` and `then.field`, and the queries of its aliases.

mod aliases;

use std::collections::HashSet;

use self::aliases::{Aliases, Expansion, Part, Scope};
use super::options::Options;
use super::site::{Host, Site, Sites};
use crate::diagnostic::{Code, Diagnostic, Severity};
use crate::dialect::Dialect;
use crate::dialect::spectral::{self, Setting, Surroundings};
use crate::document::Node;
use crate::{Limits, Span};

pub(super) fn find(ruleset: &Node, options: &Options, sites: &mut Sites) {
    let scopes = std::iter::once(ruleset).chain(ruleset.children_of("overrides"));
    let scopes: Vec<_> = scopes
        .map(|scope| (scope, aliases::defined_in(scope)))
        .collect();
    if !is_ruleset(&scopes) {
        return;
    }
    let mut expansion = Expansion::default();
    // What `extends` brings is not known here, and Spectral's own rules do stop the pruning.
    let mut setting = if has_extends(&scopes) {
        Setting::GivenWithoutPruning
    } else {
        Setting::Given
    };
    for (node, own) in &scopes {
        for given in rules(node).flat_map(givens) {
            let queries = expansion.expand(
                given,
                "",
                Scope {
                    own,
                    outer: &scopes[0].1,
                },
            );
            if queries.iter().any(|query| {
                spectral::parse(query, &Limits::new()).is_ok_and(|path| path.stops_pruning())
            }) {
                setting = Setting::GivenWithoutPruning;
            }
        }
    }
    let used: HashSet<Span> = expansion.parts.keys().copied().collect();
    let is_used = |query: &Node| {
        query
            .as_scalar()
            .is_some_and(|scalar| used.contains(&scalar.raw))
    };
    for (_, own) in &scopes {
        for unused in own.values().flatten().filter(|query| !is_used(query)) {
            expansion.expand(
                unused,
                "",
                Scope {
                    own,
                    outer: &scopes[0].1,
                },
            );
        }
    }

    let is_complete = expansion.is_complete();
    let is_for_vacuum = scopes.iter().any(|(scope, _)| is_for_vacuum(scope));
    let mut add = |query: &Node, owner: &Node, setting| {
        let Some(site) = Site::new(query, Host::Spectral, Some(Dialect::Spectral)) else {
            return;
        };
        // A YAML alias can lead here again, and then the first judge stands.
        let Part { mut uses, fault } = expansion.parts.remove(&site.scalar.raw).unwrap_or_default();
        if setting == Setting::Field {
            uses.push(Surroundings::default());
        }
        let mut seen = HashSet::new();
        uses.retain(|it| is_complete && seen.insert(it.clone()));
        let is_run = setting == Setting::Field || is_used(query) || !is_complete;
        let (portable, denied) = (options.portable, options.denied.clone());
        let judge = Judge {
            uses,
            fault,
            setting,
            is_run,
            is_for_vacuum,
            portable,
            denied,
        };
        sites.extend([site
            .owned_by(owner)
            .judged_by(move |text| judge.diagnose(text))]);
    };
    for (scope, own) in &scopes {
        for rule in rules(scope) {
            givens(rule).for_each(|given| add(given, rule, setting));
            let fields = checks(rule).filter_map(|check| check.get("field"));
            for field in fields.filter(|field| field.text().is_some_and(is_query_field)) {
                add(field, rule, Setting::Field);
            }
        }
        own.values()
            .flatten()
            .for_each(|query| add(query, scope, setting));
    }
}

fn rules(scope: &Node) -> impl Iterator<Item = &Node> {
    scope
        .get("rules")
        .into_iter()
        .flat_map(Node::entries)
        .map(|(_, rule)| rule)
}

fn givens(rule: &Node) -> impl Iterator<Item = &Node> {
    rule.get("given").into_iter().flat_map(Node::one_or_many)
}

fn checks(rule: &Node) -> impl Iterator<Item = &Node> {
    rule.get("then").into_iter().flat_map(Node::one_or_many)
}

/// `$ref` comes to the same as a plain name.
fn is_query_field(field: &str) -> bool {
    field
        .strip_prefix('$')
        .is_some_and(|rest| !rest.starts_with(char::is_alphabetic))
}

fn has_extends(scopes: &[(&Node, Aliases<'_>)]) -> bool {
    scopes
        .iter()
        .any(|(scope, _)| scope.get("extends").is_some())
}

/// Files of many kinds have `rules` or `aliases`, and some tests have a `given`.
fn is_ruleset(scopes: &[(&Node, Aliases<'_>)]) -> bool {
    let is_query = |node: &Node| node.text().is_some_and(|text| text.starts_with(['$', '#']));
    let is_rule = |rule| {
        givens(rule).any(is_query) || checks(rule).any(|check| check.get("function").is_some())
    };
    let has_query_alias = scopes
        .iter()
        .flat_map(|(_, own)| own.values().flatten())
        .any(|query| is_query(query));
    scopes
        .iter()
        .flat_map(|(scope, _)| rules(scope))
        .any(is_rule)
        || (has_query_alias && (has_extends(scopes) || scopes[0].0.get("rules").is_some()))
}

/// The linter vacuum takes rulesets of the same form, and runs standard queries too.
fn is_for_vacuum(scope: &Node) -> bool {
    let mut extended = scope
        .get("extends")
        .into_iter()
        .flat_map(Node::one_or_many)
        .flat_map(Node::one_or_many);
    extended.any(|name| name.text().is_some_and(|name| name.starts_with("vacuum:")))
        || rules(scope).any(|rule| rule.get("howToFix").is_some())
}

/// All that bears on one query of a ruleset.
struct Judge {
    /// Empty if they are not all known.
    uses: Vec<Surroundings>,
    fault: Option<Diagnostic>,
    setting: Setting,
    /// False for an alias that no rule uses.
    is_run: bool,
    is_for_vacuum: bool,
    portable: bool,
    denied: Vec<Code>,
}

impl Judge {
    /// Diagnoses `text` with a `$` in place of its alias.
    fn diagnose(&self, text: &str) -> Vec<Diagnostic> {
        let alias = aliases::name_in(text).map_or(0, str::len);
        let part = if alias == 0 {
            text.to_owned()
        } else {
            format!("${}", &text[1 + alias..])
        };
        let shifted = |offset: usize| if offset == 0 { 0 } else { offset + alias };
        let in_text = |found: Diagnostic| {
            found.map_spans(|span| Span::new(shifted(span.start), shifted(span.end)))
        };
        let found = self
            .fault
            .iter()
            .cloned()
            .chain(self.diagnose_part(&part).into_iter().map(in_text));
        found
            .map(|found| {
                if self.is_run {
                    found
                } else {
                    found.with_severity(Severity::Warning)
                }
            })
            .collect()
    }

    fn diagnose_part(&self, part: &str) -> Vec<Diagnostic> {
        if self.is_for_vacuum && crate::is_valid(part) {
            return Vec::new();
        }
        let mut found = spectral::diagnose_part(part, &self.uses, self.setting);
        // What fails in Spectral is put right in its own syntax first.
        if (self.portable || !self.denied.is_empty())
            && found
                .iter()
                .all(|it| it.code() == Code::MAY_ABORT || it.code() == Code::ENGINE_DEFECT)
        {
            let portability = spectral::portability(part, &self.uses, self.setting).into_iter();
            found
                .extend(portability.filter(|it| self.portable || self.denied.contains(&it.code())));
        }
        found
    }
}
