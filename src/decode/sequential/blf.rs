//! Bottom-left fill: the free position of least x, then least y, holes included.
//!
//! That position is the near corner of a maximal empty rectangle, so a list of those replaces the paper's sweep.

use super::Board;
use crate::problem::Rect;
use crate::workspace::Carver;

pub(super) struct FreeSpace<'a> {
    /// The maximal empty rectangles that some part fits.
    free: &'a mut [Rect],
    /// `None` once they have outgrown the buffer, as they can in theory: there may be m² of them.
    len: Option<usize>,
    smallest: (u32, u32),
}

fn holds(space: &Rect, (length, width): (u32, u32)) -> bool {
    (space.x1.saturating_sub(space.x0) >= length) & (space.y1.saturating_sub(space.y0) >= width)
}

fn contains(outer: &Rect, inner: &Rect) -> bool {
    (outer.x0 <= inner.x0) & (outer.y0 <= inner.y0) & (outer.x1 >= inner.x1) & (outer.y1 >= inner.y1)
}

impl<'a> FreeSpace<'a> {
    pub(super) fn carve(carver: &mut Carver<'a>, capacity: usize) -> Self {
        Self { free: carver.take(capacity), len: None, smallest: (1, 1) }
    }

    pub(super) fn clear(&mut self, width: u32, smallest: (u32, u32)) {
        self.free[0] = Rect { x0: 0, y0: 0, x1: u32::MAX, y1: width };
        (self.len, self.smallest) = (Some(1), smallest);
    }

    pub(super) fn position(&self, board: &mut Board<'_>, length: u32, width: u32) -> (u32, u32) {
        let Some(len) = self.len else { return search(board, length, width) };
        board.looks += len as u64;
        let corner = |space: &Rect| u64::from(space.x0) << 32 | u64::from(space.y0);
        let corners =
            self.free[..len].iter().map(|space| if holds(space, (length, width)) { corner(space) } else { u64::MAX });
        let least = corners.fold(u64::MAX, u64::min);
        ((least >> 32) as u32, least as u32)
    }

    pub(super) fn occupy(&mut self, board: &mut Board<'_>, rect: &Rect) {
        self.len = self.len.and_then(|len| self.split(len, rect, &mut board.looks));
    }

    /// Replaces each rectangle that `rect` cuts by what is left on its four sides, and returns the new count.
    fn split(&mut self, len: usize, rect: &Rect, looks: &mut u64) -> Option<usize> {
        // Only a rectangle that touches the part can contain a new piece, so those are gathered at the end.
        let touches = |space: &Rect| {
            (space.x0 <= rect.x1) & (space.x1 >= rect.x0) & (space.y0 <= rect.y1) & (space.y1 >= rect.y0)
        };
        let mut near = len;
        for index in (0..len).rev() {
            if touches(&self.free[index]) {
                near -= 1;
                self.free.swap(index, near);
            }
        }
        let mut end = len;
        for index in near..len {
            let space = self.free[index];
            if space.overlaps(rect) {
                self.free[index] = Rect::default();
                let pieces = [
                    Rect { x1: rect.x0, ..space },
                    Rect { x0: rect.x1, ..space },
                    Rect { y1: rect.y0, ..space },
                    Rect { y0: rect.y1, ..space },
                ];
                for piece in pieces.into_iter().filter(|piece| holds(piece, self.smallest)) {
                    *self.free.get_mut(end)? = piece;
                    end += 1;
                }
            }
        }
        for index in len..end {
            let piece = core::mem::take(&mut self.free[index]);
            if !self.free[near..end].iter().any(|other| contains(other, &piece)) {
                self.free[index] = piece;
            }
        }
        *looks += (len + (end - len) * (end - near)) as u64;
        let mut kept = near;
        for index in near..end {
            self.free[kept] = self.free[index];
            kept += usize::from(self.free[index].x1 > 0);
        }
        Some(kept)
    }
}

/// The same position without the list: at each part's far end, climb over whatever is in the way.
fn search(board: &mut Board<'_>, length: u32, width: u32) -> (u32, u32) {
    let mut best = (board.reach.0, 0);
    for index in 0..=board.len {
        let (x0, mut y0) = (board.placed().get(index).map_or(0, |old| old.x1), 0);
        while (x0, y0) < best && y0 + width <= board.width {
            match board.blocker(&Rect { x0, y0, x1: x0 + length, y1: y0 + width }) {
                Some(blocker) => y0 = board.rects[blocker].y1,
                None => best = (x0, y0),
            }
        }
    }
    best
}
