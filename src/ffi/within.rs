//! The search on a host: a time limit, threads, progress and cancellation.

use core::ffi::c_void;
use core::mem::offset_of;
use core::ops::ControlFlow;
use core::ptr;
use core::time::Duration;

use super::error::{call, stripfit_error, write_defaults};
use super::fault::Fault;
use super::job::{stripfit_job, with_job};
use super::layout::{LayoutOutput, stripfit_placement, stripfit_summary};
use super::memory::{Growable, Slot, read};
use super::options::{read_options, stripfit_options};
use super::resident::{self, stripfit_solver};
use super::status::stripfit_status;
use crate::parallel::search;
use crate::{Budget, Progress, Solver};

/// As a budget's `time_ms` or `work`: no limit.
pub const STRIPFIT_NO_LIMIT: u64 = 0xFFFF_FFFF_FFFF_FFFF;
/// The most threads in a run.
pub const STRIPFIT_MAX_THREADS: u32 = 256;

const _: () = assert!(STRIPFIT_MAX_THREADS == crate::MAX_THREADS);

/// Told about the best layout so far, on the caller's thread: for the first layout, and then about once a millisecond.
/// While that leaves parts out and the job is not `partial`, the summary has a `length` of 0.
///
/// Anything but 0 cancels the search, which ends with a layout that is no worse than any reported. It must not throw or jump.
pub type stripfit_progress =
    Option<unsafe extern "C" fn(summary: *const stripfit_summary, context: *mut c_void) -> i32>;

/// When to stop, and how many threads to use. Start from `stripfit_budget_defaults`.
///
/// If one of `time_ms` and `work` is a limit and the other is 0, the 0 counts as not set. For the first layout alone,
/// set both to 0.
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
    /// The caller's budget; the defaults for NULL.
    ///
    /// # Safety
    /// `budget` keeps the rules of the header.
    unsafe fn read(budget: *const Self) -> Result<Self, Fault> {
        // SAFETY: passed on from the caller.
        if budget.is_null() { Ok(Self::DEFAULT) } else { unsafe { read(budget, "budget") } }
    }

    fn to_model(self) -> Budget {
        let limit = |value: u64, other: u64| {
            let unset = value == 0 && other != 0 && other != STRIPFIT_NO_LIMIT;
            (value != STRIPFIT_NO_LIMIT && !unset).then_some(value)
        };
        let (time, work) = (limit(self.time_ms, self.work), limit(self.work, self.time_ms));
        let threads = if self.threads == 0 { Budget::default().threads } else { self.threads };
        Budget { time: time.map(Duration::from_millis), work, threads }
    }

    /// Calls `progress`, for a job of this many copies.
    ///
    /// # Safety
    /// The callback keeps the rules of the header.
    unsafe fn report(&self, now: &Progress<'_>, copies: usize) -> ControlFlow<()> {
        let summary = stripfit_summary::new(&now.summary(), copies);
        // SAFETY: passed on from the caller.
        let cancelled = self.progress.is_some_and(|progress| unsafe { progress(&summary, self.context) } != 0);
        if cancelled { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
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
            let budget = stripfit_budget::read(budget)?;
            with_job(job, |job| {
                let copies = job.validate()?;
                let output = LayoutOutput::new(summary, placements, placement_capacity, placement_stride, copies)?;
                let write = |end: &Progress<'_>, solver: &mut Solver<'_>| {
                    end.show(solver);
                    solver.verdict().map(|()| output.write(&end.summary(), solver.placements()))
                };
                let progress = &mut |now: &Progress<'_>| budget.report(now, copies);
                Ok(search(job, &read_options(options)?, &budget.to_model(), progress, write)?)
            })
        })
    }
}

/// Searches as `stripfit_pack_within` does, and keeps the best layout in a solver, as `stripfit_init` would. Hosts only.
///
/// `*solver` is set before `progress` is first called, also if the call then fails. So the callback can use the
/// `stripfit_read` functions on it for a live preview, and the caller for the result. The workspace only holds the
/// layout: its minimum size will do. A search that leaves parts out is no failure until its layout is read.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stripfit_init_within(
    job: *const stripfit_job,
    options: *const stripfit_options,
    budget: *const stripfit_budget,
    workspace: *mut c_void,
    workspace_size: usize,
    solver: *mut *mut stripfit_solver,
    error: *mut stripfit_error,
) -> stripfit_status {
    // SAFETY: the caller keeps the rules of the header, and its callback returns.
    unsafe {
        call(error, || {
            let (budget, output) = (stripfit_budget::read(budget)?, Slot::required(solver, "solver")?);
            with_job(job, |job| {
                let (copies, options) = (job.validate()?, read_options(options)?);
                resident::claim(workspace, workspace_size, resident::workspace_size(job, &options)?.minimum)?;
                // NULL until the first layout, and an error once the callback has put the workspace to another use.
                let mut keeper = Ok(ptr::null_mut::<stripfit_solver>());
                let mut keep = |now: &Progress<'_>| {
                    let show = |solver: &mut Solver<'_>| now.show(solver);
                    if keeper == Ok(ptr::null_mut()) {
                        keeper = resident::start(job, &options, workspace, workspace_size, show);
                        output.write(keeper?);
                    }
                    keeper = keeper.and_then(|solver| resident::change(solver, show).map(|()| solver));
                    keeper
                };
                let mut progress = |now: &Progress<'_>| match keep(now) {
                    Ok(_) => budget.report(now, copies),
                    Err(_) => ControlFlow::Break(()),
                };
                let end = search(job, &options, &budget.to_model(), &mut progress, |end, _| Ok(end.clone()))?;
                keep(&end).map(|_| ())
            })
        })
    }
}
