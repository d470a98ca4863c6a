//! Every shape of the job, sorted once by width and once by length.

use core::cmp::Reverse;

use crate::model::Job;
use crate::problem::{Problem, Shape};
use crate::support::sort_by_key;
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

pub(crate) struct Sorted<'a> {
    codes: [&'a mut [u32]; 2],
    len: usize,
}

impl<'a> Sorted<'a> {
    /// The most shapes that the job can have.
    pub(crate) fn capacity(job: &Job<'_>) -> usize {
        job.parts.iter().map(|part| 1 + usize::from(part.rotate)).sum()
    }

    pub(crate) fn carve(carver: &mut Carver<'a>, job: &Job<'_>) -> Self {
        let capacity = Self::capacity(job);
        Self { codes: [carver.take(capacity), carver.take(capacity)], len: 0 }
    }

    pub(crate) fn sort(&mut self, problem: &Problem<'_>) {
        for axis in Axis::BOTH {
            let (codes, mut len) = (&mut *self.codes[axis as usize], 0);
            for shape in (0..problem.kinds.len()).flat_map(|kind| problem.shapes(kind)) {
                codes[len] = shape.code;
                len += 1;
            }
            sort_by_key(&mut codes[..len], |code| Reverse(axis.first(problem.extents(Shape { code: code as u32 }))));
            self.len = len;
        }
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    /// The codes of the shapes, by falling extent on `axis` and then on the other.
    pub(crate) fn codes(&self, axis: Axis) -> &[u32] {
        &self.codes[axis as usize][..self.len]
    }

    pub(crate) fn shapes(&self, axis: Axis) -> impl DoubleEndedIterator<Item = Shape> {
        self.codes(axis).iter().map(|&code| Shape { code })
    }
}
