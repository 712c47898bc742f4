//! `jsonpath.toml`

use std::path::{Path, PathBuf};

use ignore::gitignore::{Gitignore, GitignoreBuilder};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use crate::JsonPath;
use crate::against::cache::real_path;
use crate::diagnostic::Code;
use crate::dialect::Dialect;
use crate::document::{Encoding, Unreadable, UnreadableKind};
use crate::text::nearest::no_such;
use crate::text::wording::quote;

const KEYS: [&str; 5] = ["allow", "deny", "exclude", "files", "portable"];
const KEYS_OF_FILES: [&str; 5] = ["against", "at", "dialect", "glob", "schema"];

/// A project's settings. Give them to a linter with
/// [`with_settings`](super::Linter::with_settings).
///
/// ```
/// use jsonpath_grammar::lint::Settings;
///
/// let why = Settings::parse("alow = []", ".").unwrap_err();
/// assert_eq!(why.cause(), "there is no key `alow`; did you mean `allow`?");
/// ```
#[derive(Debug, Clone)]
pub struct Settings {
    pub(super) allow: Vec<Code>,
    pub(super) deny: Vec<Code>,
    pub(super) portable: bool,
    exclude: Globs,
    files: Vec<(Globs, ForFiles)>,
}

/// What `--at`, `--dialect`, `--against` and `--schema` say, for some files.
#[derive(Debug, Clone, Default)]
pub(super) struct ForFiles {
    pub(super) at: Option<Vec<JsonPath>>,
    pub(super) language: Option<ChosenLanguage>,
    pub(super) against: Option<PathBuf>,
    pub(super) schema: Option<PathBuf>,
}

/// The value of the key `dialect`.
#[derive(Debug, Clone, Copy)]
pub(super) struct ChosenLanguage {
    /// `None` is the standard.
    pub(super) dialect: Option<Dialect>,
}

/// Patterns as in a `.gitignore` beside the settings.
#[derive(Debug, Clone)]
struct Globs {
    folder: PathBuf,
    patterns: Gitignore,
}

impl Globs {
    fn matches(&self, path: &Path) -> bool {
        // A link counts where it stands, and not where it leads.
        let folder = path
            .parent()
            .filter(|it| *it != Path::new(""))
            .unwrap_or(Path::new("."));
        let path = path
            .file_name()
            .map_or_else(|| real_path(path), |name| real_path(folder).join(name));
        path.strip_prefix(&self.folder).is_ok_and(|inside| {
            self.patterns
                .matched_path_or_any_parents(inside, path.is_dir())
                .is_ignore()
        })
    }
}

impl Settings {
    /// The name of the file.
    pub const FILE_NAME: &str = "jsonpath.toml";

    /// The nearest settings file, in `folder` or above it.
    pub fn find(folder: impl AsRef<Path>) -> Option<PathBuf> {
        real_path(folder.as_ref())
            .ancestors()
            .map(|folder| folder.join(Self::FILE_NAME))
            .find(|path| path.is_file())
    }

    /// Reads the settings file at `path`.
    ///
    /// # Errors
    ///
    /// If it cannot be read, or as [`parse`](Self::parse).
    pub fn open(path: impl AsRef<Path>) -> Result<Self, Unreadable> {
        let (text, _) = Encoding::decode_file(std::fs::read(&path)?)?;
        Self::parse(
            &text,
            std::path::absolute(path)?
                .parent()
                .unwrap_or(Path::new(".")),
        )
    }

    /// Reads settings whose paths and globs start at `folder`.
    ///
    /// # Errors
    ///
    /// If the text is not TOML, or has an unknown key or a value that does not fit, or names a
    /// missing file.
    pub fn parse(text: &str, folder: impl AsRef<Path>) -> Result<Self, Unreadable> {
        let malformed = |error: toml::de::Error| {
            Unreadable::at(
                UnreadableKind::Malformed,
                text,
                error.span().map_or(0, |span| span.start),
                format!("malformed TOML: {}", error.message()),
            )
        };
        let table = DeTable::parse(text).map_err(malformed)?.into_inner();
        let reader = Reader {
            text,
            folder: real_path(folder.as_ref()),
        };
        reader.check_keys(&table, &KEYS)?;
        let files = table.get("files").map_or(&[][..], one_or_many);
        let portable = table.get("portable").map(|it| {
            it.get_ref()
                .as_bool()
                .ok_or_else(|| reader.fault(it, "`portable` is `true` or `false`"))
        });
        Ok(Self {
            allow: reader.each(table.get("allow"), code_named)?,
            deny: reader.each(table.get("deny"), code_named)?,
            portable: portable.transpose()?.unwrap_or(false),
            exclude: reader.globs(table.get("exclude"))?,
            files: files
                .iter()
                .map(|entry| reader.for_files(entry))
                .collect::<Result<_, _>>()?,
        })
    }

    /// Whether `exclude` names the file or folder at `path`.
    pub fn excludes(&self, path: impl AsRef<Path>) -> bool {
        !self.exclude.patterns.is_empty() && self.exclude.matches(path.as_ref())
    }

    /// Of the entries whose glob matches, a later one wins for each key that it has.
    pub(super) fn for_file(&self, path: &Path) -> ForFiles {
        let matching = self.files.iter().filter(|(globs, _)| globs.matches(path));
        matching.fold(ForFiles::default(), |earlier, (_, later)| ForFiles {
            at: later.at.clone().or(earlier.at),
            language: later.language.or(earlier.language),
            against: later.against.clone().or(earlier.against),
            schema: later.schema.clone().or(earlier.schema),
        })
    }
}

type Value<'t> = Spanned<DeValue<'t>>;

struct Reader<'t> {
    text: &'t str,
    folder: PathBuf,
}

fn one_or_many<'v, 't>(value: &'v Value<'t>) -> &'v [Value<'t>] {
    value
        .get_ref()
        .as_array()
        .map_or(std::slice::from_ref(value), |array| &array[..])
}

pub(super) fn code_named(name: &str) -> Result<Code, String> {
    Code::from_name(name).ok_or_else(|| {
        no_such(
            "code",
            name,
            &Code::all().map(Code::as_str).collect::<Vec<_>>(),
        )
    })
}

fn dialect(name: &str) -> Result<ChosenLanguage, String> {
    match Dialect::parse_choice(name) {
        Ok(dialect) => Ok(ChosenLanguage { dialect }),
        Err(unknown) => Err(unknown.to_string()),
    }
}

impl Reader<'_> {
    fn fault<T>(&self, at: &Spanned<T>, cause: impl Into<String>) -> Unreadable {
        Unreadable::at(UnreadableKind::Settings, self.text, at.span().start, cause)
    }

    fn check_keys(&self, table: &DeTable<'_>, known: &[&str]) -> Result<(), Unreadable> {
        let Some(key) = table
            .keys()
            .find(|key| !known.contains(&key.get_ref().as_ref()))
        else {
            return Ok(());
        };
        Err(self.fault(
            key,
            match key.get_ref().as_ref() {
                name if KEYS_OF_FILES.contains(&name) => {
                    format!("`{name}` belongs under `[[files]]`, beside a `glob`")
                }
                name if KEYS.contains(&name) => {
                    format!("`{name}` belongs at the top, before the first `[[files]]`")
                }
                name => no_such("key", name, known),
            },
        ))
    }

    fn one<T>(
        &self,
        value: &Value<'_>,
        read: impl FnOnce(&str) -> Result<T, String>,
    ) -> Result<T, Unreadable> {
        let text = value
            .get_ref()
            .as_str()
            .ok_or_else(|| self.fault(value, "a string is needed here"))?;
        read(text).map_err(|cause| self.fault(value, cause))
    }

    fn each<T>(
        &self,
        values: Option<&Value<'_>>,
        mut read: impl FnMut(&str) -> Result<T, String>,
    ) -> Result<Vec<T>, Unreadable> {
        values
            .into_iter()
            .flat_map(one_or_many)
            .map(|value| self.one(value, &mut read))
            .collect()
    }

    fn globs(&self, values: Option<&Value<'_>>) -> Result<Globs, Unreadable> {
        let mut builder = GitignoreBuilder::new("");
        self.each(values, |glob| {
            let anchored = glob
                .strip_prefix('.')
                .filter(|rest| rest.starts_with('/'))
                .unwrap_or(glob);
            builder
                .add_line(None, anchored)
                .map(drop)
                .map_err(|error| error.to_string())
        })?;
        let patterns = builder
            .build()
            .map_err(|error| Unreadable::new(UnreadableKind::Settings, error.to_string()))?;
        Ok(Globs {
            folder: self.folder.clone(),
            patterns,
        })
    }

    fn for_files(&self, entry: &Value<'_>) -> Result<(Globs, ForFiles), Unreadable> {
        let table = entry
            .get_ref()
            .as_table()
            .ok_or_else(|| self.fault(entry, "write each entry of `files` as `[[files]]`"))?;
        self.check_keys(table, &KEYS_OF_FILES)?;
        let glob = table.get("glob").ok_or_else(|| {
            self.fault(
                entry,
                "this entry needs a `glob`, which says what files it is for",
            )
        })?;
        let query = |text: &str| {
            JsonPath::parse(text).map_err(|error| {
                format!("{} is not a valid query: {}", quote(text), error.message())
            })
        };
        let path = |key| {
            table
                .get(key)
                .map(|it| {
                    self.one(it, |path| {
                        Some(self.folder.join(path))
                            .filter(|it| it.is_file())
                            .ok_or_else(|| format!("there is no file {}", quote(path)))
                    })
                })
                .transpose()
        };
        let for_files = ForFiles {
            at: table
                .get("at")
                .map(|at| self.each(Some(at), query))
                .transpose()?,
            language: table
                .get("dialect")
                .map(|it| self.one(it, dialect))
                .transpose()?,
            against: path("against")?,
            schema: path("schema")?,
        };
        Ok((self.globs(Some(glob))?, for_files))
    }
}
