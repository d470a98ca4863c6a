//! Brings copies together within a lane: parts that are equally wide and touch end to end fill a rectangle in any order.
//!
//! ```text
//!   │ a │  b  │ a │  b  │   ──►   │  b  │  b  │ a │ a │
//! ```

use super::{Sheet, move_to, sort};
use crate::problem::Placed;
use crate::support::Meter;
use crate::tuning::charge;

/// Sorts every lane along this axis in which the copies of some shape lie apart. Says whether there was one.
pub(super) fn group(sheet: &Sheet<'_>, parts: &mut [Placed], axis: usize, meter: &mut Meter) -> bool {
    sort(parts, 1 - axis, meter);
    meter.charge(4 * charge::pass(parts.len()));
    let follows = |a: &Placed, b: &Placed| {
        sheet.span(a, 1 - axis) == sheet.span(b, 1 - axis) && sheet.span(a, axis).1 == sheet.span(b, axis).0
    };
    let stretches = |lane: &[Placed]| lane.chunk_by(|a, b| a.shape == b.shape).count();
    let mut has_changed = false;
    for lane in parts.chunk_by_mut(follows).filter(|lane| stretches(lane) > 2) {
        let (before, first, last) = (stretches(lane), lane[0], sheet.problem.rect(&lane[lane.len() - 1]));
        // A zone that is thinner than the kerf may lie between two parts.
        if !sheet.is_clear([first.x, first.y], [last.x1, last.y1], meter) {
            continue;
        }
        meter.charge(charge::piece(lane.len()));
        lane.sort_unstable_by_key(|placed| (placed.shape.code, placed.x, placed.y));
        if stretches(lane) < before {
            lane.iter_mut().fold(sheet.span(&first, axis).0, |near, placed| {
                move_to(placed, axis, near);
                sheet.span(placed, axis).1
            });
            has_changed = true;
        }
    }
    has_changed
}
