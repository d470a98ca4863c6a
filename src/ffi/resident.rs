//! A solver that lives in the caller's workspace, with a copy of its job.
//!
//! From its first address that is a multiple of 8, the workspace holds the header, the parts, the stock, the zones, and then
//! the core's own workspace. Each has the same size on every platform, so a workspace size means the same everywhere.

use core::ffi::c_void;
use core::mem::MaybeUninit;

use super::fault::Fault;
use super::memory::check_pointer;
use super::status::*;
use crate::workspace::Carver;
use crate::{Error, Job, Options, Part, Solver, Stock, WorkspaceSize, Zone};

const ALIGN: usize = 8;
const HEADER: usize = 1664;
const PART: usize = 16;
const ZONE: usize = 20;
const STOCK: usize = 24;

const _: () = assert!(size_of::<stripfit_solver>() <= HEADER && align_of::<stripfit_solver>() <= ALIGN);
const _: () = assert!(size_of::<Part>() <= PART && size_of::<Zone>() <= ZONE && size_of::<Stock>() <= STOCK);

/// A search in progress. It lies inside its workspace, and ends when that memory is freed, moved or put to another use.
// Not `repr(C)`, so that the header leaves it opaque.
pub struct stripfit_solver(Header);

#[repr(C)]
struct Header {
    /// [`seal`] of its own address while the solver is fit for use, which a copy elsewhere therefore is not.
    seal: u64,
    /// Borrows the rest of the workspace, for as long as the caller leaves that alone.
    solver: MaybeUninit<Solver<'static>>,
}

// With no room for anything else, the header, and so its seal, starts at the solver's address.
const _: () = assert!(size_of::<stripfit_solver>() == size_of::<Header>());

fn seal(solver: *const stripfit_solver) -> u64 {
    solver.addr() as u64 ^ u64::from_le_bytes(*b"stripfit")
}

/// The bytes in front of the core's workspace. Alignment is charged whatever the address.
fn overhead(job: &Job<'_>) -> usize {
    ALIGN + HEADER + PART * job.parts.len() + ZONE * job.keep_out.len() + STOCK * job.list().len()
}

pub(super) fn workspace_size(job: &Job<'_>, options: &Options) -> Result<WorkspaceSize, Error> {
    let WorkspaceSize { minimum, recommended } = Solver::workspace_size(job, options)?;
    let whole = |size: usize| size.saturating_add(overhead(job));
    Ok(WorkspaceSize { minimum: whole(minimum), recommended: whole(recommended) })
}

/// Takes over a workspace that must hold `needed` bytes, at least 16. A solver that lived there is dead from now on.
///
/// # Safety
/// `workspace` is NULL, or leads to `size` bytes that nothing else uses during `'a`.
pub(super) unsafe fn claim<'a>(workspace: *mut c_void, size: usize, needed: usize) -> Result<&'a mut [u8], Fault> {
    if size < needed {
        return Err(Error::WorkspaceTooSmall { needed }.into());
    }
    check_pointer(workspace, "workspace")?;
    if size > isize::MAX as usize {
        return Err(Fault::Argument(STRIPFIT_ERROR_OUT_OF_RANGE, "workspace_size"));
    }
    // SAFETY: the pointer and the size have been checked, and the caller vouches for the rest.
    let bytes = unsafe { core::slice::from_raw_parts_mut(workspace.cast::<u8>(), size) };
    bytes[..2 * ALIGN].fill(0);
    Ok(bytes)
}

/// Starts a solver in the workspace, after `prepare` has had the chance to give it a first layout.
///
/// # Safety
/// `workspace` is NULL, or leads to `size` bytes that nothing else uses while the solver is in use.
pub(super) unsafe fn start(
    job: &Job<'_>,
    options: &Options,
    workspace: *mut c_void,
    size: usize,
    prepare: impl FnOnce(&mut Solver<'static>),
) -> Result<*mut stripfit_solver, Fault> {
    // SAFETY: passed on from the caller.
    let bytes = unsafe { claim(workspace, size, workspace_size(job, options)?.minimum)? };
    let solver = place(job, options, bytes)?;
    // SAFETY: `place` has put a solver in the header.
    unsafe {
        prepare((*solver).0.solver.assume_init_mut());
        (*solver).0.solver.assume_init_mut().start()?;
        (*solver).0.seal = seal(solver);
    }
    Ok(solver)
}

/// Copies the job and puts a solver, not yet started or sealed, into a workspace of at least the minimum size.
// Not inlined: the job passes through this frame, which should be gone before a search starts.
#[inline(never)]
fn place(job: &Job<'_>, options: &Options, bytes: &'static mut [u8]) -> Result<*mut stripfit_solver, Fault> {
    let (front, rest) = bytes.split_at_mut(overhead(job));
    let skip = front.as_ptr().addr().wrapping_neg() % ALIGN;
    let (header, lists) = front[skip..].split_at_mut(HEADER);
    let (parts, lists) = lists.split_at_mut(PART * job.parts.len());
    let (stock, zones) = lists.split_at_mut(STOCK * job.stock.len());
    // SAFETY: each piece starts at a multiple of 8, and the assertions above make it large enough.
    let job = unsafe {
        Job {
            parts: copy(job.parts, parts),
            keep_out: copy(job.keep_out, zones),
            stock: copy(job.list(), stock),
            ..*job
        }
    };
    let solver = header.as_mut_ptr().cast::<stripfit_solver>();
    // SAFETY: the header is aligned and large enough, and any bytes make a `Header`.
    let header = unsafe { &mut (*solver).0 };
    Solver::unstarted_in(&mut header.solver, &job, options, job.validate()?, Carver::from_bytes(rest, 0)?);
    Ok(solver)
}

/// # Safety
/// `room` is aligned for `T` and can hold the items.
unsafe fn copy<'a, T: Copy>(items: &[T], room: &'a mut [u8]) -> &'a [T] {
    let start = room.as_mut_ptr().cast::<T>();
    // SAFETY: passed on from the caller; the two borrows cannot overlap.
    unsafe {
        start.copy_from_nonoverlapping(items.as_ptr(), items.len());
        core::slice::from_raw_parts(start, items.len())
    }
}

/// The solver behind a handle.
///
/// # Safety
/// `solver` is NULL, misaligned, or leads to at least 8 bytes. If it is live, nothing changes it during `'a`.
pub(super) unsafe fn get<'a>(solver: *const stripfit_solver) -> Result<&'a Solver<'static>, Fault> {
    check_pointer(solver, "solver")?;
    // SAFETY: the pointer has been checked.
    if unsafe { solver.cast::<u64>().read() } != seal(solver) {
        return Err(Fault::Argument(STRIPFIT_ERROR_NO_SOLVER, "solver"));
    }
    // SAFETY: a header is sealed only once its solver is in place.
    Ok(unsafe { (*solver).0.solver.assume_init_ref() })
}

/// Lends `body` the solver behind a handle. If `body` panics, the solver is dead.
///
/// # Safety
/// As for [`get`], and nothing else reads the solver meanwhile.
pub(super) unsafe fn change<R>(
    solver: *mut stripfit_solver,
    body: impl FnOnce(&mut Solver<'static>) -> R,
) -> Result<R, Fault> {
    // SAFETY: passed on from the caller; `get` proves that the header is whole.
    let header = unsafe { get(solver).map(|_| &mut (*solver).0)? };
    header.seal = 0;
    // SAFETY: `get` found the solver in place.
    let result = body(unsafe { header.solver.assume_init_mut() });
    header.seal = seal(solver);
    Ok(result)
}
