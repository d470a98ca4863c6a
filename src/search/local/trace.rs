//! What the decoder did with the present order, so that a changed order is decoded only from where it differs.

use crate::decode::ordered::{Choice, Ordered, Progress, Step};
use crate::decode::skyline::{Segment, Skyline};
use crate::problem::Problem;
use crate::search::task::TaskSize;
use crate::support::{Random, shift};
use crate::workspace::{Carver, plain_struct, words_for};

/// The steps between two snapshots.
const STRIDE: usize = 8;
/// The place noted for a step that placed nothing.
const NOWHERE: u16 = u16::MAX;

plain_struct! {
    struct Snapshot {
        progress: Progress,
        segments: u64,
    }
}

pub(super) struct Trace<'a> {
    /// For each step, the place chosen.
    places: &'a mut [u16],
    /// For each step, the class that it was chosen from.
    classes: &'a mut [u64],
    snapshots: &'a mut [Snapshot],
    fronts: &'a mut [Segment],
    words: usize,
    segments: usize,
    len: usize,
}

impl<'a> Trace<'a> {
    /// With no memory to spare, or with keep-out zones, where a step may choose twice, nothing is kept.
    pub(super) fn carve(
        carver: &mut Carver<'a>,
        problem: &Problem<'_>,
        size: &TaskSize,
        segments: usize,
        len: usize,
    ) -> Self {
        let (words, segments) = (Ordered::words(size.entries), segments.min(size.copies + 64));
        let carve = |carver: &mut Carver<'a>, steps: usize| {
            let (places, classes) = (carver.take(steps), carver.take(steps * words));
            (places, classes, carver.take(steps / STRIDE), carver.take(steps / STRIDE * segments))
        };
        let steps = 2 * size.copies;
        let kept = problem.zones.is_empty() && words_for(|carver| carve(carver, steps)) <= carver.spare();
        let (places, classes, snapshots, fronts) = carve(carver, if kept { steps } else { 0 });
        Self { places, classes, snapshots, fronts, words, segments, len }
    }

    pub(super) fn is_kept(&self) -> bool {
        !self.places.is_empty()
    }

    pub(super) fn len(&self) -> usize {
        self.len
    }

    pub(super) fn clear(&mut self) {
        self.len = 0;
    }

    /// Notes a step, and forgets all later ones.
    #[inline(never)]
    pub(super) fn record(&mut self, step: &Step<'_>) {
        let index = step.progress.steps as usize - 1;
        if index >= self.places.len() {
            return;
        }
        let noted = &mut self.classes[index * self.words..][..self.words];
        if let Some(Choice { place, class, .. }) = step.choice {
            shift::copy(noted, class);
            self.places[index] = place as u16;
        } else {
            noted.fill(0);
            self.places[index] = NOWHERE;
        }
        self.len = index + 1;
        if self.len.is_multiple_of(STRIDE) {
            let fits = step.front.len() <= self.segments;
            let front = if fits { step.front } else { &[] };
            let snapshot = &mut self.snapshots[index / STRIDE];
            shift::assign(&mut snapshot.progress, step.progress);
            snapshot.segments = front.len() as u64;
            shift::copy(&mut self.fronts[index / STRIDE * self.segments..], front);
        }
    }

    /// The place chosen at a random step, more likely a late one.
    pub(super) fn late_place(&self, random: &mut Random) -> Option<usize> {
        let step = random.index(self.len).max(random.index(self.len)).max(random.index(self.len));
        self.places[..self.len].get(step).filter(|&&place| place != NOWHERE).map(|&place| place.into())
    }

    /// The first step that may go otherwise if places `a` < `b` are swapped; `None` if none will.
    pub(super) fn first_change(&self, a: usize, b: usize) -> Option<usize> {
        let (word, bit) = (b / 64, 1 << (b % 64));
        for (step, &place) in self.places[..self.len].iter().enumerate() {
            let (place, class) = (usize::from(place), step * self.words);
            let overtaken = (a < place) & (place < b) & (self.classes[class + word] & bit != 0);
            if overtaken || place == a && first_from(&self.classes[class..][..self.words], a + 1) <= b {
                return Some(step);
            }
        }
        (self.len == self.places.len()).then_some(self.len)
    }

    /// Follows a swap in the order.
    pub(super) fn swap(&mut self, a: usize, b: usize) {
        for (place, class) in self.places[..self.len].iter_mut().zip(self.classes.chunks_exact_mut(self.words)) {
            swap_bits(class, a, b);
            if *place == a as u16 || *place == b as u16 {
                *place ^= (a ^ b) as u16;
            }
        }
        self.snapshots[..self.len / STRIDE]
            .iter_mut()
            .for_each(|snapshot| swap_bits(&mut snapshot.progress.used, a, b));
    }

    /// Puts the latest state on record that comes before `step` into `front`, or else `start`, and returns the rest.
    #[inline(never)]
    pub(super) fn rewind(&self, step: usize, start: &[Segment], front: &mut Skyline<'_>) -> Progress {
        let Some(index) = self.snapshots[..step / STRIDE].iter().rposition(|snapshot| snapshot.segments > 0) else {
            front.load(start);
            return Progress::default();
        };
        front.load(&self.fronts[index * self.segments..][..self.snapshots[index].segments as usize]);
        self.snapshots[index].progress
    }
}

/// The first set bit from `start` on, or beyond the mask.
fn first_from(mask: &[u64], start: usize) -> usize {
    let mut skip = u64::MAX << (start % 64);
    for (word, &bits) in mask.iter().enumerate().skip(start / 64) {
        if bits & skip != 0 {
            return 64 * word + (bits & skip).trailing_zeros() as usize;
        }
        skip = u64::MAX;
    }
    usize::MAX
}

pub(super) fn swap_bits(mask: &mut [u64], a: usize, b: usize) {
    let (a_bit, b_bit) = (1 << (a % 64), 1 << (b % 64));
    let differ = u64::from((mask[a / 64] & a_bit == 0) != (mask[b / 64] & b_bit == 0)).wrapping_neg();
    mask[a / 64] ^= a_bit & differ;
    mask[b / 64] ^= b_bit & differ;
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::decode::fixture::{dirty_memory, with_problem};
    use crate::model::{Job, Part};
    use crate::problem::Rect;

    /// Its class is read like any other, and the workspace may be memory that nothing has written.
    #[test]
    fn a_step_that_places_nothing_writes_its_class_too() {
        with_problem(&Job::new(5, &[Part::new(1, 1)]), |problem| {
            let (mut memory, size) = (dirty_memory(), TaskSize { copies: 70, entries: 70, ..TaskSize::default() });
            let mut trace = Trace::carve(&mut Carver::new(&mut memory), problem, &size, 4, 0);
            let progress = &Progress { steps: 1, ..Progress::default() };
            trace.record(&Step { rect: Rect::default(), choice: None, progress, front: &[] });
            assert_eq!(trace.classes[..trace.len * trace.words], [0, 0]);
        });
    }
}
