//! The library through its Rust interface: the default search, the rules, the bounds and the checker.

mod bounds;
mod checker;
mod errors;
mod jobs;
mod oracle;
mod orders;
mod owned;
mod pins;
mod progress;
mod random_jobs;
mod repeatability;
mod rules;
mod scale;
