//! oapi-codegen, whose configuration names the overlay and whose command line names the document:
//!
//! ```text
//! //go:generate go tool oapi-codegen -config cfg.yaml api.yaml
//! ```
//!
//! All three paths start at the working folder. For `go:generate` that is the Go file's. A script
//! may be started anywhere, so its own folder is tried, and then the repository's root.

use std::path::Path;

use super::chain::{Chain, Tool, locate};
use super::configuration::{Configuration, Inquiry};
use crate::repository::{SourceFile, Wanted};

const COMMAND: &str = "oapi-codegen";

const CALLERS: Wanted = Wanted {
    endings: &[
        ".go",
        ".sh",
        ".bash",
        ".mk",
        "Makefile",
        "justfile",
        "Taskfile.yml",
        "Taskfile.yaml",
    ],
    text: COMMAND,
};

/// One call of the command.
struct Invocation {
    configuration: String,
    document: String,
}

/// A chain for each call whose configuration has the overlay.
pub(super) fn chains(inquiry: &Inquiry<'_>) -> Vec<Chain> {
    let mut chains = Vec::new();
    for file in inquiry.repository.search(CALLERS).iter() {
        let mut folders = Vec::from_iter(file.path.parent());
        if !is_go(file) {
            folders.push(inquiry.repository.root());
        }
        for call in invocations(file) {
            let folder = folders
                .iter()
                .find(|folder| folder.join(&call.configuration).is_file());
            if let Some(folder) = folder {
                chains.extend(chain_of(&call, folder, inquiry));
            }
        }
    }
    chains
}

fn chain_of(call: &Invocation, folder: &Path, inquiry: &Inquiry<'_>) -> Option<Chain> {
    let configuration = match inquiry.open(&folder.join(&call.configuration), folder) {
        Configuration::Read(configuration) => configuration,
        Configuration::Broken(chain) => return Some(chain),
        Configuration::Irrelevant => return None,
    };
    let overlay = configuration
        .get("output-options")?
        .get("overlay")?
        .text_of("path")?;
    if !inquiry.is_overlay(&locate(folder, overlay)) {
        return None;
    }
    Some(Chain::new(
        locate(folder, &call.document),
        Tool::OapiCodegen,
    ))
}

fn is_go(file: &SourceFile) -> bool {
    file.path.extension().is_some_and(|ending| ending == "go")
}

fn invocations(file: &SourceFile) -> Vec<Invocation> {
    if is_go(file) {
        let commands = file
            .text
            .lines()
            .filter_map(|line| line.strip_prefix("//go:generate"));
        return commands.filter_map(invocation).collect();
    }
    let joined = file.text.replace("\\\r\n", " ").replace("\\\n", " ");
    let commands = joined
        .lines()
        .filter(|line| !line.trim_start().starts_with('#'));
    commands.filter_map(invocation).collect()
}

/// The call on a line, if it has one with a configuration and a document.
fn invocation(line: &str) -> Option<Invocation> {
    // The command's name may go on, as in `…/cmd/oapi-codegen@v2.5.0`.
    let (_, after_name) = line.split_once(COMMAND)?;
    let command = after_name.split(['>', '|', ';', '&']).next()?;
    let words = command
        .split_whitespace()
        .skip(usize::from(!command.starts_with([' ', '\t'])));
    let mut words = words
        .map(|word| word.trim_matches(['"', '\'']))
        .take_while(|word| !word.starts_with('#'));

    let mut configuration = None;
    // Go's flags come first, so the document is the last word.
    let mut last = None;
    while let Some(word) = words.next() {
        last = None;
        match word.trim_start_matches('-') {
            _ if !word.starts_with('-') => last = Some(word),
            "config" => configuration = words.next(),
            flag => {
                if let Some(value) = flag.strip_prefix("config=") {
                    configuration = Some(value.trim_matches(['"', '\'']));
                }
            }
        }
    }
    Some(Invocation {
        configuration: configuration?.to_owned(),
        document: last?.to_owned(),
    })
}
