use super::json::text_of;
use crate::Queryable;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Draft {
    /// It has no `const` and no `if`, and its `$id` is `id`.
    Four,
    /// Drafts 6 and 7. They ignore all that stands beside a `$ref`.
    Seven,
    Nineteen,
    Twenty,
    /// There is no `$schema`, so only what holds in all drafts is certain.
    Unstated,
    /// Its vocabularies may give keywords other meanings, or none.
    Foreign,
}

pub(super) fn draft_of<'a>(schema: impl Queryable<'a>) -> Draft {
    let Some(uri) = text_of(schema, "$schema") else {
        return Draft::Unstated;
    };
    match uri
        .split_once("//json-schema.org/")
        .map(|(_, path)| path.trim_end_matches('#'))
    {
        Some("draft-04/schema") => Draft::Four,
        Some("draft-06/schema" | "draft-07/schema") => Draft::Seven,
        Some("draft/2019-09/schema") => Draft::Nineteen,
        Some("draft/2020-12/schema") => Draft::Twenty,
        Some("schema") => Draft::Unstated,
        _ => Draft::Foreign,
    }
}
