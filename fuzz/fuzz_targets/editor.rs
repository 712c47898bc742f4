//! Every editor service answers at every offset, with ranges on character boundaries.
#![no_main]

#[path = "../../tests/it/services.rs"]
mod services;

/// Each offset is asked for, so a longer query only slows the search.
const MAX_BYTES: usize = 60;

libfuzzer_sys::fuzz_target!(|query: &str| {
    if query.len() <= MAX_BYTES {
        services::all_services_answer(query, query.len());
    }
});
