//! Any bytes as a saved result of either format, verified and then written as `stripfit draw` does: never a panic.
#![no_main]

use stripfit::io::{Format, Plan};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| match Plan::load(bytes) {
    Ok(plan) => {
        assert!(!plan.summary().to_string().is_empty());
        for format in [Format::Csv, Format::Svg, Format::Html, Format::Dxf, Format::StockLeft] {
            plan.write(format, &mut std::io::sink()).unwrap();
        }
        let mut json = Vec::new();
        plan.write(Format::Json, &mut json).unwrap();
        Plan::load(&json).unwrap();
    }
    Err(error) => assert!(!error.to_string().is_empty()),
});
