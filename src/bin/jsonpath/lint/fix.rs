//! Applies fixes to a file's text, and proves that nothing else has changed.

use std::collections::HashMap;
use std::ops::Range;

use jsonpath_grammar::diagnostic::compatible_edits;

use super::findings::{Checked, CheckedQuery, Checker};
use super::read::{Scalar, Syntax};
use crate::encoding::Unreadable;

/// One fix can uncover another. Only absurd nesting takes more rounds than these.
const MOST_ROUNDS: usize = 16;

/// Replaces a range of some text.
pub(super) type Splice = (Range<usize>, String);

pub(super) struct Fixed {
    pub(super) text: String,
    pub(super) checked: Checked,
    /// How many queries have changed.
    pub(super) queries: usize,
}

/// The file once no fix is left to apply, or `None` if there was none to begin with.
pub(super) fn until_settled(
    checker: &Checker<'_>,
    text: &str,
    syntax: Syntax,
    checked: &Checked,
) -> Result<Option<Fixed>, Unreadable> {
    let Some(mut last) = round(checker, text, syntax, checked)? else {
        return Ok(None);
    };
    for _ in 1..MOST_ROUNDS {
        let Some(next) = round(checker, &last.0, syntax, &last.1)? else {
            break;
        };
        last = next;
    }
    let queries = checked
        .scalars
        .iter()
        .zip(&last.1.scalars)
        .filter(|(old, new)| old.value != new.value)
        .count();
    Ok(Some(Fixed {
        text: last.0,
        checked: last.1,
        queries,
    }))
}

fn round(
    checker: &Checker<'_>,
    text: &str,
    syntax: Syntax,
    checked: &Checked,
) -> Result<Option<(String, Checked)>, Unreadable> {
    let changes: Vec<_> = checked
        .queries
        .iter()
        .filter_map(|query| change(query, checker.args.unsafe_fixes))
        .collect();
    if changes.is_empty() {
        return Ok(None);
    }
    let wanted: HashMap<_, _> = changes
        .iter()
        .map(|change| (change.scalar.raw.clone(), &change.value))
        .collect();
    // Editing in place keeps the layout. Where folding defeats that, the scalars are written anew.
    for is_in_place in [true, false] {
        let splices = changes.iter().flat_map(|change| {
            change
                .scalar
                .rewrite(text, is_in_place.then_some(&change.edits), &change.value)
        });
        let Some(new_text) = splice(text, splices) else {
            continue;
        };
        let Ok(new) = checker.check(&new_text, syntax) else {
            continue;
        };
        let expected = checked
            .scalars
            .iter()
            .map(|old| wanted.get(&old.raw).copied().unwrap_or(&old.value));
        if expected.eq(new.scalars.iter().map(|scalar| &scalar.value)) {
            return Ok(Some((new_text, new)));
        }
    }
    Err(Unreadable::new(
        "the fixes cannot be written without changing something else, so the file is left as it is",
    ))
}

struct Change<'c> {
    scalar: &'c Scalar,
    /// In the scalar's value.
    edits: Vec<Splice>,
    value: String,
}

fn change(CheckedQuery { site, problems }: &CheckedQuery, with_unsafe: bool) -> Option<Change<'_>> {
    let fixable = problems.iter().filter_map(|problem| problem.fixable(site));
    let edits = compatible_edits(
        fixable.filter(|found| with_unsafe || found.fix().is_some_and(|fix| fix.is_safe())),
    );
    let edits: Vec<_> = edits
        .into_iter()
        .map(|edit| (site.in_scalar(edit.span.range()), edit.replacement.clone()))
        .collect();
    let value = splice(&site.scalar.value, edits.iter().cloned())
        .filter(|value| *value != site.scalar.value)?;
    Some(Change {
        scalar: &site.scalar,
        edits,
        value,
    })
}

/// `None` if the splices are out of order or overlap.
fn splice(text: &str, splices: impl Iterator<Item = Splice>) -> Option<String> {
    let (mut result, mut at) = (String::new(), 0);
    for (range, replacement) in splices {
        result = result + text.get(at..range.start)? + &replacement;
        at = range.end;
    }
    Some(result + text.get(at..)?)
}

pub(super) fn diff(name: &str, old: &str, new: &str) -> String {
    let name = crate::render::printable(name);
    similar::TextDiff::from_lines(old, new)
        .unified_diff()
        .header(&name, &name)
        .to_string()
}
