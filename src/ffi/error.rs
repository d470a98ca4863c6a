//! Turns whatever goes wrong in a call into a status and a `stripfit_error`.

use core::ffi::c_char;
use core::fmt::{self, Write};

use super::memory::{Growable, Output};
use super::status::*;
use crate::Error;
use crate::support::SMALL_FLASH;

/// In a `stripfit_error`: no part, zone or placement is at fault.
pub const STRIPFIT_NONE: u32 = 0xFFFF_FFFF;

/// The details of a failure. A call that succeeds leaves it untouched.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct stripfit_error {
    /// Set by the caller to `sizeof(stripfit_error)`.
    pub size: u32,
    /// What the call returned.
    pub status: stripfit_status,
    /// The part at fault, or `STRIPFIT_NONE`.
    pub part: u32,
    /// The keep-out zone at fault, or `STRIPFIT_NONE`.
    pub zone: u32,
    /// The placement at fault, or `STRIPFIT_NONE`.
    pub placement: u32,
    /// The later of two placements that overlap, or `STRIPFIT_NONE`.
    pub other: u32,
    /// The size that a workspace or an output needs; else 0.
    pub needed: u64,
    /// One line of English that names the cause, ended by a NUL. Empty with the feature `small-flash`.
    pub message: [c_char; 128],
}

// SAFETY: integers only.
unsafe impl Growable for stripfit_error {
    const LEAST: usize = 8;
    const DEFAULT: Self = Self {
        size: 0,
        status: STRIPFIT_OK,
        part: STRIPFIT_NONE,
        zone: STRIPFIT_NONE,
        placement: STRIPFIT_NONE,
        other: STRIPFIT_NONE,
        needed: 0,
        message: [0; 128],
    };
}

/// Why a call failed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Fault {
    Core(Error),
    /// A status below 100, and the argument or field that earned it.
    Argument(stripfit_status, &'static str),
    RotateFlag {
        part: u32,
    },
    RotatedFlag {
        placement: u32,
    },
    OutputTooSmall {
        needed: u32,
    },
}

impl From<Error> for Fault {
    fn from(error: Error) -> Self {
        Self::Core(error)
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Core(error) => error.fmt(f),
            Self::Argument(status, name) => {
                text(status).to_bytes().iter().try_for_each(|&ascii| f.write_char(ascii.into()))?;
                f.write_str(": ")?;
                f.write_str(name)
            }
            Self::RotateFlag { part } => write!(f, "part {part}: rotate is neither 0 nor 1"),
            Self::RotatedFlag { placement } => write!(f, "placement {placement}: rotated is neither 0 nor 1"),
            Self::OutputTooSmall { needed } => write!(f, "the output array is too short: {needed} elements are needed"),
        }
    }
}

/// Runs the body of a C function: no panic escapes it, and a failure is written to `error`.
///
/// # Safety
/// `error` is NULL, or leads to as many bytes as its `size` says.
pub(super) unsafe fn call(error: *mut stripfit_error, body: impl FnOnce() -> Result<(), Fault>) -> stripfit_status {
    // SAFETY: passed on from the caller.
    match unsafe { Output::optional(error, "error") } {
        Ok(error) => catch(body).map_or_else(|fault| report(&fault, error), |()| STRIPFIT_OK),
        Err(fault) => report(&fault, None),
    }
}

/// A bug must not end the host program. Without `std` a panic cannot be caught; it goes to the panic handler.
fn catch(body: impl FnOnce() -> Result<(), Fault>) -> Result<(), Fault> {
    // Unwind safety: the only state that outlives a call is a solver, which stays marked as dead after a panic.
    #[cfg(feature = "std")]
    return std::panic::catch_unwind(core::panic::AssertUnwindSafe(body)).unwrap_or(Err(Error::Internal.into()));
    #[cfg(not(feature = "std"))]
    body()
}

// Not inlined, so that the message is not on the stack while a search runs.
#[cold]
#[inline(never)]
fn report(fault: &Fault, output: Option<Output<stripfit_error>>) -> stripfit_status {
    let mut error = stripfit_error::DEFAULT;
    error.status = blame(*fault, &mut error);
    if let Some(output) = output {
        if !SMALL_FLASH {
            // One byte is left for the NUL. A message that does not fit ends early.
            let mut message = heapless::String::<127>::new();
            let _ = write!(message, "{fault}");
            error.message.iter_mut().zip(message.bytes()).for_each(|(slot, byte)| *slot = byte as c_char);
        }
        output.write(&error);
    }
    error.status
}

/// The fault's status. What it names goes into `error`.
fn blame(fault: Fault, error: &mut stripfit_error) -> stripfit_status {
    let status;
    match fault {
        Fault::Argument(code, _) => status = code,
        Fault::RotateFlag { part } => (status, error.part) = (STRIPFIT_ERROR_OUT_OF_RANGE, part),
        Fault::RotatedFlag { placement } => (status, error.placement) = (STRIPFIT_ERROR_OUT_OF_RANGE, placement),
        Fault::OutputTooSmall { needed } => (status, error.needed) = (STRIPFIT_ERROR_OUTPUT_TOO_SMALL, needed.into()),
        Fault::Core(core) => status = blame_core(core, error),
    }
    status
}

fn blame_core(core: Error, error: &mut stripfit_error) -> stripfit_status {
    let status;
    match core {
        Error::NoParts => status = STRIPFIT_ERROR_NO_PARTS,
        Error::TooManyParts => status = STRIPFIT_ERROR_TOO_MANY_PARTS,
        Error::ZeroSize { part } => (status, error.part) = (STRIPFIT_ERROR_ZERO_SIZE, part),
        Error::PartTooLarge { part } => (status, error.part) = (STRIPFIT_ERROR_PART_TOO_LARGE, part),
        Error::PartTooWide { part } => (status, error.part) = (STRIPFIT_ERROR_PART_TOO_WIDE, part),
        Error::PartTooLong { part } => (status, error.part) = (STRIPFIT_ERROR_PART_TOO_LONG, part),
        Error::ZeroStock => status = STRIPFIT_ERROR_ZERO_STOCK,
        Error::StockTooLarge => status = STRIPFIT_ERROR_STOCK_TOO_LARGE,
        Error::MarginTooLarge => status = STRIPFIT_ERROR_MARGIN_TOO_LARGE,
        Error::TooManyZones => status = STRIPFIT_ERROR_TOO_MANY_ZONES,
        Error::EmptyZone { zone } => (status, error.zone) = (STRIPFIT_ERROR_EMPTY_ZONE, zone),
        Error::ZoneWithoutSheet { zone } => (status, error.zone) = (STRIPFIT_ERROR_ZONE_WITHOUT_SHEET, zone),
        Error::LayoutTooLong => status = STRIPFIT_ERROR_LAYOUT_TOO_LONG,
        Error::WorkspaceTooSmall { needed } => {
            (status, error.needed) = (STRIPFIT_ERROR_WORKSPACE_TOO_SMALL, needed as u64);
        }
        Error::OutOfMemory => status = STRIPFIT_ERROR_OUT_OF_MEMORY,
        Error::InvalidOption { .. } => status = STRIPFIT_ERROR_OUT_OF_RANGE,
        Error::Unsupported { .. } => status = STRIPFIT_ERROR_UNSUPPORTED,
        Error::NotAPermutation { .. } => status = STRIPFIT_ERROR_NOT_A_PERMUTATION,
        Error::UnknownPart { placement } => (status, error.placement) = (STRIPFIT_ERROR_UNKNOWN_PART, placement),
        Error::WrongSize { placement } => (status, error.placement) = (STRIPFIT_ERROR_WRONG_SIZE, placement),
        Error::RotationForbidden { placement } => {
            (status, error.placement) = (STRIPFIT_ERROR_ROTATION_FORBIDDEN, placement);
        }
        Error::OutsideStock { placement } => (status, error.placement) = (STRIPFIT_ERROR_OUTSIDE_STOCK, placement),
        Error::InZone { placement, zone } => {
            (status, error.placement, error.zone) = (STRIPFIT_ERROR_IN_ZONE, placement, zone);
        }
        Error::Overlap { placement, other } => {
            (status, error.placement, error.other) = (STRIPFIT_ERROR_OVERLAP, placement, other);
        }
        Error::WrongQuantity { part } => (status, error.part) = (STRIPFIT_ERROR_WRONG_QUANTITY, part),
        Error::NotGuillotine { placement } => (status, error.placement) = (STRIPFIT_ERROR_NOT_GUILLOTINE, placement),
        Error::TooManyStockRows
        | Error::InvalidStockSize { .. }
        | Error::CostTooLarge { .. }
        | Error::MixedStock { .. }
        | Error::PartFitsNoStock { .. }
        | Error::DoesNotFit { .. }
        | Error::WrongStock { .. }
        | Error::StockExceeded { .. }
        | Error::TooManyStages { .. }
        | Error::Internal => status = STRIPFIT_ERROR_INTERNAL,
    }
    status
}

#[cfg(all(test, feature = "std"))]
mod tests {
    use super::*;

    #[test]
    fn a_panic_becomes_a_status() {
        let mut error = stripfit_error { size: size_of::<stripfit_error>() as u32, ..stripfit_error::DEFAULT };
        // SAFETY: `error` is whole.
        let status = unsafe { call(&mut error, || panic!("a bug")) };
        assert_eq!((status, error.status), (STRIPFIT_ERROR_INTERNAL, STRIPFIT_ERROR_INTERNAL));
    }
}
