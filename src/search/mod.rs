//! The searches. Each has `carve` for its buffers, `start` for the first layout, and `run`, which ticks while the
//! meter has work and says whether the search is over.

mod auto;
#[cfg(feature = "ga")]
pub(crate) mod genetic;
mod orders;

pub(crate) use auto::Auto;

use crate::best::Best;
use crate::problem::Problem;
use crate::support::{Meter, Random};

/// What every search works on.
pub(crate) struct Context<'a> {
    pub(crate) problem: Problem<'a>,
    pub(crate) best: Best<'a>,
    /// All the workspace that nothing else claimed. [`Best::offer`] overwrites it.
    pub(crate) scratch: &'a mut [u64],
    pub(crate) random: Random,
    pub(crate) meter: Meter,
}
