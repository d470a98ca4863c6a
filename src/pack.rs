//! One call that owns its workspace and its result.

use alloc::vec::Vec;

use crate::model::{Cut, Error, Job, Pattern, Placement, Summary, Unplaced};
use crate::options::Options;
use crate::solver::Solver;
use crate::workspace::allocate;

/// A finished answer.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Layout {
    /// Its length, its lower bound and the work that it took.
    pub summary: Summary,
    /// One for each copy, in the order of the job's parts.
    pub placements: Vec<Placement>,
    /// The cuts in working order; empty unless the job is a guillotine job.
    pub cuts: Vec<Cut>,
    /// The sheets, as runs of alike ones.
    pub patterns: Vec<Pattern>,
    /// What is left out; empty unless the job is a partial one.
    pub unplaced: Vec<Unplaced>,
}

impl Layout {
    pub(crate) fn of(solver: &Solver<'_>) -> Result<Self, Error> {
        solver.verdict()?;
        Ok(Self {
            summary: solver.summary(),
            placements: solver.placements().collect(),
            cuts: solver.context.best.cuts(&solver.context.problem)?,
            patterns: solver.patterns().collect(),
            unplaced: solver.unplaced().collect(),
        })
    }
}

/// Searches for at most `work` units on one thread, in a workspace of the recommended size.
///
/// ```
/// use stripfit::{Job, Options, Part, pack};
///
/// let parts = [Part::new(700, 300).with_quantity(4)];
/// let layout = pack(&Job::new(600, &parts), &Options::default(), 100_000)?;
/// assert_eq!(layout.summary.usage.length, 1400);
/// # Ok::<(), stripfit::Error>(())
/// ```
///
/// # Errors
/// The job or the options are invalid, or there is no memory for the workspace.
pub fn pack(job: &Job<'_>, options: &Options, work: u64) -> Result<Layout, Error> {
    let mut workspace = allocate(Solver::workspace_size(job, options)?.recommended)?;
    let mut solver = Solver::new(job, options, &mut workspace)?;
    solver.step(work)?;
    Layout::of(&solver)
}
