//! Zabbix exports: JSONPATH preprocessing steps and LLD macro paths, at any depth.

use super::site::{Host, Site, Sites};
use crate::dialect::Dialect;
use crate::lint::read::Node;

/// Exports from before Zabbix 4.4 give a step's type as a number.
const JSONPATH_STEP: [&str; 2] = ["JSONPATH", "12"];

pub(super) fn find(node: &Node, sites: &mut Sites) {
    let steps = node.children_of("preprocessing").filter(|step| {
        step.text_of("type")
            .is_some_and(|kind| JSONPATH_STEP.contains(&kind))
    });
    let of_steps = steps.filter_map(|step| {
        step.children_of("parameters")
            .next()
            .or_else(|| step.get("params"))
    });
    let of_macros = node
        .children_of("lld_macro_paths")
        .filter_map(|entry| entry.get("path"));
    for query in of_steps.chain(of_macros) {
        sites.extend(Site::new(query, Host::Zabbix, Some(Dialect::Zabbix)));
    }
    node.children().for_each(|child| find(child, sites));
}
