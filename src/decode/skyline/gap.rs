//! The free space in front of one segment, and where a part goes in it.

use crate::problem::{Problem, Rect};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Gap {
    pub(crate) index: usize,
    pub(crate) x: u32,
    pub(crate) y: u32,
    pub(crate) width: u32,
    /// The longest part that stays on the sheet and inside the limit.
    pub(crate) room: u32,
    /// How far the segment must advance to join its neighbour at lower y, and at higher y; `room` if it cannot.
    pub(crate) walls: [u32; 2],
}

impl Gap {
    pub(crate) fn lower_wall(&self) -> u32 {
        self.walls[0].min(self.walls[1])
    }

    /// The longest part that does not put off joining a neighbour.
    pub(crate) fn depth(&self) -> u32 {
        let higher = self.walls[0].max(self.walls[1]);
        if higher < self.room { higher } else { self.lower_wall() }
    }

    /// Whether a part of this length belongs at the high side: against the wall it matches, else the taller.
    pub(crate) fn prefers_high(&self, length: u32) -> bool {
        let [low, high] = self.walls;
        (length != low) & ((length == high) | (high > low))
    }

    /// A part against one of the two sides.
    pub(crate) fn rect(&self, length: u32, width: u32, high: bool) -> Rect {
        let y0 = if high { self.y + self.width - width } else { self.y };
        Rect { x0: self.x, y0, x1: self.x + length, y1: y0 + width }
    }

    /// Puts a part at the side that it prefers, else at the other. If keep-out zones block both, it shortens the gap
    /// to end before one of them, so that the caller can choose again.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(crate) fn position(&mut self, problem: &Problem<'_>, length: u32, width: u32) -> Option<Rect> {
        let high = self.prefers_high(length);
        if problem.zones.is_empty() {
            return Some(self.rect(length, width, high));
        }
        let mut clear = 0;
        for other_side in 0..2 {
            let rect = self.rect(length, width, high != (other_side == 1));
            let Some(zone) = problem.zones.iter().find(|zone| zone.overlaps(&rect)) else { return Some(rect) };
            clear = clear.max(zone.x0.saturating_sub(self.x));
        }
        self.room = clear;
        self.walls = [self.walls[0].min(clear), self.walls[1].min(clear)];
        None
    }
}
