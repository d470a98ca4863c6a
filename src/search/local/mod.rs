//! Local search on the order that the skyline decoder reads.
//!
//! Length is too flat to search on, so it anneals the area that is left over at the task's target.

mod trace;

use super::task::{Search, Start, Task, TaskSize, Tools, Verdict};
use crate::decode::ordered::{Classes, Entry, Limits, MAX_ENTRIES, Ordered, Progress, Step};
use crate::decode::size_masks::SizeMasks;
use crate::decode::skyline::{Segment, Skyline};
use crate::decode::sorted::Axis;
use crate::model::Job;
use crate::problem::Problem;
use crate::search::orders::{SORTED_ORDERS, sort_key};
use crate::support::{Random, sort_by_key};
use crate::workspace::{Carver, words_for};
use trace::{Trace, swap_bits};

pub(super) struct LocalSearch<'a> {
    /// It outlasts the scratch memory, so that the search can go on after a success.
    order: &'a mut [Entry],
    local: Option<Local>,
}

impl<'a> LocalSearch<'a> {
    pub(super) fn carve(carver: &mut Carver<'a>, job: &Job<'_>, copies: usize) -> Self {
        let entries = if job.parts.iter().any(|part| part.rotate) { 2 * copies } else { copies };
        Self { order: carver.take(entries.min(MAX_ENTRIES)), local: None }
    }
}

impl Search for LocalSearch<'_> {
    fn start(&mut self, tools: &mut Tools<'_, '_>, task: &Task) -> Start {
        self.local = Local::start(tools, task, self.order);
        if self.local.is_some() { Start::Running } else { Start::Declined }
    }

    fn run(&mut self, tools: &mut Tools<'_, '_>, task: &Task) -> Option<Verdict> {
        self.local.as_mut().map_or(Some(Verdict::Failed), |local| local.run(tools, task, self.order))
    }

    fn tighten(&mut self, tools: &mut Tools<'_, '_>, task: &Task) -> bool {
        self.local.as_mut().map(|local| local.resume(tools, task, self.order)).is_some()
    }
}

/// A local search at rest between two steps.
#[derive(Clone, Copy, Debug)]
struct Local {
    size: TaskSize,
    classes: Classes,
    /// The largest extent on each axis.
    largest: [u32; 2],
    /// The area that the present order leaves over, once it has been decoded.
    left_over: Option<u64>,
    /// The steps in the trace.
    traced: usize,
    /// The meter's reading at which to give up.
    end: u64,
}

/// A change of the order. Made twice, it is undone.
#[derive(Clone, Copy)]
enum Change {
    None,
    /// Two places, the earlier first. Between the two entries of one copy, this is a turn.
    Swap(usize, usize),
    /// Whether an entry may reach past walls.
    Toggle(usize),
}

impl Change {
    fn draw(problem: &Problem<'_>, entries: usize, trace: &Trace<'_>, random: &mut Random) -> Self {
        // A change among parts that are placed late keeps more of what is good, and costs less to try.
        let late = if random.one_in(8) { None } else { trace.late_place(random) };
        let a = late.unwrap_or_else(|| random.index(entries));
        if problem.job.guillotine && random.one_in(4) {
            return Self::Toggle(a);
        }
        let b = match random.below(3) {
            0 => (a + 1 + random.index(8)) % entries,
            1 => trace.late_place(random).unwrap_or_else(|| random.index(entries)),
            _ => a + random.index(entries - a),
        };
        Self::Swap(a.min(b), a.max(b))
    }

    fn make(self, problem: &Problem<'_>, decoder: &mut Ordered<'_>) {
        match self {
            Self::None => (),
            Self::Swap(a, b) => decoder.swap(problem, a, b),
            Self::Toggle(place) => decoder.toggle(place),
        }
    }
}

impl Local {
    fn carve<'a>(&self, carver: &mut Carver<'a>, segments: usize) -> ([SizeMasks<'a>; 2], &'a mut [Segment]) {
        let words = Ordered::words(self.size.entries);
        let masks = self.largest.map(|largest| SizeMasks::carve(carver, self.size.shapes, largest, words));
        (masks, carver.take(segments))
    }

    /// Starts from one of the sorted orders. `None` if the task is too large.
    fn start(tools: &mut Tools<'_, '_>, task: &Task, order: &mut [Entry]) -> Option<Self> {
        let Tools { problem, draft, scratch, random, meter, .. } = tools;
        let left = &*draft.contents.left;
        let size = task.size(problem, left);
        let classes = [Classes::Ranked, Classes::Either, Classes::Either, Classes::FillFirst][random.index(4)];
        let end = meter.used() + task.effort;
        let mut local = Self { size, classes, largest: [0; 2], left_over: None, traced: 0, end };
        if size.entries > order.len() || words_for(|carver| local.carve(carver, draft.front.capacity())) > scratch.len()
        {
            return None;
        }
        let kinds = Carver::new(scratch).take::<u32>(size.kinds);
        let present = (0..).zip(left).filter(|(_, copies)| **copies > 0);
        kinds.iter_mut().zip(present).for_each(|(slot, (kind, _))| *slot = kind);
        let sorting = random.below(SORTED_ORDERS);
        sort_by_key(kinds, |kind| !sort_key(sorting, problem.kinds[kind].length, problem.kinds[kind].width));
        let mut place = 0;
        for kind in kinds.iter().map(|&kind| kind as usize) {
            let shapes = || problem.shapes(kind).filter(|&shape| task.includes(problem, left, shape));
            for _ in 0..left[kind] {
                let (first, last) = (place, place + shapes().count() - 1);
                for shape in shapes() {
                    let (length, width) = problem.extents(shape);
                    local.largest = [local.largest[0].max(length), local.largest[1].max(width)];
                    order[place] = Entry { shape, twin: (first + last - place) as u16, bold: 0 };
                    place += 1;
                }
            }
        }
        local.resume(tools, task, order);
        Some(local)
    }

    /// Takes up the present order again, for the same parts and a new target, after the scratch memory was lent out.
    fn resume(&mut self, tools: &mut Tools<'_, '_>, task: &Task, order: &[Entry]) {
        let Tools { problem, sorted, draft, scratch, meter, .. } = tools;
        let (mut masks, _) = self.carve(&mut Carver::new(scratch), 0);
        for axis in Axis::BOTH {
            let extent = |shape| axis.first(problem.extents(shape)).0;
            let shapes = sorted.shapes(axis).rev().filter(|&shape| task.includes(problem, draft.contents.left, shape));
            let entries = order[..self.size.entries].iter().map(|entry| entry.shape);
            masks[axis as usize].build(&mut shapes.map(extent), &mut entries.map(extent));
        }
        meter.charge((self.size.entries + sorted.len() / 4) as u64);
        (self.left_over, self.traced) = (None, 0);
        self.end = self.end.max(meter.used() + task.effort / 2);
    }

    /// Works while the meter allows. When it succeeds, the task's parts are in the draft.
    #[inline(never)]
    fn run(&mut self, tools: &mut Tools<'_, '_>, task: &Task, order: &mut [Entry]) -> Option<Verdict> {
        let Tools { problem, draft, scratch, random, meter, .. } = tools;
        let TaskSize { entries, area, copies, .. } = self.size;
        let mut carver = Carver::new(scratch);
        let (masks, segments) = self.carve(&mut carver, draft.front.capacity());
        let mut trace = Trace::carve(&mut carver, problem, &self.size, segments.len(), &mut self.traced);
        let mut decoder = Ordered::new(&mut order[..entries], masks, self.classes);
        let mut front = Skyline::resume(segments, 0);
        let space = draft.front.area_before(task.target);
        let heat = 0.03 * area as f32 / copies as f32;
        while meter.has_work() {
            let Some(time_left) = self.end.checked_sub(meter.used()) else { return Some(Verdict::Failed) };
            let change =
                if self.left_over.is_some() { Change::draw(problem, entries, &trace, random) } else { Change::None };
            let first = match change {
                Change::Swap(a, b) if decoder.entries[a].shape == decoder.entries[b].shape => None,
                Change::Swap(a, b) => trace.first_change(a, b),
                _ => Some(0),
            };
            meter.charge(1 + first.unwrap_or(entries) as u64 / 32);
            let Some(first) = first else { continue };

            // The threshold for acceptance is drawn first, so that the decode can stop once it is out of reach.
            let heat = heat * (0.5 + 0.5 * time_left as f32 / task.effort as f32);
            let tolerance = (-heat * libm::logf(1.0 - random.fraction())) as u64;
            let worst = self.left_over.map_or(area, |left_over| left_over.saturating_add(tolerance).min(area));
            let limits = Limits { length: task.target, area, waste: space.saturating_sub(area - worst) };
            let rewind = |trace: &Trace<'_>, front: &mut Skyline<'_>| {
                let (progress, segments) = trace.before(first).unwrap_or((Progress::default(), draft.front.segments()));
                front.load(segments);
                progress
            };
            change.make(problem, &mut decoder);
            let mut progress = rewind(&trace, &mut front);
            if let Change::Swap(a, b) = change {
                swap_bits(&mut progress.used, a, b);
            }
            let skipped = progress.steps;
            decoder.decode(problem, &mut front, &mut progress, limits, None);
            let work = (progress.steps - skipped) * (24 + problem.zones.len() as u64) / 16;
            meter.charge(4 + work);
            meter.evaluations += 1;

            if progress.area == area {
                let contents = &mut draft.contents;
                let mut note = |step: Step<'_>| match step.choice {
                    Some(choice) => contents.push(choice.shape, step.rect.x0, step.rect.y0),
                    None => contents.push_hole(step.rect),
                };
                progress = Progress::default();
                decoder.decode(problem, &mut draft.front, &mut progress, limits, Some(&mut note));
                return Some(Verdict::Placed);
            } else if area - progress.area > worst {
                change.make(problem, &mut decoder);
                continue;
            }
            self.left_over = Some(area - progress.area);
            if trace.is_kept() {
                if let Change::Swap(a, b) = change {
                    trace.swap(a, b);
                }
                progress = rewind(&trace, &mut front);
                decoder.decode(problem, &mut front, &mut progress, limits, Some(&mut |step| trace.record(&step)));
                meter.charge(work);
            }
        }
        None
    }
}
