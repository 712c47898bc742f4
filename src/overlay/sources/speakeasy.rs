//! Speakeasy's `.speakeasy/workflow.yaml`.
//!
//! Each of its `sources` has `inputs`, and `overlays` that are applied to them in order. An input
//! is a file, or as `source:NAME` the result of another source.

use std::path::Path;

use super::chain::{Chain, Location, Unavailable, locate};
use crate::against::cache::{DocumentCache, real_path};
use crate::document::Node;

/// A source can take another as its input, and so on, or in a circle.
const MAX_SOURCES: usize = 16;

/// A chain for each source that has the overlay at `path`, in the nearest workflow that does.
pub(super) fn chains(path: &Path, documents: &DocumentCache) -> Vec<Chain> {
    let path = real_path(path);
    for folder in path.ancestors().skip(1) {
        let Some(workflow) = Workflow::open(folder, documents) else {
            continue;
        };
        let chains: Vec<_> = workflow
            .source_names()
            .filter_map(|source| workflow.chain_before(source, &path))
            .collect();
        if !chains.is_empty() {
            return chains;
        }
    }
    Vec::new()
}

struct Workflow<'w> {
    /// The folder that holds `.speakeasy`, where relative locations start.
    folder: &'w Path,
    /// workflow.yaml
    shared: Node,
    /// workflow.local.yaml, whose lists replace the shared ones.
    local: Option<Node>,
}

impl<'w> Workflow<'w> {
    fn open(folder: &'w Path, documents: &DocumentCache) -> Option<Self> {
        let open = |name: &str| {
            let document = documents.open(&folder.join(".speakeasy").join(name)).ok()?;
            Some(document.root.clone())
        };
        Some(Self {
            folder,
            shared: open("workflow.yaml")?,
            local: open("workflow.local.yaml"),
        })
    }

    fn source_names(&self) -> impl Iterator<Item = &str> {
        let sources = self.shared.get("sources").into_iter();
        sources.flat_map(Node::entries).map(|(name, _)| name)
    }

    /// The list `key` of a source, which is empty if it has none.
    fn list(&self, source: &str, key: &str) -> &[Node] {
        let mut files = self.local.iter().chain([&self.shared]);
        files
            .find_map(|file| file.get("sources")?.get(source)?.get(key)?.elements())
            .unwrap_or_default()
    }

    /// The file of an entry of `inputs` or `overlays`.
    fn location(&self, entry: &Node) -> Location {
        match entry.text_of("location") {
            Some(location) => locate(self.folder, location),
            None => Err(Unavailable::Generated),
        }
    }

    fn overlays(&self, source: &str) -> Vec<Location> {
        let entries = self.list(source, "overlays").iter();
        entries.map(|entry| self.location(entry)).collect()
    }

    /// What leads up to `overlay` in `source`, or `None` if that source does not have it.
    fn chain_before(&self, source: &str, overlay: &Path) -> Option<Chain> {
        let mut earlier = self.overlays(source);
        let position = earlier.iter().position(|location| {
            location
                .as_ref()
                .is_ok_and(|path| real_path(path) == overlay)
        })?;
        earlier.truncate(position);

        // Follow `source:` inputs down to a file. An inner source's overlays come first.
        let mut source = source;
        for _ in 0..MAX_SOURCES {
            let [input] = self.list(source, "inputs") else {
                break;
            };
            let location = input.text_of("location").unwrap_or_default();
            let Some(inner) = location.strip_prefix("source:") else {
                return Some(Chain {
                    document: self.location(input),
                    earlier,
                });
            };
            if !self.list(inner, "transformations").is_empty() {
                break;
            }
            earlier = [self.overlays(inner), earlier].concat();
            source = inner;
        }
        Some(Chain {
            document: Err(Unavailable::Derived {
                source: source.to_owned(),
            }),
            earlier,
        })
    }
}
