//! The checker and the cuts, for layouts from anywhere.

use core::ffi::c_void;

use super::error::{call, stripfit_error};
use super::fault::Fault;
use super::job::{stripfit_job, with_job};
use super::layout::{read_placements, stripfit_cut, stripfit_placement, stripfit_summary};
use super::memory::{Input, Output, OutputArray, Slot};
use super::resident::claim;
use super::status::stripfit_status;
use crate::{Cut, Job, Summary, Usage, check_workspace_size};

/// A layout to verify, with the memory to do it in.
struct Subject<'a> {
    job: &'a Job<'a>,
    placements: Input<stripfit_placement>,
    workspace: &'a mut [u8],
}

impl<'a> Subject<'a> {
    /// # Safety
    /// The arguments keep the rules of the header.
    unsafe fn new(
        job: &'a Job<'a>,
        (placements, count, stride): (*const stripfit_placement, u32, u32),
        (workspace, size): (*mut c_void, usize),
    ) -> Result<Self, Fault> {
        let needed = check_workspace_size(job)?;
        // SAFETY: passed on from the caller.
        let placements = unsafe { read_placements(job, placements, count, stride)? };
        // SAFETY: passed on from the caller.
        Ok(Self { job, placements, workspace: unsafe { claim(workspace, size, needed)? } })
    }

    /// Verifies the layout, and then hands `each` its cuts.
    fn verify(&mut self, each: &mut dyn FnMut(Cut)) -> Result<Usage, Fault> {
        Ok(crate::cuts(self.job, self.placements.iter().map(stripfit_placement::to_model), self.workspace, each)?)
    }
}

/// Validates the job, and gives the size in bytes of the workspace for `stripfit_check` and `stripfit_cuts`.
///
/// It is never above the minimum from `stripfit_workspace_size`, so a solver's workspace will do once it is free.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stripfit_check_workspace_size(
    job: *const stripfit_job,
    size: *mut usize,
    error: *mut stripfit_error,
) -> stripfit_status {
    // SAFETY: the caller keeps the rules of the header.
    unsafe {
        call(error, || {
            Slot::required(size, "size")?.write(with_job(job, |job| Ok(check_workspace_size(job)?))?);
            Ok(())
        })
    }
}

/// Verifies that placements from anywhere, in any order, obey every rule of the job. The status is the first broken rule.
///
/// `summary`, which may be NULL, gets the material that they take; its bounds, `work` and `evaluations` are 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stripfit_check(
    job: *const stripfit_job,
    placements: *const stripfit_placement,
    placement_count: u32,
    placement_stride: u32,
    workspace: *mut c_void,
    workspace_size: usize,
    summary: *mut stripfit_summary,
    error: *mut stripfit_error,
) -> stripfit_status {
    let (placements, workspace) = ((placements, placement_count, placement_stride), (workspace, workspace_size));
    // SAFETY: the caller keeps the rules of the header.
    unsafe {
        call(error, || {
            let output = Output::optional(summary, "summary")?;
            let usage = with_job(job, |job| Subject::new(job, placements, workspace)?.verify(&mut |_| ()))?;
            if let Some(output) = output {
                let summary = Summary { usage, ..Summary::default() };
                output.write(&stripfit_summary::new(&summary, (placement_count + usage.unplaced) as usize));
            }
            Ok(())
        })
    }
}

/// Does what `stripfit_check` does, and lists the cuts in working order: sheet by sheet, all cuts through a piece, and
/// then each piece that they free. A job that is not a guillotine job has none.
///
/// There are at most four cuts for each placement, and one more on a roll. With `cuts` NULL and a capacity of 0 they are only counted.
/// `cut_stride` is `sizeof(stripfit_cut)`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stripfit_cuts(
    job: *const stripfit_job,
    placements: *const stripfit_placement,
    placement_count: u32,
    placement_stride: u32,
    workspace: *mut c_void,
    workspace_size: usize,
    cuts: *mut stripfit_cut,
    cut_capacity: u32,
    cut_stride: u32,
    cut_count: *mut u32,
    error: *mut stripfit_error,
) -> stripfit_status {
    let (placements, workspace) = ((placements, placement_count, placement_stride), (workspace, workspace_size));
    // SAFETY: the caller keeps the rules of the header.
    unsafe {
        call(error, || {
            let cuts = OutputArray::new(cuts, cut_capacity, cut_stride, "cuts")?;
            let cut_count = Slot::required(cut_count, "cut_count")?;
            cut_count.write(with_job(job, |job| list_cuts(Subject::new(job, placements, workspace)?, &cuts))?);
            Ok(())
        })
    }
}

/// An array that may be too short must stay untouched, so for such a one the cuts are counted first.
fn list_cuts(mut subject: Subject<'_>, cuts: &OutputArray<stripfit_cut>) -> Result<u32, Fault> {
    let mut count = 0;
    if cuts.require(4 * subject.placements.iter().len() + 1).is_err() {
        subject.verify(&mut |_| count += 1)?;
        cuts.require(core::mem::take(&mut count))?;
    }
    subject.verify(&mut |cut| {
        cuts.set(count, &stripfit_cut::new(cut));
        count += 1;
    })?;
    cuts.require(count).map(|()| count as u32)
}
