//! Any bytes as a cut list: parts or a message, never a panic.
#![no_main]
#![allow(dead_code, unused_imports)] // The command uses more of its modules.

#[path = "../../src/bin/stripfit/input/mod.rs"]
mod input;
#[path = "../../src/bin/stripfit/model/mod.rs"]
mod model;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let settings = input::Settings { rotate: bytes.len() % 2 == 1, ..Default::default() };
    if let Err(message) = input::read(bytes, &settings, &mut Vec::new()) {
        assert!(!message.to_string().is_empty());
    }
});
