//! Spectral: results lie at their paths, and a migration without a caveat selects the same.
#![no_main]

mod common;

libfuzzer_sys::fuzz_target!(|input: &str| {
    let (query, document) = common::query_and_document(input);
    common::properties::dialect(
        jsonpath_grammar::dialect::Dialect::Spectral,
        query,
        &document,
    );
});
