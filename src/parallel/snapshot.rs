//! A solver's best layout, copied out so that another solver of the same job can take it over.

use core::cmp::Reverse;

use crate::best::{self, Bounds, Saved};
use crate::model::Summary;
use crate::solver::Solver;

/// Less is better. A proof of optimality goes before an equal layout without one.
pub(super) type Rank = (best::Rank, Reverse<(bool, u64, u32)>);

pub(super) fn rank(solver: &Solver<'_>) -> Rank {
    let record = &solver.context.best.record;
    let Bounds { length, cost, short } = record.bounds;
    (record.rank, Reverse((short, cost, length)))
}

pub(super) struct Snapshot {
    pub(super) rank: Rank,
    pub(super) summary: Summary,
    layout: Saved,
}

impl Snapshot {
    pub(super) fn of(solver: &Solver<'_>) -> Self {
        Self { rank: rank(solver), summary: solver.summary(), layout: solver.context.best.save() }
    }

    /// Makes this the solver's best layout, whatever it had.
    pub(super) fn give(&self, solver: &mut Solver<'_>) {
        solver.context.best.restore(&self.layout);
    }
}
