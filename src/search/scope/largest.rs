//! The largest parts decide a layout, and the small ones mostly fit into what they leave.

use crate::problem::Problem;

/// The number of kinds, from the largest down, that have at most this many copies in all; at least one.
pub(super) fn kinds(problem: &Problem<'_>, copies: usize) -> usize {
    let mut sum = 0;
    let within = problem.kinds.iter().take_while(|kind| {
        sum += kind.count as usize;
        sum <= copies
    });
    within.count().max(1)
}
