//! Small tools that know nothing of packing.

mod fixed;
#[allow(dead_code)]
pub(crate) mod knapsack;
mod meter;
mod min_tree;
mod random;
pub(crate) mod shift;
mod sort;

pub(crate) use fixed::Fixed;
pub(crate) use meter::Meter;
pub(crate) use min_tree::MinTree;
pub(crate) use random::{Random, scramble};
pub(crate) use sort::{count_up, sort_by_key, sort_items_by_key, sort_work};

/// Whether this build leaves out the beam, the exhaustive search and the C ABI's messages. What is behind a constant
/// condition is still compiled and linted, but not linked.
pub(crate) const SMALL_FLASH: bool = cfg!(all(feature = "small-flash", not(feature = "alloc")));
