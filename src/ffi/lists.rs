//! The lists beside the placements: alike sheets, what is left out, and what fits no stock.

use super::error::{call, stripfit_error};
use super::job::{stripfit_job, with_job};
use super::memory::{Growable, OutputArray, Slot};
use super::resident::{self, stripfit_solver};
use super::status::stripfit_status;
use crate::{Pattern, Unplaced};

/// A run of alike sheets: the same stock, with the same parts in the same places. They can be sawn as a stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
pub struct stripfit_pattern {
    /// The row of the stock list; 0 without a list.
    pub stock: u32,
    /// The first of the sheets.
    pub first_sheet: u32,
    /// The number of sheets.
    pub count: u32,
}

/// Copies of a part that are left out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[repr(C)]
pub struct stripfit_unplaced {
    /// The index in the job's `parts`.
    pub part: u32,
    /// How many of its copies.
    pub quantity: u32,
}

// SAFETY: `u32`s only.
unsafe impl Growable for stripfit_pattern {
    const LEAST: usize = size_of::<Self>();
    const DEFAULT: Self = Self { stock: 0, first_sheet: 0, count: 0 };
}

// SAFETY: `u32`s only.
unsafe impl Growable for stripfit_unplaced {
    const LEAST: usize = size_of::<Self>();
    const DEFAULT: Self = Self { part: 0, quantity: 0 };
}

/// Lists the sheets of the layout that `stripfit_read` gives, as runs of alike ones, and fails where that does.
///
/// A sheet that zones leave empty is in none.
/// There is at most one for each sheet. With `patterns` NULL and a capacity of 0 they are only counted.
/// `pattern_stride` is `sizeof(stripfit_pattern)`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stripfit_read_patterns(
    solver: *const stripfit_solver,
    patterns: *mut stripfit_pattern,
    pattern_capacity: u32,
    pattern_stride: u32,
    pattern_count: *mut u32,
    error: *mut stripfit_error,
) -> stripfit_status {
    let convert = |Pattern { stock, first_sheet, count }| stripfit_pattern { stock, first_sheet, count };
    // SAFETY: the caller keeps the rules of the header.
    unsafe {
        call(error, || {
            let solver = resident::get(solver)?;
            let output = OutputArray::new(patterns, pattern_capacity, pattern_stride, "patterns")?;
            let count = Slot::required(pattern_count, "pattern_count")?;
            solver.verdict()?;
            count.write(output.fill(|| solver.patterns().map(convert))?);
            Ok(())
        })
    }
}

/// Lists what the best layout so far leaves out, in the order of the job's parts, whether or not the job is `partial`.
///
/// There is at most one element for each part. With `unplaced` NULL and a capacity of 0 they are only counted.
/// `unplaced_stride` is `sizeof(stripfit_unplaced)`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stripfit_read_unplaced(
    solver: *const stripfit_solver,
    unplaced: *mut stripfit_unplaced,
    unplaced_capacity: u32,
    unplaced_stride: u32,
    unplaced_count: *mut u32,
    error: *mut stripfit_error,
) -> stripfit_status {
    let convert = |Unplaced { part, quantity }| stripfit_unplaced { part, quantity };
    // SAFETY: the caller keeps the rules of the header.
    unsafe {
        call(error, || {
            let solver = resident::get(solver)?;
            let output = OutputArray::new(unplaced, unplaced_capacity, unplaced_stride, "unplaced")?;
            let count = Slot::required(unplaced_count, "unplaced_count")?;
            count.write(output.fill(|| solver.unplaced().map(convert))?);
            Ok(())
        })
    }
}

/// Lists all parts that fit no stock in any allowed orientation, each with its whole quantity. The other functions
/// refuse the job for the first of them, unless it is `partial`.
///
/// The outputs are those of `stripfit_read_unplaced`. Any other fault of the job is a failure.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stripfit_misfits(
    job: *const stripfit_job,
    misfits: *mut stripfit_unplaced,
    misfit_capacity: u32,
    misfit_stride: u32,
    misfit_count: *mut u32,
    error: *mut stripfit_error,
) -> stripfit_status {
    // SAFETY: the caller keeps the rules of the header.
    unsafe {
        call(error, || {
            let output = OutputArray::new(misfits, misfit_capacity, misfit_stride, "misfits")?;
            let count = Slot::required(misfit_count, "misfit_count")?;
            with_job(job, |job| {
                job.with_partial(true).validate()?;
                let whole = |part| stripfit_unplaced { part, quantity: job.parts[part as usize].quantity };
                count.write(output.fill(|| job.misfits().map(whole))?);
                Ok(())
            })
        })
    }
}
