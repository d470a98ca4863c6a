//! The sums that the parts' sizes can reach, as a bit set in the scratch memory.

use super::strip::{ALONG, Strip};
use crate::support::Meter;
use crate::tuning::bound::{MAX_SUM_STEPS, MAX_SUM_WORDS};
use crate::tuning::charge;

/// A copy that may turn counts in both orientations at once.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Sums {
    side: u8,
    /// Sums above this are of no interest.
    limit: u32,
    /// The shape that is being added, and how many of its copies are.
    shape: u32,
    added: u32,
}

impl Sums {
    /// `None` if it would take too long or too much memory.
    pub(super) fn start(strip: &Strip<'_>, side: usize, limit: u32, scratch: &mut [u64]) -> Option<Self> {
        let words = limit as usize / 64 + 1;
        let bits =
            scratch.get_mut(..words).filter(|_| words <= MAX_SUM_WORDS.min(MAX_SUM_STEPS / strip.kinds.len()))?;
        bits.fill(0);
        bits[0] = 1;
        Some(Self { side: side as u8, limit, shape: 0, added: 0 })
    }

    /// Adds one batch of copies. Batches of 1, 2, 4… and the rest reach every count. True once all are in.
    pub(super) fn tick(&mut self, strip: &Strip<'_>, bits: &mut [u64], meter: &mut Meter) -> bool {
        let (shape, words) = (self.shape as usize, self.limit as usize / 64 + 1);
        let size = strip.shape(shape).map_or(u32::MAX, |sizes| sizes[usize::from(self.side)]);
        let copies = strip.kinds[shape / 2].count.min(self.limit / size);
        let batch = (self.added + 1).min(copies - self.added);
        let shift = (size * batch) as usize;
        meter.charge(charge::pass(if batch > 0 { words } else { 0 }));
        for word in (shift / 64..words).rev().take_while(|_| batch > 0) {
            let from = word - shift / 64;
            let carry = from.checked_sub(1).map_or(0, |before| bits[before] >> 1 >> (63 - shift % 64));
            bits[word] |= bits[from] << (shift % 64) | carry;
        }
        self.added += batch;
        if self.added == copies {
            (self.shape, self.added) = (self.shape + 1, 0);
        }
        self.shape as usize == 2 * strip.kinds.len()
    }

    /// The nearest sum to `from` on the way down to zero, or up to the limit; `from` itself if there is none.
    pub(super) fn nearest(&self, bits: &[u64], from: u32, upward: bool) -> u32 {
        let mut sum = from;
        while sum <= self.limit {
            let word = bits[sum as usize / 64];
            if word >> (sum % 64) & 1 == 1 {
                return sum;
            }
            let skipped = if word == 0 { 63 } else { 0 };
            sum = if upward { (sum | skipped) + 1 } else { (sum & !skipped) - 1 };
        }
        from
    }
}

/// Raises a bound for clean stock to where a layout can end: parts pushed toward the start end at a sum of lengths.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Rounding(Sums);

impl Rounding {
    /// Does what needs no sums. `None` if that is all that can be done.
    pub(super) fn start(strip: &Strip<'_>, length: &mut u32, scratch: &mut [u64]) -> Option<Self> {
        let ((shortest, longest), (whole, rest)) = (strip.lengths(), strip.split(*length));
        let rest = rest.max(if whole == 0 { longest } else { shortest });
        *length = whole + rest;
        Sums::start(strip, ALONG, (rest + longest).min(strip.length), scratch).map(Self)
    }

    /// True once it is done.
    pub(super) fn tick(&mut self, strip: &Strip<'_>, length: &mut u32, scratch: &mut [u64], meter: &mut Meter) -> bool {
        let is_done = self.0.tick(strip, scratch, meter);
        if is_done {
            let (whole, rest) = strip.split(*length);
            *length = whole + self.0.nearest(scratch, rest, true);
        }
        is_done
    }
}
