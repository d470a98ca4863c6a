//! Reads and writes the caller's memory, where a struct may be shorter or longer than ours.
//!
//! An output is checked when it is wrapped and cannot fail when it is written. A function that wraps all its outputs
//! first and writes them last therefore leaves them untouched on failure.

use core::marker::PhantomData;
use core::ptr;

use super::fault::Fault;
use super::span::{Form, Span, check_address};

/// A struct of the header, which later versions may extend at its end.
///
/// # Safety
/// It is `repr(C)`, any bytes make a value, and it has no padding at its end, where a later field would go.
pub(super) unsafe trait Growable: Copy {
    /// The bytes that no caller can do without; at least 4.
    const LEAST: usize;
    /// What an older caller's missing fields stand for.
    const DEFAULT: Self;
    const FORM: Form =
        Form { least: Self::LEAST as u8, size: size_of::<Self>() as u16, align: align_of::<Self>() as u8 };
}

/// Refuses a pointer that is NULL or misaligned.
pub(super) fn check_pointer<T>(pointer: *const T, name: &'static str) -> Result<(), Fault> {
    check_address(pointer.addr(), align_of::<T>(), name)
}

/// A caller's array that has been checked and can be read.
pub(super) struct Input<T>(Span, PhantomData<T>);

/// Reads a struct that begins with its size.
///
/// # Safety
/// `pointer` is NULL, misaligned, or leads to as many bytes as its `size` says.
pub(super) unsafe fn read<T: Growable>(pointer: *const T, name: &'static str) -> Result<T, Fault> {
    let mut value = T::DEFAULT;
    // SAFETY: passed on from the caller; `value` has the form, and any bytes make a `T`.
    unsafe { Span::read_sized(pointer.cast_mut().cast(), T::FORM, name, (&raw mut value).cast())? };
    Ok(value)
}

impl<T: Growable> Input<T> {
    /// # Safety
    /// `start` is NULL, misaligned, or leads to `count * stride` bytes that stay unchanged while the result lives.
    pub(super) unsafe fn new(start: *const T, count: u32, stride: u32, name: &'static str) -> Result<Self, Fault> {
        // SAFETY: passed on from the caller.
        unsafe { Span::input(start.cast_mut().cast(), count, stride, T::FORM, name) }
            .map(|span| Self(span, PhantomData))
    }

    pub(super) fn iter(&self) -> impl ExactSizeIterator<Item = T> {
        (0..self.0.count).map(|index| {
            let mut value = T::DEFAULT;
            // SAFETY: the element can be read, `value` has the form, and any bytes make a `T`.
            unsafe { self.0.get(index, (&raw mut value).cast()) };
            value
        })
    }

    /// The array itself, if the caller's structs are exactly ours.
    ///
    /// # Safety
    /// The array stays unchanged during `'a`.
    pub(super) unsafe fn as_slice<'a>(&self) -> Option<&'a [T]> {
        let Span { start, count, stride, .. } = self.0;
        if count == 0 {
            return Some(&[]);
        }
        // SAFETY: the pointer has been checked, and the elements are whole `T`s with nothing between them.
        (stride == size_of::<T>()).then(|| unsafe { core::slice::from_raw_parts(start.cast(), count) })
    }
}

/// A caller's array that has been checked and can be written.
pub(super) struct OutputArray<T>(Span, PhantomData<T>);

impl<T: Growable> OutputArray<T> {
    /// # Safety
    /// `start` is NULL, misaligned, or leads to `capacity * stride` bytes that nothing else uses meanwhile.
    pub(super) unsafe fn new(start: *mut T, capacity: u32, stride: u32, name: &'static str) -> Result<Self, Fault> {
        Span::new(start.cast(), capacity, stride, T::FORM, name).map(|span| Self(span, PhantomData))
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
        // SAFETY: the array can be written, and `value` has the form.
        unsafe { self.0.set(index, ptr::from_ref(value).cast()) };
    }
}

/// A caller's struct that begins with its size, has been checked and can be written.
pub(super) struct Output<T>(Span, PhantomData<T>);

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
        Ok(Some(Self(unsafe { Span::sized(pointer.cast(), T::FORM, name)? }, PhantomData)))
    }

    /// A struct whose size is stated beside it.
    ///
    /// # Safety
    /// `pointer` is NULL, misaligned, or leads to `size` bytes that nothing else uses meanwhile.
    pub(super) unsafe fn of_size(pointer: *mut T, size: u32) -> Result<Self, Fault> {
        Span::new(pointer.cast(), 1, size, T::FORM, "").map(|span| Self(span, PhantomData))
    }

    /// The caller's size.
    pub(super) fn size(&self) -> usize {
        self.0.stride
    }

    /// Writes `value`, but with the caller's own size.
    pub(super) fn write(&self, value: &T) {
        // SAFETY: the struct can be written, is aligned and begins with its size; `value` has the form.
        unsafe {
            self.0.set(0, ptr::from_ref(value).cast());
            self.0.start.cast::<u32>().write(self.0.stride as u32);
        }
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
