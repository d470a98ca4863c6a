//! Reads and writes the caller's memory, where a struct may be shorter or longer than ours.
//!
//! An output is checked when it is wrapped and cannot fail when it is written. A function that wraps all its outputs
//! first and writes them last therefore leaves them untouched on failure.

use core::ptr;

use super::fault::Fault;
use super::status::*;

/// No version of a struct will be this large, so a larger size is one that the caller forgot to set.
const MAX_STRUCT: usize = 1024;

/// A struct of the header, which later versions may extend at its end.
///
/// # Safety
/// It is `repr(C)`, any bytes make a value, and it has no padding at its end, where a later field would go.
pub(super) unsafe trait Growable: Copy {
    /// The bytes that no caller can do without; at least 4.
    const LEAST: usize;
    /// What an older caller's missing fields stand for.
    const DEFAULT: Self;
}

/// Refuses a pointer that is NULL or misaligned.
pub(super) fn check_pointer<T>(pointer: *const T, name: &'static str) -> Result<(), Fault> {
    if pointer.is_null() {
        Err(Fault::Argument(STRIPFIT_ERROR_NULL, name))
    } else if !pointer.is_aligned() {
        Err(Fault::Argument(STRIPFIT_ERROR_MISALIGNED, name))
    } else {
        Ok(())
    }
}

/// A caller's array of structs. A single struct is an array of one, whose stride is its `size`.
#[derive(Clone, Copy)]
struct Span<T> {
    start: *mut T,
    count: usize,
    stride: usize,
}

impl<T: Growable> Span<T> {
    fn new(start: *mut T, count: u32, stride: u32, name: &'static str) -> Result<Self, Fault> {
        let (count, stride) = (count as usize, stride as usize);
        if count > 0 {
            check_pointer(start, name)?;
            // A multiple of the alignment cannot end inside a number or a pointer.
            let plausible = (T::LEAST..=MAX_STRUCT).contains(&stride) && stride.is_multiple_of(align_of::<T>());
            if !plausible || count.saturating_mul(stride) > isize::MAX as usize {
                return Err(Fault::Argument(STRIPFIT_ERROR_STRUCT_SIZE, name));
            }
        }
        Ok(Self { start, count, stride })
    }

    /// # Safety
    /// `start` is NULL, misaligned, or leads to a struct that begins with its size.
    unsafe fn sized(start: *mut T, name: &'static str) -> Result<Self, Fault> {
        check_pointer(start, name)?;
        // SAFETY: the pointer has been checked, and the caller vouches for the rest.
        Self::new(start, 1, unsafe { start.cast::<u32>().read() }, name)
    }

    fn element(&self, index: usize) -> *mut u8 {
        self.start.cast::<u8>().wrapping_add(index * self.stride)
    }

    /// The bytes of each element that both sides know.
    fn shared(&self) -> usize {
        self.stride.min(size_of::<T>())
    }
}

/// Reads a struct that begins with its size.
///
/// # Safety
/// `pointer` is NULL, misaligned, or leads to as many bytes as its `size` says.
pub(super) unsafe fn read<T: Growable>(pointer: *const T, name: &'static str) -> Result<T, Fault> {
    // SAFETY: passed on from the caller.
    let input = unsafe { Input::of(Span::sized(pointer.cast_mut(), name)?, name)? };
    Ok(input.iter().next().unwrap_or(T::DEFAULT))
}

/// A caller's array that has been checked and can be read.
pub(super) struct Input<T>(Span<T>);

impl<T: Growable> Input<T> {
    /// # Safety
    /// `start` is NULL, misaligned, or leads to `count * stride` bytes that stay unchanged while the result lives.
    pub(super) unsafe fn new(start: *const T, count: u32, stride: u32, name: &'static str) -> Result<Self, Fault> {
        // SAFETY: passed on from the caller.
        unsafe { Self::of(Span::new(start.cast_mut(), count, stride, name)?, name) }
    }

    /// Refuses fields from a later version unless they are zero: a rule must never be ignored.
    unsafe fn of(span: Span<T>, name: &'static str) -> Result<Self, Fault> {
        for index in 0..span.count {
            // SAFETY: the offsets are inside the element.
            if (span.shared()..span.stride).any(|offset| unsafe { span.element(index).add(offset).read() } != 0) {
                return Err(Fault::Argument(STRIPFIT_ERROR_UNSUPPORTED, name));
            }
        }
        Ok(Self(span))
    }

    pub(super) fn iter(&self) -> impl ExactSizeIterator<Item = T> {
        (0..self.0.count).map(|index| {
            let mut value = T::DEFAULT;
            // SAFETY: both sides have the shared bytes, and any bytes make a `T`.
            unsafe { ptr::copy_nonoverlapping(self.0.element(index), (&raw mut value).cast(), self.0.shared()) };
            value
        })
    }

    /// The array itself, if the caller's structs are exactly ours.
    pub(super) fn as_slice(&self) -> Option<&[T]> {
        let Span { start, count, stride } = self.0;
        if count == 0 {
            return Some(&[]);
        }
        // SAFETY: the pointer has been checked, and the elements are whole `T`s with nothing between them.
        (stride == size_of::<T>()).then(|| unsafe { core::slice::from_raw_parts(start, count) })
    }
}

/// A caller's array that has been checked and can be written.
pub(super) struct OutputArray<T>(Span<T>);

impl<T: Growable> OutputArray<T> {
    /// # Safety
    /// `start` is NULL, misaligned, or leads to `capacity * stride` bytes that nothing else uses meanwhile.
    pub(super) unsafe fn new(start: *mut T, capacity: u32, stride: u32, name: &'static str) -> Result<Self, Fault> {
        Span::new(start, capacity, stride, name).map(Self)
    }

    /// Whether the caller passed NULL and a capacity of 0, which asks for no elements.
    pub(super) fn is_declined(&self) -> bool {
        self.0.start.is_null()
    }

    /// Refuses an array that is wanted and cannot hold this many elements.
    pub(super) fn require(&self, count: usize) -> Result<(), Fault> {
        if self.is_declined() || count <= self.0.count {
            Ok(())
        } else {
            Err(Fault::OutputTooSmall { needed: count as u32 })
        }
    }

    /// Writes all the items that `list` gives, or none if they do not fit. Returns their number.
    pub(super) fn fill<I: Iterator<Item = T>>(&self, list: impl Fn() -> I) -> Result<u32, Fault> {
        let count = list().count();
        self.require(count)?;
        list().take(self.0.count).enumerate().for_each(|(index, item)| self.set(index, &item));
        Ok(count as u32)
    }

    /// Writes one element, if the array reaches that far.
    pub(super) fn set(&self, index: usize, value: &T) {
        if index < self.0.count {
            let (element, shared) = (self.0.element(index), self.0.shared());
            // SAFETY: the element has `stride` bytes, of which `value` has the first `shared`.
            unsafe {
                ptr::copy_nonoverlapping(ptr::from_ref(value).cast(), element, shared);
                element.add(shared).write_bytes(0, self.0.stride - shared);
            }
        }
    }
}

/// A caller's struct that begins with its size, has been checked and can be written.
pub(super) struct Output<T>(OutputArray<T>);

impl<T: Growable> Output<T> {
    /// `None` for NULL.
    ///
    /// # Safety
    /// `pointer` is NULL, misaligned, or leads to as many bytes as its `size` says, which nothing else uses meanwhile.
    pub(super) unsafe fn optional(pointer: *mut T, name: &'static str) -> Result<Option<Self>, Fault> {
        if pointer.is_null() {
            return Ok(None);
        }
        // SAFETY: passed on from the caller.
        Ok(Some(Self(OutputArray(unsafe { Span::sized(pointer, name)? }))))
    }

    /// A struct whose size is stated beside it.
    ///
    /// # Safety
    /// `pointer` is NULL, misaligned, or leads to `size` bytes that nothing else uses meanwhile.
    pub(super) unsafe fn of_size(pointer: *mut T, size: u32) -> Result<Self, Fault> {
        Span::new(pointer, 1, size, "").map(|span| Self(OutputArray(span)))
    }

    /// The caller's size.
    pub(super) fn size(&self) -> usize {
        self.0.0.stride
    }

    /// Writes `value`, but with the caller's own size.
    pub(super) fn write(&self, value: &T) {
        let Span { start, stride, .. } = self.0.0;
        self.0.set(0, value);
        // SAFETY: the struct is aligned and begins with its size.
        unsafe { start.cast::<u32>().write(stride as u32) };
    }
}

/// A number or a pointer that a function hands back.
pub(super) struct Slot<T>(*mut T);

impl<T> Slot<T> {
    /// # Safety
    /// `pointer` is NULL, misaligned, or leads to a `T` that nothing else uses meanwhile.
    pub(super) unsafe fn required(pointer: *mut T, name: &'static str) -> Result<Self, Fault> {
        check_pointer(pointer, name).map(|()| Self(pointer))
    }

    /// # Safety
    /// As for [`required`](Self::required).
    pub(super) unsafe fn optional(pointer: *mut T, name: &'static str) -> Result<Self, Fault> {
        // SAFETY: passed on from the caller.
        if pointer.is_null() { Ok(Self(pointer)) } else { unsafe { Self::required(pointer, name) } }
    }

    pub(super) fn write(&self, value: T) {
        if !self.0.is_null() {
            // SAFETY: the pointer has been checked.
            unsafe { self.0.write(value) };
        }
    }
}
