//! The pieces of the genetic algorithm, for a search of the caller's own.

use core::ffi::c_void;

use super::error::{call, stripfit_error};
use super::fault::Fault;
use super::ga_codes::{CROSSOVERS, DECODERS, SELECTIONS, code};
use super::job::{stripfit_job, with_job};
use super::layout::{LayoutOutput, read_placements, stripfit_placement, stripfit_summary};
use super::memory::{Slot, check_pointer};
use super::resident::claim;
use super::status::*;
use crate::ga::{self, Generator};
use crate::{MAX_PARTS, Summary};

/// The longest chromosome that the `stripfit_ga_` pieces take.
pub const STRIPFIT_GA_MAX_GENES: u32 = 8_191;

const _: () = assert!(STRIPFIT_GA_MAX_GENES as usize == ga::MAX_GENES);

/// A caller's array of numbers. A count that is garbage is refused before the array is touched.
fn numbers<T>(start: *const T, count: u32, name: &'static str) -> Result<*mut [T], Fault> {
    check_pointer(start, name)?;
    if count > MAX_PARTS {
        return Err(Fault::Argument(STRIPFIT_ERROR_OUT_OF_RANGE, name));
    }
    Ok(core::ptr::slice_from_raw_parts_mut(start.cast_mut(), count as usize))
}

/// Runs an operator, and moves the caller's generator on if it succeeds.
///
/// # Safety
/// `generator` and `error` keep the rules of the header.
unsafe fn operate(
    generator: *mut u64,
    error: *mut stripfit_error,
    body: impl FnOnce(&mut Generator) -> Result<(), Fault>,
) -> stripfit_status {
    // SAFETY: passed on from the caller; the pointer is checked before it is read.
    unsafe {
        call(error, || {
            let output = Slot::required(generator, "generator")?;
            let mut state = Generator(generator.read());
            body(&mut state).map(|()| output.write(state.0))
        })
    }
}

/// Validates the job, and gives the size in bytes of the workspace for `stripfit_ga_decode` and `stripfit_ga_fitness`.
///
/// They refuse sheets, keep-out zones and guillotine cuts.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stripfit_ga_workspace_size(
    job: *const stripfit_job,
    size: *mut usize,
    error: *mut stripfit_error,
) -> stripfit_status {
    // SAFETY: the caller keeps the rules of the header.
    unsafe {
        call(error, || {
            Slot::required(size, "size")?.write(with_job(job, |job| Ok(ga::workspace_size(job)?))?);
            Ok(())
        })
    }
}

/// Lays the parts out in the order of `genes`, by a `STRIPFIT_DECODER_`. The outputs are as for `stripfit_read`, with
/// a `lower_bound`, `work` and `evaluations` of 0.
///
/// A chromosome is a permutation of the numbers from 1 to the job's count of copies, which are numbered in the order of
/// the job's parts. A negative gene asks for its copy to be turned, and is obeyed where both ways are allowed.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stripfit_ga_decode(
    job: *const stripfit_job,
    decoder: u32,
    genes: *const i32,
    gene_count: u32,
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
            let (decoder, genes) = (code(&DECODERS, decoder, "decoder")?, &*numbers(genes, gene_count, "genes")?);
            with_job(job, |job| {
                let output =
                    LayoutOutput::new(summary, placements, placement_capacity, placement_stride, job.validate()?)?;
                let workspace = claim(workspace, workspace_size, ga::workspace_size(job)?)?;
                let write = |usage, layout: &mut dyn Iterator<Item = _>| {
                    output.write(&Summary { usage, ..Summary::default() }, layout)
                };
                Ok(ga::with_layout(job, decoder, genes, workspace, write)?)
            })
        })
    }
}

/// Checks a layout from anywhere, and gives the paper's fitness of it in O(n^2) time: ten times the utilisation, less
/// the share of each part's near side that touches nothing.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stripfit_ga_fitness(
    job: *const stripfit_job,
    placements: *const stripfit_placement,
    placement_count: u32,
    placement_stride: u32,
    workspace: *mut c_void,
    workspace_size: usize,
    fitness: *mut f64,
    error: *mut stripfit_error,
) -> stripfit_status {
    // SAFETY: the caller keeps the rules of the header.
    unsafe {
        call(error, || {
            let output = Slot::required(fitness, "fitness")?;
            with_job(job, |job| {
                let placements = read_placements(job, placements, placement_count, placement_stride)?;
                let workspace = claim(workspace, workspace_size, ga::workspace_size(job)?)?;
                output.write(ga::fitness(job, placements.iter().map(stripfit_placement::to_model), workspace)?);
                Ok(())
            })
        })
    }
}

/// Fills `chosen` with the indices of parents, in random order, by a `STRIPFIT_SELECTION_`. `fitness` has one finite
/// value for each member of the population.
///
/// `*generator`, here and below, is the whole state of a random generator. Any seed will do, and each use changes it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stripfit_ga_select(
    selection: u32,
    fitness: *const f64,
    population: u32,
    chosen: *mut u32,
    chosen_count: u32,
    generator: *mut u64,
    error: *mut stripfit_error,
) -> stripfit_status {
    // SAFETY: the caller keeps the rules of the header.
    unsafe {
        operate(generator, error, |generator| {
            let (fitness, chosen) =
                (numbers(fitness, population, "fitness")?, numbers(chosen, chosen_count, "chosen")?);
            Ok(ga::select(code(&SELECTIONS, selection, "selection")?, &*fitness, &mut *chosen, generator)?)
        })
    }
}

/// Makes two children from two parents, all of `gene_count` genes, by a `STRIPFIT_CROSSOVER_`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stripfit_ga_cross(
    crossover: u32,
    parent_a: *const i32,
    parent_b: *const i32,
    child_a: *mut i32,
    child_b: *mut i32,
    gene_count: u32,
    generator: *mut u64,
    error: *mut stripfit_error,
) -> stripfit_status {
    // SAFETY: the caller keeps the rules of the header.
    unsafe {
        operate(generator, error, |generator| {
            let parents = [&*numbers(parent_a, gene_count, "parent_a")?, &*numbers(parent_b, gene_count, "parent_b")?];
            let children =
                [&mut *numbers(child_a, gene_count, "child_a")?, &mut *numbers(child_b, gene_count, "child_b")?];
            Ok(ga::cross(code(&CROSSOVERS, crossover, "crossover")?, parents, children, generator)?)
        })
    }
}

/// The insertion mutation: takes one gene out, and puts it back elsewhere.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stripfit_ga_insert(
    genes: *mut i32,
    gene_count: u32,
    generator: *mut u64,
    error: *mut stripfit_error,
) -> stripfit_status {
    // SAFETY: the caller keeps the rules of the header.
    unsafe {
        operate(generator, error, |generator| Ok(ga::insert(&mut *numbers(genes, gene_count, "genes")?, generator)?))
    }
}

/// The mutation for rotation: flips one gene's sign.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stripfit_ga_flip(
    genes: *mut i32,
    gene_count: u32,
    generator: *mut u64,
    error: *mut stripfit_error,
) -> stripfit_status {
    // SAFETY: the caller keeps the rules of the header.
    unsafe {
        operate(generator, error, |generator| Ok(ga::flip(&mut *numbers(genes, gene_count, "genes")?, generator)?))
    }
}
