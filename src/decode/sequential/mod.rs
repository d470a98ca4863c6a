//! The paper's decoders: each part in turn goes where a rule puts it among those before it.

mod blf;
mod mera;

use crate::problem::Rect;
use crate::workspace::Carver;
use blf::FreeSpace;
use mera::Corners;

/// The rectangles placed so far on a strip.
pub(crate) struct Board<'a> {
    rects: &'a mut [Rect],
    len: usize,
    width: u32,
    /// The far corner of the rectangle that encloses them.
    reach: (u32, u32),
    /// Rectangles looked at since the work was last collected.
    looks: u64,
}

impl Board<'_> {
    fn placed(&self) -> &[Rect] {
        &self.rects[..self.len]
    }

    /// The latest rectangle that overlaps `rect`. A new part mostly meets its recent neighbours.
    fn blocker(&mut self, rect: &Rect) -> Option<usize> {
        let found = self.placed().iter().rposition(|old| old.overlaps(rect));
        self.looks += (self.len - found.unwrap_or(0)) as u64;
        found
    }

    /// The length of `rect`'s outline that touches a part, an edge or the start.
    fn contact(&mut self, rect: &Rect) -> u64 {
        let (length, width) = (u64::from(rect.x1 - rect.x0), u64::from(rect.y1 - rect.y0));
        let edges = u64::from(rect.y0 == 0) + u64::from(rect.y1 == self.width);
        self.looks += self.len as u64;
        self.placed().iter().fold(edges * length + u64::from(rect.x0 == 0) * width, |sum, old| {
            let along = old.x1.min(rect.x1).checked_sub(old.x0.max(rect.x0));
            let across = old.y1.min(rect.y1).checked_sub(old.y0.max(rect.y0));
            sum + along.zip(across).map_or(0, |(along, across)| u64::from(along + across))
        })
    }
}

/// Places rectangles one by one, by BLF, by MERA or by whichever of the two does better.
pub(crate) struct Placer<'a> {
    board: Board<'a>,
    blf: Option<FreeSpace<'a>>,
    mera: Option<Corners<'a>>,
}

impl<'a> Placer<'a> {
    pub(crate) fn carve(carver: &mut Carver<'a>, copies: usize, blf: bool, mera: bool) -> Self {
        Self {
            board: Board { rects: carver.take(copies), len: 0, width: 0, reach: (0, 0), looks: 0 },
            blf: blf.then(|| FreeSpace::carve(carver, 4 * copies + 16)),
            mera: mera.then(|| Corners::carve(carver, copies)),
        }
    }

    /// Empties the strip. No rectangle to come has a side below `smallest`, a length and a width.
    pub(crate) fn clear(&mut self, width: u32, smallest: (u32, u32)) {
        (self.board.len, self.board.width, self.board.reach) = (0, width, (0, 0));
        if let Some(blf) = &mut self.blf {
            blf.clear(width, smallest);
        }
    }

    /// Returns the rectangle's place and the work done.
    pub(crate) fn place(&mut self, length: u32, width: u32) -> (Rect, u64) {
        let board = &mut self.board;
        let at = |(x0, y0): (u32, u32)| Rect { x0, y0, x1: x0 + length, y1: y0 + width };
        let blf = self.blf.as_ref().map(|blf| at(blf.position(board, length, width)));
        let mera = self.mera.as_mut().map(|mera| at(mera.position(board, length, width)));
        // Of two places, the one that keeps the layout shorter wins, then the snugger, then BLF's.
        let rect = match (blf, mera) {
            (Some(blf), Some(mera)) if blf != mera => {
                let mut cost = |rect: &Rect| (rect.x1.max(board.reach.0), !board.contact(rect));
                if cost(&mera) < cost(&blf) { mera } else { blf }
            }
            _ => blf.or(mera).unwrap_or(at((board.reach.0, 0))),
        };
        if let Some(blf) = &mut self.blf {
            blf.occupy(board, &rect);
        }
        if let Some(mera) = &mut self.mera {
            mera.add(board.len);
        }
        board.rects[board.len] = rect;
        board.len += 1;
        board.reach = (board.reach.0.max(rect.x1), board.reach.1.max(rect.y1));
        (rect, 1 + core::mem::take(&mut board.looks) / 16)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::Random;

    #[test]
    fn blf_places_alike_when_its_list_of_free_space_overflows() {
        let (mut one, mut two, mut three) = ([0; 1024], [0; 1024], [0; 16]);
        let mut roomy = Placer::carve(&mut Carver::new(&mut one), 60, true, false);
        let mut cramped = Placer::carve(&mut Carver::new(&mut two), 60, true, false);
        cramped.blf = Some(FreeSpace::carve(&mut Carver::new(&mut three), 6));
        let mut random = Random::new(1);
        for _ in 0..20 {
            roomy.clear(40, (1, 1));
            cramped.clear(40, (1, 1));
            for _ in 0..60 {
                let (length, width) = (1 + random.below(15), 1 + random.below(15));
                assert_eq!(cramped.place(length, width).0, roomy.place(length, width).0);
            }
        }
    }
}
