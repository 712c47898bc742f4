//! Finds an overlay's document: through Speakeasy's workflow file, or else through `extends`.

use std::path::{Path, PathBuf};

use crate::against::cache::{DocumentCache, real_path};
use crate::document::Node;
use crate::text::wording::{percent_decoded, quote};

/// A source can take another as its input, and so on, or in a circle.
const MAX_SOURCES: usize = 16;

/// A local file, or else why it cannot be had.
pub(super) type Location = Result<PathBuf, String>;

/// What an overlay is applied to.
pub(super) struct Chain {
    pub(super) document: Location,
    /// The overlays that come before it.
    pub(super) earlier: Vec<Location>,
}

/// A chain for each source that has the overlay at `path`, in the nearest workflow that does.
pub(super) fn in_workflow(path: &Path, files: &DocumentCache) -> Vec<Chain> {
    let path = real_path(path);
    for folder in path.ancestors().skip(1) {
        let open = |name: &str| {
            files
                .open(&folder.join(".speakeasy").join(name))
                .map(|it| it.root.clone())
        };
        let Ok(shared) = open("workflow.yaml") else {
            continue;
        };
        let workflow = Workflow {
            folder,
            shared,
            local: open("workflow.local.yaml").ok(),
        };
        let chains: Vec<_> = workflow
            .source_names()
            .filter_map(|name| workflow.chain_before(name, &path))
            .collect();
        if !chains.is_empty() {
            return chains;
        }
    }
    Vec::new()
}

pub(super) fn by_extends(path: &Path, overlay: &Node) -> Option<Chain> {
    let reference = overlay.text_of("extends").filter(|it| !it.is_empty())?;
    let local = reference
        .strip_prefix("file://")
        .or_else(|| reference.strip_prefix("file:"))
        .unwrap_or(reference);
    let local = percent_decoded(local).unwrap_or_else(|| local.to_owned());
    Some(Chain {
        document: locate(path.parent()?, &local),
        earlier: Vec::new(),
    })
}

fn locate(folder: &Path, location: &str) -> Location {
    if location.contains("://")
        || location.starts_with("//")
        || location.starts_with("registry.speakeasyapi.dev")
    {
        Err(format!("{} is remote, and is not fetched", quote(location)))
    } else if location.contains('$') {
        Err(format!(
            "{} depends on an environment variable",
            quote(location)
        ))
    } else {
        Ok(folder.join(location))
    }
}

struct Workflow<'w> {
    /// The folder that holds `.speakeasy`.
    folder: &'w Path,
    shared: Node,
    /// It overrides the shared one.
    local: Option<Node>,
}

impl Workflow<'_> {
    fn source_names(&self) -> impl Iterator<Item = &str> {
        self.shared
            .get("sources")
            .into_iter()
            .flat_map(Node::entries)
            .map(|(name, _)| name)
    }

    fn list(&self, source: &str, key: &str) -> &[Node] {
        let mut lists = self
            .local
            .iter()
            .chain([&self.shared])
            .filter_map(|it| it.get("sources")?.get(source)?.get(key)?.elements());
        lists.next().unwrap_or_default()
    }

    fn location(&self, entry: &Node) -> Location {
        locate(
            self.folder,
            entry
                .text_of("location")
                .ok_or("an earlier overlay is generated")?,
        )
    }

    fn overlays(&self, source: &str) -> Vec<Location> {
        self.list(source, "overlays")
            .iter()
            .map(|entry| self.location(entry))
            .collect()
    }

    fn chain_before(&self, source: &str, overlay: &Path) -> Option<Chain> {
        let mut earlier = self.overlays(source);
        earlier.truncate(
            earlier
                .iter()
                .position(|it| it.as_ref().is_ok_and(|it| real_path(it) == overlay))?,
        );
        let mut source = source;
        for _ in 0..MAX_SOURCES {
            let [input] = self.list(source, "inputs") else {
                break;
            };
            let Some(inner) = input
                .text_of("location")
                .and_then(|it| it.strip_prefix("source:"))
            else {
                return Some(Chain {
                    document: self.location(input),
                    earlier,
                });
            };
            if !self.list(inner, "transformations").is_empty() {
                break;
            }
            (source, earlier) = (inner, [self.overlays(inner), earlier].concat());
        }
        let why = format!(
            "the inputs of the source {} are merged or transformed, which is not reproduced here",
            quote(source)
        );
        Some(Chain {
            document: Err(why),
            earlier,
        })
    }
}
