//! Arazzo: criteria of type `jsonpath`, and the selectors and replacement targets of version 1.1.

use super::site::{Host, Site, Sites};
use crate::Span;
use crate::diagnostic::{Code, Diagnostic, Fix, apply};
use crate::dialect::{self, Dialect};
use crate::document::Node;
use crate::repair::placeholders::diagnose_around;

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
    let is_condition = field == "condition";
    let judge = move |text: &str| {
        let found = diagnose(text, dialect).into_iter();
        found
            .map(|found| {
                if is_condition {
                    as_filter(text, found)
                } else {
                    found
                }
            })
            .collect()
    };
    let site = Site::new(query, Host::Arazzo, dialect);
    sites.extend(site.map(|site| site.owned_by(owner).judged_by(judge)));
}

/// What is wrong with `text`, whatever its runtime expressions come to.
fn diagnose(text: &str, dialect: Option<Dialect>) -> Vec<Diagnostic> {
    let holes = expressions(text);
    if holes.is_empty() {
        return dialect::findings(text, dialect);
    }
    diagnose_around(text, &holes, |text| dialect::findings(text, dialect))
}

/// A condition holds if its query selects anything. So where `found` is about a comparison such as
/// `$.weight > 0`, this puts all of that in a filter.
fn as_filter(text: &str, found: Diagnostic) -> Diagnostic {
    if found.code() != Code::MISPLACED_FILTER || found.fix().is_some() {
        return found;
    }
    let end = Span::at(text.trim_end().len());
    let on_root = Fix::new(Span::at(0), "$[?").and(end, "]");
    let on_elements = text[..found.span().start]
        .rfind("[*]")
        .map(|at| Fix::new(Span::new(at, at + "[*]".len()), "[?@").and(end, "]"));
    let leads_somewhere = |fix: &Fix| {
        let remaining = diagnose(&apply(text, fix.edits()).unwrap_or_default(), None);
        remaining
            .iter()
            .all(|found| !found.is_error() || found.fix().is_some_and(Fix::is_safe))
    };
    let fix = [Some(on_root), on_elements]
        .into_iter()
        .flatten()
        .find(leads_somewhere);
    let help = match fix {
        Some(_) => "a condition holds if its query selects a node, so put all of it in a filter",
        None => {
            "put all of it in a filter, as in `$[?$.id == {$inputs.id}]`, with each runtime \
             expression in braces"
        }
    };
    found.with_help(help).with_fix(fix)
}

/// The embedded runtime expressions, such as `{$inputs.id}`, in and outside of strings.
fn expressions(query: &str) -> Vec<Span> {
    let ends_search = |c: char| "{}'\"".contains(c);
    let closed = |(start, _): (usize, &str)| {
        let end = start + 1 + query[start + 1..].find(ends_search)?;
        query[end..]
            .starts_with('}')
            .then_some(Span::new(start, end + 1))
    };
    query.match_indices("{$").filter_map(closed).collect()
}
