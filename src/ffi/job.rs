//! The job as C describes it.

use core::mem::offset_of;
use core::ptr;

use super::error::Fault;
use super::memory::{Growable, Input, read};
use super::status::*;
use crate::{Error, Job, Part, Zone};

/// The most parts in a job, copies included.
pub const STRIPFIT_MAX_PARTS: u32 = 1_000_000;
/// The largest side of a part or of the stock, and the largest kerf or margin.
pub const STRIPFIT_MAX_SIZE: u32 = 500_000_000;
/// The longest layout, over all its sheets, not counting margins.
pub const STRIPFIT_MAX_LENGTH: u32 = 2_000_000_000;
/// The most keep-out zones in a job.
pub const STRIPFIT_MAX_ZONES: u32 = 1_000;

// cbindgen reads only this module, so the limits are spelt out again.
const _: () = assert!(STRIPFIT_MAX_PARTS == crate::MAX_PARTS && STRIPFIT_MAX_SIZE == crate::MAX_SIZE);
const _: () = assert!(STRIPFIT_MAX_LENGTH == crate::MAX_LENGTH && STRIPFIT_MAX_ZONES == crate::MAX_ZONES);

/// One line of a cut list: a rectangle and how many of it to cut.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct stripfit_part {
    /// The extent along the strip (x), unless the part is rotated.
    pub length: u32,
    /// The extent across the strip (y), unless the part is rotated.
    pub width: u32,
    /// The number of copies. A part with none is passed over.
    pub quantity: u32,
    /// A flag: a copy may be turned by 90 degrees.
    pub rotate: u32,
}

/// A keep-out zone: a flaw, a clamp or an area already cut. Parts may touch it, and it may run past the stock's edge.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct stripfit_zone {
    /// The distance from the start of its sheet.
    pub x: u32,
    /// The distance from the strip's edge.
    pub y: u32,
    /// The extent along the strip.
    pub length: u32,
    /// The extent across the strip.
    pub width: u32,
    /// The sheet that it lies on; 0 on an endless strip.
    pub sheet: u32,
}

/// What to cut, from what, under which rules. Start from all zeros: a rule that is left at zero does not apply.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct stripfit_job {
    /// Set by the caller to `sizeof(stripfit_job)`.
    pub size: u32,
    /// The stock's extent along y.
    pub width: u32,
    /// The cut list.
    pub parts: *const stripfit_part,
    /// The number of elements in `parts`.
    pub part_count: u32,
    /// `sizeof(stripfit_part)`.
    pub part_stride: u32,
    /// The least distance between two parts, along x or along y. None is charged at an edge.
    pub kerf: u32,
    /// Kept clear on all four edges of the strip or of each sheet.
    pub margin: u32,
    /// The stock comes in pieces of this length; 0 is an endless strip. The goal is then the fewest sheets, and the
    /// shortest use of the last.
    pub sheet_length: u32,
    /// A flag: edge-to-edge cuts must be able to free every part.
    pub guillotine: u32,
    /// Areas that no part may overlap.
    pub keep_out: *const stripfit_zone,
    /// The number of elements in `keep_out`.
    pub zone_count: u32,
    /// `sizeof(stripfit_zone)`, if there are zones.
    pub zone_stride: u32,
}

// SAFETY: `u32`s only.
unsafe impl Growable for stripfit_part {
    const LEAST: usize = offset_of!(Self, quantity);
    const DEFAULT: Self = Self { length: 0, width: 0, quantity: 1, rotate: 0 };
}

// SAFETY: `u32`s only.
unsafe impl Growable for stripfit_zone {
    const LEAST: usize = offset_of!(Self, sheet);
    const DEFAULT: Self = Self { x: 0, y: 0, length: 0, width: 0, sheet: 0 };
}

// SAFETY: raw pointers and pairs of `u32`s.
unsafe impl Growable for stripfit_job {
    const LEAST: usize = offset_of!(Self, kerf);
    const DEFAULT: Self = Self {
        size: 0,
        width: 0,
        parts: ptr::null(),
        part_count: 0,
        part_stride: 0,
        kerf: 0,
        margin: 0,
        sheet_length: 0,
        guillotine: 0,
        keep_out: ptr::null(),
        zone_count: 0,
        zone_stride: 0,
    };
}

/// A struct of the header and its twin in the model.
///
/// # Safety
/// If `IN_PLACE` is true, a value with valid flags is, byte for byte, its twin.
unsafe trait Twin: Growable {
    type Model;
    const IN_PLACE: bool;
    #[cfg(feature = "alloc")]
    fn convert(self) -> Self::Model;
}

macro_rules! same_layout {
    ($c:ty, $model:ty: $($field:ident),*) => {
        size_of::<$c>() == size_of::<$model>() && align_of::<$c>() == align_of::<$model>()
            $(&& offset_of!($c, $field) == offset_of!($model, $field))*
    };
}

// SAFETY: the layouts are compared, and on a little-endian target the first byte of a 0 or a 1 is that `bool`.
unsafe impl Twin for stripfit_part {
    type Model = Part;
    const IN_PLACE: bool = cfg!(target_endian = "little") && same_layout!(Self, Part: length, width, quantity, rotate);
    #[cfg(feature = "alloc")]
    fn convert(self) -> Part {
        Part { length: self.length, width: self.width, quantity: self.quantity, rotate: self.rotate == 1 }
    }
}

// SAFETY: the layouts are compared, and all fields are `u32`s on both sides.
unsafe impl Twin for stripfit_zone {
    type Model = Zone;
    const IN_PLACE: bool = same_layout!(Self, Zone: x, y, length, width, sheet);
    #[cfg(feature = "alloc")]
    fn convert(self) -> Zone {
        Zone::new(self.x, self.y, self.length, self.width).with_sheet(self.sheet)
    }
}

const _: () = assert!(
    cfg!(feature = "alloc") || stripfit_part::IN_PLACE && stripfit_zone::IN_PLACE,
    "on this target the C ABI needs the feature `alloc`"
);

/// Lends `body` the array as the model's slice.
///
/// A workspace is sized before there is one to copy the job to, so the caller's array is read where it lies. Only a
/// caller built against another version of the header costs a copy on the heap; firmware, linked statically, has none.
///
/// # Safety
/// Every flag in the array is 0 or 1.
unsafe fn lend<T: Twin, R>(input: &Input<T>, body: impl FnOnce(&[T::Model]) -> Result<R, Fault>) -> Result<R, Fault> {
    if let Some(slice) = input.as_slice().filter(|_| T::IN_PLACE) {
        // SAFETY: `IN_PLACE`, and the flags are valid.
        return body(unsafe { core::slice::from_raw_parts(slice.as_ptr().cast(), slice.len()) });
    }
    #[cfg(feature = "alloc")]
    {
        let mut copy = alloc::vec::Vec::new();
        copy.try_reserve_exact(input.iter().len()).map_err(|_| Error::OutOfMemory)?;
        copy.extend(input.iter().map(T::convert));
        body(&copy)
    }
    #[cfg(not(feature = "alloc"))]
    Err(Fault::Argument(STRIPFIT_ERROR_STRUCT_SIZE, "without a heap, parts and zones must match the library's header"))
}

/// Lends `body` the caller's job in the model's terms. The model's own validation is left to the core.
///
/// # Safety
/// `job` keeps the rules of the header.
pub(super) unsafe fn with_job<R>(
    job: *const stripfit_job,
    body: impl FnOnce(&Job<'_>) -> Result<R, Fault>,
) -> Result<R, Fault> {
    // SAFETY: passed on from the caller.
    let job = unsafe { read(job, "job")? };
    // A count that is garbage must be refused before the array is walked.
    if job.part_count > STRIPFIT_MAX_PARTS {
        return Err(Error::TooManyParts.into());
    }
    if job.zone_count > STRIPFIT_MAX_ZONES {
        return Err(Error::TooManyZones.into());
    }
    if job.guillotine > 1 {
        return Err(Fault::Argument(STRIPFIT_ERROR_OUT_OF_RANGE, "job.guillotine"));
    }
    // SAFETY: passed on from the caller.
    let parts = unsafe { Input::new(job.parts, job.part_count, job.part_stride, "job.parts")? };
    // SAFETY: passed on from the caller.
    let zones = unsafe { Input::new(job.keep_out, job.zone_count, job.zone_stride, "job.keep_out")? };
    if let Some(part) = parts.iter().position(|part| part.rotate > 1) {
        return Err(Fault::RotateFlag { part: part as u32 });
    }
    let stripfit_job { width, kerf, margin, .. } = job;
    let (sheet_length, guillotine) = ((job.sheet_length > 0).then_some(job.sheet_length), job.guillotine == 1);
    // SAFETY: the parts' flags have just been checked, and zones have none.
    unsafe {
        lend(&parts, |parts| {
            lend(&zones, |keep_out| {
                body(&Job { kerf, margin, sheet_length, keep_out, guillotine, ..Job::new(width, parts) })
            })
        })
    }
}
