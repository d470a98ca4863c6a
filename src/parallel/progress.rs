//! A run's result up to some round.

use super::snapshot::Snapshot;
use crate::model::{Error, Job, Summary};
use crate::options::Options;
use crate::pack::Layout;
use crate::solver::Solver;
use crate::support::Meter;
use crate::workspace::{Carver, allocate};

/// What a run has reached: the result of the same call with a budget of `summary().work`.
#[derive(Clone)]
pub struct Progress<'a> {
    pub(super) job: &'a Job<'a>,
    pub(super) options: &'a Options,
    pub(super) best: Snapshot,
    pub(super) summary: Summary,
}

impl Progress<'_> {
    /// The figures of the best layout so far.
    pub fn summary(&self) -> Summary {
        self.summary
    }

    /// A copy of the best layout so far. It takes O(n log n) time, so ask only when the summary has changed.
    ///
    /// # Errors
    /// [`Error::DoesNotFit`] while parts are left out, unless the job allows that; there is no memory for the copy.
    pub fn layout(&self) -> Result<Layout, Error> {
        let size = Solver::workspace_size(self.job, self.options)?.minimum;
        let mut workspace = allocate(size)?;
        let carver = Carver::from_bytes(&mut workspace, size)?;
        self.read(&mut Solver::unstarted(self.job, self.options, self.job.validate()?, carver))
    }

    /// Reads the layout through a solver of the same job, which loses its own.
    pub(super) fn read(&self, solver: &mut Solver<'_>) -> Result<Layout, Error> {
        self.show(solver);
        Ok(Layout { summary: self.summary, ..Layout::of(solver)? })
    }

    /// Gives a solver of the same job this layout, and this account of work.
    pub(crate) fn show(&self, solver: &mut Solver<'_>) {
        self.best.give(solver);
        let meter = &mut solver.context.meter;
        *meter = Meter::default();
        meter.grant(self.summary.work);
        meter.charge(self.summary.work);
        meter.evaluations = self.summary.evaluations;
    }
}

impl core::fmt::Debug for Progress<'_> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Progress").field("summary", &self.summary).finish_non_exhaustive()
    }
}
