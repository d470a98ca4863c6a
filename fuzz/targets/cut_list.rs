//! Any bytes as a cut list: parts or a message, never a panic.
#![no_main]

use stripfit::io::read as input;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let settings = input::Settings { rotate: bytes.len() % 2 == 1, ..Default::default() };
    if let Err(message) = input::cut_list(input::Source::File(bytes), &settings, &mut Vec::new()) {
        assert!(!message.to_string().is_empty());
    }
});
