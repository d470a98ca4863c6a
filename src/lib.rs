//! Lays rectangles on a roll, coil or sheet so that the least material is used.
#![no_std]

mod model;

pub use model::{Cut, Direction, Error, Job, Part, Placement, Summary, Usage, Zone};
pub use model::{MAX_LENGTH, MAX_PARTS, MAX_SIZE, MAX_ZONES};
