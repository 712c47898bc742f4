//! Reads the configuration files of tools, on behalf of one overlay.

use std::path::{Path, PathBuf};

use super::chain::{Chain, Location, Unavailable, locate};
use crate::against::cache::{DocumentCache, real_path};
use crate::document::{Encoding, Node};
use crate::repository::Repository;

/// The question of what an overlay is applied to, and where to look for the answer.
pub(in crate::overlay) struct Inquiry<'i> {
    /// The overlay's real path.
    pub(in crate::overlay) overlay: PathBuf,
    pub(in crate::overlay) repository: &'i Repository,
    pub(in crate::overlay) documents: &'i DocumentCache,
}

/// A tool's file, as far as the overlay is concerned.
pub(super) enum Configuration {
    Read(Node),
    /// It cannot be read, and may be about the overlay. This is the chain that says so.
    Broken(Chain),
    /// It is not there, or it is broken and about something else.
    Irrelevant,
}

impl Inquiry<'_> {
    /// Whether `location` is the overlay in question.
    pub(super) fn is_overlay(&self, location: &Location) -> bool {
        location
            .as_ref()
            .is_ok_and(|path| real_path(path) == self.overlay)
    }

    /// Reads the file at `path`, whose own paths start at `folder`.
    pub(super) fn open(&self, path: &Path, folder: &Path) -> Configuration {
        match self.documents.open(path) {
            Ok(document) => Configuration::Read(document.root.clone()),
            Err(why) if self.may_name_overlay(path, folder) => {
                Configuration::Broken(Chain::unknown(Unavailable::Configuration {
                    path: path.to_owned(),
                    why,
                }))
            }
            Err(_) => Configuration::Irrelevant,
        }
    }

    /// Whether the file at `path`, which cannot be parsed, has a word that leads to the overlay.
    fn may_name_overlay(&self, path: &Path, folder: &Path) -> bool {
        if !path.is_file() {
            return false;
        }
        let Ok(bytes) = std::fs::read(path) else {
            return self.overlay.starts_with(real_path(folder));
        };
        let text = match Encoding::decode_file(bytes.clone()) {
            Ok((text, _)) => text,
            Err(_) => String::from_utf8_lossy(&bytes).into_owned(),
        };
        let name = self
            .overlay
            .file_name()
            .unwrap_or_default()
            .to_string_lossy();
        let ends_word = |c: char| "\r\n\"',[]{}#".contains(c);
        // A name may have blanks in it, so only a key or a dash is cut off before it.
        text.split(ends_word)
            .filter(|part| part.contains(&*name))
            .filter_map(|part| part.rsplit(": ").next())
            .any(|word| {
                self.is_overlay(&locate(
                    folder,
                    word.trim_start_matches([' ', '-']).trim_end(),
                ))
            })
    }
}
