//! Any bytes as the stock list for parts of two materials: an order or a message, never a panic.
#![no_main]

use stripfit::io::{Order, Settings, Source};

/// With and without a unit and materials, since the stock is converted to the one and matched to the other.
const PARTS: [&str; 3] = [
    "length,width\n7,4\n",
    "length (mm),width (mm),material,thickness\n700,400,Oak,18\n600,300,MDF,3\n",
    "length,width,thickness\n22 1/2\",12\",3/4\n",
];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let parts = Source::File(PARTS[bytes.len() % PARTS.len()].as_bytes());
    if let Err(error) = Order::read(parts, Some(Source::File(bytes)), &Settings::default(), &mut Vec::new()) {
        assert!(error.faults().iter().all(|fault| !fault.message.to_string().is_empty()));
    }
});
