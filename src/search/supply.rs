//! The stock that is at hand for an attempt on sheets.

use crate::best::Best;
use crate::model::Direction;
use crate::problem::Problem;

/// Sets `left`, row by row, to the sheets that the kept ones leave. Of those that have a fixed number, only the ones
/// below `sheets` are at hand.
pub(super) fn count(problem: &Problem<'_>, best: &Best<'_>, sheets: u32, left: &mut [u32]) {
    for (row, left) in left.iter_mut().enumerate() {
        let is_at_hand = problem.number(row).is_none_or(|number| number < sheets);
        *left = if is_at_hand { problem.row(row).quantity } else { 0 };
    }
    for run in best.runs() {
        let left = &mut left[usize::from(run.row)];
        *left = left.saturating_sub(best.unfreed(run));
    }
}

/// What it costs to use a sheet that is at hand. One with a fixed number is paid for whether it is used or not.
pub(super) fn price(problem: &Problem<'_>, row: usize) -> u64 {
    if problem.number(row).is_some() { 0 } else { problem.row(row).cost }
}

/// The axis that the cuts of stage 1 divide, if the job says.
pub(super) fn first_axis(problem: &Problem<'_>) -> Option<usize> {
    problem.job.first_cut.map(|direction| usize::from(direction == Direction::Along))
}
