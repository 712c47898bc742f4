//! Arazzo: criteria of type `jsonpath`, and the selectors and replacement targets of version 1.1.

use super::site::{self, Host, Site, Sites};
use crate::diagnostic::{Diagnostic, Edit};
use crate::dialect::Dialect;
use crate::lint::read::Node;

const PRE_STANDARD: &str = "draft-goessner-dispatch-jsonpath-00";

pub(super) fn find(document: &Node, sites: &mut Sites) {
    let workflows = || document.children_of("workflows");
    let steps = || workflows().flat_map(|workflow| workflow.children_of("steps"));
    let owners = || workflows().chain(document.get("components"));

    let actions = (steps().flat_map(|step| {
        step.children_of("onSuccess")
            .chain(step.children_of("onFailure"))
    }))
    .chain(owners().flat_map(|owner| {
        owner
            .children_of("successActions")
            .chain(owner.children_of("failureActions"))
    }));
    let criteria = actions
        .flat_map(|action| action.children_of("criteria"))
        .chain(steps().flat_map(|step| step.children_of("successCriteria")));
    criteria.for_each(|criterion| add(criterion, "condition", "type", sites));

    if !document
        .text_of("arazzo")
        .is_some_and(|version| version.starts_with("1.0"))
    {
        owners().for_each(|owner| selectors(owner, sites));
    }
}

/// A selector can stand for a value anywhere, even deep in a payload.
fn selectors(node: &Node, sites: &mut Sites) {
    if node.get("context").is_some() {
        add(node, "selector", "type", sites);
    }
    add(node, "target", "targetSelectorType", sites);
    node.children().for_each(|child| selectors(child, sites));
}

/// Adds the member `field` of `owner`, if the member `type_field` says that it is JSONPath.
fn add(owner: &Node, field: &str, type_field: &str, sites: &mut Sites) {
    // The type is a word with a `version` beside it, or an object that holds both.
    let (kind, version) = match owner.get(type_field).filter(|kind| kind.is_map()) {
        Some(object) => (object.text_of("type"), object.text_of("version")),
        None => (owner.text_of(type_field), owner.text_of("version")),
    };
    let Some(query) = owner.get(field).filter(|_| kind == Some("jsonpath")) else {
        return;
    };
    let dialect = (version == Some(PRE_STANDARD)).then_some(Dialect::Goessner);
    let site = Site::new(query, Host::Arazzo, dialect);
    sites.extend(site.map(|site| {
        site.owned_by(owner)
            .judged_by(move |text| diagnose(text, dialect))
    }));
}

fn diagnose(text: &str, dialect: Option<Dialect>) -> Vec<Diagnostic> {
    let masked = without_expressions(text);
    let is_as_written = |edit: &Edit| edit.span.of(text) == edit.span.of(&masked);
    let found = site::diagnose(&masked, dialect).into_iter();
    found
        .map(|found| found.map_fixes(|fix| fix.edits().iter().all(is_as_written).then_some(fix)))
        .collect()
}

/// `query` with a stand-in of the same length for each embedded runtime expression, `{$inputs.id}`.
fn without_expressions(query: &str) -> String {
    let (mut masked, mut rest) = (String::new(), query);
    while let Some((before, inside)) = rest.split_once("{$")
        && let Some(length) = inside.find(|c: char| "{}'\"".contains(c) || !c.is_ascii())
    {
        masked += before;
        if inside[length..].starts_with('}') {
            // A name after a dot, and elsewhere a number, which can also be an index.
            let (first, filler) = if before.ends_with('.') {
                ('x', "x")
            } else {
                ('0', " ")
            };
            masked.push(first);
            masked += &filler.repeat(length + "$}".len());
            rest = &inside[length + 1..];
        } else {
            masked += "{$";
            rest = inside;
        }
    }
    masked + rest
}
