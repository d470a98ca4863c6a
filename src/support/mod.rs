//! Small tools that know nothing of packing.

mod meter;
mod min_tree;
mod random;
mod sort;

pub(crate) use meter::Meter;
pub(crate) use min_tree::MinTree;
pub(crate) use random::Random;
pub(crate) use sort::{count_up, sort_by_key, sort_work};
