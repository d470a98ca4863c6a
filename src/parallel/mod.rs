//! Threads and the clock, over [`Solver`].
//!
//! Each thread runs a solver with a seed of its own, in rounds of fixed work. The clock only decides after which
//! round to stop, so the work reported for a timed run repeats it exactly.

mod board;

use core::ops::ControlFlow;
use core::time::Duration;
use std::thread;
use std::time::Instant;
use std::vec::Vec;

use crate::model::{Error, Job, Summary};
use crate::options::{Algorithm, Options};
use crate::pack::Layout;
use crate::solver::{Solver, State};
use crate::workspace::allocate;
use board::Board;

/// The most threads in a run.
pub const MAX_THREADS: u32 = 256;

/// The work of one thread in one round: about a millisecond.
const ROUND: u64 = 40_000;

/// How far past its time limit a run may go.
const GRACE: Duration = Duration::from_millis(30);

/// When to stop, and how many threads to use. The run ends at the first limit that it meets, or at a proven optimum.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Budget {
    /// Counted from the call. The first layout is always finished.
    pub time: Option<Duration>,
    /// Shared among the threads. The same job, options, work and thread count give the same layout.
    pub work: Option<u64>,
    /// From 1 to [`MAX_THREADS`]. Only the default search uses more than one.
    pub threads: u32,
}

impl Default for Budget {
    /// Two seconds on all cores.
    fn default() -> Self {
        let cores = thread::available_parallelism().map_or(1, |cores| cores.get().min(MAX_THREADS as usize));
        Self { time: Some(Duration::from_secs(2)), work: None, threads: cores as u32 }
    }
}

impl Budget {
    /// The same budget with this time limit, or with `None`.
    #[must_use]
    pub fn with_time(self, time: impl Into<Option<Duration>>) -> Self {
        Self { time: time.into(), ..self }
    }

    /// The same budget with this limit on work, or with `None`. A time limit still holds: take it off for a run that
    /// must repeat.
    #[must_use]
    pub fn with_work(self, work: impl Into<Option<u64>>) -> Self {
        Self { work: work.into(), ..self }
    }

    /// The same budget on this many threads.
    #[must_use]
    pub const fn with_threads(self, threads: u32) -> Self {
        Self { threads, ..self }
    }
}

/// Searches for at most this long, on all cores and with the default options.
///
/// ```
/// use std::time::Duration;
/// use stripfit::{Job, Part, pack_for};
///
/// let parts = [Part::new(700, 300).with_quantity(4)];
/// let layout = pack_for(&Job::new(600, &parts), Duration::from_millis(200))?;
/// assert_eq!(layout.summary.usage.length, 1400);
/// # Ok::<(), stripfit::Error>(())
/// ```
///
/// # Errors
/// As for [`pack_within`].
pub fn pack_for(job: &Job<'_>, time: Duration) -> Result<Layout, Error> {
    pack_within(job, &Options::default(), &Budget::default().with_time(time), |_| ControlFlow::Continue(()))
}

/// Searches within a budget of time or work, on several threads.
///
/// `progress` is called on the caller's thread about once a millisecond. If it breaks, the search stops and the best
/// layout so far is returned.
///
/// ```
/// use std::ops::ControlFlow;
/// use stripfit::{Budget, Job, Options, Part, pack_within};
///
/// let parts = [Part::new(700, 300).with_quantity(4)];
/// let job = Job::new(600, &parts);
/// let layout = pack_within(&job, &Options::default(), &Budget::default(), |_| ControlFlow::Continue(()))?;
/// assert!(layout.summary.is_optimal());
/// # Ok::<(), stripfit::Error>(())
/// ```
///
/// # Errors
/// The job, the options or the budget are invalid, or there is no memory for the workspaces.
pub fn pack_within(
    job: &Job<'_>,
    options: &Options,
    budget: &Budget,
    mut progress: impl FnMut(&Summary) -> ControlFlow<()>,
) -> Result<Layout, Error> {
    let start = Instant::now();
    if !(1..=MAX_THREADS).contains(&budget.threads) {
        return Err(Error::InvalidOption { option: "threads, from 1 to 256" });
    }
    let threads = if options.algorithm == Algorithm::Auto { budget.threads } else { 1 };
    let size = Solver::workspace_size(job, options)?.recommended;
    let mut workspaces = (0..threads).map(|_| allocate(size)).collect::<Result<Vec<_>, _>>()?;
    let (own, others) = workspaces.split_first_mut().ok_or(Error::Internal)?;
    let work = budget.work.unwrap_or(u64::MAX);
    let mut solver = Solver::new(job, options, own)?;
    // No indivisible operation takes as long as the first layout, so a huge job stops that much early.
    let reserve = start.elapsed().saturating_sub(GRACE);
    let deadline = budget.time.and_then(|time| start.checked_add(time.saturating_sub(reserve)));
    let team = Team { board: Board::new(threads), share: work / u64::from(threads), deadline };
    let spent = |rounds: u64| (rounds * ROUND * u64::from(threads)).min(work);

    let evaluations = thread::scope(|scope| {
        let team = &team;
        let _stop = team.board.stop_on_panic();
        let needed = solver.step(0)? == State::Running && team.share > 0 && !team.is_late();
        let helpers = (1..).zip(others).filter(|_| needed).map(|(thread, workspace)| {
            let options =
                Options { seed: options.seed ^ (thread as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15), ..*options };
            thread::Builder::new().spawn_scoped(scope, move || {
                let _stop = team.board.stop_on_panic();
                let mut solver = Solver::new(job, &options, workspace)?;
                team.run(thread, &mut solver, &mut |_, _| ControlFlow::Continue(()))
            })
        });
        let helpers = helpers.collect::<Result<Vec<_>, _>>().inspect_err(|_| team.board.stop());
        let helpers = helpers.map_err(|_| Error::OutOfMemory)?;
        if !needed {
            team.board.stop();
        }
        let own =
            team.run(0, &mut solver, &mut |rounds, summary| progress(&Summary { work: spent(rounds), ..summary }));
        helpers.into_iter().try_fold(own?, |sum, helper| Ok(sum + helper.join().unwrap_or(Err(Error::Internal))?))
    })?;

    let rounds = team.board.conclude(&mut solver.context.best);
    let mut layout = Layout::of(job, &solver)?;
    layout.summary = Summary { work: spent(rounds), evaluations, ..layout.summary };
    Ok(layout)
}

/// What the threads of a run have in common.
struct Team {
    board: Board,
    /// The work of each thread.
    share: u64,
    deadline: Option<Instant>,
}

impl Team {
    fn is_late(&self) -> bool {
        self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    /// Runs one thread's rounds, and returns its evaluations.
    fn run(
        &self,
        thread: usize,
        solver: &mut Solver<'_>,
        progress: &mut dyn FnMut(u64, Summary) -> ControlFlow<()>,
    ) -> Result<u64, Error> {
        let (mut rounds, mut over) = (0, false);
        while self.board.exchange(thread, rounds, over, &mut solver.context.best) {
            let work = ROUND.min(self.share - rounds * ROUND);
            let state = solver.step(work).inspect_err(|_| self.board.stop())?;
            rounds += 1;
            over = state == State::Finished || rounds * ROUND >= self.share;
            if progress(rounds, solver.summary()).is_break() || self.is_late() {
                self.board.stop();
            }
        }
        Ok(solver.summary().evaluations)
    }
}
