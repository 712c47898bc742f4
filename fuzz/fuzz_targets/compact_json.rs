//! The compact reader takes just the texts that serde_json takes, and reads the same from them.
#![no_main]

#[path = "../../tests/it/reading.rs"]
mod reading;

libfuzzer_sys::fuzz_target!(|text: &str| {
    reading::compact_reader_agrees(text);
});
