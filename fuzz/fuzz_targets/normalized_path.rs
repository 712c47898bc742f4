//! Every Normalized Path is a valid singular query, and any name makes one.
#![no_main]

mod common;

libfuzzer_sys::fuzz_target!(|input: &str| {
    common::properties::normalized_path(input);
});
