//! The rules that concern the parts of one sheet together: zones, the kerf and the saw.

use super::cuts::{self, Sawing};
use super::outline::Outline;
use super::overlap;
use crate::model::{Cut, Error, Job, Pattern};
use crate::support::{sort_by_key, sort_work};

/// One sheet, or a run of alike ones.
pub(crate) struct Sheet<'a> {
    pub(crate) pattern: Pattern,
    /// Errors name a placement by its index here.
    pub(crate) outlines: &'a [Outline],
    /// The indices of those on this sheet, at least one, in any order.
    pub(crate) members: &'a mut [u32],
}

impl Sheet<'_> {
    /// The scratch memory for a sheet of so many parts.
    pub(crate) fn scratch_words(job: &Job<'_>, parts: usize) -> usize {
        overlap::words(parts).max(if job.is_sawn() { cuts::words(parts) } else { 0 })
    }

    /// Its work includes that of the whole check.
    pub(crate) fn check(&mut self, job: &Job<'_>, scratch: &mut [u64]) -> Result<Sawing, Error> {
        let outlines = self.outlines;
        sort_by_key(self.members, |index| outlines[index].x0);
        let work = self.avoids_zones(job)? + 3 * sort_work(self.members.len()) + self.members.len() as u64;
        overlap::check(outlines, self.members, job.kerf, scratch)?;
        let sawing = self.saw(job, scratch, &mut |_| ())?;
        Ok(Sawing { work: sawing.work + work, ..sawing })
    }

    /// Hands `each` the cuts of the first of the sheets, if the job has any. The outlines do not overlap.
    pub(crate) fn saw(
        &mut self,
        job: &Job<'_>,
        scratch: &mut [u64],
        each: &mut dyn FnMut(Cut),
    ) -> Result<Sawing, Error> {
        if job.is_sawn() {
            cuts::separate(job, self.pattern, self.outlines, self.members, scratch, each)
        } else {
            Ok(Sawing::default())
        }
    }

    /// Needs the members sorted along the stock. Returns its work.
    fn avoids_zones(&self, job: &Job<'_>) -> Result<u64, Error> {
        let outline = |index: u32| &self.outlines[index as usize];
        let longest = self.members.iter().map(|&at| outline(at).x1 - outline(at).x0).max().unwrap_or(0);
        let Pattern { stock, first_sheet, count } = self.pattern;
        let named = if job.stock.is_empty() { first_sheet..first_sheet + count } else { stock..stock + 1 };
        let mut tests = job.keep_out.len();
        for (index, zone) in (0..).zip(job.keep_out).filter(|(_, zone)| named.contains(&zone.sheet)) {
            let before = |x: u32| self.members.partition_point(|&at| outline(at).x0 < x);
            let near =
                &self.members[before(zone.x.saturating_sub(longest))..before(zone.x.saturating_add(zone.length))];
            let hits = |Outline { x1, y0, y1, .. }: &Outline| {
                *x1 > zone.x && *y1 > zone.y && *y0 < zone.y.saturating_add(zone.width)
            };
            if let Some(&placement) = near.iter().find(|&&at| hits(outline(at))) {
                return Err(Error::InZone { placement, zone: index });
            }
            tests += 64 + near.len();
        }
        Ok(tests as u64 / 16)
    }
}
