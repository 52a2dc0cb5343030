//! Any bytes give an error or a description, and a description gives valid Rust, C and docs.
#![no_main]

use segspec_codegen::{Description, c, docs};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // Relative paths lead nowhere from here.
    if let Ok(description) = Description::parse("nowhere/fuzzed.toml", bytes) {
        description.to_rust();
        c::files(description.model());
        docs::files(description.model(), "fuzzed.toml");
    }
});
