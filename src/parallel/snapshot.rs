//! A solver's best layout, copied out so that another solver of the same job can take it over.

use std::vec::Vec;

use crate::best::Record;
use crate::model::Summary;
use crate::problem::Placed;
use crate::solver::Solver;

/// Less is better. A proof of optimality goes before an equal layout without one.
pub(super) type Rank = ((u32, u32), u32);

pub(super) fn rank(solver: &Solver<'_>) -> Rank {
    let record = &solver.context.best.record;
    (record.cost(), !record.bound)
}

pub(super) struct Snapshot {
    pub(super) rank: Rank,
    pub(super) summary: Summary,
    record: Record,
    layout: Vec<Placed>,
}

impl Snapshot {
    pub(super) fn of(solver: &Solver<'_>) -> Self {
        let best = &solver.context.best;
        Self { rank: rank(solver), summary: solver.summary(), record: best.record, layout: best.layout.to_vec() }
    }

    /// Makes this the solver's best layout, whatever it had.
    pub(super) fn give(&self, solver: &mut Solver<'_>) {
        let best = &mut solver.context.best;
        best.layout.copy_from_slice(&self.layout);
        best.record = Record { bound: self.record.bound.max(best.record.bound), ..self.record };
    }
}
