//! Sets up what unit tests of decoders and methods work on.

use std::vec;

use crate::model::Job;
use crate::problem::{Problem, ProblemBuffers};
use crate::workspace::Carver;

/// Memory that holds no zeros, as a C caller's may not.
pub(crate) fn dirty_memory() -> vec::Vec<u64> {
    vec![0xa5a5_a5a5_a5a5_a5a5; 1 << 13]
}

pub(crate) fn with_problem(job: &Job<'_>, test: impl FnOnce(&Problem<'_>)) {
    let (mut memory, mut scratch) = (dirty_memory(), dirty_memory());
    test(&Problem::new(job, ProblemBuffers::carve(&mut Carver::new(&mut memory), job), &mut scratch));
}
