//! One pattern at one scale, in as many bands as it takes.

use std::io;

use super::band::Band;
use super::canvas::Canvas;
use crate::io::model::{Decimal, Job, Pattern};
use crate::io::prelude::*;
use crate::io::write::kinds::Kinds;

/// The most bands for one roll.
pub const MAX_BANDS: f64 = 400.0;

pub struct Drawing<'a> {
    pub job: &'a Job,
    pub pattern: &'a Pattern,
    pub kinds: &'a Kinds,
    /// The number of each cut's step.
    pub steps: &'a [u32],
    /// Pixels per unit.
    pub scale: f64,
    pub bands: usize,
}

impl<'a> Drawing<'a> {
    /// From the start of the stock to its end.
    pub fn bands(&self) -> Vec<Band<'a>> {
        let Self { job, pattern, scale, bands, .. } = *self;
        let length = pattern.area.length.to_f64();
        let edge = |index: usize| if index == bands { length } else { index as f64 * length / bands as f64 };
        let mut all: Vec<_> =
            (0..bands).map(|index| Band::new(job, pattern, edge(index), edge(index + 1), scale)).collect();
        let band_of = |x: Decimal| ((x.to_f64() / edge(1)) as usize).min(bands - 1);
        for placed in &pattern.placements {
            let reached = band_of(placed.area.x)..=band_of(placed.area.x + placed.area.length);
            all[reached].iter_mut().for_each(|band| band.placements.push((placed, self.kinds.of(placed.part))));
        }
        for (cut, &step) in pattern.cuts.iter().zip(self.steps) {
            let [(start, _), (end, _)] = cut.centre_line(job.kerf);
            let reached = band_of(start)..=band_of(start.max(end - Decimal::step(9)));
            all[reached].iter_mut().for_each(|band| band.cuts.push((step, cut)));
        }
        all
    }

    /// From the top of one band to the top of the next.
    pub fn pitch(&self) -> f64 {
        self.pattern.area.width.to_f64() * self.scale + super::band::RULER
    }

    pub fn draw(&self, canvas: &mut Canvas<'_>, (left, top): (f64, f64)) -> io::Result<()> {
        let mut bands = self.bands().into_iter().enumerate();
        bands.try_for_each(|(index, band)| band.draw_at(canvas, (left, top + index as f64 * self.pitch())))
    }
}

/// A fifth of the parts on these patterns are no thicker than this.
pub fn thin_side(patterns: &[Pattern]) -> f64 {
    let placements = patterns.iter().flat_map(|pattern| &pattern.placements);
    let mut sides: Vec<_> = placements.map(|placed| placed.area.length.min(placed.area.width)).collect();
    let fifth = sides.len() / 5;
    if sides.is_empty() { 1.0 } else { sides.select_nth_unstable(fifth).1.to_f64() }
}
