//! Spectral rulesets: each rule's `given`, and the aliases that a `given` can start with.

use std::collections::{HashMap, HashSet};

use super::site::{Host, Site, Sites};
use crate::diagnostic::{Code, Diagnostic, Severity};
use crate::lint::read::Node;
use crate::{Parser, Span};

pub(super) fn find(ruleset: &Node, sites: &mut Sites) {
    let scopes = || std::iter::once(ruleset).chain(ruleset.children_of("overrides"));
    let rules = || {
        scopes()
            .filter_map(|scope| scope.get("rules"))
            .flat_map(Node::entries)
            .map(|(_, rule)| rule)
    };
    let givens: Vec<_> = rules()
        .filter_map(|rule| rule.get("given"))
        .flat_map(one_or_many)
        .collect();
    let mut aliases: HashMap<&str, Vec<&Node>> = HashMap::new();
    for (name, alias) in scopes()
        .filter_map(|scope| scope.get("aliases"))
        .flat_map(Node::entries)
    {
        // An alias is a list of queries, or has such a list for each format.
        let scoped = alias
            .children_of("targets")
            .filter_map(|target| target.get("given"));
        aliases
            .entry(name)
            .or_default()
            .extend(std::iter::once(alias).chain(scoped).flat_map(one_or_many));
    }
    // Files of many kinds have `rules` or `aliases`, and some tests have a `given`.
    let is_query = |node: &&Node| {
        node.as_scalar()
            .is_some_and(|scalar| scalar.value.starts_with(['$', '#']))
    };
    let has_check = rules()
        .filter_map(|rule| rule.get("then"))
        .flat_map(one_or_many)
        .any(|then| then.get("function").is_some());
    let extends = scopes().any(|scope| scope.get("extends").is_some());
    let has_ruleset_keys = extends || ruleset.get("rules").is_some();
    if !(has_check
        || givens.iter().any(is_query)
        || (has_ruleset_keys && aliases.values().flatten().any(is_query)))
    {
        return;
    }

    let circular = circular(&aliases);
    for node in givens.iter().chain(aliases.values().flatten()) {
        let fault = match alias_of(node) {
            Some(name) if !aliases.contains_key(name) => {
                let severity = if extends {
                    Severity::Warning
                } else {
                    Severity::Error
                };
                Some((
                    severity,
                    format!("the alias `#{name}` is not defined in this file"),
                ))
            }
            Some(name) if circular.contains(name) => Some((
                Severity::Error,
                format!("the alias `#{name}` leads in a circle"),
            )),
            _ => None,
        };
        let alias_length = alias_of(node).map_or(0, str::len);
        let fault = fault.map(|(severity, message)| {
            let span = Span::new(0, 1 + alias_length);
            Diagnostic::new(
                Code::UNDEFINED_ALIAS,
                span,
                message,
                "define it under `aliases`",
            )
            .with_severity(severity)
        });
        let judge = move |text: &str| {
            fault
                .iter()
                .cloned()
                .chain(diagnose(text, alias_length))
                .collect()
        };
        sites.extend(Site::new(node, Host::Spectral, None).map(|site| site.judged_by(judge)));
    }
}

/// Diagnoses `text` with a `$` in place of its alias.
fn diagnose(text: &str, alias_length: usize) -> Vec<Diagnostic> {
    let query = match alias_length {
        0 => text.to_owned(),
        _ => format!("${}", &text[1 + alias_length..]),
    };
    let shifted = |offset: usize| {
        if offset == 0 {
            0
        } else {
            offset + alias_length
        }
    };
    let in_text = |span: Span| Span::new(shifted(span.start), shifted(span.end));
    let found = Parser::new()
        .diagnose_for_spectral(&query)
        .into_diagnostics();
    found
        .into_iter()
        .map(|found| found.map_spans(in_text))
        .collect()
}

fn one_or_many(node: &Node) -> &[Node] {
    node.elements().unwrap_or(std::slice::from_ref(node))
}

/// The name in a query that starts with `#Name`.
fn alias_of(query: &Node) -> Option<&str> {
    let rest = query.as_scalar()?.value.strip_prefix('#')?;
    rest.split(|c: char| !c.is_ascii_alphanumeric() && c != '_' && c != '-')
        .next()
        .filter(|name| !name.is_empty())
}

/// The aliases that never come down to plain queries.
fn circular<'n>(aliases: &HashMap<&'n str, Vec<&'n Node>>) -> HashSet<&'n str> {
    let (mut waiting_for, mut users) = (HashMap::new(), HashMap::<_, Vec<_>>::new());
    for (name, queries) in aliases {
        let used: Vec<_> = queries
            .iter()
            .filter_map(|query| alias_of(query))
            .filter(|used| aliases.contains_key(used))
            .collect();
        waiting_for.insert(*name, used.len());
        used.into_iter()
            .for_each(|used| users.entry(used).or_default().push(*name));
    }
    let mut resolved: Vec<_> = waiting_for
        .iter()
        .filter(|(_, count)| **count == 0)
        .map(|(name, _)| *name)
        .collect();
    while let Some(name) = resolved.pop() {
        waiting_for.remove(name);
        for user in users.remove(name).unwrap_or_default() {
            let count = waiting_for
                .entry(user)
                .and_modify(|count| *count -= 1)
                .or_default();
            resolved.extend((*count == 0).then_some(user));
        }
    }
    waiting_for.into_keys().collect()
}
