//! A solver's best layout, copied out so that another solver of the same job can take it over.

use std::sync::Arc;

use crate::best::{Record, Saved};
use crate::solver::Solver;

/// A clone shares the layout.
#[derive(Clone)]
pub(super) struct Snapshot {
    /// Its bounds may be raised by those of other solvers.
    pub(super) record: Record,
    layout: Arc<Saved>,
}

impl Snapshot {
    pub(super) fn of(solver: &Solver<'_>) -> Self {
        let best = &solver.context.best;
        Self { record: best.record, layout: Arc::new(best.save()) }
    }

    /// Makes this the solver's best layout, whatever it had. The stronger bounds are kept.
    pub(super) fn give(&self, solver: &mut Solver<'_>) {
        solver.context.best.restore(&self.layout);
        solver.context.best.record.bounds.raise(self.record.bounds);
    }

    /// Gives the solver whatever is better than its own: the layout, the bounds or both.
    pub(super) fn share(&self, solver: &mut Solver<'_>) {
        let own = &mut solver.context.best.record;
        if self.record.rank < own.rank { self.give(solver) } else { own.bounds.raise(self.record.bounds) }
    }
}
