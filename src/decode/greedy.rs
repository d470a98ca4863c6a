//! Completes a draft in one pass, at O(log n) a part: its holes first, then onward from its front.
//!
//! The lowest gap gets the largest part that fits, as in best-fit (Burke, Kendall and Whitwell 2004).

use super::draft::{Contents, Draft};
use super::largest::Largest;
use super::skyline::{Gap, Segment, Skyline};
use super::sorted::{Axis, Sorted};
use crate::model::{Job, MAX_LENGTH};
use crate::problem::{Problem, Shape};
use crate::support::{Meter, Random};
use crate::tuning::charge;
use crate::workspace::{Carver, words_for};

/// Which part a gap gets.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Rule {
    /// The longest that stays within the walls, so that small parts do not break up the front.
    Level,
    Longest,
    Widest,
}

impl Rule {
    pub(crate) const ALL: [Self; 3] = [Self::Level, Self::Longest, Self::Widest];

    /// The axis on which it takes the largest part.
    fn axis(self) -> Axis {
        match self {
            Self::Level | Self::Longest => Axis::Length,
            Self::Widest => Axis::Width,
        }
    }
}

/// A pass at rest between two steps.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Greedy {
    rule: Rule,
    /// The length to aim at. Parts go beyond it only when no room is left before it.
    target: u32,
    /// The pass is given up when it would get longer than this.
    limit: u32,
    /// One gap in so many passes over its first choice, if there is a second; 0 for none.
    stray_one_in: u32,
    /// Where the hole in hand ends, and the length of its skyline.
    hole: Option<(u32, usize)>,
}

/// The capacity of the front in a hole. Only in a large job can a hole take many parts side by side.
fn hole_capacity(copies: usize, zones: usize) -> usize {
    Skyline::capacity_for(if copies > 256 { copies } else { copies / 8 }, zones / 2)
}

struct Memory<'a> {
    largest: Largest<'a>,
    hole: &'a mut [Segment],
}

impl<'a> Memory<'a> {
    fn carve(carver: &mut Carver<'a>, rule: Rule, shapes: usize, segments: usize) -> Self {
        Self { largest: Largest::carve(carver, rule.axis(), shapes), hole: carver.take(segments) }
    }

    fn of(problem: &Problem<'_>, sorted: &Sorted<'_>, rule: Rule, scratch: &'a mut [u64]) -> Self {
        let segments = hole_capacity(problem.copies, problem.zones.len());
        Self::carve(&mut Carver::new(scratch), rule, sorted.len(), segments)
    }
}

impl Greedy {
    pub(crate) fn scratch_words(job: &Job<'_>, copies: usize) -> usize {
        words_for(|carver| {
            Memory::carve(carver, Rule::Level, Sorted::capacity(job), hole_capacity(copies, job.keep_out.len()))
        })
    }

    pub(crate) fn start(
        problem: &Problem<'_>,
        sorted: &Sorted<'_>,
        scratch: &mut [u64],
        rule: Rule,
        target: u32,
        limit: u32,
    ) -> Self {
        Memory::of(problem, sorted, rule, scratch).largest.reset(problem, sorted);
        Self { rule, target: target.min(MAX_LENGTH), limit: limit.min(MAX_LENGTH), stray_one_in: 0, hole: None }
    }

    /// Makes the pass stray from its rule in one gap in so many, so that no two passes are alike.
    pub(crate) fn straying(self, stray_one_in: u32) -> Self {
        Self { stray_one_in, ..self }
    }

    /// Works while the meter allows, and says whether the pass is over. The draft is then complete, or given up.
    pub(crate) fn run(
        &mut self,
        problem: &Problem<'_>,
        sorted: &Sorted<'_>,
        draft: &mut Draft<'_>,
        scratch: &mut [u64],
        (meter, random): (&mut Meter, &mut Random),
    ) -> bool {
        let Memory { largest, hole } = Memory::of(problem, sorted, self.rule, scratch);
        let mut hole = Skyline::resume(hole, self.hole.map_or(0, |(_, len)| len));
        let mut picker = Picker { problem, sorted, largest, rule: self.rule, strays: false };
        while meter.has_work() {
            if draft.contents.is_complete() {
                return true;
            }
            picker.strays = self.stray_one_in > 0 && random.one_in(self.stray_one_in);
            if let Some((end, _)) = self.hole {
                let open = picker.fill_gap(&mut hole, end, &mut draft.contents, meter);
                self.hole = open.then_some((end, hole.segments().len()));
            } else if let Some(area) = draft.contents.take_hole() {
                hole.reset(&area);
                self.hole = Some((area.x1, hole.segments().len()));
                meter.charge(1);
            } else if !picker.fill_gap(&mut draft.front, self.target, &mut draft.contents, meter) {
                if self.target >= self.limit {
                    return true;
                }
                self.target = self.limit;
            }
        }
        false
    }
}

struct Picker<'a> {
    problem: &'a Problem<'a>,
    sorted: &'a Sorted<'a>,
    largest: Largest<'a>,
    rule: Rule,
    /// Whether the gap in hand gets its second choice.
    strays: bool,
}

impl Picker<'_> {
    /// Puts a part into the lowest gap, or closes it. False if there is no gap before `end`.
    fn fill_gap(
        &mut self,
        skyline: &mut Skyline<'_>,
        end: u32,
        contents: &mut Contents<'_>,
        meter: &mut Meter,
    ) -> bool {
        let problem = self.problem;
        meter.charge(charge::greedy_gap(skyline.segments().len()) + charge::zone_scan(problem.zones.len()));
        let Some(index) = skyline.lowest(end) else { return false };
        let mut gap = skyline.gap(problem, index, end);
        while let Some(shape) = self.choose(contents.left, &gap, meter) {
            let (length, width) = problem.extents(shape);
            if let Some(rect) = gap.position(problem, length, width) {
                skyline.cover(problem, &gap, &rect);
                contents.push(shape, rect.x0, rect.y0);
                return true;
            }
            meter.charge(charge::greedy_gap(0) + charge::zone_scan(problem.zones.len()));
        }
        // Zones may have shortened the gap.
        skyline.close(problem, &skyline.gap(problem, index, end));
        true
    }

    /// Of the shapes left that fit, the largest on the rule's axis, and then on the other.
    fn choose(&mut self, left: &[u32], gap: &Gap, meter: &mut Meter) -> Option<Shape> {
        let length = match self.rule {
            Rule::Level => gap.depth(),
            Rule::Longest | Rule::Widest => gap.room,
        };
        let (first, second) = self.rule.axis().first((length, gap.width));
        let (mut start, mut choice) = (self.sorted.first_within(self.problem, first), None);
        for _ in 0..1 + usize::from(self.strays) {
            let Some((place, shape)) = self.largest.find(self.sorted, left, (start, second), meter) else { break };
            (start, choice) = (place + 1, Some(shape));
        }
        choice
    }
}
