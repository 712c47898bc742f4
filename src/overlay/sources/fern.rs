//! Fern's `generators.yml`.
//!
//! Each entry of `api.specs` has the document under `openapi`, files to merge into it under
//! `overrides`, and the overlay under `overlays`. Paths start at the file's own folder.

use std::path::Path;

use super::chain::{Chain, Location, Tool, Unavailable, locate};
use super::configuration::{Configuration, Inquiry};
use crate::document::Node;
use crate::repository::{Files, Wanted};

const GENERATORS: Wanted = Wanted {
    files: Files::Ending(&["generators.yml", "generators.yaml"]),
    text: "overlays",
};

/// A chain for each specification that has the overlay.
pub(super) fn chains(inquiry: &Inquiry<'_>) -> Vec<Chain> {
    let mut chains = Vec::new();
    for file in inquiry.repository.search(GENERATORS).iter() {
        let folder = file.path.parent().unwrap_or(&file.path);
        if !inquiry.is_named_in(file, folder) || (inquiry.is_excluded)(&file.path) {
            continue;
        }
        match inquiry.open(&file.path, folder) {
            Configuration::Read(generators) => {
                let specs = generators
                    .get("api")
                    .into_iter()
                    .flat_map(|api| api.children_of("specs"));
                chains.extend(specs.filter_map(|spec| chain_of(spec, folder, inquiry)));
            }
            Configuration::Broken(chain) => chains.push(chain),
            Configuration::Irrelevant => {}
        }
    }
    chains
}

fn chain_of(spec: &Node, folder: &Path, inquiry: &Inquiry<'_>) -> Option<Chain> {
    let mut earlier = locations(spec, "overlays", folder);
    let position = earlier
        .iter()
        .position(|location| inquiry.is_overlay(location))?;
    earlier.truncate(position);
    Some(Chain {
        document: location(spec.get("openapi")?, folder),
        overrides: locations(spec, "overrides", folder),
        earlier,
        tool: Tool::Fern,
    })
}

/// The files under `key`, which has one or a list.
fn locations(spec: &Node, key: &str, folder: &Path) -> Vec<Location> {
    let entries = spec.get(key).into_iter().flat_map(Node::one_or_many);
    entries
        .filter(|entry| entry.text() != Some(""))
        .map(|entry| location(entry, folder))
        .collect()
}

fn location(entry: &Node, folder: &Path) -> Location {
    match entry.text() {
        Some(path) => locate(folder, path),
        None => Err(Unavailable::NoPath),
    }
}
