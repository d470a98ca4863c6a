//! Tidies a guillotine layout piece by piece: its slices close up toward its origin, the largest first.
//!
//! ```text
//!   │ a │░│  b  │ a │░░│   ──►   │  b  │ a │ a │░░░│
//! ```
//!
//! Slices move whole, so the same stages still free every part, and the waste between them comes off in one cut.

use core::cmp::Reverse;

use super::{Sheet, corner, move_to, sort};
use crate::model::{Direction, Job};
use crate::problem::Placed;
use crate::support::{Meter, scramble};
use crate::tuning::{charge, tidy::SAW_ROUNDS};
use crate::workspace::{Carver, plain_struct};

plain_struct! {
    /// A piece that waits its turn.
    struct Piece {
        /// Its parts, as a range of the sheet's.
        first: u32,
        last: u32,
        near: [u32; 2],
        turns: u32,
        /// Its extent as a slice of the piece before it, and a hash of its parts' shapes.
        size: u32,
        contents: u32,
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Closing {
    /// The axis that stage 1 divides.
    first_axis: u8,
    /// Whether this round only finds out if the job's stages suffice that way. It moves nothing.
    is_trial: bool,
    rounds: u8,
    has_moved: bool,
    /// The pieces in the scratch memory; 0 between two rounds.
    waiting: u32,
}

impl Closing {
    pub(super) fn new(job: &Job<'_>) -> Self {
        let first_axis = u8::from(job.first_cut == Some(Direction::Along));
        let is_trial = job.first_cut.is_none() && job.stages.is_some();
        Self { first_axis, is_trial, rounds: 0, has_moved: false, waiting: 0 }
    }

    /// Goes on while the meter allows, and says whether the sheet is tidy.
    pub(super) fn run(
        &mut self,
        sheet: &Sheet<'_>,
        parts: &mut [Placed],
        scratch: &mut [u64],
        meter: &mut Meter,
    ) -> bool {
        let pending = Carver::new(scratch).take::<Piece>(parts.len());
        while meter.has_work() {
            if self.waiting == 0 {
                pending[0] = Piece { last: parts.len() as u32, ..Piece::default() };
                self.waiting = 1;
            }
            self.waiting -= 1;
            let piece = pending[self.waiting as usize];
            let has_several = piece.last - piece.first > 1;
            if self.is_trial && has_several && Some(piece.turns) == sheet.problem.job.stages {
                *self = Self { first_axis: 1, is_trial: false, waiting: 0, ..*self };
                continue;
            }
            let axis = (usize::from(self.first_axis) + piece.turns as usize) % 2;
            let slices = divide(sheet, parts, (piece, axis), &mut pending[self.waiting as usize..], meter);
            if !self.is_trial {
                self.has_moved |= close_up(sheet, parts, (piece, axis), slices, meter);
            }
            // If not, it is a single part, or one that the checker will refuse.
            if piece.turns == 0 || slices.len() > 1 {
                self.waiting += slices.len() as u32;
            }
            if self.waiting == 0 {
                self.rounds += u8::from(!self.is_trial);
                if !self.is_trial && (!self.has_moved || self.rounds == SAW_ROUNDS) {
                    return true;
                }
                (self.is_trial, self.has_moved) = (false, false);
            }
        }
        false
    }
}

/// Makes every cut that divides this axis of a piece. Puts the slices at the start of `room`, and returns them.
fn divide<'a>(
    sheet: &Sheet<'_>,
    parts: &mut [Placed],
    (piece, axis): (Piece, usize),
    room: &'a mut [Piece],
    meter: &mut Meter,
) -> &'a mut [Piece] {
    let parts = &mut parts[piece.first as usize..piece.last as usize];
    sort(parts, axis, meter);
    meter.charge(parts.len() as u64 / 4);
    let (mut count, mut reach) = (0, 0);
    for (index, placed) in (piece.first..).zip(&*parts) {
        let (near, far) = sheet.span(placed, axis);
        if near >= reach {
            room[count] = Piece { first: index, near: piece.near, turns: piece.turns + 1, ..Piece::default() };
            room[count].near[axis] = near;
            count += 1;
        }
        reach = reach.max(far);
        let slice = &mut room[count - 1];
        (slice.last, slice.size) = (index + 1, reach - slice.near[axis]);
        slice.contents = slice.contents.wrapping_add(scramble(placed.shape.code + 1));
    }
    &mut room[..count]
}

/// Lays the slices side by side from their piece's edge on. Among zones they keep their order, and one that would land on a zone
/// stays where it is. Says whether any moved.
fn close_up(
    sheet: &Sheet<'_>,
    parts: &mut [Placed],
    (piece, axis): (Piece, usize),
    slices: &mut [Piece],
    meter: &mut Meter,
) -> bool {
    // The search works on the slabs at the end of a roll, and gains less if they are always the same small ones.
    let are_slabs = sheet.problem.sheet_length.is_none() && (piece.turns, axis) == (0, 0);
    if slices.len() > 1 && sheet.zones.is_empty() && !are_slabs {
        meter.charge(charge::piece(slices.len()) / 2);
        slices.sort_unstable_by_key(|slice| (Reverse(slice.size), slice.contents, slice.first));
    }
    let (mut edge, mut has_moved) = (piece.near[axis], false);
    for slice in slices {
        let (parts, from) = (&mut parts[slice.first as usize..slice.last as usize], slice.near[axis]);
        let moved = |mut placed: Placed| {
            let near = corner(&placed)[axis] - from + edge;
            move_to(&mut placed, axis, near);
            placed
        };
        let lands_clear = |&placed: &Placed| {
            let rect = sheet.problem.rect(&moved(placed));
            sheet.is_clear([rect.x0, rect.y0], [rect.x1, rect.y1], meter)
        };
        if from != edge && parts.iter().all(lands_clear) {
            parts.iter_mut().for_each(|placed| *placed = moved(*placed));
            (slice.near[axis], has_moved) = (edge, true);
        }
        edge = slice.near[axis] + slice.size;
    }
    has_moved
}
