//! A layout under construction: the parts placed, the parts left, the front, and the holes behind it.

use super::skyline::{Gap, Segment, Skyline};
use crate::model::Job;
use crate::problem::{Placed, Problem, Rect, Shape};
use crate::workspace::Carver;

/// The parts of a draft.
pub(crate) struct Tally<'a> {
    pub(crate) placed: &'a mut [Placed],
    pub(crate) count: usize,
    /// The copies of each kind still to place.
    pub(crate) left: &'a mut [u32],
}

impl Tally<'_> {
    pub(crate) fn is_complete(&self) -> bool {
        self.count == self.placed.len()
    }

    pub(crate) fn push(&mut self, placed: Placed) {
        self.left[placed.shape.kind()] -= 1;
        self.placed[self.count] = placed;
        self.count += 1;
    }
}

pub(crate) struct Draft<'a> {
    pub(crate) tally: Tally<'a>,
    pub(crate) front: Skyline<'a>,
    /// The largest areas that the front passed over.
    holes: &'a mut [Rect],
    hole_count: usize,
}

impl<'a> Draft<'a> {
    pub(crate) fn carve(carver: &mut Carver<'a>, job: &Job<'_>, copies: usize) -> Self {
        Self {
            tally: Tally { placed: carver.take(copies), count: 0, left: carver.take(job.parts.len()) },
            front: Skyline::resume(carver.take::<Segment>(Skyline::capacity(copies, job.keep_out.len())), 0),
            holes: carver.take((copies / 8 + 2).min(512)),
            hole_count: 0,
        }
    }

    /// Takes every part off, and puts a straight front at `x`.
    pub(crate) fn clear(&mut self, problem: &Problem<'_>, x: u32) {
        self.tally.left.iter_mut().zip(problem.kinds).for_each(|(left, kind)| *left = kind.count);
        (self.tally.count, self.hole_count) = (0, 0);
        self.front.reset(&Rect { x0: x, y0: 0, x1: x, y1: problem.width });
    }

    pub(crate) fn place(&mut self, problem: &Problem<'_>, gap: &Gap, shape: Shape, rect: &Rect) {
        self.tally.push(Placed { x: rect.x0, y: rect.y0, shape });
        self.front.cover(problem, gap, rect);
    }

    /// Closes a gap, and remembers the hole.
    pub(crate) fn close(&mut self, problem: &Problem<'_>, gap: &Gap) {
        let hole = self.front.close(problem, gap);
        if self.hole_count < self.holes.len() {
            self.holes[self.hole_count] = hole;
            self.hole_count += 1;
        }
    }

    pub(crate) fn take_hole(&mut self) -> Option<Rect> {
        self.hole_count = self.hole_count.checked_sub(1)?;
        Some(self.holes[self.hole_count])
    }
}
