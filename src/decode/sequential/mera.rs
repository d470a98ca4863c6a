//! Minimisation of enclosing rectangle area: a corner of the new part goes on a corner of an old one, where the
//! rectangle around everything is then smallest. Ties go to least x, then least y.

use super::Board;
use crate::problem::Rect;
use crate::workspace::Carver;

/// Of the twelve pairings of corners that do not overlap, all but the four that put the new part squarely before or
/// below the old one.
const PAIRINGS: usize = 8;

pub(super) struct Corners<'a> {
    /// For each pairing with each old part, the part that was in the way last time. It mostly still is.
    blockers: &'a mut [[u32; PAIRINGS]],
}

impl<'a> Corners<'a> {
    pub(super) fn carve(carver: &mut Carver<'a>, copies: usize) -> Self {
        Self { blockers: carver.take(copies) }
    }

    pub(super) fn add(&mut self, index: usize) {
        self.blockers[index] = [index as u32; PAIRINGS];
    }

    /// With no free pairing, the part goes behind everything.
    pub(super) fn position(&mut self, board: &mut Board<'_>, length: u32, width: u32) -> (u32, u32) {
        let mut best = (u64::MAX, board.reach.0, 0);
        board.looks += 2 * (PAIRINGS * board.len) as u64;
        for index in (0..board.len).rev() {
            let old = board.rects[index];
            // A place off the strip wraps around to a huge number.
            let (before, flush_end) = (old.x0.wrapping_sub(length), old.x1.wrapping_sub(length));
            let (below, flush_top) = (old.y0.wrapping_sub(width), old.y1.wrapping_sub(width));
            let places = [
                (old.x1, old.y0),
                (old.x1, flush_top),
                (old.x0, old.y1),
                (flush_end, old.y1),
                (old.x1, old.y1),
                (old.x1, below),
                (before, old.y1),
                (before, below),
            ];
            for ((x0, y0), blocker) in places.into_iter().zip(&mut self.blockers[index]) {
                let rect = Rect { x0, y0, x1: x0.wrapping_add(length), y1: y0.wrapping_add(width) };
                let last = &board.rects[*blocker as usize];
                let blocked = (rect.x1 > last.x0) & (x0 < last.x1) & (rect.y1 > last.y0) & (y0 < last.y1);
                if blocked | (x0 > old.x1) | (y0 > board.width - width) {
                    continue;
                }
                let cost = (u64::from(rect.x1.max(board.reach.0)) * u64::from(rect.y1.max(board.reach.1)), x0, y0);
                if cost < best {
                    match board.blocker(&rect) {
                        Some(found) => *blocker = found as u32,
                        None => best = cost,
                    }
                }
            }
        }
        (best.1, best.2)
    }
}
