//! The search in the caller's memory: in one call, or step by step.

use core::ffi::c_void;

use super::error::{call, stripfit_error};
use super::job::{stripfit_job, with_job};
use super::layout::{LayoutOutput, stripfit_placement, stripfit_summary};
use super::memory::Slot;
use super::options::{read_options, stripfit_options};
use super::resident::{self, stripfit_solver};
use super::status::stripfit_status;
use crate::State;

/// Validates the job and the options, and gives the size of their workspace in bytes, the same on every platform.
///
/// Less than `minimum` is refused. More buys a wider search, up to `recommended`; pages that a short run never reaches
/// are never touched. Either output may be NULL.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stripfit_workspace_size(
    job: *const stripfit_job,
    options: *const stripfit_options,
    minimum: *mut usize,
    recommended: *mut usize,
    error: *mut stripfit_error,
) -> stripfit_status {
    // SAFETY: the caller keeps the rules of the header.
    unsafe {
        call(error, || {
            let outputs = (Slot::optional(minimum, "minimum")?, Slot::optional(recommended, "recommended")?);
            let size = with_job(job, |job| Ok(resident::workspace_size(job, &read_options(options)?)?))?;
            outputs.0.write(size.minimum);
            outputs.1.write(size.recommended);
            Ok(())
        })
    }
}

/// Finds a layout: `stripfit_init`, one `stripfit_step` of `work` units, and `stripfit_read`.
///
/// A `work` of 0 gives the first layout. The search ends early at a proven optimum.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stripfit_pack(
    job: *const stripfit_job,
    options: *const stripfit_options,
    work: u64,
    workspace: *mut c_void,
    workspace_size: usize,
    summary: *mut stripfit_summary,
    placements: *mut stripfit_placement,
    placement_capacity: u32,
    placement_stride: u32,
    error: *mut stripfit_error,
) -> stripfit_status {
    // SAFETY: the caller keeps the rules of the header.
    unsafe {
        call(error, || {
            let (output, solver) = with_job(job, |job| {
                let output =
                    LayoutOutput::new(summary, placements, placement_capacity, placement_stride, job.validate()?)?;
                Ok((output, resident::start(job, &read_options(options)?, workspace, workspace_size, |_| ())?))
            })?;
            resident::change(solver, |solver| solver.step(work))??;
            output.read_from(resident::get(solver)?)
        })
    }
}

/// Starts a solver in `workspace`, and finds its first layout and its lower bound in O(n log n) time.
///
/// The job and the options are copied. The workspace must stay where it is, untouched, while `*solver` is in use.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stripfit_init(
    job: *const stripfit_job,
    options: *const stripfit_options,
    workspace: *mut c_void,
    workspace_size: usize,
    solver: *mut *mut stripfit_solver,
    error: *mut stripfit_error,
) -> stripfit_status {
    // SAFETY: the caller keeps the rules of the header.
    unsafe {
        call(error, || {
            let output = Slot::required(solver, "solver")?;
            output.write(with_job(job, |job| {
                resident::start(job, &read_options(options)?, workspace, workspace_size, |_| ())
            })?);
            Ok(())
        })
    }
}

/// Searches for `work` more units. How the work is sliced into steps makes no difference to the result.
///
/// A unit is about the effort of placing one part. A step may run over by one indivisible operation, at most
/// O(n log n), and the next step is that much shorter. `finished`, which may be NULL, becomes 1 when more work cannot
/// help (the layout is optimal, or the algorithm has run its course), and else 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stripfit_step(
    solver: *mut stripfit_solver,
    work: u64,
    finished: *mut u32,
    error: *mut stripfit_error,
) -> stripfit_status {
    // SAFETY: the caller keeps the rules of the header.
    unsafe {
        call(error, || {
            let output = Slot::optional(finished, "finished")?;
            let state = resident::change(solver, |solver| solver.step(work))??;
            output.write((state == State::Finished).into());
            Ok(())
        })
    }
}

/// Copies out the best layout so far, which has passed the checker, in O(n) time.
///
/// There is one placement for each copy that is placed, in the order of the job's parts. `placement_capacity` is at least
/// the sum of the quantities. `placement_stride` is `sizeof(stripfit_placement)`. `summary` may be NULL, and so may
/// `placements` with a capacity of 0.
///
/// While the best layout leaves parts out, and the job is not `partial`, the status is `STRIPFIT_ERROR_DOES_NOT_FIT`.
/// The search can go on after that.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stripfit_read(
    solver: *const stripfit_solver,
    summary: *mut stripfit_summary,
    placements: *mut stripfit_placement,
    placement_capacity: u32,
    placement_stride: u32,
    error: *mut stripfit_error,
) -> stripfit_status {
    // SAFETY: the caller keeps the rules of the header.
    unsafe {
        call(error, || {
            let solver = resident::get(solver)?;
            let copies = solver.context.problem.job.parts.iter().map(|part| part.quantity as usize).sum();
            LayoutOutput::new(summary, placements, placement_capacity, placement_stride, copies)?.read_from(solver)
        })
    }
}
