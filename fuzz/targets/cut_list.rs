//! Any bytes as a cut list: an order or a message, never a panic.
#![no_main]

use stripfit::io::{Order, Settings, Source};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut settings = Settings::default();
    let rotate = if bytes.len() % 2 == 1 { "true" } else { "false" };
    // Each of these takes the reader another way. With no width, the list's own stock rows are used.
    let other = [("width", "3000"), ("unit", "in"), ("grain", "h"), ("material", "oak"), ("column", "length=2")];
    for (name, value) in [("each_material", "true"), ("rotate", rotate), other[bytes.len() % other.len()]] {
        settings.set(name, value).unwrap();
    }
    if let Err(error) = Order::read(Source::File(bytes), None, &settings, &mut Vec::new()) {
        assert!(!error.to_string().is_empty());
    }
});
