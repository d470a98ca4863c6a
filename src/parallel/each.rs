//! Several jobs within one budget.

use core::ops::ControlFlow;
use std::time::Instant;
use std::vec::Vec;

use super::{Budget, pack_within};
use crate::model::{Error, Job, Summary};
use crate::options::Options;
use crate::pack::Layout;

fn copies(job: &Job<'_>) -> u64 {
    job.parts.iter().map(|part| u64::from(part.quantity)).sum::<u64>().max(1)
}

/// Shares work among jobs by their numbers of copies.
pub(crate) fn shares(jobs: &[Job<'_>], work: u64) -> Vec<u64> {
    let all: u64 = jobs.iter().map(copies).sum();
    jobs.iter().map(|job| (u128::from(work) * u128::from(copies(job)) / u128::from(all)) as u64).collect()
}

/// Packs the jobs in turn, the small ones first: they are the likeliest to end early, and the time that they leave
/// goes to the others. An error comes with the index of its job.
pub(crate) fn pack(
    jobs: &[Job<'_>],
    options: &Options,
    budget: &Budget,
    mut progress: impl FnMut(usize, &Summary) -> ControlFlow<()>,
) -> Result<Vec<Layout>, (usize, Error)> {
    let (start, work) = (Instant::now(), budget.work.map(|work| shares(jobs, work)));
    let mut turns: Vec<_> = jobs.iter().map(copies).zip(0..).collect();
    turns.sort_unstable();
    let mut waiting: u64 = turns.iter().map(|turn| turn.0).sum();
    let (mut layouts, mut stopped) = (Vec::new(), false);
    for (copies, index) in turns {
        let left = budget.time.map(|time| time.saturating_sub(start.elapsed()));
        let time = left.map(|left| if copies < waiting { left.mul_f64(copies as f64 / waiting as f64) } else { left });
        let work = if stopped { Some(0) } else { work.as_ref().map(|shares| shares[index]) };
        let layout = pack_within(&jobs[index], options, &Budget { time, work, ..*budget }, |summary| {
            stopped |= progress(index, summary).is_break();
            if stopped { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        layouts.push((index, layout.map_err(|error| (index, error))?));
        waiting -= copies;
    }
    layouts.sort_unstable_by_key(|layout| layout.0);
    Ok(layouts.into_iter().map(|layout| layout.1).collect())
}
