//! The threads of a run, from the first layout to the last round.

use core::ops::ControlFlow;
use core::time::Duration;
use std::thread;
use std::time::Instant;
use std::vec::Vec;

use super::board::{Board, Standing, Turn};
use super::budget::{Budget, MAX_THREADS, cores};
use super::progress::Progress;
use super::snapshot::Snapshot;
use crate::model::{Error, Job, Summary};
use crate::options::{Algorithm, Options};
use crate::solver::{Solver, State};
use crate::workspace::{Carver, allocate};

/// The work of one thread in one round: about a millisecond.
const ROUND: u64 = 40_000;

/// How far past its time limit a run may go.
const GRACE: Duration = Duration::from_millis(30);

/// While the threads of a huge job finish no round, the last report is repeated this often, so that the caller can cancel.
const PATIENCE: Duration = Duration::from_millis(200);

/// Spreads the threads' seeds: 2⁶⁴ over the golden ratio.
const SEED_STEP: u64 = 0x9e37_79b9_7f4a_7c15;

/// Searches within the budget, and lends `read` the result and a solver of the job that is no longer needed.
pub(crate) fn search<'a, R>(
    job: &'a Job<'a>,
    options: &'a Options,
    budget: &Budget,
    progress: &mut dyn FnMut(&Progress<'_>) -> ControlFlow<()>,
    read: impl FnOnce(&Progress<'a>, &mut Solver<'_>) -> Result<R, Error>,
) -> Result<R, Error> {
    let start = Instant::now();
    if !(1..=MAX_THREADS).contains(&budget.threads) {
        return Err(Error::InvalidOption { option: "threads, from 1 to 256" });
    }
    let threads = if options.algorithm == Algorithm::Auto { budget.threads } else { 1 };
    let size = Solver::workspace_size(job, options)?.recommended;
    let mut workspaces = (0..threads).map(|_| allocate(size)).collect::<Result<Vec<_>, _>>()?;
    let (own, others) = workspaces.split_first_mut().ok_or(Error::Internal)?;
    let mut solver = Solver::new(job, options, own)?;

    let deadline = budget.time.and_then(|time| start.checked_add(search_time(job, time, start.elapsed())));
    let work = budget.work.unwrap_or(u64::MAX);
    let over = solver.step(0)? == State::Finished || work < threads.into() || is_past(deadline);
    let board = Board::new(threads, if threads > 1 { cores() } else { 1 }, &solver, over);
    let team = Team { job, options, board, threads: threads.into(), work, deadline };

    let mut reporter = Reporter { progress, last: None, cancelled: false };
    reporter.report(&team, &solver);
    if !over && !reporter.cancelled {
        team.run(&mut solver, others, &mut reporter)?;
        reporter.report(&team, &solver);
    }
    read(&team.progress(team.board.standing(), &solver), &mut solver)
}

/// When to start no more rounds, given the time that the first layout took.
///
/// After that come the rest of one indivisible operation and, for a saw, the listing of the cuts. Neither takes longer
/// than the first layout, which includes both.
fn search_time(job: &Job<'_>, limit: Duration, first: Duration) -> Duration {
    let reserve = if job.is_sawn() { 2 * first } else { first };
    limit.saturating_sub(reserve.saturating_sub(GRACE))
}

fn is_past(deadline: Option<Instant>) -> bool {
    deadline.is_some_and(|deadline| Instant::now() >= deadline)
}

/// What the threads of a run have in common.
struct Team<'a> {
    job: &'a Job<'a>,
    options: &'a Options,
    board: Board,
    threads: u64,
    /// Of all threads together.
    work: u64,
    deadline: Option<Instant>,
}

impl<'a> Team<'a> {
    /// Runs `first` on the caller's thread, and a helper in each of the workspaces.
    fn run(
        &self,
        first: &mut Solver<'_>,
        workspaces: &mut [Vec<u8>],
        reporter: &mut Reporter<'_>,
    ) -> Result<(), Error> {
        thread::scope(|scope| {
            let _stop = self.board.stop_at_exit();
            let helpers = (1..).zip(workspaces).map(|(thread, workspace)| {
                thread::Builder::new().spawn_scoped(scope, move || self.help(thread, workspace))
            });
            let helpers = helpers.collect::<Result<Vec<_>, _>>().map_err(|_| Error::OutOfMemory)?;
            self.rounds(0, first, &mut |solver| reporter.report(self, solver))?;
            helpers.into_iter().try_for_each(|helper| helper.join().unwrap_or(Err(Error::Internal)))
        })
    }

    /// A helper's life. It starts from the first layout on the board, once it has a core.
    fn help(&self, thread: usize, workspace: &mut [u8]) -> Result<(), Error> {
        let _stop = self.board.stop_at_exit();
        let Some(first) = self.wait(thread, &mut || ()) else { return Ok(()) };
        let options = self.options.with_seed(self.options.seed ^ (thread as u64).wrapping_mul(SEED_STEP));
        let mut solver = Solver::unstarted(self.job, &options, self.job.validate()?, Carver::from_bytes(workspace, 0)?);
        first.give(&mut solver);
        if !self.board.is_stopped() {
            solver.start()?;
            self.board.post(thread, 0, false, &solver);
            self.rounds(thread, &mut solver, &mut |_| ())?;
        }
        Ok(())
    }

    /// Waits for the thread's turn, and returns the best layout that it may see; `None` at the end of the run.
    fn wait(&self, thread: usize, watch: &mut dyn FnMut()) -> Option<Snapshot> {
        loop {
            watch();
            if is_past(self.deadline) {
                self.board.stop();
            }
            let left = self.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()));
            match self.board.turn(thread, left.unwrap_or(PATIENCE).min(PATIENCE)) {
                Turn::Search(seen) => return Some(seen),
                Turn::Wait => (),
                Turn::End => return None,
            }
        }
    }

    fn rounds(&self, thread: usize, solver: &mut Solver<'_>, watch: &mut dyn FnMut(&Solver<'_>)) -> Result<(), Error> {
        let (share, mut rounds) = (self.work / self.threads, 0);
        while let Some(seen) = self.wait(thread, &mut || watch(solver)) {
            seen.share(solver);
            let state = solver.step(ROUND.min(share - rounds * ROUND))?;
            rounds += 1;
            self.board.post(thread, rounds, state == State::Finished || rounds * ROUND >= share, solver);
        }
        Ok(())
    }

    /// Any solver of the job will do, to put the figures in the caller's terms.
    fn progress(&self, Standing { rounds, best, evaluations }: Standing, solver: &Solver<'_>) -> Progress<'a> {
        let work = (rounds * ROUND * self.threads).min(self.work);
        Progress {
            job: self.job,
            options: self.options,
            summary: Summary { work, evaluations, ..best.record.summary(&solver.context.problem) },
            best,
        }
    }
}

/// Tells the caller only of rounds that every thread has done. A run that is stopped keeps those.
struct Reporter<'a> {
    progress: &'a mut dyn FnMut(&Progress<'_>) -> ControlFlow<()>,
    /// The rounds of the last report, and its time.
    last: Option<(u64, Instant)>,
    cancelled: bool,
}

impl Reporter<'_> {
    fn report(&mut self, team: &Team<'_>, solver: &Solver<'_>) {
        let standing = team.board.standing();
        let rounds = standing.rounds;
        let due = self.last.is_none_or(|(reported, time)| rounds > reported || time.elapsed() >= PATIENCE);
        if due && !self.cancelled {
            self.cancelled = (self.progress)(&team.progress(standing, solver)).is_break();
            self.last = Some((rounds, Instant::now()));
            if self.cancelled {
                team.board.stop();
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn time_is_kept_for_what_follows_the_last_round() {
        let (job, ms) = (Job::new(1, &[]), Duration::from_millis);
        assert_eq!(search_time(&job, ms(1000), ms(10)), ms(1000));
        assert_eq!(search_time(&job, ms(1000), ms(300)), ms(730));
        assert_eq!(search_time(&job.with_stages(3), ms(1000), ms(300)), ms(430));
        assert_eq!(search_time(&job, ms(100), ms(300)), ms(0));
    }
}
