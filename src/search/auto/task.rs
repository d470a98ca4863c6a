//! What one attempt has to place: all the parts, the largest ones, or those at the end of the best layout.

use crate::decode::draft::Draft;
use crate::problem::{Placed, Problem, Rect, Shape};
use crate::support::{Random, count_up, sort_by_key};
use crate::workspace::Carver;

/// The parts still left in the draft, as far as they are of the first `kinds` kinds, are to end by `target`.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Task {
    pub(super) kinds: usize,
    /// Whether parts that fit as given may turn too. A search without turns is narrower, and sometimes luckier.
    pub(super) turns: bool,
    pub(super) target: u32,
}

/// The size of a task.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Census {
    pub(super) kinds: usize,
    pub(super) shapes: usize,
    pub(super) copies: usize,
    /// Copies times their orientations.
    pub(super) entries: usize,
    pub(super) area: u64,
}

impl Task {
    pub(super) fn includes(&self, problem: &Problem<'_>, left: &[u32], shape: Shape) -> bool {
        let kind = shape.kind();
        kind < self.kinds && left[kind] > 0 && (self.turns || !shape.turned() || !problem.kinds[kind].admits(false))
    }

    pub(super) fn census(&self, problem: &Problem<'_>, left: &[u32]) -> Census {
        let mut census = Census::default();
        for (kind, &copies) in left[..self.kinds].iter().enumerate().filter(|(_, copies)| **copies > 0) {
            let shapes = problem.shapes(kind).filter(|&shape| self.includes(problem, left, shape)).count();
            census.kinds += 1;
            census.shapes += shapes;
            census.copies += copies as usize;
            census.entries += copies as usize * shapes;
            census.area += u64::from(copies) * problem.kinds[kind].area();
        }
        census
    }
}

/// The number of kinds, from the largest down, that have at most this many copies in all; at least one.
pub(super) fn largest_kinds(problem: &Problem<'_>, copies: usize) -> usize {
    let mut sum = 0;
    let within = problem.kinds.iter().take_while(|kind| {
        sum += kind.count as usize;
        sum <= copies
    });
    within.count().max(1)
}

/// Puts all of `layout` but about `free` parts into the cleared draft.
///
/// Where the layout is a row of slabs that can trade places (sheets, or what lies between two cuts across), some
/// slabs at random are freed with the last one. Else the parts at the end are.
pub(super) fn keep_head(
    problem: &Problem<'_>,
    layout: &[Placed],
    free: usize,
    draft: &mut Draft<'_>,
    scratch: &mut [u64],
    random: &mut Random,
) {
    let by_x = Carver::new(scratch).take::<u32>(layout.len());
    count_up(by_x);
    sort_by_key(by_x, |index| layout[index].x);
    let rect = |place: usize| problem.rect(&layout[by_x[place] as usize]);
    let slabs = problem.job.guillotine || problem.sheet_length.is_some();
    let shuffle = slabs && problem.zones.is_empty() && (problem.job.guillotine || !random.one_in(3));
    let tail = if shuffle { 1 + random.index(free) / 2 } else { free };
    let cut = rect(layout.len() - tail.min(layout.len())).x0;
    let mut keep = |place: usize, shift: u32| {
        let Placed { x, y, shape } = layout[by_x[place] as usize];
        draft.tally.push(shape, x - shift, y);
    };
    let (mut first, mut start, mut shift) = (0, 0, 0);
    if !(shuffle || problem.job.guillotine) {
        let kept = (0..layout.len()).take_while(|&place| rect(place).x0 < cut).count();
        let crossing = || (0..kept).map(rect).filter(|rect| rect.x1 > cut);
        if 2 * crossing().count() + 3 <= draft.front.room() {
            (0..kept).for_each(|place| keep(place, 0));
            draft.front.reset(&Rect { x0: cut, y0: 0, x1: cut, y1: problem.width });
            crossing().for_each(|rect| draft.front.stamp(problem, &rect));
        }
        return;
    }
    let mut end = 0;
    for place in 0..layout.len() {
        let next = rect(place);
        // A slab ends at the joint of two sheets, or on a strip wherever no part is in the way.
        let joint = problem.sheet_length.map_or(next.x0, |sheet| next.x0 - next.x0 % sheet);
        if place > 0 && joint >= end && joint <= cut {
            if shuffle && random.index(layout.len()) < free - tail {
                shift += joint - start;
            } else {
                (first..place).for_each(|place| keep(place, shift));
            }
            (first, start) = (place, joint);
        }
        end = end.max(next.x1);
    }
    draft.front.reset(&Rect { x0: start - shift, y0: 0, x1: start - shift, y1: problem.width });
}
