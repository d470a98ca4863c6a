//! Which gap a node fills next.

use super::items::Remaining;
use super::memory::Move;
use crate::decode::skyline::{Gap, Skyline};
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

    #[inline]
    fn next_gap(self, problem: &Problem<'_>, front: &Skyline<'_>) -> Option<Gap> {
        if !self.narrowest {
            return front.lowest(problem, self.target);
        }
        let mut narrowest = (u32::MAX, 0);
        for (index, [before, here, after]) in (1..).zip(front.segments().array_windows()) {
            let (width, valley) = (after.y - here.y, here.x < before.x.min(after.x).min(self.target));
            narrowest = core::hint::select_unpredictable(valley & (width < narrowest.0), (width, index), narrowest);
        }
        if narrowest.1 > 0 { Some(front.gap(problem, narrowest.1, self.target)) } else { None }
    }

    /// Closes `skip`, if any, and then gaps that no part fits. Returns the first that one does.
    pub(super) fn open_gap(
        self,
        problem: &Problem<'_>,
        front: &mut Skyline<'_>,
        remaining: &Remaining<'_>,
        mut skip: Option<Gap>,
        closed: &mut dyn FnMut(Rect),
    ) -> Option<Gap> {
        loop {
            if let Some(gap) = &skip {
                let hole = front.close(problem, gap);
                closed(Rect { x1: hole.x1.min(self.target), ..hole });
            }
            skip = self.next_gap(problem, front);
            if skip.as_ref().is_none_or(|gap| remaining.fits(gap)) {
                return skip;
            }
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
        closed: &mut dyn FnMut(Rect),
    ) -> Option<Rect> {
        let mut gap = None;
        for _ in 0..step.closes() + 1 {
            gap = self.open_gap(problem, front, remaining, gap, closed);
        }
        let (gap, item) = (gap?, &remaining.items.all[step.item()]);
        let rect = gap.rect(item.length, item.width, step.high());
        front.cover(problem, &gap, &rect);
        Some(rect)
    }
}
