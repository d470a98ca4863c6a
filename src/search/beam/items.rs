//! The parts of a task as the beam sees them, and what placing each is worth.

use super::score::Score;
use crate::decode::skyline::Gap;
use crate::decode::sorted::{Axis, Sorted};
use crate::model::Job;
use crate::problem::{Problem, Shape};
use crate::search::task::Task;
use crate::support::{Fixed, Random};
use crate::tuning::beam::{NOISE, POWER, POWER_ACROSS, POWER_ALONG, URGENCY, URGENCY_KEPT};
use crate::workspace::{Carver, plain_struct};

plain_struct! {
    /// A shape of the task.
    pub(super) struct Item {
        length: u32,
        width: u32,
        /// What a node gains by placing it.
        value: Score,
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
    by_length: &'a mut [u16],
}

impl<'a> Items<'a> {
    pub(super) fn carve(carver: &mut Carver<'a>, shapes: usize) -> Self {
        Self { all: carver.take(shapes), by_length: carver.take(shapes) }
    }

    /// The words of spare memory that [`list`](Self::list) needs.
    pub(super) fn spare_words(task: &Task) -> usize {
        task.kinds.div_ceil(size_of::<u64>() / size_of::<u16>())
    }

    pub(super) fn list(
        &mut self,
        problem: &Problem<'_>,
        sorted: &Sorted<'_>,
        task: &Task,
        left: &[u32],
        spare: &mut [u64],
    ) {
        const UNSEEN: u16 = u16::MAX;
        let (along, across) = if task.sideways { (Axis::Width, Axis::Length) } else { (Axis::Length, Axis::Width) };
        let shape_at = |axis, place| sorted.get(axis, place).filter(|&shape| task.includes(problem, left, shape));
        // For each kind of the job, the index of one of its items.
        let item_of = Carver::new(spare).take::<u16>(task.kinds);
        item_of.fill(UNSEEN);
        let mut index = 0;
        for place in (0..sorted.len()).rev() {
            let Some(shape) = shape_at(across, place) else { continue };
            let (width, length) = across.first(problem.extents(shape));
            let other = core::mem::replace(&mut item_of[shape.kind()], index);
            let twin = if other == UNSEEN { index } else { other };
            self.all[usize::from(index)] = Item { length, width, value: 0, shape, twin, kind: 0 };
            self.all[usize::from(twin)].twin = index;
            index += 1;
        }
        let mut kind = 0;
        for &index in &*item_of {
            if let Some(item) = self.all.get_mut(usize::from(index)) {
                item.kind = kind;
                self.all[usize::from(item.twin)].kind = kind;
                kind += 1;
            }
        }
        let mut count = 0;
        for place in (0..sorted.len()).rev() {
            let Some(shape) = shape_at(along, place) else { continue };
            let index = item_of[shape.kind()];
            let item = &self.all[usize::from(index)];
            self.by_length[count] = if item.shape == shape { index } else { item.twin };
            count += 1;
        }
    }

    /// Gives each kind a value that grows with its sides at randomly drawn rates, and returns the highest. Over all
    /// copies, the values add up to `sum`.
    pub(super) fn appraise(&mut self, sum: Score, left: &[u32], urgency: &Urgency<'_>, random: &mut Random) -> Score {
        /// The logarithm of the highest value, before they are scaled to their sum.
        const TOP: Fixed = Fixed::new(24.0);
        let power = random.between(POWER);
        let (along, across) = (power + random.between(POWER_ALONG), power + random.between(POWER_ACROSS));
        let noise = random.scale(NOISE);
        // At first `value` holds the logarithm. A kind's value is that of its narrower shape.
        let mut top = Fixed::ZERO;
        for index in 0..self.all.len() {
            let Item { length, width, shape, twin, .. } = self.all[index];
            if usize::from(twin) >= index {
                let factor = (Fixed::ONE + noise * random.fraction()) * urgency.factor(shape.kind());
                let log = along * Fixed::log2(length) + across * Fixed::log2(width) + Fixed::log2(factor.0 as u32);
                (self.all[index].value, self.all[usize::from(twin)].value) = (log.0, log.0);
                top = top.max(log);
            }
        }
        let mut total = 0;
        for (index, item) in self.all.iter_mut().enumerate() {
            item.value = (Fixed(item.value) - top + TOP).exp2().cast_signed();
            if usize::from(item.twin) >= index {
                total += item.value as u64 * u64::from(left[item.shape.kind()]);
            }
        }
        let factor = ((sum as u64) << 32) / total;
        let scale = |value: Score| ((value as u64 * factor) >> 32) as Score;
        self.all.iter_mut().for_each(|item| item.value = scale(item.value));
        scale(TOP.exp2().cast_signed())
    }

    /// Makes the whole task a node's remaining parts.
    pub(super) fn reset(&self, left: &[u32], counts: &mut [u16], alive: &mut [u32]) {
        alive.fill(0);
        for (index, item) in self.all.iter().enumerate() {
            alive[index / 32] |= 1 << (index % 32);
            counts[usize::from(item.kind)] = left[item.shape.kind()] as u16;
        }
    }

    /// Takes a copy from a node's remaining parts.
    pub(super) fn use_one(&self, index: usize, counts: &mut [u16], alive: &mut [u32]) {
        let Item { kind, twin, .. } = self.all[index];
        counts[usize::from(kind)] -= 1;
        let (gone, twin) = (u32::from(counts[usize::from(kind)] == 0), usize::from(twin));
        alive[index / 32] &= !(gone << (index % 32));
        alive[twin / 32] &= !(gone << (twin % 32));
    }
}

/// The items that a node has left.
pub(super) struct Remaining<'a> {
    pub(super) items: &'a Items<'a>,
    pub(super) alive: &'a [u32],
}

impl Remaining<'_> {
    /// With their indices, narrowest first.
    #[inline(always)]
    pub(super) fn by_width(&self) -> impl Iterator<Item = (usize, &Item)> {
        let (mut word, mut bits) = (0, self.alive[0]);
        core::iter::from_fn(move || {
            while bits == 0 {
                word += 1;
                bits = *self.alive.get(word)?;
            }
            let index = 32 * word + bits.trailing_zeros() as usize;
            bits &= bits - 1;
            Some((index, &self.items.all[index]))
        })
    }

    /// Shortest first.
    pub(super) fn by_length(&self) -> impl DoubleEndedIterator<Item = &Item> {
        let indices = self.items.by_length.iter().map(|&index| index as usize);
        indices.filter(|index| self.alive[index / 32] >> (index % 32) & 1 == 1).map(|index| &self.items.all[index])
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
    /// A surcharge is a [`Fixed`] without this many of its low bits.
    const DROPPED_BITS: u32 = 4;

    pub(super) fn carve(carver: &mut Carver<'a>, job: &Job<'_>) -> Self {
        let surcharges = carver.take(job.parts.len().min(super::Move::MAX_ITEMS));
        surcharges.fill(0);
        Self { surcharges }
    }

    fn factor(&self, kind: usize) -> Fixed {
        Fixed::ONE + Fixed(self.surcharges.get(kind).map_or(0, |&surcharge| i32::from(surcharge) << Self::DROPPED_BITS))
    }

    /// `counts` has the copies that a beam over the whole job left over, by kind.
    pub(super) fn learn(&mut self, problem: &Problem<'_>, counts: &[u16]) {
        for ((surcharge, kind), &left) in self.surcharges.iter_mut().zip(problem.kinds).zip(counts) {
            let added = (URGENCY.0.cast_unsigned() >> Self::DROPPED_BITS) * u32::from(left) / kind.count;
            *surcharge = (URGENCY_KEPT.of((*surcharge).into()) as u32 + added) as u16;
        }
    }
}
