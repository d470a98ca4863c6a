//! The options as C describes them.

use core::mem::offset_of;
use core::ptr;

use super::error::write_defaults;
use super::fault::Fault;
use super::ga_settings::stripfit_ga_settings;
use super::memory::{Growable, read};
use super::status::*;
use crate::{Algorithm, Options};

/// The default search. It honours every rule, and gives the shortest layouts.
pub const STRIPFIT_ALGORITHM_AUTO: u32 = 0;
/// The published genetic algorithm. A library built without it answers `STRIPFIT_ERROR_UNSUPPORTED`.
pub const STRIPFIT_ALGORITHM_GA: u32 = 1;

/// How a job is to be solved. Start from `stripfit_options_defaults`.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct stripfit_options {
    /// `sizeof(stripfit_options)`.
    pub size: u32,
    /// A `STRIPFIT_ALGORITHM_` code. The default is `STRIPFIT_ALGORITHM_AUTO`.
    pub algorithm: u32,
    /// Read only for `STRIPFIT_ALGORITHM_GA`. The default, NULL, is the paper's recommended setting.
    pub ga: *const stripfit_ga_settings,
    /// Starts the random choices. The default is 1.
    pub seed: u64,
}

// SAFETY: integers and a raw pointer; the widest field comes last.
unsafe impl Growable for stripfit_options {
    const LEAST: usize = offset_of!(Self, ga);
    const DEFAULT: Self = Self { size: 0, algorithm: STRIPFIT_ALGORITHM_AUTO, ga: ptr::null(), seed: 1 };
}

/// Fills `options` with the defaults. `size` is `sizeof(stripfit_options)`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stripfit_options_defaults(options: *mut stripfit_options, size: u32) -> stripfit_status {
    // SAFETY: the caller keeps the rules of the header.
    unsafe { write_defaults(options, size, &stripfit_options::DEFAULT) }
}

/// The caller's options in the model's terms; the defaults for NULL.
///
/// # Safety
/// `options` keeps the rules of the header.
pub(super) unsafe fn read_options(options: *const stripfit_options) -> Result<Options, Fault> {
    // SAFETY: passed on from the caller.
    let options = if options.is_null() { stripfit_options::DEFAULT } else { unsafe { read(options, "options")? } };
    let algorithm = match options.algorithm {
        STRIPFIT_ALGORITHM_AUTO => Algorithm::Auto,
        #[cfg(feature = "ga")]
        // SAFETY: passed on from the caller.
        STRIPFIT_ALGORITHM_GA => Algorithm::Ga(unsafe { super::ga_codes::read_settings(options.ga)? }),
        #[cfg(not(feature = "ga"))]
        STRIPFIT_ALGORITHM_GA => {
            return Err(Fault::Argument(STRIPFIT_ERROR_UNSUPPORTED, "the library was built without the feature `ga`"));
        }
        _ => return Err(Fault::Argument(STRIPFIT_ERROR_OUT_OF_RANGE, "options.algorithm")),
    };
    Ok(Options { seed: options.seed, algorithm })
}
