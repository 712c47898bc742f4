//! Reads YAML, JSON, XML and plain lists into one kind of tree, whose scalars know their place.

mod json;
mod scalar;
mod source_map;
mod tree;
mod xml;
mod yaml;

use std::path::Path;
use std::rc::Rc;

pub(super) use self::scalar::Scalar;
use self::scalar::Style;
use self::tree::Builder;
pub(super) use self::tree::Node;
use crate::encoding::Unreadable;

#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Syntax {
    Yaml,
    Json,
    Xml,
    /// A query per line, with `#` comments.
    List,
}

impl Syntax {
    fn by_extension(path: &Path) -> Option<Self> {
        match path.extension()?.to_ascii_lowercase().to_str()? {
            "yaml" | "yml" => Some(Self::Yaml),
            "json" => Some(Self::Json),
            "xml" => Some(Self::Xml),
            "jsonpath" => Some(Self::List),
            _ => None,
        }
    }

    pub(super) fn may_hold_queries(path: &Path) -> bool {
        Self::by_extension(path).is_some()
            || path.extension().is_some_and(|extension| extension == "txt")
    }

    /// `None` for a text file that was met in a folder and does not start like a list of queries.
    pub(super) fn of(path: &Path, text: &str, is_named: bool) -> Option<Self> {
        let first = text
            .lines()
            .find(|line| !is_comment_or_blank(line))
            .unwrap_or_default();
        let is_key = first
            .split_once(':')
            .is_some_and(|(key, _)| key.chars().all(|c| c.is_alphanumeric() || "_-".contains(c)));
        Self::by_extension(path).or(match first.as_bytes() {
            [b'$', b'.' | b'[', ..] | b"$" => Some(Self::List),
            _ if !is_named => None,
            [b'{', ..] => Some(Self::Json),
            [b'<', ..] => Some(Self::Xml),
            _ if is_key || first.starts_with("---") => Some(Self::Yaml),
            _ => Some(Self::List),
        })
    }
}

pub(super) struct File {
    pub(super) documents: Vec<Node>,
    /// Every scalar, keys included, in the order of the text.
    pub(super) scalars: Vec<Rc<Scalar>>,
}

pub(super) fn file(text: &str, syntax: Syntax) -> Result<File, Unreadable> {
    let mut builder = Builder::new(text);
    match syntax {
        Syntax::Yaml => yaml::read(text, &mut builder),
        Syntax::Json => json::read(text, &mut builder),
        Syntax::Xml => xml::read(text, &mut builder),
        Syntax::List => list(text, &mut builder),
    }?;
    Ok(builder.finish())
}

fn list(text: &str, builder: &mut Builder<'_>) -> Result<(), Unreadable> {
    let mut start = 0;
    for line in text.split(['\n', '\r']) {
        if !is_comment_or_blank(line) {
            builder.scalar(
                Scalar {
                    value: line.to_owned(),
                    raw: start..start + line.len(),
                    style: Style::Line,
                },
                None,
            )?;
        }
        start += line.len() + 1;
    }
    Ok(())
}

fn is_comment_or_blank(line: &str) -> bool {
    line.trim_start()
        .chars()
        .next()
        .is_none_or(|first| first == '#')
}
