//! Which notation a file is written in.

use std::path::Path;

use super::list::is_comment_or_blank;

/// The notation of a file.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Syntax {
    /// YAML 1.2, with any number of documents.
    Yaml,
    /// JSON.
    Json,
    /// XML.
    Xml,
    /// A query on each line, with `#` comments.
    List,
}

impl Syntax {
    /// The syntax that the ending of `path` stands for.
    pub fn by_extension(path: impl AsRef<Path>) -> Option<Self> {
        match path.as_ref().extension()?.to_ascii_lowercase().to_str()? {
            "yaml" | "yml" => Some(Self::Yaml),
            "json" | "jsonc" => Some(Self::Json),
            "xml" => Some(Self::Xml),
            "jsonpath" => Some(Self::List),
            _ => None,
        }
    }

    pub(crate) fn may_hold_queries(path: &Path) -> bool {
        Self::by_extension(path).is_some() || path.extension().is_some_and(|ending| ending == "txt")
    }

    /// The syntax of a file, by its ending or else by its look.
    ///
    /// It is a list only if most of its lines start with one of `starts`. Any text can be read as
    /// one, and fixing it would turn each word into a query.
    pub(crate) fn of(name: &str, text: &str, starts: &[&str]) -> Option<Self> {
        if let Some(syntax) = Self::by_extension(name) {
            return Some(syntax);
        }
        // In JavaScript, a shell or Markdown, a line that starts with `$.` is something else.
        let is_program = |ending: &&str| {
            name.rsplit_once('.')
                .is_some_and(|(_, it)| it.eq_ignore_ascii_case(ending))
        };
        if [
            "cjs", "html", "js", "jsx", "md", "mjs", "php", "sh", "ts", "tsx",
        ]
        .iter()
        .any(is_program)
        {
            return None;
        }
        let lines = || {
            text.trim_start_matches('\u{feff}')
                .split(['\n', '\r'])
                .filter(|line| !is_comment_or_blank(line))
        };
        let is_query = |line: &&str| {
            line.trim() == "$"
                || starts
                    .iter()
                    .any(|start| line.trim_start().starts_with(start))
        };
        if 2 * lines().filter(is_query).count() > lines().count() {
            return Some(Self::List);
        }
        let first = lines().next()?;
        let in_key = |c: char| c.is_alphanumeric() || "_-".contains(c);
        let is_key = first
            .split_once(':')
            .is_some_and(|(key, _)| key.chars().all(in_key));
        match first.as_bytes() {
            [b'{', ..] => Some(Self::Json),
            [b'<', ..] => Some(Self::Xml),
            _ => (is_key || first.starts_with("---")).then_some(Self::Yaml),
        }
    }
}
