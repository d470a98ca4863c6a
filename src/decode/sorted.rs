//! Every shape of the job, in order of length and in order of width.
//!
//! One list serves both: it has each kind in both orientations, by length, and turning them all gives the order by
//! width. Orientations that a kind cannot take are in the list too, and are passed over.

use crate::model::Job;
use crate::problem::{Problem, Shape};
use crate::support::{count_up, sort_by_number};
use crate::workspace::Carver;

/// Which extent comes first.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Axis {
    Length,
    Width,
}

impl Axis {
    pub(crate) const BOTH: [Self; 2] = [Self::Length, Self::Width];

    /// The extent on this axis, then the other, from `(length, width)`.
    pub(crate) fn first(self, (length, width): (u32, u32)) -> (u32, u32) {
        if self == Self::Length { (length, width) } else { (width, length) }
    }
}

/// An entry is a shape's code above one bit for each [`Axis`], which is set if the entry counts in that order.
const AXIS_BITS: u32 = 2;

pub(crate) struct Sorted<'a> {
    entries: &'a mut [u32],
    len: usize,
}

impl<'a> Sorted<'a> {
    /// The most places in the list.
    pub(crate) fn capacity(job: &Job<'_>) -> usize {
        2 * job.most_kinds()
    }

    pub(crate) fn carve(carver: &mut Carver<'a>, job: &Job<'_>) -> Self {
        Self { entries: carver.take(Self::capacity(job)), len: 0 }
    }

    pub(crate) fn sort(&mut self, problem: &Problem<'_>) {
        self.len = 2 * problem.kinds.len();
        let entries = &mut self.entries[..self.len];
        count_up(entries);
        sort_by_number(entries, |code| {
            let (length, width) = problem.extents(Shape { code: code as u32 });
            !(u64::from(length) << 32 | u64::from(width))
        });
        for entry in entries {
            let shape = Shape { code: *entry };
            let admits = |turned| u32::from(problem.kinds[shape.kind()].admits(turned));
            *entry = shape.code << AXIS_BITS | admits(!shape.turned()) << 1 | admits(shape.turned());
        }
    }

    /// The number of places in the list.
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    /// The shape at a place in the order by falling extent on `axis` and then on the other, if its kind can take it.
    #[inline(always)]
    pub(crate) fn get(&self, axis: Axis, place: usize) -> Option<Shape> {
        let entry = self.entries[place];
        (entry >> axis as u32 & 1 == 1).then_some(Shape { code: entry >> AXIS_BITS ^ axis as u32 })
    }

    /// The first place from which on no extent is above `size`. It is the same on both axes.
    pub(crate) fn first_within(&self, problem: &Problem<'_>, size: u32) -> usize {
        self.entries[..self.len].partition_point(|&entry| problem.extents(Shape { code: entry >> AXIS_BITS }).0 > size)
    }
}
