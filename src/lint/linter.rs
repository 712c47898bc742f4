//! The options of a check, and how they apply to a file.

use std::fmt;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::comments;
use super::finding::Checked;
use super::fixing::{self, Fixed, Fixes};
use super::hosts::{self, Gathered, Occurrence};
use super::rule::Rule;
use super::settings::{self, Settings};
use super::unchecked::Unchecked;
use crate::JsonPath;
use crate::against::Against;
use crate::against::cache::DocumentCache;
use crate::diagnostic::{Code, Goal};
use crate::dialect::Dialect;
use crate::document::{File, Syntax, Unreadable, UnreadableKind};
use crate::overlay::{OverlayFile, ReplayCache};

/// Checks and fixes the queries in files. It is `Send`, `Sync` and cheap to clone.
///
/// ```
/// use jsonpath_grammar::JsonPath;
/// use jsonpath_grammar::diagnostic::Code;
/// use jsonpath_grammar::lint::Linter;
///
/// let linter = Linter::new().at(JsonPath::parse("$.checks[*].path")?).deny(Code::EMPTY_SLICE);
/// let checked = linter.check("config.yaml", "checks:\n- path: $.items[3:1]\n")?;
/// assert_eq!((checked.queries, checked.errors), (1, 1));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Default)]
#[must_use]
pub struct Linter {
    pub(crate) options: hosts::Options,
    pub(crate) documents: Arc<DocumentCache>,
    replays: Arc<ReplayCache>,
    /// What becomes of a code's findings: they are dropped, or they are errors.
    levels: Vec<(Code, Level)>,
    pub(super) rules: Vec<Arc<dyn Rule>>,
    pub(crate) settings: Option<Arc<Settings>>,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Level {
    Allow,
    Deny,
}

impl Linter {
    /// Knows the files of every [`Host`](super::Host), and reports each code as it usually is.
    pub fn new() -> Self {
        Self::default()
    }

    /// Also checks the strings that `selector` selects in YAML, JSON and XML files.
    pub fn at(mut self, selector: JsonPath) -> Self {
        self.options.selectors.push(selector);
        self
    }

    /// Sets the dialect of lists, and of what [`at`](Self::at) selects. `None` is the standard.
    pub fn with_dialect(mut self, dialect: impl Into<Option<Dialect>>) -> Self {
        (self.options.dialect, self.options.is_dialect_chosen) = (dialect.into(), true);
        self
    }

    /// Neither reports nor fixes `code`. Of this and [`deny`](Self::deny), the later call wins.
    pub fn allow(mut self, code: Code) -> Self {
        self.levels.push((code, Level::Allow));
        self
    }

    /// Makes `code` an error. If it is one of [`portable`](Self::portable)'s, that turns it on.
    pub fn deny(mut self, code: Code) -> Self {
        self.levels.push((code, Level::Deny));
        self.options.denied.push(code);
        self
    }

    /// In a Spectral ruleset, also reports and fixes what is not RFC 9535.
    pub fn portable(mut self, portable: bool) -> Self {
        self.options.portable = portable;
        self
    }

    /// Checks overlays, lists and what [`at`](Self::at) selects against a document or a schema.
    ///
    /// Without a document, a [run](Self::run) looks for each overlay's own.
    pub fn against(mut self, against: Against) -> Self {
        self.options.against = against;
        self
    }

    /// Takes a project's settings. What this linter is told itself wins over them.
    ///
    /// Their `exclude` and `[[files]]` go by a file's path, so they hold in a [run](Self::run).
    pub fn with_settings(mut self, settings: Settings) -> Self {
        let allowed = settings.allow.iter().map(|code| (*code, Level::Allow));
        self.levels.splice(
            ..0,
            allowed.chain(settings.deny.iter().map(|code| (*code, Level::Deny))),
        );
        self.options.denied.extend(&settings.deny);
        self.options.portable |= settings.portable;
        self.settings = Some(Arc::new(settings));
        self
    }

    /// The linter for the file at `path`, which may name other files. `earlier` are the overlays
    /// that come before it.
    pub(crate) fn on_disk(
        &self,
        path: &Path,
        earlier: Vec<PathBuf>,
        is_named: bool,
    ) -> Result<Self, Unreadable> {
        let mut linter = self.clone();
        let options = &mut linter.options;
        options.file = Some(OverlayFile {
            path: path.to_owned(),
            earlier,
            is_named,
            documents: Arc::clone(&self.documents),
            replays: Arc::clone(&self.replays),
        });
        let own = self
            .settings
            .as_ref()
            .map(|settings| settings.for_file(path))
            .unwrap_or_default();
        if options.selectors.is_empty() {
            options.selectors = own.at.unwrap_or_default();
        }
        if !options.is_dialect_chosen {
            options.dialect = own.dialect.flatten();
        }
        let open = |path: &Path| {
            let name = path.to_string_lossy();
            self.documents.open(path).map_err(|why| {
                Unreadable::new(
                    UnreadableKind::Settings,
                    format!("{} names {}", Settings::FILE_NAME, why.describe(&name)),
                )
            })
        };
        if let Some(path) = own
            .against
            .filter(|_| options.against.given_document().is_none())
        {
            options.against = options
                .against
                .clone()
                .document_from(open(&path)?.root.clone(), Some(path));
        }
        if let Some(path) = own
            .schema
            .filter(|_| options.against.given_schema().is_none())
        {
            options.against = options.against.clone().schema(open(&path)?.as_schema());
        }
        Ok(linter)
    }

    /// Adds a check of your own.
    pub fn with_rule(mut self, rule: impl Rule + 'static) -> Self {
        self.rules.push(Arc::new(rule));
        self
    }

    /// Checks the queries in `text`. `name` is the file's path, whose ending gives its syntax.
    ///
    /// # Errors
    ///
    /// If the text is malformed, beyond a limit, or neither YAML, JSON, XML nor a list. A document
    /// of no known host is no error, and has no queries.
    pub fn check(&self, name: &str, text: &str) -> Result<Checked, Unreadable> {
        let (_, sites, unchecked) = self.read(name, text)?;
        Ok(Checked::new(
            name,
            text,
            &self.check_sites(sites),
            unchecked,
        ))
    }

    /// Applies fixes to `text`. Only queries change, and each only if it ends up valid.
    ///
    /// # Errors
    ///
    /// As [`check`](Self::check); also if the fixes cannot be written without changing more.
    pub fn fix(&self, name: &str, text: &str, fixes: Fixes) -> Result<Fixed, Unreadable> {
        let (file, sites, unchecked) = self.read(name, text)?;
        let sites = self.check_sites(sites);
        let goal = match fixes {
            Fixes::Safe => Goal::Safe,
            Fixes::All => Goal::All,
        };
        let changes: Vec<_> = sites
            .iter()
            .filter(|checked| checked.found.iter().any(|found| found.fix().is_some()))
            .filter_map(|checked| Some((&checked.site.site, self.edits(&checked.site, goal)?)))
            .collect();
        if changes.is_empty() {
            return Ok(Fixed {
                text: text.to_owned(),
                checked: Checked::new(name, text, &sites, unchecked),
            });
        }
        let text = fixing::rewrite(text, &file, &changes)?;
        let checked = Checked {
            fixed: changes.len(),
            ..self.check(name, &text)?
        };
        Ok(Fixed { text, checked })
    }

    pub(crate) fn syntax_of(&self, name: &str, text: &str) -> Option<Syntax> {
        Syntax::of(name, text, self.options.query_starts())
    }

    /// Whether a file that cannot be parsed may hold queries, so that its fault matters.
    pub(crate) fn may_concern(&self, name: &str, text: &str) -> bool {
        let is_wanted = !self.options.selectors.is_empty() || hosts::shows_a_host(text);
        self.syntax_of(name, text) == Some(Syntax::List) || (is_wanted && !hosts::is_template(text))
    }

    pub(crate) fn allows(&self, code: Code) -> bool {
        self.level(code) == Some(Level::Allow)
    }

    /// The file, its queries, and what could not be checked.
    pub(crate) fn read(
        &self,
        name: &str,
        text: &str,
    ) -> Result<(File, Vec<Occurrence>, Vec<Unchecked>), Unreadable> {
        let unknown = || {
            Unreadable::new(
                UnreadableKind::Unsupported,
                "this is no YAML, JSON or XML file, and no list of queries: a list ends in \
                 .jsonpath, or most of its lines start as a query does",
            )
        };
        let syntax = self.syntax_of(name, text).ok_or_else(unknown)?;
        let read = File::read(text, syntax)
            .and_then(|file| Ok((hosts::gather(&file, &self.options)?, file)));
        // A file of another ending only looked like YAML, JSON or XML, unless it holds a query.
        let is_guess = Syntax::by_extension(name).is_none() && !hosts::shows_a_host(text);
        if is_guess
            && !read
                .as_ref()
                .is_ok_and(|(gathered, _)| !gathered.occurrences.is_empty())
            && self.options.selectors.is_empty()
        {
            return Err(unknown());
        }
        let (
            Gathered {
                occurrences: mut sites,
                mut unchecked,
            },
            file,
        ) = read?;
        comments::add_allowed(&mut sites, &file, text);
        // With rules of the caller's own, any name may be a code.
        let mut names = sites
            .iter()
            .flat_map(|site| &site.allowed)
            .filter(|_| self.rules.is_empty());
        if let Some(why) = names.find_map(|name| settings::code(name).err()) {
            unchecked.push(Unchecked::unknown_code(name, &why));
        }
        if is_guess && syntax == Syntax::List {
            // A line of prose among the queries must not be made into one.
            let starts = self.options.query_starts();
            for Occurrence { site, .. } in &mut sites {
                let line = site.query().trim_start();
                if !starts.iter().any(|start| line.starts_with(start)) {
                    site.withhold_fixes();
                }
            }
        }
        Ok((file, sites, unchecked))
    }

    pub(super) fn level(&self, code: Code) -> Option<Level> {
        self.levels
            .iter()
            .rfind(|(other, _)| other.as_str() == code.as_str())
            .map(|(_, level)| *level)
    }
}

impl fmt::Debug for Linter {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut linter = f.debug_struct("Linter");
        linter
            .field("options", &self.options)
            .field("levels", &self.levels)
            .finish_non_exhaustive()
    }
}
