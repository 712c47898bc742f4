//! There is an error exactly when the query is invalid, spans fit, and `fixed` is valid.
#![no_main]

mod common;

libfuzzer_sys::fuzz_target!(|input: &str| {
    common::properties::diagnostics(input);
});
