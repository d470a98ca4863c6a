//! The slice program: the best scale for one side, given a weight for each shape from the other.
//!
//! A slice through a sheet or roll meets parts whose sizes add up to no more than the room, and each copy must be met
//! by as many slices as its weight says. The program takes the fewest slices, and its dual prices are the scale.
//! Prices swing widely, so new slices are sought for a blend of them and the best scale so far (Wentges 1997).
//!
//! Nothing here is trusted. Any scale is sound once its fullest slice has been found by an exact knapsack.

use crate::bound::strip::Strip;
use crate::lp::{Row, Simplex, TOLERANCE};
use crate::support::Meter;
use crate::support::knapsack::{Item, Knapsack};
use crate::tuning::charge;
use crate::tuning::deep_bound::*;
use crate::workspace::Carver;

/// What a full slice is worth on a scale. Every share up to a sixteenth is a whole number.
pub(super) const FULL: u32 = 16 * 720_720;
/// A knapsack has a part of its memory for fillings, and the rest for links.
const WORDS_PER_FILLING: usize = 24;

/// A knapsack of at most so many fillings in these words, if they are enough for one.
pub(super) fn knapsack(words: &mut [u64], fillings: usize) -> Option<Knapsack<'_>> {
    let (fillings, links) = (fillings.min(words.len() / WORDS_PER_FILLING), words.len() * 4 / 9);
    (fillings >= 8).then(|| Knapsack::carve(&mut Carver::new(words), fillings, links))
}

/// Puts shapes into a slice for one tick, from `next` on. True once all are in.
pub(super) fn fill(
    knapsack: &mut Knapsack<'_>,
    (strip, side): (&Strip<'_>, usize),
    values: &[u32],
    next: &mut u32,
    meter: &mut Meter,
) -> bool {
    if *next == 0 {
        knapsack.reset(strip.room(side));
    }
    let mut looked = 0;
    while looked < FILLINGS_IN_A_TICK && (*next as usize) < values.len() {
        let shape = *next as usize;
        if let Some(sizes) = strip.shape(shape).filter(|_| values[shape] > 0) {
            let count = strip.kinds[shape / 2].count;
            looked += knapsack.add(Item { id: *next, size: sizes[side], value: values[shape], count, marks: 0 });
        }
        (*next, looked) = (*next + 1, looked + 1);
    }
    meter.charge((1 + looked / FILLINGS_IN_A_UNIT) as u64);
    *next as usize == values.len()
}

/// The sum over all copies of the product of two scales, each copy in its cheaper orientation.
pub(super) fn total(strip: &Strip<'_>, first: &[u32], second: &[u32]) -> u128 {
    let product = |shape: usize| strip.shape(shape).map(|_| u64::from(first[shape]) * u64::from(second[shape]));
    let least = |kind: usize| [2 * kind, 2 * kind + 1].into_iter().filter_map(product).min().unwrap_or(0);
    strip.kinds.iter().enumerate().map(|(index, kind)| u128::from(least(index)) * u128::from(kind.count)).sum()
}

/// What a program works on. All but the simplex have an entry for each shape.
pub(super) struct Memory<'a> {
    /// Above zero.
    pub(super) weights: &'a mut [u32],
    /// What a slice through a shape does for its kind's row: 1 in the orientation that weighs less.
    entries: &'a mut [f64],
    /// The blend that is being tried.
    values: &'a mut [u32],
    simplex: Simplex<'a>,
    pub(super) knapsack: &'a mut [u64],
}

impl<'a> Memory<'a> {
    /// Takes all that is left.
    pub(super) fn carve(carver: &mut Carver<'a>, kinds: usize) -> Self {
        Self {
            weights: carver.take(2 * kinds),
            entries: carver.take(2 * kinds),
            values: carver.take(2 * kinds),
            simplex: Simplex::carve(carver, kinds),
            knapsack: carver.take_rest(0),
        }
    }
}

#[derive(Clone, Copy, Debug)]
enum Stage {
    /// The knapsack is filled for the blend, and this shape is next.
    Pricing(u32),
    /// Its best fillings enter the simplex, and so many have been tried.
    Entering(u32),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Slices {
    /// The slices that the best scale seems to prove, in the simplex's unit.
    estimate: f64,
    /// The weight that is one unit there.
    unit: u32,
    stage: Stage,
    /// A short list of fillings is quick, and finds good slices for most of the way.
    fillings: u16,
    /// The best scale's share of the blend, in hundredths.
    blend: u8,
    has_entered: bool,
    /// Whether the estimate is from an exact knapsack.
    is_sure: bool,
}

impl Slices {
    /// `scale` is the one to beat.
    pub(super) fn start(strip: &Strip<'_>, memory: &mut Memory<'_>, scale: &[u32], meter: &mut Meter) -> Self {
        let Memory { weights, entries, values, simplex, .. } = memory;
        let fitting = |kind: usize| [2 * kind, 2 * kind + 1].into_iter().filter(|&shape| strip.shape(shape).is_some());
        let least = |kind: usize| fitting(kind).map(|shape| weights[shape]).min().unwrap_or(1);
        let unit = (0..strip.kinds.len()).map(least).max().unwrap_or(1);
        for (shape, entry) in entries.iter_mut().enumerate() {
            *entry = f64::from(least(shape / 2)) / f64::from(weights[shape]);
        }
        let amount = |kind: usize| f64::from(strip.kinds[kind].count) * f64::from(least(kind)) / f64::from(unit);
        meter.charge(simplex.reset(|kind| Row::Demand { amount: amount(kind), penalty: 1.0 }));
        meter.charge(charge::dual_pass(strip.kinds.len()));
        values.copy_from_slice(scale);
        Self {
            estimate: 0.0,
            unit,
            stage: Stage::Pricing(0),
            fillings: FILLINGS.0,
            blend: 100,
            has_entered: false,
            is_sure: false,
        }
    }

    /// Improves `scale` for one tick. True once it is the best, or the memory allows no better.
    pub(super) fn tick(
        &mut self,
        (strip, side): (&Strip<'_>, usize),
        memory: &mut Memory<'_>,
        scale: &mut [u32],
        meter: &mut Meter,
    ) -> bool {
        let Memory { weights, entries, values, simplex, knapsack: words } = memory;
        let Some(mut knapsack) = knapsack(words, self.fillings.into()) else { return true };
        match &mut self.stage {
            Stage::Pricing(next) => {
                if fill(&mut knapsack, (strip, side), values, next, meter) {
                    meter.charge(charge::dual_pass(strip.kinds.len()));
                    let fullest = knapsack.best().value.max(1);
                    let estimate = total(strip, values, weights) as f64 / f64::from(fullest) / f64::from(self.unit);
                    if estimate > self.estimate && fullest < u32::MAX {
                        let shrunk = |value: u32| (u64::from(value) * u64::from(FULL) / u64::from(fullest)) as u32;
                        scale.iter_mut().zip(&**values).for_each(|(scale, &value)| *scale = shrunk(value));
                        (self.estimate, self.is_sure) = (estimate, knapsack.is_exact());
                    }
                    (self.stage, self.has_entered) = (Stage::Entering(0), false);
                }
                false
            }
            Stage::Entering(tried) => {
                if let Some(work) = simplex.enter_slack() {
                    meter.charge(work);
                    return false;
                }
                meter.charge(1);
                // A long list has cost far more than a pivot, and holds many good slices.
                let fillings = knapsack.fillings();
                let fullest = fillings.len().min(FURTHER_SLICES + fillings.len() / FURTHER_ONE_IN);
                for _ in 0..FILLINGS_IN_A_TICK / FILLINGS_IN_A_UNIT {
                    if *tried as usize >= fullest * if self.has_entered { PASSES } else { 1 } {
                        return self.choose_values(knapsack.is_exact(), memory, scale, meter);
                    }
                    let filling = fillings[fillings.len() - 1 - *tried as usize % fullest];
                    *tried += 1;
                    meter.charge(u64::from(*tried % 2));
                    let shapes = knapsack.items(filling.link).map(|link| (link.item as usize, f64::from(link.count)));
                    let terms = shapes.map(|(shape, count)| (shape / 2, count * entries[shape]));
                    if simplex.gain(1.0, terms.clone()) > TOLERANCE
                        && let Some(work) = simplex.enter(0, 1.0, terms)
                    {
                        meter.charge(work);
                        self.has_entered = true;
                        return false;
                    }
                }
                false
            }
        }
    }

    /// Whether the program can no longer prove much more than slices of this weight in all.
    pub(super) fn cannot_beat(&self, weight: u32, memory: &Memory<'_>) -> bool {
        memory.simplex.cost() * f64::from(self.unit) <= f64::from(weight) * (1.0 + NEGLIGIBLE)
    }

    /// Sets the blend for the next knapsack. True if there is no need for one.
    fn choose_values(&mut self, is_exact: bool, memory: &mut Memory<'_>, scale: &[u32], meter: &mut Meter) -> bool {
        let Memory { entries, values, simplex, .. } = memory;
        let is_settled = !self.has_entered && self.blend == 0 || simplex.cost() <= self.estimate * (1.0 + CLOSE_ENOUGH);
        if is_settled && (is_exact && self.is_sure || self.fillings >= FILLINGS.1) {
            return true;
        }
        self.blend = if is_settled {
            // The short list may have flattered the best scale.
            (self.fillings, self.estimate) = (self.fillings * FILLINGS_GROWTH, 0.0);
            100
        } else if self.has_entered || self.blend == 100 {
            BLEND
        } else {
            self.blend.saturating_sub(BLEND / 2)
        };
        let kept = f64::from(self.blend) / 100.0;
        for (shape, value) in values.iter_mut().enumerate() {
            let price = simplex.prices()[shape / 2].clamp(0.0, 1.0) * entries[shape] * f64::from(FULL);
            *value = (kept * f64::from(scale[shape]) + (1.0 - kept) * price + 0.5) as u32;
        }
        meter.charge(charge::pass(values.len()));
        self.stage = Stage::Pricing(0);
        false
    }
}
