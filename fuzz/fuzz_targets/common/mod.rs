//! What the targets share. Their properties are those of the seeded tests.
#![allow(dead_code, reason = "each target uses a part")]

#[path = "../../../tests/it/properties.rs"]
pub(crate) mod properties;

use serde_json::{Value, json};

/// Splits at the last tab. If what follows is not JSON, a stock document stands in.
pub(crate) fn query_and_document(input: &str) -> (&str, Value) {
    let given = input
        .rsplit_once('\t')
        .and_then(|(query, json)| Some((query, serde_json::from_str(json).ok()?)));
    given.unwrap_or_else(|| {
        let array = json!([1, "1", null, {"a": "x", "b": [2.5, true]}, []]);
        (input, json!({"a": array, "b": {"a": "", "length": 0}}))
    })
}
