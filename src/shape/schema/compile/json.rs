use crate::eval::traverse::get;
use crate::{Queryable, Scalar};

pub(super) fn string<'a>(node: impl Queryable<'a>) -> Option<&'a str> {
    if let Scalar::String(text) = node.scalar()? {
        Some(text)
    } else {
        None
    }
}

pub(super) fn text_of<'a>(schema: impl Queryable<'a>, keyword: &str) -> Option<&'a str> {
    string(get(schema, keyword)?)
}

pub(super) fn elements<'a, V: Queryable<'a>>(array: V) -> Option<Vec<V>> {
    (0..array.element_count()?)
        .map(|index| array.element(index))
        .collect()
}
