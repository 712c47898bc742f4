//! A pattern, a tab, and a string: `match()` and `search()` agree with each other.
#![no_main]

mod common;

libfuzzer_sys::fuzz_target!(|input: &str| {
    let (pattern, subject) = input.split_once('\t').unwrap_or((input, input));
    common::properties::pattern(pattern, subject);
});
