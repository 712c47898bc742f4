//! A query that gets `never-matches` selects nothing from any document that its schema accepts.
#![no_main]

#[path = "../../tests/it/soundness.rs"]
mod soundness;

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    soundness::never_matches_is_sound(input);
});
