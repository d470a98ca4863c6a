//! Between decimal sizes and the library's integers, on the coarsest grid that holds every size exactly.

use crate::io::model::{Cut, Decimal, Direction, Job, Placement};
use crate::io::prelude::*;

pub struct Grid<'a> {
    job: &'a Job,
    /// The library's unit.
    pub step: Decimal,
    parts: Vec<crate::Part>,
    zones: Vec<crate::Zone>,
}

impl<'a> Grid<'a> {
    /// `more` are sizes beside the job's that must lie on the grid. No size may be negative.
    pub fn new(job: &'a Job, more: impl Iterator<Item = Decimal>) -> Self {
        let step = job.sizes().chain(more).fold(Decimal::ZERO, Decimal::gcd).max(Decimal::step(9));
        let steps = |size| steps(size, step);
        let parts = job.parts.iter().map(|part| {
            crate::Part::new(steps(part.length), steps(part.width))
                .with_quantity(part.quantity)
                .with_rotate(part.rotate)
        });
        let zones = job.keep_out.iter().map(|zone| {
            crate::Zone::new(steps(zone.x), steps(zone.y), steps(zone.length), steps(zone.width)).with_sheet(zone.sheet)
        });
        Self { job, step, parts: parts.collect(), zones: zones.collect() }
    }

    pub fn job(&self) -> crate::Job<'_> {
        let mut job = crate::Job::new(steps(self.job.width, self.step), &self.parts);
        job.kerf = steps(self.job.kerf, self.step);
        job.margin = steps(self.job.margin, self.step);
        job.sheet_length = self.job.sheet_length.map(|length| steps(length, self.step));
        job.keep_out = &self.zones;
        job.guillotine = self.job.guillotine;
        job
    }

    pub fn to_library(&self, placement: &Placement) -> crate::Placement {
        let [x, y, length, width] =
            [placement.x, placement.y, placement.length, placement.width].map(|size| steps(size, self.step));
        let mut scaled = crate::Placement::new(placement.part, x, y, length, width);
        (scaled.sheet, scaled.rotated) = (placement.sheet, placement.rotated);
        scaled
    }

    pub fn placement(&self, placement: &crate::Placement) -> Placement {
        let &crate::Placement { part, sheet, x, y, length, width, rotated, .. } = placement;
        let [x, y, length, width] = [x, y, length, width].map(|steps| self.step * steps);
        Placement { part, label: self.job.parts[part as usize].label.clone(), sheet, x, y, length, width, rotated }
    }

    pub fn cut(&self, cut: &crate::Cut) -> Cut {
        let &crate::Cut { sheet, stage, direction, position, start, end, .. } = cut;
        let direction = if direction == crate::Direction::Across { Direction::Across } else { Direction::Along };
        Cut { sheet, stage, direction, position: self.step * position, start: self.step * start, end: self.step * end }
    }
}

/// What does not fit becomes the largest value. That is past the library's limits, so it refuses a part, the stock or
/// a placement by name; a zone that far out or that large covers the same stock as before.
fn steps(size: Decimal, step: Decimal) -> u32 {
    u32::try_from(size.steps(step)).unwrap_or(u32::MAX)
}
