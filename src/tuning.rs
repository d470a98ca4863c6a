//! Every value that steers the searches, and what each operation is charged. None affects a layout's validity.
//!
//! A pair is the least and the most of a value that is drawn at random.

/// The sharing of the work. The shares themselves are in the schedule's table.
pub(crate) mod schedule {
    /// An attempt's effort is this share of the work that its way has had, plus some units for each copy.
    pub(crate) const GROWTH: f32 = 0.3;
    pub(crate) const EFFORT_PER_COPY: u64 = 20;
    /// The same for a beam, where many narrow ones and a few wide ones do best.
    pub(crate) const BEAM_GROWTH: (f32, f32) = (0.02, 0.3);
    pub(crate) const BEAM_EFFORT_PER_COPY: u64 = 120;
    /// Further copies do not add to the effort.
    pub(crate) const MAX_EFFORT_COPIES: usize = 256;
    /// A near target is at most this share of the way to the bound.
    pub(crate) const NEAR: f32 = 0.2;
    /// How often a beam over the whole job aims at the bound itself.
    pub(crate) const BOUND_CHANCE: f32 = 0.15;
    /// How often a beam aims at the same length with fewer cuts.
    pub(crate) const EQUAL_LENGTH_ONE_IN: u32 = 12;
    /// How often an attempt leaves parts as they are given.
    pub(crate) const NO_TURNS_ONE_IN: u32 = 5;
    /// What remains of the earlier gains after a new one.
    pub(crate) const GAIN_KEPT: f32 = 0.7;
}

/// The sizes of attempts on a part of the job.
pub(crate) mod scope {
    /// The parts among the largest, or in the tail.
    pub(crate) const PARTIAL_COPIES: (usize, usize) = (8, 256);
    /// The parts in a repeated block. A small one wastes its end again and again, and a large one is hard to pack well.
    pub(crate) const BLOCK_COPIES: (usize, usize) = (48, 512);
    /// A block is repeated only if the kinds have this many copies on average.
    pub(crate) const MIN_COPIES_PER_KIND: usize = 4;
    /// A strip is laid sideways only if it is less than this many times as long as it is wide.
    pub(crate) const MAX_SIDEWAYS_ASPECT: u32 = 3;
    /// How often a tail on sheets is cut off at a line, and not made of whole sheets.
    pub(crate) const CUT_TAIL_ONE_IN: u32 = 3;
}

pub(crate) mod beam {
    /// A beam that the workspace holds below this width cannot compete.
    pub(crate) const CRAMPED_WIDTH: usize = 8;
}

/// The units of work that operations cost.
pub(crate) mod charge {
    /// Drawing an attempt and clearing the draft.
    pub(crate) fn attempt(kinds: usize) -> u64 {
        4 + kinds as u64 / 4
    }

    pub(crate) fn greedy_start(shapes: usize) -> u64 {
        1 + shapes as u64 / 4
    }
}
