//! The parts that are on no sheet, and how much it matters that each kind is not.
//!
//! ```text
//!   │ stayed out │ done with │ still to try │      during a move
//!   0           out         next           len
//! ```

use crate::problem::Problem;
use crate::support::{Fixed, Random};
use crate::tuning::cut_tree::*;
use crate::workspace::{Carver, plain_struct};

plain_struct! {
    pub(super) struct Counts {
        len: u32,
        out: u32,
        next: u32,
        /// The length at the start of the move.
        before: u32,
    }
}

pub(super) struct Pool<'a> {
    pub(super) counts: Counts,
    /// A key for the order above a kind.
    entries: &'a mut [u64],
    before: &'a mut [u64],
    /// For each kind of the problem. It grows while the kind stays out, so that the others take their turn.
    weights: &'a mut [f32],
}

fn kind_of(entry: u64) -> usize {
    entry as u32 as usize
}

impl<'a> Pool<'a> {
    pub(super) fn carve(carver: &mut Carver<'a>, counts: Counts, copies: usize, kinds: usize) -> Self {
        Self { counts, entries: carver.take(copies), before: carver.take(copies), weights: carver.take(kinds) }
    }

    pub(super) fn clear(&mut self) {
        self.counts = Counts::default();
        self.weights.fill(1.0);
    }

    pub(super) fn push(&mut self, kind: usize) {
        self.entries[self.counts.len as usize] = kind as u64;
        self.counts.len += 1;
    }

    pub(super) fn kinds(&self) -> impl Iterator<Item = usize> {
        self.entries[..self.counts.len as usize].iter().map(|&entry| kind_of(entry))
    }

    /// The weighted area of a copy, in the problem's units.
    pub(super) fn burden(&self, problem: &Problem<'_>, kind: usize) -> f32 {
        let (length, width) = (problem.kinds[kind].length.cast_signed(), problem.kinds[kind].width.cast_signed());
        self.weights[kind] * length as f32 * width as f32
    }

    /// Sorts the parts for a move: the heaviest first, with some noise.
    pub(super) fn shuffle(&mut self, problem: &Problem<'_>, random: &mut Random) {
        let noise = ORDER_NOISE * random.fraction().0 as f32 / (Fixed::ONE.0 as f32 * Fixed::ONE.0 as f32);
        for place in 0..self.counts.len as usize {
            let kind = kind_of(self.entries[place]);
            let key = self.burden(problem, kind) * (1.0 + noise * random.fraction().0 as f32);
            self.entries[place] = u64::from(!key.to_bits()) << 32 | kind as u64;
        }
        self.entries[..self.counts.len as usize].sort_unstable();
        (self.counts.out, self.counts.next) = (0, 0);
    }

    /// The next part to try, and whether one of its kind has just stayed out.
    pub(super) fn next(&mut self) -> Option<(usize, bool)> {
        let kind = kind_of(*self.entries[..self.counts.len as usize].get(self.counts.next as usize)?);
        self.counts.next += 1;
        Some((kind, self.entries[..self.counts.out as usize].last().is_some_and(|&last| kind_of(last) == kind)))
    }

    pub(super) fn leave_out(&mut self, kind: usize) {
        self.entries[self.counts.out as usize] = kind as u64;
        self.counts.out += 1;
    }

    /// Keeps the first `len` entries as the pool from which the next move starts.
    pub(super) fn commit(&mut self, len: u32) {
        (self.counts.len, self.counts.before) = (len, len);
        self.before[..len as usize].copy_from_slice(&self.entries[..len as usize]);
    }

    pub(super) fn roll_back(&mut self) {
        let len = self.counts.before as usize;
        self.counts.len = self.counts.before;
        self.entries[..len].copy_from_slice(&self.before[..len]);
    }

    /// Adds to the weights of the parts that are out.
    pub(super) fn press(&mut self, step: f32) {
        self.entries[..self.counts.len as usize].iter().for_each(|&entry| self.weights[kind_of(entry)] += step);
    }

    /// Takes all weights some of the way back to 1.
    pub(super) fn relax(&mut self, kept: f32) {
        self.weights.iter_mut().for_each(|weight| *weight = 1.0 + (*weight - 1.0) * kept);
    }
}
