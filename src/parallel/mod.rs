//! Threads and the clock, over [`Solver`](crate::Solver).
//!
//! Each thread runs a solver with a seed of its own, in rounds of fixed work. The clock only decides after which
//! round to stop, so the work reported for a timed run repeats it exactly.

mod board;
mod budget;
#[cfg(feature = "io")]
pub(crate) mod each;
mod progress;
mod snapshot;
mod team;

use core::ops::ControlFlow;
use core::time::Duration;

use crate::model::{Error, Job, Summary};
use crate::options::Options;
use crate::pack::Layout;
pub use budget::{Budget, MAX_THREADS};
pub use progress::Progress;
pub(crate) use team::search;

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
/// `progress` is called on the caller's thread, for the first layout and then about once a millisecond. If it breaks,
/// the search stops. The layout returned is never worse than one that was reported.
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
/// The job, the options or the budget are invalid; there is no memory for the workspaces; the parts do not fit the stock.
pub fn pack_within(
    job: &Job<'_>,
    options: &Options,
    budget: &Budget,
    mut progress: impl FnMut(&Summary) -> ControlFlow<()>,
) -> Result<Layout, Error> {
    pack_watched(job, options, budget, |now| progress(&now.summary()))
}

/// Does what [`pack_within`] does, with a callback that can also read the layout so far, for a live preview.
///
/// # Errors
/// As for [`pack_within`].
pub fn pack_watched(
    job: &Job<'_>,
    options: &Options,
    budget: &Budget,
    mut progress: impl FnMut(&Progress<'_>) -> ControlFlow<()>,
) -> Result<Layout, Error> {
    search(job, options, budget, &mut progress, |end, solver| end.read(solver))
}
