//! The sorted orders that searches start from.

/// The number of sorted orders.
pub(crate) const SORTED_ORDERS: u32 = 5;

/// A part's key in one of the sorted orders, where larger goes first: by area, length, width, perimeter, or longer
/// side.
pub(crate) fn sort_key(order: u32, length: u32, width: u32) -> u64 {
    let (length, width) = (u64::from(length), u64::from(width));
    match order {
        0 => length * width,
        1 => length << 32 | width,
        2 => width << 32 | length,
        3 => length + width,
        _ => length.max(width) << 32 | length.min(width),
    }
}
