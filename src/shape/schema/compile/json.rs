//! Takes the values of keywords. Each is `None` or false for a value of another type, so that a
//! malformed keyword counts as one that is not there.

use crate::eval::traverse::get;
use crate::{Queryable, Scalar};

pub(super) fn string<'a>(value: impl Queryable<'a>) -> Option<&'a str> {
    match value.scalar()? {
        Scalar::String(text) => Some(text),
        _ => None,
    }
}

pub(super) fn string_at<'a>(schema: impl Queryable<'a>, keyword: &str) -> Option<&'a str> {
    string(get(schema, keyword)?)
}

pub(super) fn boolean<'a>(value: impl Queryable<'a>) -> Option<bool> {
    match value.scalar()? {
        Scalar::Bool(value) => Some(value),
        _ => None,
    }
}

pub(super) fn elements<'a, V: Queryable<'a>>(array: V) -> Option<Vec<V>> {
    (0..array.element_count()?)
        .map(|index| array.element(index))
        .collect()
}

/// Whether `schema` has `keyword`, with a value of any type.
pub(super) fn has<'a>(schema: impl Queryable<'a>, keyword: &str) -> bool {
    get(schema, keyword).is_some()
}

/// Whether `value` is an object other than `{}`.
pub(super) fn has_members<'a>(value: impl Queryable<'a>) -> bool {
    value
        .members()
        .is_some_and(|mut members| members.next().is_some())
}
