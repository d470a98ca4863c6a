//! Lower bounds on the length.

use crate::model::MAX_LENGTH;
use crate::problem::Problem;

pub(crate) fn lower_bound(problem: &Problem<'_>, _scratch: &mut [u64]) -> u32 {
    let area =
        problem.kinds.iter().fold(0u64, |sum, kind| sum.saturating_add(kind.area().saturating_mul(kind.count.into())));
    area.div_ceil(problem.width.into()).min(MAX_LENGTH.into()) as u32
}
