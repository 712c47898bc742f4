//! A query on each line, with `#` comments.

use super::builder::Builder;
use super::scalar::{Scalar, Style};
use super::unreadable::Unreadable;
use crate::Span;

pub(super) fn read(text: &str, builder: &mut Builder<'_>) -> Result<(), Unreadable> {
    let lines = text.trim_start_matches('\u{feff}');
    let mut start = text.len() - lines.len();
    for line in lines.split(['\n', '\r']) {
        if !is_comment_or_blank(line) {
            let raw = Span::new(start, start + line.len());
            builder.scalar(Scalar::new(line, raw, Style::Line), None)?;
        }
        start += line.len() + 1;
    }
    Ok(())
}

pub(super) fn is_comment_or_blank(line: &str) -> bool {
    line.trim_start()
        .chars()
        .next()
        .is_none_or(|first| first == '#')
}
