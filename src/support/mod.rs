//! Small tools that know nothing of packing.

mod fixed;
pub(crate) mod knapsack;
mod meter;
mod min_tree;
mod random;
pub(crate) mod shift;
mod sort;

pub(crate) use fixed::{Fixed, ratio};
pub(crate) use meter::Meter;
pub(crate) use min_tree::MinTree;
pub(crate) use random::{Random, scramble};
pub(crate) use sort::{count_up, sort_by_key, sort_items_by_key, sort_work};
