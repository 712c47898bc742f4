//! The linter as an editor uses it. `editor` sees only this, and the sites that it gives.
//!
//! An editor differs from the command in three ways. Its texts need not be saved, each file has the
//! settings nearest to it, and no fault may leave a file without service.

use std::path::Path;
use std::sync::Arc;

use super::checked::Checked;
use super::finding::Finding;
use super::fixing::Fixes;
use super::for_file::InputFile;
use super::hosts::{Outline, Site, Subject};
use super::linter::Linter;
use super::settings::Settings;
use super::unchecked::{Unchecked, UncheckedReason};
use crate::against::Against;
use crate::against::cache::Document;
use crate::document::{Node, Unreadable};
use crate::overlay;

/// Serves the files that are open in an editor.
#[derive(Debug, Default)]
pub(crate) struct EditorLinter {
    linter: Linter,
}

/// A linter that is set up for one file.
struct SetUp {
    /// `None` if the settings exclude the file.
    linter: Option<Linter>,
    /// Why the settings had to be left aside.
    trouble: Option<Unchecked>,
}

impl EditorLinter {
    pub(crate) fn new(linter: Linter) -> Self {
        Self { linter }
    }

    /// Has other files see `text` in place of the file at `path`, or with `None` that file again.
    /// Gives whether any of them has used it.
    pub(crate) fn set_unsaved(&self, path: &Path, text: Option<Arc<str>>) -> bool {
        self.linter.documents.set_unsaved(path, text)
    }

    /// Whether a document, a schema or a settings file has changed on disk since it was last used.
    pub(crate) fn has_changed_on_disk(&self) -> bool {
        self.linter.documents.forget_changed()
    }

    /// The JSON or YAML file at `path`, as other files see it.
    pub(crate) fn document(&self, path: &Path) -> Result<Arc<Document>, Unreadable> {
        self.linter.documents.open(path)
    }

    /// What the linter finds in `text`. A file that is excluded, or of no known kind, has nothing.
    pub(crate) fn check(&self, path: &Path, text: &str) -> Checked {
        let SetUp { linter, trouble } = self.set_up(path);
        let mut checked = match linter {
            Some(linter) => check_leniently(&linter, &path.to_string_lossy(), text),
            None => Checked::default(),
        };
        if let Some(trouble) = trouble {
            checked.add_unchecked(trouble);
        }
        checked
    }

    /// The text after all safe fixes, if there are any.
    pub(crate) fn fix_all(&self, path: &Path, text: &str) -> Option<String> {
        let linter = self.set_up(path).linter?;
        let fixed = linter
            .fix(&path.to_string_lossy(), text, Fixes::Safe)
            .ok()?;
        (fixed.checked.fixed > 0).then_some(fixed.text)
    }

    /// The queries in `text`, unless its file is excluded or cannot be read.
    pub(crate) fn queries(&self, path: &Path, text: &str) -> Option<Queries> {
        let linter = self.set_up(path).linter?;
        // Finding the queries takes no document, and so no overlay has to be applied.
        let mut finder = linter.clone().against(Against::new());
        finder.options.on_disk = None;
        let opened = finder.read(&path.to_string_lossy(), text).ok()?;
        let sites = opened
            .occurrences
            .into_iter()
            .map(|occurrence| occurrence.site)
            .collect();
        Some(Queries { linter, sites })
    }

    fn set_up(&self, path: &Path) -> SetUp {
        match self.under_nearest_settings(path) {
            Ok(linter) => SetUp {
                linter,
                trouble: None,
            },
            Err(message) => SetUp {
                linter: self.linter.for_file(&InputFile::found(path)).ok(),
                trouble: Some(Unchecked::new(UncheckedReason::UnusableSettings, message)),
            },
        }
    }

    /// The linter for the file at `path`, or `None` if that is excluded. The error says what is
    /// wrong with its settings.
    fn under_nearest_settings(&self, path: &Path) -> Result<Option<Linter>, String> {
        let absolute = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
        // Settings that are created later matter too, in whichever folder.
        for folder in absolute.ancestors().skip(1) {
            self.linter
                .documents
                .watch(&folder.join(Settings::FILE_NAME));
        }
        let mut linter = self.linter.clone();
        if let Some(file) = absolute.parent().and_then(Settings::find) {
            let settings =
                Settings::open(&file).map_err(|why| why.describe(&file.to_string_lossy()))?;
            if settings.excludes(path) {
                return Ok(None);
            }
            linter = linter.with_settings(settings);
        }
        match linter.for_file(&InputFile::found(path)) {
            Ok(linter) => Ok(Some(linter)),
            Err(why) => Err(why.to_string()),
        }
    }
}

/// An editor shows us files of every kind, so one that cannot be read is a finding only if it may
/// hold queries.
fn check_leniently(linter: &Linter, name: &str, text: &str) -> Checked {
    linter.check(name, text).unwrap_or_else(|why| {
        let mut checked = Checked::default();
        if linter.may_hold_queries(name, text)
            && linter.syntax_of(name, text).is_some()
            && !linter.levels.allows(why.code())
        {
            checked.findings.push(Finding::unreadable(name, &why));
        }
        checked
    })
}

/// The queries of one file.
pub(crate) struct Queries {
    linter: Linter,
    sites: Vec<Site>,
}

/// What is known about the data that a query runs on.
pub(crate) struct Data {
    pub(crate) against: Against,
    pub(crate) outline: Option<Arc<dyn Outline>>,
}

impl Queries {
    /// In the order of the file.
    pub(crate) fn sites(&self) -> &[Site] {
        &self.sites
    }

    /// The data of one of the [`sites`](Self::sites).
    pub(crate) fn data_of(&self, site: &Site) -> Data {
        let given = self.linter.options.against.clone();
        match &site.subject {
            Subject::Given => Data {
                against: given,
                outline: None,
            },
            Subject::Outlined(outline) => Data {
                against: given,
                outline: Some(Arc::clone(outline)),
            },
            Subject::Action { overlay, index } => Data {
                against: self.before_action(overlay, *index).unwrap_or(given),
                outline: None,
            },
        }
    }

    /// The first document of `overlay` that can be had, as it is before the action at `index`.
    fn before_action(&self, overlay: &Node, index: usize) -> Option<Against> {
        let options = &self.linter.options;
        let mut replay = options
            .replays_for(overlay)
            .into_iter()
            .find_map(Result::ok)?;
        // No message is shown here, so the overlay needs no name.
        for earlier in overlay::actions(overlay, "").iter().take(index) {
            replay.apply(earlier);
        }
        let path = replay.path().map(Path::to_owned);
        Some(
            options
                .against
                .clone()
                .document_from(replay.document().clone(), path),
        )
    }
}
