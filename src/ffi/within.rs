//! The search on a host: a time limit, threads, progress and cancellation.

use core::ffi::c_void;
use core::mem::offset_of;
use core::ops::ControlFlow;
use core::ptr;
use core::time::Duration;

use super::error::{call, stripfit_error};
use super::job::{stripfit_job, with_job};
use super::layout::{LayoutOutput, stripfit_placement, stripfit_summary};
use super::memory::{Growable, read, write_defaults};
use super::options::{read_options, stripfit_options};
use super::status::stripfit_status;
use crate::{Budget, pack_within};

/// As a budget's `time_ms` or `work`: no limit.
pub const STRIPFIT_NO_LIMIT: u64 = 0xFFFF_FFFF_FFFF_FFFF;
/// The most threads in a run.
pub const STRIPFIT_MAX_THREADS: u32 = 256;

const _: () = assert!(STRIPFIT_MAX_THREADS == crate::MAX_THREADS);

/// Told about the best layout so far, on the thread that called `stripfit_pack_within`, about once a millisecond.
///
/// Anything but 0 cancels the search; the call still succeeds, with the best layout so far. It must not throw or jump.
pub type stripfit_progress =
    Option<unsafe extern "C" fn(summary: *const stripfit_summary, context: *mut c_void) -> i32>;

/// When to stop, and how many threads to use. Start from `stripfit_budget_defaults`.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct stripfit_budget {
    /// `sizeof(stripfit_budget)`.
    pub size: u32,
    /// At most `STRIPFIT_MAX_THREADS`. The default, 0, is one for each core. Only the default search uses more than one.
    pub threads: u32,
    /// Milliseconds from the call; the first layout is always finished. The default is 2000.
    pub time_ms: u64,
    /// Shared among the threads. The same job, options, work and number of threads give the same layout.
    /// The default is `STRIPFIT_NO_LIMIT`.
    pub work: u64,
    /// The default is NULL.
    pub progress: stripfit_progress,
    /// Handed to `progress`.
    pub context: *mut c_void,
}

// SAFETY: integers and two pointers that may be NULL.
unsafe impl Growable for stripfit_budget {
    const LEAST: usize = offset_of!(Self, time_ms);
    const DEFAULT: Self =
        Self { size: 0, threads: 0, time_ms: 2000, work: STRIPFIT_NO_LIMIT, progress: None, context: ptr::null_mut() };
}

impl stripfit_budget {
    fn to_model(self) -> Budget {
        let limit = |value: u64| (value != STRIPFIT_NO_LIMIT).then_some(value);
        let threads = if self.threads == 0 { Budget::default().threads } else { self.threads };
        Budget { time: limit(self.time_ms).map(Duration::from_millis), work: limit(self.work), threads }
    }
}

/// Fills `budget` with the defaults: two seconds on all cores. `size` is `sizeof(stripfit_budget)`. Hosts only.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stripfit_budget_defaults(budget: *mut stripfit_budget, size: u32) -> stripfit_status {
    // SAFETY: the caller keeps the rules of the header.
    unsafe { write_defaults(budget, size, &stripfit_budget::DEFAULT) }
}

/// Searches until the budget's first limit, a proven optimum, or cancellation. Hosts only.
///
/// It allocates a workspace of the recommended size for each thread, and frees them before it returns. `budget` may
/// be NULL, for the defaults. The outputs are those of `stripfit_read`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stripfit_pack_within(
    job: *const stripfit_job,
    options: *const stripfit_options,
    budget: *const stripfit_budget,
    summary: *mut stripfit_summary,
    placements: *mut stripfit_placement,
    placement_capacity: u32,
    placement_stride: u32,
    error: *mut stripfit_error,
) -> stripfit_status {
    // SAFETY: the caller keeps the rules of the header, and its callback returns.
    unsafe {
        call(error, || {
            let budget = if budget.is_null() { stripfit_budget::DEFAULT } else { read(budget, "budget")? };
            with_job(job, |job| {
                let copies = job.validate()?;
                let output = LayoutOutput::new(summary, placements, placement_capacity, placement_stride, copies)?;
                let layout = pack_within(job, &read_options(options)?, &budget.to_model(), |summary| {
                    let summary = stripfit_summary::new(summary, copies);
                    let cancelled = budget.progress.is_some_and(|progress| progress(&summary, budget.context) != 0);
                    if cancelled { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
                })?;
                output.write(&layout.summary, layout.placements.into_iter());
                Ok(())
            })
        })
    }
}
