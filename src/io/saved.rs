//! A saved result.

use serde::Deserialize;

use crate::io::model::{FORMAT, Plan, Result};
use crate::io::prelude::*;

/// The largest saved result, in bytes: room for the most parts, with their cuts.
pub const MAX_BYTES: u64 = 400 << 20;

/// Reads the JSON that `pack` writes. Whether the layout is valid is not looked at here.
pub fn read(bytes: &[u8]) -> Result<Plan> {
    #[derive(Deserialize)]
    struct Versioned {
        format: u32,
    }

    // Windows PowerShell redirects output as UTF-16.
    let text = encoding_rs::Encoding::for_bom(bytes).map(|(encoding, _)| encoding.decode(bytes).0);
    let bytes = text.as_deref().map_or(bytes, str::as_bytes);
    let fault = |error: serde_json::Error| {
        let (line, column, cause) = (error.line(), error.column(), error.to_string());
        let cause = crate::io::model::text::shorten(cause.split(" at line ").next().unwrap_or_default(), 200);
        format!("line {line}, column {column}: {cause}; this is not a whole result of `stripfit pack --json`")
    };
    match serde_json::from_slice::<Versioned>(bytes).map_err(fault)?.format {
        FORMAT => serde_json::from_slice(bytes).map_err(fault),
        format => Err(format!("the result has format {format}, and this version of stripfit reads format {FORMAT}")),
    }
}
