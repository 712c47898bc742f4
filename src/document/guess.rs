//! Which notation a file is written in, when the linter is given any file.
//!
//! The ending of its name decides. Without a known ending its first lines do, and the guess errs
//! towards "none", because the linter may rewrite a file that it takes for one of these.

use std::path::Path;

use super::list::is_comment_or_blank;
use super::syntax::Syntax;

/// In JavaScript, a shell or Markdown, a line that starts with `$.` is something else than a query.
const PROGRAM_ENDINGS: [&str; 10] = [
    "cjs", "html", "js", "jsx", "md", "mjs", "php", "sh", "ts", "tsx",
];

impl Syntax {
    /// Whether a file with this name is worth reading in a search for queries.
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
        if has_program_ending(name) {
            return None;
        }
        let queries = content_lines(text).filter(|line| looks_like_query(line, starts));
        if 2 * queries.count() > content_lines(text).count() {
            return Some(Self::List);
        }
        let first = content_lines(text).next()?;
        if first.starts_with('{') {
            Some(Self::Json)
        } else if first.starts_with('<') {
            Some(Self::Xml)
        } else if first.starts_with("---") || starts_with_yaml_key(first) {
            Some(Self::Yaml)
        } else {
            None
        }
    }
}

fn has_program_ending(name: &str) -> bool {
    let Some((_, ending)) = name.rsplit_once('.') else {
        return false;
    };
    PROGRAM_ENDINGS
        .iter()
        .any(|known| ending.eq_ignore_ascii_case(known))
}

/// The lines that are neither blank nor comments.
fn content_lines(text: &str) -> impl Iterator<Item = &str> {
    text.trim_start_matches('\u{feff}')
        .split(['\n', '\r'])
        .filter(|line| !is_comment_or_blank(line))
}

fn looks_like_query(line: &str, starts: &[&str]) -> bool {
    let line = line.trim_start();
    line.trim_end() == "$" || starts.iter().any(|start| line.starts_with(start))
}

fn starts_with_yaml_key(line: &str) -> bool {
    let Some((key, _)) = line.split_once(':') else {
        return false;
    };
    key.chars()
        .all(|c| c.is_alphanumeric() || c == '_' || c == '-')
}
