//! Structs of the header that the core reads where they lie.

use super::fault::Fault;
use super::memory::{Growable, Input};

/// A struct of the header and its twin in the model.
///
/// # Safety
/// If `IN_PLACE` is true, a value with valid flags is, byte for byte, its twin.
pub(super) unsafe trait Twin: Growable {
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
pub(super) use same_layout;

/// Where an array's twins are kept, if they had to be copied.
#[cfg(feature = "alloc")]
pub(super) type Spare<T> = alloc::vec::Vec<T>;
#[cfg(not(feature = "alloc"))]
pub(super) type Spare<T> = core::marker::PhantomData<T>;

/// The array as the model's slice.
///
/// A workspace is sized before there is one to copy the job to, so the caller's array is read where it lies. Only a
/// caller built against another version of the header costs a copy on the heap; firmware, linked statically, has none.
///
/// # Safety
/// Every flag in the array is 0 or 1, and it stays unchanged during `'a`.
#[cfg_attr(not(feature = "alloc"), expect(unused_variables))]
pub(super) unsafe fn twins<'a, T: Twin + 'a>(
    input: &Input<T>,
    spare: &'a mut Spare<T::Model>,
) -> Result<&'a [T::Model], Fault> {
    // SAFETY: passed on from the caller.
    if let Some(slice) = unsafe { input.as_slice() }.filter(|_| T::IN_PLACE) {
        // SAFETY: `IN_PLACE`, and the flags are valid.
        return Ok(unsafe { core::slice::from_raw_parts(slice.as_ptr().cast(), slice.len()) });
    }
    #[cfg(feature = "alloc")]
    {
        spare.try_reserve_exact(input.iter().len()).map_err(|_| crate::Error::OutOfMemory)?;
        spare.extend(input.iter().map(T::convert));
        Ok(spare)
    }
    #[cfg(not(feature = "alloc"))]
    Err(Fault::Argument(super::status::STRIPFIT_ERROR_STRUCT_SIZE, "without a heap, arrays must match the library"))
}
