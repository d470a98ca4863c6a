//! Any bytes as a saved result, read and verified as `stripfit check` does: a verdict, never a panic.
#![no_main]
#![allow(dead_code, unused_imports)] // The command uses more of its modules.

#[path = "../../src/bin/stripfit/explain.rs"]
mod explain;
#[path = "../../src/bin/stripfit/grid.rs"]
mod grid;
#[path = "../../src/bin/stripfit/input/mod.rs"]
mod input;
#[path = "../../src/bin/stripfit/model/mod.rs"]
mod model;
#[path = "../../src/bin/stripfit/replay.rs"]
mod replay;
#[path = "../../src/bin/stripfit/verify.rs"]
mod verify;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Err(message) = input::saved::read(bytes).and_then(|plan| verify::verify(&plan)) {
        assert!(!message.to_string().is_empty());
    }
});
