//! Scores are whole numbers, scaled so that all the space of a task is worth less than 2²⁴.
//!
//! A score is the value of the parts placed, less penalties for waste (made, or as good as certain), for each segment
//! of the front, and for a part that sticks out past the walls of its gap.

use crate::problem::Problem;
use crate::search::task::TaskSize;
use crate::support::{Fixed, Random};
use crate::tuning::beam::*;

pub(super) type Score = i32;

const SPACE_BITS: u32 = 24;
/// The bits of a rate that lie below one point. A score is below 2³⁰, so a price fits in 64 bits.
const RATE_BITS: u32 = 34;
/// In a huge space, areas lose this many of their low bits, so that a rate keeps enough of its own.
const HUGE_BITS: u32 = 20;

/// What one beam's ranking cares about.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Weights {
    is_huge: bool,
    waste_rate: u64,
    overshoot_rate: u64,
    /// The penalty for a segment that is still to be filled, and for one that has reached the end.
    pub(super) segment: Score,
    finished_segment: Score,
    /// The penalty for lying against the lower wall.
    pub(super) lower_wall: Score,
    /// What the values of all parts add up to, and the highest of them.
    pub(super) all_values: Score,
    pub(super) top_value: Score,
    /// Whether a gap may be given up although a part fits it.
    pub(super) closes: bool,
    /// Nodes with the same parts compete, and only the best of a family goes on, which keeps the beam varied. This is
    /// the number of families that they fall into by their fronts.
    pub(super) families: u32,
}

impl Weights {
    /// `space` is the free area before the target. No area that is priced is larger.
    pub(super) fn draw(problem: &Problem<'_>, size: &TaskSize, space: u64, random: &mut Random) -> Self {
        let mut weights = Self { is_huge: space >> (2 * HUGE_BITS) > 0, ..Self::default() };
        let rate = 1 << (RATE_BITS + SPACE_BITS + weights.coarse(space).leading_zeros() - u64::BITS);
        let share = |share: Fixed, score: Score| share.of(score as u64) as Score;
        weights.waste_rate = random.scale(WASTE).of(rate);
        weights.overshoot_rate = random.scale(OVERSHOOT).of(rate);
        weights.all_values = weights.price(size.area, rate);
        weights.segment = share(random.scale(SEGMENT), weights.all_values / size.copies as Score);
        weights.finished_segment = share(FINISHED_SEGMENT, weights.segment);
        weights.lower_wall = share(LOWER_WALL, weights.segment);
        weights.closes = problem.job.guillotine || !problem.zones.is_empty() || random.fraction() < CLOSING_CHANCE;
        weights.families = FAMILIES[random.index(FAMILIES.len())];
        weights
    }

    #[inline(always)]
    fn coarse(&self, area: u64) -> u64 {
        if self.is_huge { area >> HUGE_BITS } else { area }
    }

    #[inline(always)]
    fn price(&self, area: u64, rate: u64) -> Score {
        ((self.coarse(area) * rate) >> RATE_BITS) as Score
    }

    /// Below 2³⁰.
    pub(super) fn waste(&self, area: u64) -> Score {
        self.price(area, self.waste_rate)
    }

    #[inline(always)]
    pub(super) fn overshoot(&self, area: u64) -> Score {
        self.price(area, self.overshoot_rate)
    }

    /// The penalty for a front. It stops at 2²⁹, so that no score overflows.
    pub(super) fn front(&self, open: u32, finished: u32) -> Score {
        let times = |count: u32, penalty: Score| u64::from(count) * u64::from(penalty.cast_unsigned());
        (times(open, self.segment) + times(finished, self.finished_segment)).min(1 << 29) as Score
    }
}
