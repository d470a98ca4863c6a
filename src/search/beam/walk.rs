//! Which gap a node fills next.

use super::memory::Move;
use super::remaining::Remaining;
use crate::decode::skyline::Skyline;
use crate::problem::{Problem, Rect};
use crate::support::Random;
use crate::tuning::beam::LOWEST_ONE_IN;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Walk {
    pub(super) target: u32,
    /// The narrowest valley goes first, because it has the fewest ways to be filled; else the lowest gap.
    narrowest: bool,
}

impl Walk {
    pub(super) fn draw(problem: &Problem<'_>, target: u32, random: &mut Random) -> Self {
        let strip = !problem.job.guillotine && problem.sheet_length.is_none();
        Self { target, narrowest: strip && !random.one_in(LOWEST_ONE_IN) }
    }

    /// The index of the segment whose gap is next.
    #[inline]
    fn next(self, front: &Skyline<'_>) -> Option<usize> {
        if !self.narrowest {
            return front.lowest(self.target);
        }
        let (segments, mut narrowest) = (front.segments(), (u32::MAX, 0));
        for next in 2..segments.len() {
            let (before, here, after) = (&segments[next - 2], &segments[next - 1], &segments[next]);
            let (width, valley) = (after.y - here.y, here.x < before.x.min(after.x).min(self.target));
            narrowest = core::hint::select_unpredictable(valley & (width < narrowest.0), (width, next - 1), narrowest);
        }
        (narrowest.1 > 0).then_some(narrowest.1)
    }

    /// Closes the gap of segment `skip`, if any, and then those that no part fits. Returns the next segment's index.
    pub(super) fn open_gap(
        self,
        problem: &Problem<'_>,
        front: &mut Skyline<'_>,
        remaining: &Remaining<'_>,
        mut skip: Option<usize>,
        closed: &mut dyn FnMut(&Rect),
    ) -> Option<usize> {
        loop {
            if let Some(index) = skip {
                let mut hole = front.close(problem, &front.gap(problem, index, self.target));
                hole.x1 = hole.x1.min(self.target);
                closed(&hole);
            }
            let index = self.next(front)?;
            let (here, after) = (&front.segments()[index], &front.segments()[index + 1]);
            if remaining.fits(self.target.min(problem.sheet_end(here.x)) - here.x, after.y - here.y) {
                return Some(index);
            }
            skip = Some(index);
        }
    }

    /// Makes a move, and returns where the part went.
    #[inline]
    pub(super) fn take(
        self,
        problem: &Problem<'_>,
        front: &mut Skyline<'_>,
        remaining: &Remaining<'_>,
        step: Move,
        closed: &mut dyn FnMut(&Rect),
    ) -> Option<Rect> {
        let mut index = None;
        for _ in 0..step.closes() + 1 {
            index = self.open_gap(problem, front, remaining, index, closed);
        }
        let gap = front.gap(problem, index?, self.target);
        let item = &remaining.items.all[step.item()];
        let rect = gap.rect(item.length, item.width, step.high());
        front.cover(problem, &gap, &rect);
        Some(rect)
    }
}
