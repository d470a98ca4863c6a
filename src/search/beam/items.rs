//! The parts of a task as the beam sees them, and what placing each is worth.

use crate::decode::skyline::Gap;
use crate::decode::sorted::{Axis, Sorted};
use crate::model::Job;
use crate::problem::{Problem, Shape};
use crate::search::task::{Task, TaskSize};
use crate::support::{Random, count_up, sort_by_key};
use crate::workspace::{Carver, plain_struct};

plain_struct! {
    /// A shape of the task.
    pub(super) struct Item {
        length: u32,
        width: u32,
        /// What a node gains by placing it.
        value: f32,
        shape: Shape,
        /// The index of the kind's other shape, or its own.
        twin: u16,
        /// The index of its kind among the task's.
        kind: u16,
    }
}

pub(super) struct Items<'a> {
    /// By rising width.
    pub(super) all: &'a mut [Item],
    /// Their indices by rising length.
    by_length: &'a mut [u32],
}

impl<'a> Items<'a> {
    pub(super) fn carve(carver: &mut Carver<'a>, shapes: usize) -> Self {
        Self { all: carver.take(shapes), by_length: carver.take(shapes) }
    }

    pub(super) fn list(&mut self, problem: &Problem<'_>, sorted: &Sorted<'_>, task: &Task, left: &[u32]) {
        let across = if task.sideways { Axis::Length } else { Axis::Width };
        let shapes = sorted.shapes(across).rev().filter(|&shape| task.includes(problem, left, shape));
        for (index, shape) in (0..).zip(shapes) {
            let (width, length) = across.first(problem.extents(shape));
            self.all[usize::from(index)] = Item { length, width, value: 0.0, shape, twin: index, kind: 0 };
        }
        let (all, order) = (&mut *self.all, &mut *self.by_length);
        count_up(order);
        sort_by_key(order, |index| all[index].shape.kind());
        let (mut kind, mut previous) = (0, order[0] as usize);
        for index in order[1..].iter().map(|&index| index as usize) {
            if all[index].shape.kind() == all[previous].shape.kind() {
                (all[index].twin, all[previous].twin) = (previous as u16, index as u16);
            } else {
                kind += 1;
            }
            (all[index].kind, previous) = (kind, index);
        }
        sort_by_key(order, |index| all[index].length as usize);
    }

    /// Gives each kind a value that grows with its sides at randomly drawn rates, and returns the highest. Over all
    /// copies, the values add up to the area.
    pub(super) fn appraise(
        &mut self,
        size: &TaskSize,
        left: &[u32],
        urgency: &Urgency<'_>,
        random: &mut Random,
    ) -> f32 {
        let power = random.between(0.5, 1.3);
        let along = power + random.between(0.0, 0.5);
        let across = power + random.between(-0.3, 0.3);
        let noise = random.scale(0.005, 0.3);
        let typical = 0.5 * libm::logf(size.area as f32 / size.copies as f32);
        let log = |side: u32| libm::logf(side as f32) - typical;
        let (mut total, mut top) = (0.0, 0.0f32);
        for index in 0..self.all.len() {
            let Item { length, width, shape, twin, .. } = self.all[index];
            if usize::from(twin) >= index {
                let worth = libm::expf(along * log(length) + across * log(width));
                let value = worth * (1.0 + noise * random.fraction()) * urgency.factor(shape.kind());
                (self.all[index].value, self.all[usize::from(twin)].value) = (value, value);
                (total, top) = (total + value * left[shape.kind()] as f32, top.max(value));
            }
        }
        let scale = size.area as f32 / total;
        self.all.iter_mut().for_each(|item| item.value *= scale);
        top * scale
    }

    /// Makes the whole task a node's remaining parts.
    pub(super) fn reset(&self, left: &[u32], counts: &mut [u16], alive: &mut [u64]) {
        alive.fill(0);
        for (index, item) in self.all.iter().enumerate() {
            alive[index / 64] |= 1 << (index % 64);
            counts[usize::from(item.kind)] = left[item.shape.kind()] as u16;
        }
    }

    /// Takes a copy from a node's remaining parts.
    pub(super) fn use_one(&self, index: usize, counts: &mut [u16], alive: &mut [u64]) {
        let Item { kind, twin, .. } = self.all[index];
        counts[usize::from(kind)] -= 1;
        let gone = u64::from(counts[usize::from(kind)] == 0);
        for index in [index, twin.into()] {
            alive[index / 64] &= !(gone << (index % 64));
        }
    }
}

/// The items that a node has left.
pub(super) struct Remaining<'a> {
    pub(super) items: &'a Items<'a>,
    pub(super) alive: &'a [u64],
}

impl Remaining<'_> {
    /// With their indices, narrowest first.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(super) fn by_width(&self) -> impl Iterator<Item = (usize, &Item)> {
        let (mut word, mut bits) = (0, self.alive[0]);
        core::iter::from_fn(move || {
            while bits == 0 {
                word += 1;
                bits = *self.alive.get(word)?;
            }
            let index = 64 * word + bits.trailing_zeros() as usize;
            bits &= bits - 1;
            Some((index, &self.items.all[index]))
        })
    }

    /// Shortest first.
    pub(super) fn by_length(&self) -> impl DoubleEndedIterator<Item = &Item> {
        let indices = self.items.by_length.iter().map(|&index| index as usize);
        indices.filter(|index| self.alive[index / 64] >> (index % 64) & 1 == 1).map(|index| &self.items.all[index])
    }

    pub(super) fn fits(&self, gap: &Gap) -> bool {
        self.by_width().take_while(|(_, item)| item.width <= gap.width).any(|(_, item)| item.length <= gap.room)
    }
}

/// What failed beams have taught: a kind that is often left over is worth more, so that the next beam places it
/// sooner. This is "squeaky wheel" optimisation (Joslin and Clements 1999).
pub(super) struct Urgency<'a> {
    /// For each kind that a beam over the whole job can have, the surcharge on its value.
    surcharges: &'a mut [u16],
}

impl<'a> Urgency<'a> {
    /// A surcharge of 100 %.
    const WHOLE: f32 = 4096.0;
    /// The surcharge for being left over once, with all copies.
    const RATE: f32 = 0.15;
    /// What remains of a surcharge after each lesson.
    const KEEP: f32 = 0.97;

    pub(super) fn carve(carver: &mut Carver<'a>, job: &Job<'_>) -> Self {
        let surcharges = carver.take(job.parts.len().min(super::Move::MAX_ITEMS));
        surcharges.fill(0);
        Self { surcharges }
    }

    fn factor(&self, kind: usize) -> f32 {
        self.surcharges.get(kind).map_or(1.0, |&surcharge| 1.0 + f32::from(surcharge) / Self::WHOLE)
    }

    /// `counts` has the copies that a beam over the whole job left over, by kind.
    pub(super) fn learn(&mut self, problem: &Problem<'_>, counts: &[u16]) {
        for ((surcharge, kind), &left) in self.surcharges.iter_mut().zip(problem.kinds).zip(counts) {
            let share = f32::from(left) / kind.count as f32;
            *surcharge = (f32::from(*surcharge) * Self::KEEP + Self::RATE * Self::WHOLE * share) as u16;
        }
    }
}
