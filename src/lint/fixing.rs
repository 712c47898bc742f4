//! Writes fixed queries into a file's text, and proves that nothing else has changed.

use std::collections::BTreeMap;

use super::finding::Checked;
use super::hosts::Site;
use crate::Span;
use crate::diagnostic::{Edit, apply};
use crate::document::{File, Scalar, Unreadable, UnreadableKind};

/// Which fixes to apply.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Fixes {
    /// Those for which the query has only one reading.
    Safe,
    /// The good guesses too. A person should look at the result.
    All,
}

/// A file after [`Linter::fix`](super::Linter::fix).
#[derive(Debug, Clone, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fixed {
    /// The new text. It is the old one if no query was [fixed](Checked::fixed).
    pub text: String,
    /// What is left to say about that text.
    pub checked: Checked,
}

/// `text`, which was read as `file`, with each site's edits made to its query.
pub(super) fn rewrite(
    text: &str,
    file: &File,
    changes: &[(&Site, Vec<Edit>)],
) -> Result<String, Unreadable> {
    // One scalar can hold several queries.
    let mut by_scalar: BTreeMap<Span, (&Scalar, Vec<Edit>)> = BTreeMap::new();
    for (site, edits) in changes {
        let (_, all) = by_scalar
            .entry(site.scalar.raw)
            .or_insert((&site.scalar, Vec::new()));
        all.extend(edits.iter().map(|edit| site.edit_in_scalar(edit)));
    }
    let rewritten = || {
        let mut in_file = Vec::new();
        for (scalar, edits) in by_scalar.values() {
            in_file.extend(scalar.written_in(text).edits_for(edits)?);
        }
        let new_text = apply(text, &in_file)?;
        let new_file = File::read(&new_text, file.syntax).ok()?;
        let is_as_meant = |old: &Scalar, new: &Scalar| match by_scalar.get(&old.raw) {
            Some((_, edits)) => apply(&old.value, edits).as_ref() == Some(&new.value),
            None => old.value == new.value,
        };
        let mut pairs = file.scalars.iter().zip(&new_file.scalars);
        let is_intact = file.scalars.len() == new_file.scalars.len()
            && pairs.all(|(old, new)| is_as_meant(old, new));
        is_intact.then_some(new_text)
    };
    rewritten().ok_or_else(|| {
        Unreadable::new(
            UnreadableKind::Unwritable,
            "the fixes cannot be written without changing something else, so the file is left as \
             it is",
        )
    })
}
