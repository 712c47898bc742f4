//! Printing and exporting lead back to the same tree.
#![no_main]

mod common;

libfuzzer_sys::fuzz_target!(|input: &str| {
    common::properties::printing(input);
});
