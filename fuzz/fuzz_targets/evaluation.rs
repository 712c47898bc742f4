//! Every result's path leads back to that very value.
#![no_main]

mod common;

libfuzzer_sys::fuzz_target!(|input: &str| {
    let (query, document) = common::query_and_document(input);
    common::properties::evaluation(query, &document);
});
