//! The drafts of JSON Schema, as far as they differ in the keywords that are read here.
//!
//! A validator ignores a keyword that its draft lacks. To read it all the same would be to invent a
//! constraint.

use super::json::string_at;
use crate::Queryable;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Draft {
    Four,
    Six,
    Seven,
    /// 2019-09.
    Nineteen,
    /// 2020-12.
    Twenty,
    /// No draft is named. A keyword is taken as meant if any draft from 6 on has it, but what
    /// stands beside a `$ref` is not relied on.
    Unstated,
    /// Its vocabularies may give keywords other meanings, or none.
    Foreign,
}

impl Draft {
    /// The draft that the `$schema` of `schema` names.
    pub(super) fn of<'a>(schema: impl Queryable<'a>) -> Self {
        let Some(uri) = string_at(schema, "$schema") else {
            return Self::Unstated;
        };
        let Some((_scheme, path)) = uri.split_once("//json-schema.org/") else {
            return Self::Foreign;
        };
        match path.trim_end_matches('#') {
            "draft-04/schema" => Self::Four,
            "draft-06/schema" => Self::Six,
            "draft-07/schema" => Self::Seven,
            "draft/2019-09/schema" => Self::Nineteen,
            "draft/2020-12/schema" => Self::Twenty,
            "schema" => Self::Unstated,
            _ => Self::Foreign,
        }
    }

    /// Whether a part that names the draft `other` is read in a schema of this one. Drafts 6 and 7
    /// count as one here, as they differ only in `if`.
    pub(super) fn admits(self, other: Self) -> bool {
        let is_six_or_seven = |draft| matches!(draft, Self::Six | Self::Seven);
        self == other || (is_six_or_seven(self) && is_six_or_seven(other))
    }

    /// The keyword by which a schema gives itself a URI.
    pub(super) fn id_keyword(self) -> &'static str {
        match self {
            Self::Four => "id",
            _ => "$id",
        }
    }

    pub(super) fn has_const(self) -> bool {
        self != Self::Four
    }

    /// Whether it has `if`, `then` and `else`.
    pub(super) fn has_if(self) -> bool {
        !matches!(self, Self::Four | Self::Six)
    }

    /// Whether the first elements of an array are described by `prefixItems`.
    pub(super) fn has_prefix_items(self) -> bool {
        matches!(self, Self::Twenty | Self::Unstated)
    }

    /// Whether they are described by a list under `items`, and the rest by `additionalItems`.
    pub(super) fn has_list_of_items(self) -> bool {
        self != Self::Twenty
    }

    /// Whether a validator may ignore all that stands beside a `$ref`, as it does up to draft 7.
    pub(super) fn ignores_siblings_of_ref(self) -> bool {
        !matches!(self, Self::Nineteen | Self::Twenty)
    }
}
