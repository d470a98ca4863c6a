//! Lays rectangles on a roll, coil or sheet so that the least material is used.
#![no_std]

#[cfg(feature = "alloc")]
extern crate alloc;
#[cfg(any(feature = "std", test))]
extern crate std;

mod best;
mod bound;
mod check;
mod decode;
#[cfg(feature = "ffi")]
#[doc(hidden)] // Its manual is `include/stripfit.h`; it is public for the tests and the fuzz targets.
pub mod ffi;
#[cfg(feature = "ga")]
pub mod ga;
mod model;
mod options;
#[cfg(feature = "alloc")]
mod pack;
#[cfg(feature = "std")]
mod parallel;
mod problem;
mod search;
mod solver;
mod support;
mod workspace;

pub use check::{check, check_workspace_size, cuts};
pub use model::{Cut, Direction, Error, Job, Part, Placement, Summary, Usage, Zone};
pub use model::{MAX_LENGTH, MAX_PARTS, MAX_SIZE, MAX_ZONES};
pub use options::{Algorithm, Options};
#[cfg(feature = "alloc")]
pub use pack::{Layout, pack};
#[cfg(feature = "std")]
pub use parallel::{Budget, MAX_THREADS, pack_within};
pub use solver::{Solver, State, WorkspaceSize};
