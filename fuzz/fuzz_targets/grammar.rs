//! The quick checks agree with the grammar, and the CST is lossless.
#![no_main]

mod common;

libfuzzer_sys::fuzz_target!(|input: &str| {
    common::properties::grammar(input);
});
