//! Local search on the order that the skyline decoder reads.
//!
//! Length is too flat to search on, so it anneals the area that is left over at the task's target.

use super::task::{Census, Task};
use super::{Bench, Verdict};
use crate::decode::ordered::{Classes, Entry, Ordered};
use crate::decode::size_masks::SizeMasks;
use crate::decode::skyline::{Segment, Skyline};
use crate::decode::sorted::Axis;
use crate::search::orders::{SORTED_ORDERS, sort_key};
use crate::support::sort_by_key;
use crate::tune;
use crate::workspace::{Carver, words_for};

/// A local search at rest between two steps.
#[derive(Clone, Copy, Debug)]
pub(super) struct Local {
    census: Census,
    classes: Classes,
    /// The largest size on each axis.
    largest: [u32; 2],
    /// The area that the present order leaves over.
    left_over: u64,
    pub(super) least: u64,
    /// How much worse an order may be and still be taken, on average, at the start.
    heat: f32,
    effort: u64,
    /// The meter's reading at which to give up.
    end: u64,
}

fn carve<'a>(
    carver: &mut Carver<'a>,
    census: &Census,
    largest: [u32; 2],
    segments: usize,
) -> ([SizeMasks<'a>; 2], &'a mut [Segment]) {
    let words = Ordered::words(census.entries);
    (largest.map(|largest| SizeMasks::carve(carver, census.shapes, largest, words)), carver.take(segments))
}

impl Local {
    pub(super) fn scratch_words(census: &Census, segments: usize) -> usize {
        words_for(|carver| carve(carver, census, [0; 2], segments))
    }

    /// Starts from a sorted order. `None` if the task is too large for the workspace.
    pub(super) fn start(bench: &mut Bench<'_, '_>, task: &Task, order: &mut [Entry], effort: u64) -> Option<Self> {
        let Bench { problem, draft, scratch, random, .. } = bench;
        let left = &*draft.tally.left;
        let census = task.census(problem, left);
        if census.entries > order.len() || Self::scratch_words(&census, draft.front.room()) > scratch.len() {
            return None;
        }
        let kinds = Carver::new(scratch).take::<u32>(census.kinds);
        kinds.iter_mut().zip((0..).zip(left).filter(|(_, copies)| **copies > 0)).for_each(|(slot, (kind, _))| *slot = kind);
        let sorting = random.below(SORTED_ORDERS);
        let sorting = if tune("SORT", -1.0) >= 0.0 { tune("SORT", 0.0) as u32 } else { sorting };
        sort_by_key(kinds, |kind| !sort_key(sorting, problem.kinds[kind].length, problem.kinds[kind].width));
        let (mut place, mut largest) = (0, [0; 2]);
        let bold = if problem.job.guillotine { tune("GBOLD", 0.0) as u16 } else { 1 };
        for kind in kinds.iter().map(|&kind| kind as usize) {
            let shapes = || problem.shapes(kind).filter(|&shape| task.includes(problem, left, shape));
            for _ in 0..left[kind] {
                let (first, last) = (place, place + shapes().count() - 1);
                for shape in shapes() {
                    let (length, width) = problem.extents(shape);
                    largest = [largest[0].max(length), largest[1].max(width)];
                    order[place] = Entry { shape, twin: (first + last - place) as u16, bold };
                    place += 1;
                }
            }
        }
        let variant = if tune("VAR", -1.0) >= 0.0 { tune("VAR", 0.0) as u32 } else { [5, 7, 4, 1][random.index(4)] };
        let classes = Classes { both_first: variant & 1 > 0, level_as_filling: variant & 2 > 0, level: variant & 4 > 0 };
        let heat = tune("HEAT", 0.05) * census.area as f32 / census.copies as f32;
        let mut local = Self { census, classes, largest, left_over: 0, least: 0, heat, effort, end: bench.meter.used() + effort };
        local.resume(bench, task, order);
        Some(local)
    }

    /// Takes up the present order again, for the same parts and a new target, after the scratch memory was lent out.
    pub(super) fn resume(&mut self, bench: &mut Bench<'_, '_>, task: &Task, order: &mut [Entry]) {
        let Bench { problem, sorted, draft, scratch, meter, .. } = bench;
        let (mut masks, _) = carve(&mut Carver::new(scratch), &self.census, self.largest, 0);
        for axis in Axis::BOTH {
            let size = |shape| axis.first(problem.extents(shape)).0;
            let shapes = sorted.shapes(axis).rev().filter(|&shape| task.includes(problem, draft.tally.left, shape));
            let entries = order[..self.census.entries].iter().map(|entry| entry.shape);
            masks[axis as usize].build(&mut shapes.map(size), &mut entries.map(size));
        }
        meter.charge(self.census.entries as u64 + sorted.codes(Axis::Width).len() as u64 / 4);
        self.left_over = self.census.area + 1;
        self.least = self.left_over;
        self.end = self.end.max(meter.used() + self.effort / 2);
    }

    /// Works while the meter allows. When it succeeds, the task's parts are in the draft.
    pub(super) fn run(&mut self, bench: &mut Bench<'_, '_>, task: &Task, order: &mut [Entry]) -> Option<Verdict> {
        let Bench { problem, draft, scratch, random, meter, .. } = bench;
        let Census { entries, area, .. } = self.census;
        let (masks, segments) = carve(&mut Carver::new(scratch), &self.census, self.largest, draft.front.room());
        let mut decoder = Ordered::new(&mut order[..entries], masks, self.classes);
        let mut front = Skyline::resume(segments, 0);
        let space = draft.front.area_before(task.target);
        let toggles = if problem.job.guillotine { tune("GTOG", 4.0) } else { tune("TOG", 1e6) } as u32;
        let near = tune("NEAR", 0.0);
        let cool = tune("COOL", 1.0);
        while meter.has_work() {
            if meter.used() >= self.end {
                return Some(Verdict::Failed);
            }
            let a = random.index(entries);
            let mut b = random.index(entries);
            if random.fraction() < near { b = (a + 1 + random.index(8)) % entries; }
            let fresh = self.left_over > area;
            let toggle = random.one_in(toggles);
            let change = |decoder: &mut Ordered<'_>| match (fresh, toggle) {
                (true, _) => (),
                (_, true) => decoder.toggle(a),
                _ => decoder.swap(problem, a, b),
            };
            meter.charge(1);
            if !fresh && !toggle && decoder.entries[a].shape == decoder.entries[b].shape {
                continue;
            }
            change(&mut decoder);
            let remaining = (self.end - meter.used().min(self.end)) as f32 / self.effort as f32;
            let tolerance = -self.heat * (1.0 - cool + cool * remaining) * libm::logf(1.0 - random.fraction());
            let worst = self.left_over.saturating_add(tolerance as u64).min(area);
            front.load(draft.front.segments());
            let outcome = decoder.decode(problem, &mut front, task.target, space.saturating_sub(area - worst), None);
            meter.charge(4 + outcome.steps * (16 + problem.zones.len() as u64) / 16);
            meter.evaluations += 1;
            if outcome.area == area {
                decoder.decode(problem, &mut draft.front, task.target, u64::MAX, Some(&mut draft.tally));
                return Some(Verdict::Placed);
            } else if area - outcome.area <= worst {
                self.left_over = area - outcome.area;
                self.least = self.least.min(self.left_over);
            } else {
                change(&mut decoder);
            }
        }
        None
    }
}
