//! Any bytes as a saved result, read and verified as `stripfit check` does: a verdict, never a panic.
#![no_main]

use stripfit::io::{saved, verify};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Err(message) = saved::read(bytes).and_then(|plan| verify::verify(&plan)) {
        assert!(!message.to_string().is_empty());
    }
});
