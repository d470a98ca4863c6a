//! A caller's array as bytes. Nothing here is generic, so firmware holds it once for all the structs.

use core::ptr;

use super::fault::Fault;
use super::status::*;

/// No version of a struct will be this large, so a larger size is one that the caller forgot to set.
const MAX_STRUCT: usize = 1024;

/// Our version of a struct, in bytes.
#[derive(Clone, Copy)]
pub(super) struct Form {
    /// What no caller can do without.
    pub(super) least: u8,
    pub(super) align: u8,
    pub(super) size: u16,
}

/// Refuses an address that is NULL or misaligned.
#[inline(never)]
pub(super) fn check_address(address: usize, align: usize, name: &'static str) -> Result<(), Fault> {
    if address == 0 {
        Err(Fault::Argument(STRIPFIT_ERROR_NULL, name))
    } else if address & (align - 1) != 0 {
        Err(Fault::Argument(STRIPFIT_ERROR_MISALIGNED, name))
    } else {
        Ok(())
    }
}

/// A caller's array of structs. A single struct is an array of one, whose stride is its `size`.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub(super) start: *mut u8,
    pub(super) count: usize,
    pub(super) stride: usize,
    /// The bytes of each element that both sides know.
    shared: usize,
}

impl Span {
    #[inline(never)]
    pub(super) fn new(start: *mut u8, count: u32, stride: u32, form: Form, name: &'static str) -> Result<Self, Fault> {
        let (count, stride, align) = (count as usize, stride as usize, usize::from(form.align));
        if count > 0 {
            check_address(start.addr(), align, name)?;
            // A multiple of the alignment cannot end inside a number or a pointer.
            let plausible = (form.least.into()..=MAX_STRUCT).contains(&stride) && stride.is_multiple_of(align);
            if !plausible || count.saturating_mul(stride) > isize::MAX as usize {
                return Err(Fault::Argument(STRIPFIT_ERROR_STRUCT_SIZE, name));
            }
        }
        Ok(Self { start, count, stride, shared: stride.min(form.size.into()) })
    }

    /// # Safety
    /// `start` is NULL, misaligned, or leads to a struct that begins with its size.
    #[inline(never)]
    pub(super) unsafe fn sized(start: *mut u8, form: Form, name: &'static str) -> Result<Self, Fault> {
        check_address(start.addr(), form.align.into(), name)?;
        // SAFETY: the pointer has been checked, and the caller vouches for the rest.
        Self::new(start, 1, unsafe { start.cast::<u32>().read() }, form, name)
    }

    /// An array to read. Fields from a later version are refused unless they are zero: a rule must never be ignored.
    ///
    /// # Safety
    /// `start` is NULL, misaligned, or leads to `count * stride` bytes.
    #[inline(never)]
    pub(super) unsafe fn input(
        start: *mut u8,
        count: u32,
        stride: u32,
        form: Form,
        name: &'static str,
    ) -> Result<Self, Fault> {
        let span = Self::new(start, count, stride, form, name)?;
        for index in 0..span.count {
            // SAFETY: the offsets are inside the element.
            if (span.shared..span.stride).any(|offset| unsafe { span.element(index).add(offset).read() } != 0) {
                return Err(Fault::Argument(STRIPFIT_ERROR_UNSUPPORTED, name));
            }
        }
        Ok(span)
    }

    /// Copies a struct that begins with its size over `ours`.
    ///
    /// # Safety
    /// `start` is NULL, misaligned, or leads to as many bytes as its size says. `ours` has the form.
    #[inline(never)]
    pub(super) unsafe fn read_sized(
        start: *mut u8,
        form: Form,
        name: &'static str,
        ours: *mut u8,
    ) -> Result<(), Fault> {
        // SAFETY: passed on from the caller.
        unsafe { Self::input(start, 1, Self::sized(start, form, name)?.stride as u32, form, name)?.get(0, ours) };
        Ok(())
    }

    fn element(&self, index: usize) -> *mut u8 {
        self.start.wrapping_add(index * self.stride)
    }

    /// Copies an element over `ours`.
    ///
    /// # Safety
    /// The element can be read, and `ours` has the form.
    pub(super) unsafe fn get(&self, index: usize, ours: *mut u8) {
        // SAFETY: both sides have the shared bytes.
        unsafe { ptr::copy_nonoverlapping(self.element(index), ours, self.shared) };
    }

    /// Writes `ours` to an element, if the array reaches that far. Fields from a later version become zero.
    ///
    /// # Safety
    /// The array can be written, and `ours` has the form.
    pub(super) unsafe fn set(&self, index: usize, ours: *const u8) {
        if index < self.count {
            // SAFETY: the element has `stride` bytes, of which `ours` has the first `shared`.
            unsafe {
                ptr::copy_nonoverlapping(ours, self.element(index), self.shared);
                self.element(index).add(self.shared).write_bytes(0, self.stride - self.shared);
            }
        }
    }
}
