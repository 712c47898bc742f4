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
            "json" => Some(Self::Json),
            "xml" => Some(Self::Xml),
            "jsonpath" => Some(Self::List),
            _ => None,
        }
    }

    pub(crate) fn may_hold_queries(path: &Path) -> bool {
        Self::by_extension(path).is_some() || path.extension().is_some_and(|ending| ending == "txt")
    }

    /// Whether a file that was met in a folder is worth reading.
    pub(crate) fn is_evident(name: &str, text: &str) -> bool {
        Self::by_extension(name).is_some()
            || matches!(first_line(text).as_bytes(), [b'$', b'.' | b'[', ..] | b"$")
    }

    pub(crate) fn of(name: &str, text: &str) -> Self {
        let first = first_line(text);
        let in_key = |c: char| c.is_alphanumeric() || "_-".contains(c);
        let is_key = first
            .split_once(':')
            .is_some_and(|(key, _)| key.chars().all(in_key));
        Self::by_extension(name).unwrap_or(match first.as_bytes() {
            [b'{', ..] => Self::Json,
            [b'<', ..] => Self::Xml,
            _ if is_key || first.starts_with("---") => Self::Yaml,
            _ => Self::List,
        })
    }
}

fn first_line(text: &str) -> &str {
    text.lines()
        .find(|line| !is_comment_or_blank(line))
        .unwrap_or_default()
}
