//! Moves of a few values at a time.
//!
//! A controller's `memcpy` and `memmove` take a kilobyte of flash, and longer to set up than such a move takes. So there
//! these are plain loops, written so that the compiler does not turn them back into calls.

const CONTROLLER: bool = cfg!(target_os = "none");

/// Copies `from` to the start of `to`.
#[inline]
pub(crate) fn copy<T: Copy>(to: &mut [T], from: &[T]) {
    let to = &mut to[..from.len()];
    if CONTROLLER {
        for index in 0..from.len() {
            to[index] = from[index];
            core::hint::black_box(());
        }
    } else {
        to.copy_from_slice(from);
    }
}

/// `*to = *from`. Out of line, the compiler knows that the two do not overlap.
#[cfg_attr(target_os = "none", inline(never))]
pub(crate) fn assign<T: Copy>(to: &mut T, from: &T) {
    *to = *from;
}

#[inline]
pub(crate) fn swap<T: Copy>(values: &mut [T], a: usize, b: usize) {
    let (first, second) = (values[a], values[b]);
    assign(&mut values[a], &second);
    assign(&mut values[b], &first);
}

/// Puts `value` at `index`, and moves what follows up by one. The last value is lost.
#[inline]
pub(crate) fn insert<T: Copy>(values: &mut [T], index: usize, value: T) {
    if CONTROLLER {
        for place in (index + 1..values.len()).rev() {
            values[place] = values[place - 1];
            core::hint::black_box(());
        }
    } else {
        values.copy_within(index..values.len() - 1, index + 1);
    }
    values[index] = value;
}

/// Moves what follows `index` down by one.
#[inline]
pub(crate) fn remove<T: Copy>(values: &mut [T], index: usize) {
    if CONTROLLER {
        for place in index + 1..values.len() {
            values[place - 1] = values[place];
            core::hint::black_box(());
        }
    } else {
        values.copy_within(index + 1.., index);
    }
}
