//! What a caller describes and what comes back: jobs, layouts and errors.

mod error;
mod job;
mod layout;

pub use error::Error;
pub use job::{Job, MAX_LENGTH, MAX_PARTS, MAX_SIZE, MAX_ZONES, Part, Zone};
pub use layout::{Cut, Direction, Placement, Summary, Usage};
