//! The genetic algorithm and its pieces.

mod decoders;
#[allow(dead_code, reason = "shared with the core tests")]
#[path = "../core/jobs.rs"]
mod jobs;
mod operators;
#[allow(dead_code, reason = "shared with the core tests")]
#[path = "../core/oracle.rs"]
mod oracle;
mod reference;
mod runs;
