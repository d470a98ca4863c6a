//! Slides the parts of a free layout toward y = 0 and x = 0 by turns, until none moves.
//!
//! A pass takes the parts in order along its axis, and moves each back to the front of those before it. Two parts face
//! each other exactly if one of them covers the other's near edge, so the front is kept at those edges only:
//!
//! ```text
//!   edges    0    4    6    9        the parts' distinct near edges across the axis
//!   front    ·    7    3    ·   …    how far each stretch of edges is filled, noted at its last one
//! ```

use super::{Sheet, corner, move_to, sort};
use crate::problem::Placed;
use crate::support::{Meter, MinTree, sort_work};
use crate::tuning::charge;
use crate::workspace::Carver;

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Settling {
    passes: u32,
    /// The number of distinct edges; 0 between two passes.
    edges: u32,
    /// The parts that this pass has dealt with, and whether any of them moved.
    done: u32,
    has_moved: bool,
}

impl Settling {
    /// Goes on while the meter allows, and says whether no part can slide.
    pub(super) fn run(
        &mut self,
        sheet: &Sheet<'_>,
        parts: &mut [Placed],
        scratch: &mut [u64],
        meter: &mut Meter,
    ) -> bool {
        while meter.has_work() {
            let (axis, mut carver) = (1 - self.passes as usize % 2, Carver::new(scratch));
            let edges = carver.take::<u32>(parts.len());
            let is_new = self.edges == 0;
            if is_new {
                sort(parts, axis, meter);
                self.edges = list_edges(parts, 1 - axis, edges, meter) as u32;
            }
            let edges = &edges[..self.edges as usize];
            let mut front = MinTree::carve(&mut carver, edges.len());
            if is_new {
                front.assign(core::iter::empty());
                front.set(edges.len() - 1, 0);
            }
            for placed in &mut parts[self.done as usize..] {
                if !meter.has_work() {
                    return false;
                }
                self.has_moved |= slide(sheet, placed, axis, (edges, &mut front), meter);
                self.done += 1;
            }
            if self.passes > 0 && !self.has_moved {
                return true;
            }
            *self = Self { passes: self.passes + 1, ..Self::default() };
        }
        false
    }
}

/// Puts the distinct near edges on an axis at the start of `edges`, in rising order, and returns their number.
fn list_edges(parts: &[Placed], axis: usize, edges: &mut [u32], meter: &mut Meter) -> usize {
    meter.charge(sort_work(parts.len()) / 4 + charge::pass(parts.len()));
    edges.iter_mut().zip(parts).for_each(|(edge, placed)| *edge = corner(placed)[axis]);
    edges.sort_unstable();
    let mut count = 1;
    for index in 1..edges.len() {
        edges[count] = edges[index];
        count += usize::from(edges[count] != edges[count - 1]);
    }
    count
}

/// Moves a part back to the front or to a zone, and makes it part of the front. Says whether it moved.
fn slide(
    sheet: &Sheet<'_>,
    placed: &mut Placed,
    axis: usize,
    (edges, front): (&[u32], &mut MinTree<'_>),
    meter: &mut Meter,
) -> bool {
    meter.charge(charge::SLIDE);
    let ((near, far), (low, high)) = (sheet.span(placed, axis), sheet.span(placed, 1 - axis));
    let first = edges.partition_point(|&edge| edge < low);
    let last = edges.partition_point(|&edge| edge < high) - 1;
    // The last edge of all always ends a stretch.
    let stretch_at = |front: &MinTree<'_>, edge| front.first(edge, MinTree::ABSENT).unwrap_or(edges.len() - 1);
    let mut stretch = stretch_at(front, first);
    let mut stop = front.at(stretch);
    if first > 0 && front.at(first - 1) == MinTree::ABSENT {
        front.set(first - 1, stop);
    }
    while stretch < last {
        front.set(stretch, MinTree::ABSENT);
        stretch = stretch_at(front, stretch);
        stop = stop.max(front.at(stretch));
    }
    if stop < near {
        let facing = sheet.zones(meter).filter(|zone| low < zone.1[1 - axis] && zone.0[1 - axis] < high);
        stop = facing.map(|zone| zone.1[axis]).filter(|&end| end <= near).fold(stop, u32::max);
    }
    // Parts that overlap are left for the checker to find.
    let stop = stop.min(near);
    move_to(placed, axis, stop);
    front.set(last, stop + (far - near));
    stop < near
}
