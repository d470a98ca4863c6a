//! The length of a strip from a scale on each side (Fekete and Schepers 2004; Caprara and Monaci 2009).
//!
//! A scale gives each shape a value. If no parts that fit end to end are worth more than `F` on one scale, and none
//! that fit side by side more than `G` on the other, the products of the values on one sheet add up to at most `F G`.
//! A roll keeps its lengths as they are. On sheets the two scales are improved in turn, from several starts.

use super::pairs::{Climb, Pair};
use super::slices::{self, FULL, Memory, Slices};
use crate::bound::dual::Dual;
use crate::bound::strip::{ACROSS, ALONG, Strip, capped};
use crate::bound::sums::Rounding;
use crate::bound::{Family, Next};
use crate::model::MAX_LENGTH;
use crate::support::Meter;
use crate::tuning::charge;
use crate::tuning::deep_bound::*;
use crate::workspace::Carver;

#[derive(Clone, Copy, Debug)]
enum Stage {
    /// The best pair of dual feasible functions is sought, as one of the starts.
    Climbing(Climb),
    Starting,
    Improving(Slices),
    /// The fullest slice across is sought, from this shape on; and then, knowing its value, those along.
    VerifyingAcross(u32),
    VerifyingAlong {
        next: u32,
        across: u32,
    },
    Rounding(Option<Rounding>),
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Scales {
    stage: Stage,
    best_pair: [u32; 2],
    /// The sheets that the scales from the present start have filled.
    filled: f32,
    /// The work on scales so far, and that at which the present start is broken off.
    spent: u32,
    allowed: u32,
    start: u8,
    /// The programs solved from this start.
    turns: u8,
}

impl Default for Scales {
    fn default() -> Self {
        let stage = Stage::Climbing(Climb::default());
        Self { stage, best_pair: [0; 2], filled: 0.0, spent: 0, allowed: 0, start: 0, turns: 0 }
    }
}

impl Family for Scales {
    fn tick(&mut self, strip: &Strip<'_>, length: &mut u32, scratch: &mut [u64], meter: &mut Meter) -> Next {
        let (kinds, before) = (strip.kinds.len(), meter.used());
        meter.charge(1);
        match &mut self.stage {
            Stage::Climbing(climb) => {
                let score = |numbers| {
                    let pair = Pair::numbered(strip, numbers)?;
                    meter.charge(charge::dual_pass(kinds));
                    Some(pair.prove(length))
                };
                if is_roll(strip) || !climb.tick(kinds, kinds, score) {
                    meter.charge(charge::dual_pass(kinds));
                    *length =
                        strip.by_area(strip.total(&|length, width| u64::from(length) * u64::from(width))).max(*length);
                    (self.best_pair, self.stage) = (climb.best.pair, Stage::Rounding(None));
                }
                Next::Rest
            }
            Stage::Rounding(rounding) => {
                let is_done = match rounding {
                    Some(rounding) => rounding.tick(strip, length, scratch, meter),
                    None => {
                        meter.charge(charge::dual_pass(kinds));
                        *rounding = Rounding::start(strip, length, scratch);
                        rounding.is_none()
                    }
                };
                if !is_done {
                    return Next::Hold;
                }
                self.stage = Stage::Starting;
                let starts = if is_roll(strip) { 1 } else { SCALE_STARTS };
                let has_more = kinds <= MAX_SCALE_KINDS && self.start < starts && self.spent < MAX_SCALE_WORK;
                if has_more { Next::Rest } else { Next::Through }
            }
            Stage::Starting | Stage::Improving(_) | Stage::VerifyingAcross(_) | Stage::VerifyingAlong { .. } => {
                let has_memory = self.work_on_scales(strip, length, scratch, meter).is_some();
                self.spent += (meter.used() - before) as u32;
                if has_memory { Next::Hold } else { Next::Through }
            }
        }
    }
}

fn is_roll(strip: &Strip<'_>) -> bool {
    strip.length == MAX_LENGTH
}

impl Scales {
    /// The side whose scale is being improved.
    fn side(&self) -> usize {
        if (self.start + self.turns).is_multiple_of(2) { ACROSS } else { ALONG }
    }

    /// Whether the scale along is still the lengths themselves.
    fn keeps_lengths(&self) -> bool {
        self.start == 0 && self.turns == 0
    }

    /// `None` if the memory is too little.
    fn work_on_scales(
        &mut self,
        strip: &Strip<'_>,
        length: &mut u32,
        scratch: &mut [u64],
        meter: &mut Meter,
    ) -> Option<()> {
        let (kinds, side, mut carver) = (strip.kinds.len(), self.side(), Carver::new(scratch));
        let mut scales: [&mut [u32]; 2] = [carver.take(2 * kinds), carver.take(2 * kinds)];
        let mut memory = Memory::carve(&mut carver, kinds);
        let mut knapsack = slices::knapsack(memory.knapsack, FILLINGS.1.into())?;
        let is_exact = |fullest: u32, is_whole: bool| is_whole && (1..u32::MAX).contains(&fullest);
        let filled = match &mut self.stage {
            Stage::Starting => {
                self.allowed = (SCALE_WORK_GROWTH * self.spent).clamp(FIRST_SCALE_WORK, MAX_SCALE_WORK);
                (self.filled, self.turns) = (0.0, 0);
                self.set_start(strip, &mut scales);
                self.improve(strip, &scales, &mut memory, meter);
                return Some(());
            }
            Stage::Improving(program) => {
                let is_beaten = is_roll(strip) && program.cannot_beat(*length, &memory);
                let is_broken_off = (self.allowed..MAX_SCALE_WORK).contains(&self.spent);
                if !is_beaten && !is_broken_off {
                    if self.spent >= MAX_SCALE_WORK || program.tick((strip, side), &mut memory, scales[side], meter) {
                        self.stage = Stage::VerifyingAcross(0);
                    }
                    return Some(());
                }
                0.0
            }
            Stage::VerifyingAcross(next) => {
                if !slices::fill(&mut knapsack, (strip, ACROSS), scales[ACROSS], next, meter) {
                    return Some(());
                }
                let across = knapsack.best().value;
                if !is_exact(across, knapsack.is_exact()) {
                    0.0
                } else if self.keeps_lengths() {
                    let needed = slices::total(strip, scales[ALONG], scales[ACROSS]).div_ceil(across.into());
                    *length = capped(needed as u64).max(*length);
                    needed as f32 / strip.length as f32
                } else {
                    self.stage = Stage::VerifyingAlong { next: 0, across };
                    return Some(());
                }
            }
            Stage::VerifyingAlong { next, across } => {
                if !slices::fill(&mut knapsack, (strip, ALONG), scales[ALONG], next, meter) {
                    return Some(());
                }
                let needed = slices::total(strip, scales[ALONG], scales[ACROSS]).div_ceil((*across).into()) as u64;
                let along = knapsack.best().value;
                if is_exact(along, knapsack.is_exact()) && needed > 0 {
                    let whole = (needed - 1) / u64::from(along);
                    let rest = (needed - whole * u64::from(along)) as u32;
                    let end = knapsack.fillings()[knapsack.fillings().partition_point(|filling| filling.value < rest)];
                    *length = capped(whole * u64::from(strip.length) + u64::from(end.size)).max(*length);
                    needed as f32 / along as f32
                } else {
                    0.0
                }
            }
            Stage::Climbing(_) | Stage::Rounding(_) => return Some(()),
        };

        let is_gaining = self.turns == 0 || filled > self.filled * (1.0 + LEAST_GAIN) && self.turns < MAX_TURNS;
        if self.spent < self.allowed && is_gaining && !is_roll(strip) {
            (self.filled, self.turns) = (filled, self.turns + 1);
            self.improve(strip, &scales, &mut memory, meter);
        } else {
            // A start that was broken off is made again, with more work.
            self.start += u8::from(self.spent < self.allowed);
            self.stage = Stage::Rounding(None);
        }
        Some(())
    }

    /// The starts come in twos, one for each side to go first: the sizes, the best pair, and staircases.
    fn set_start(&self, strip: &Strip<'_>, scales: &mut [&mut [u32]; 2]) {
        for (side, scale) in scales.iter_mut().enumerate() {
            let room = strip.room(side);
            let dual = match self.start / 2 {
                0 => Dual::Identity,
                1 => Dual::numbered(self.best_pair[side], strip, side, room).unwrap_or(Dual::Identity),
                later => Dual::Steps(u32::from(later) - 1),
            };
            let full = if side == ALONG && self.keeps_lengths() { room } else { FULL };
            let value = |size| u64::from(dual.of(size, room)) * u64::from(full) / u64::from(dual.of(room, room));
            for (shape, scaled) in scale.iter_mut().enumerate() {
                *scaled = strip.shape(shape).map_or(0, |sizes| value(sizes[side]) as u32);
            }
        }
    }

    fn improve(&mut self, strip: &Strip<'_>, scales: &[&mut [u32]; 2], memory: &mut Memory<'_>, meter: &mut Meter) {
        // A shape that is worth nothing on the other side still gets what value is left, or it would never gain any.
        let least = if self.keeps_lengths() { 1 } else { FULL / LEAST_WEIGHT_ONE_IN };
        let other = &*scales[1 - self.side()];
        memory.weights.iter_mut().zip(other).for_each(|(weight, &value)| *weight = value.max(least));
        self.stage = Stage::Improving(Slices::start(strip, memory, scales[self.side()], meter));
    }
}
