//! Works out the edge-to-edge cuts that free the parts of a sheet, or finds that there are none.

use super::Outline;
use crate::model::{Cut, Direction, Error, Job};
use crate::support::sort_by_key;
use crate::workspace::{Carver, plain_struct, words_for};

plain_struct! {
    /// A piece of stock that waits to be cut. In the other direction it is already trimmed to its parts.
    struct Piece {
        /// Its parts, as a range of the sheet's list.
        first: u32,
        last: u32,
        /// Its edges on the axis that the next cuts divide.
        low: u32,
        high: u32,
        /// How often it has been turned.
        turns: u32,
    }
}

pub(super) fn words(copies: usize) -> usize {
    words_for(|carver| carver.take::<Piece>(copies))
}

/// Hands `each` the cuts for the outlines listed in `sheet`, which it reorders.
pub(super) fn separate(
    job: &Job<'_>,
    outlines: &[Outline],
    sheet: &mut [u32],
    scratch: &mut [u64],
    each: &mut dyn FnMut(Cut),
) -> Result<(), Error> {
    let pending = Carver::new(scratch).take::<Piece>(sheet.len());
    let number = outlines[sheet[0] as usize].sheet;
    // Cuts across come first, so that the offcut or the rest of the roll comes away whole.
    pending[0] =
        Piece { first: 0, last: sheet.len() as u32, low: 0, high: job.sheet_length.unwrap_or(u32::MAX), turns: 0 };
    let (mut waiting, mut first_stage) = (1, None);
    while waiting > 0 {
        waiting -= 1;
        let piece = pending[waiting];
        let direction = if piece.turns.is_multiple_of(2) { Direction::Across } else { Direction::Along };
        let parts = &mut sheet[piece.first as usize..piece.last as usize];
        let span = |index: usize| spans(&outlines[index], direction).0;
        sort_by_key(parts, |index| span(index).0);
        let (start, end) = match piece.turns {
            0 => (0, job.width),
            _ => parts.iter().map(|&index| spans(&outlines[index as usize], direction).1).fold((u32::MAX, 0), hull),
        };
        let mut cut = |position: i64| {
            let stage = 1 + piece.turns - *first_stage.get_or_insert(piece.turns);
            each(Cut { sheet: number, stage, direction, position, start, end });
        };
        let (siblings, mut edge, mut first) = (waiting, piece.low, 0);
        while first < parts.len() {
            let (mut group, mut last) = (span(parts[first] as usize), first + 1);
            while last < parts.len() && span(parts[last] as usize).0 < group.1 + job.kerf {
                group = hull(group, span(parts[last] as usize));
                last += 1;
            }
            if piece.turns > 0 && last - first == parts.len() && parts.len() > 1 {
                return Err(Error::NotGuillotine { placement: parts[0] });
            }
            if group.0 > edge {
                cut(i64::from(group.0) - i64::from(job.kerf));
            }
            if group.1 < piece.high {
                cut(i64::from(group.1));
            }
            if piece.turns == 0 || parts.len() > 1 {
                let (first, last) = (piece.first + first as u32, piece.first + last as u32);
                pending[waiting] = Piece { first, last, low: start, high: end, turns: piece.turns + 1 };
                waiting += 1;
            }
            (edge, first) = (group.1 + job.kerf, last);
        }
        pending[siblings..waiting].reverse();
    }
    Ok(())
}

/// The outline's span on the axis that such cuts divide, and its span on the axis that they follow.
fn spans(outline: &Outline, direction: Direction) -> ((u32, u32), (u32, u32)) {
    let (x, y) = ((outline.x0, outline.x1), (outline.y0, outline.y1));
    if direction == Direction::Across { (x, y) } else { (y, x) }
}

fn hull(a: (u32, u32), b: (u32, u32)) -> (u32, u32) {
    (a.0.min(b.0), a.1.max(b.1))
}
