//! Dual feasible functions of both sides. Parts that share a sheet still fit it by area after both.

use crate::bound::dual::{Dual, MAX_STEPS};
use crate::bound::strip::{ACROSS, ALONG, Strip, capped};
use crate::tuning::deep_bound::{MAX_PAIR_STEPS, PAIR_STARTS, SWEEPS};

/// Looks for the pair of functions with the best score: it tries all for one side, then all for the other, while that
/// gains. Functions go by their [numbers](Dual::numbered).
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Climb {
    /// The best pair from the present start, and the best of all.
    present: Scored,
    pub(super) best: Scored,
    /// The function to try next, and the pairs tried so far.
    number: u32,
    tried: u32,
    start: u8,
    sweep: u8,
    has_gained: bool,
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Scored {
    pub(super) pair: [u32; 2],
    pub(super) score: u64,
}

impl Climb {
    /// Scores one more pair, if it is one; each takes so many `steps`. False once the climb is over.
    pub(super) fn tick(&mut self, kinds: usize, steps: usize, score: impl FnOnce([u32; 2]) -> Option<u64>) -> bool {
        let mut pair = self.present.pair;
        pair[usize::from(self.start + self.sweep) % 2] = self.number;
        if let Some(score) = score(pair) {
            self.tried += 1;
            if score > self.present.score {
                (self.present, self.has_gained) = (Scored { pair, score }, true);
            }
            if score > self.best.score {
                self.best = self.present;
            }
        }
        self.number += 1;
        let affordable = (MAX_PAIR_STEPS / SWEEPS / steps) as u32;
        if self.number >= Dual::count(kinds).min(affordable.max(MAX_STEPS)) {
            if self.has_gained && usize::from(self.sweep) < SWEEPS {
                self.sweep += 1;
            } else {
                (self.start, self.sweep) = (self.start + 1, 0);
                self.present = Scored { pair: [u32::from(self.start / 2); 2], score: 0 };
            }
            (self.number, self.has_gained) = (0, false);
        }
        self.start < PAIR_STARTS && (self.tried as usize) < MAX_PAIR_STEPS / steps
    }
}

/// A function for each side of one size of sheet.
#[derive(Clone, Copy)]
pub(super) struct Pair<'a> {
    strip: &'a Strip<'a>,
    duals: [Dual; 2],
}

impl<'a> Pair<'a> {
    pub(super) fn numbered(strip: &'a Strip<'a>, numbers: [u32; 2]) -> Option<Self> {
        let dual = |side: usize| Dual::numbered(numbers[side], strip, side, strip.room(side));
        Some(Self { strip, duals: [dual(ALONG)?, dual(ACROSS)?] })
    }

    pub(super) fn identity(strip: &'a Strip<'a>) -> Self {
        Self { strip, duals: [Dual::Identity; 2] }
    }

    fn area(&self, length: u32, width: u32) -> u64 {
        u64::from(self.duals[ALONG].of(length, self.strip.length))
            * u64::from(self.duals[ACROSS].of(width, self.strip.width))
    }

    fn sheet(&self) -> u64 {
        self.area(self.strip.length, self.strip.width)
    }

    /// What a copy of this kind takes of a sheet that is worth `whole`, rounded down; `None` if it does not fit.
    pub(super) fn share(&self, kind: usize, whole: u64) -> Option<u64> {
        let area = self.strip.least(&self.strip.kinds[kind], &|length, width| self.area(length, width));
        (area < u64::MAX).then(|| (u128::from(area) * u128::from(whole) / u128::from(self.sheet())) as u64)
    }

    /// Raises `length` to what the pair proves. Returns the sheets that the parts fill, in steps of 2⁻³².
    pub(super) fn prove(&self, length: &mut u32) -> u64 {
        let (total, sheet) = (self.strip.total(&|length, width| self.area(length, width)), self.sheet());
        let whole = total.saturating_sub(1) / sheet;
        let before = whole.saturating_mul(self.strip.length.into());
        if total > 0 && before.saturating_add(self.strip.length.into()) > (*length).into() {
            // The parts within some length of the last sheet count for no more than that length does.
            let (mut too_short, mut enough) = (0, self.strip.length);
            while too_short + 1 < enough {
                let middle = too_short.midpoint(enough);
                let holds = self.area(middle, self.strip.width) >= total - whole * sheet;
                (too_short, enough) = if holds { (too_short, middle) } else { (middle, enough) };
            }
            *length = capped(before.saturating_add(enough.into())).max(*length);
        }
        ((u128::from(total) << 32) / u128::from(sheet)) as u64
    }
}
