//! Any bytes as a cut list: an order or a message, never a panic.
#![no_main]

use stripfit::io::{Order, Settings, Source};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut settings = Settings::default();
    let rotate = if bytes.len() % 2 == 1 { "true" } else { "false" };
    for (name, value) in [("width", "3000"), ("each_material", "true"), ("rotate", rotate)] {
        settings.set(name, value).unwrap();
    }
    if let Err(error) = Order::read(Source::File(bytes), None, &settings, &mut Vec::new()) {
        assert!(!error.to_string().is_empty());
    }
});
