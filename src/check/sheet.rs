//! The rules that concern the parts of one sheet together: zones, the kerf and the saw.

use super::cuts::{self, Sawing};
use super::outline::Outline;
use super::overlap;
use crate::features::HAS_RACK;
use crate::model::{Cut, Direction, Error, Job, Pattern, Zone};
use crate::support::{Meter, sort_by_number, sort_work};
use crate::tuning::charge;

/// One sheet, or a run of alike ones.
pub(crate) struct Sheet<'a> {
    pub(crate) pattern: Pattern,
    /// Errors name a placement by its index here.
    pub(crate) outlines: &'a [Outline],
    /// The indices of those on this sheet, at least one, in any order.
    pub(crate) members: &'a mut [u32],
}

/// The check of a sheet, at rest between two steps. Its members and its scratch memory must stay as it left them.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Inspection {
    stage: Stage,
    /// The next zone, or the next member of the sweep.
    next: u32,
    /// The length of the longest part.
    longest: u32,
    /// At the end, what it takes to cut the sheet.
    pub(crate) sawing: Sawing,
}

#[derive(Clone, Copy, Debug, Default)]
enum Stage {
    #[default]
    Sort,
    Zones,
    Overlap,
    Saw,
}

impl Sheet<'_> {
    /// The scratch memory for a sheet of so many parts.
    pub(crate) fn scratch_words(job: &Job<'_>, parts: usize) -> usize {
        overlap::words(parts).max(if job.is_sawn() { cuts::words(parts) } else { 0 })
    }

    /// Works while the meter allows, and says whether the sheet has passed.
    pub(crate) fn check(
        &mut self,
        job: &Job<'_>,
        inspection: &mut Inspection,
        scratch: &mut [u64],
        meter: &mut Meter,
    ) -> Result<bool, Error> {
        let Inspection { stage, next, longest, sawing } = inspection;
        let outlines = self.outlines;
        while meter.has_work() {
            match stage {
                Stage::Sort => {
                    sort_by_number(self.members, |index| outlines[index].x0.into());
                    *longest = self.members.iter().fold(0, |longest, &at| outlines[at as usize].length().max(longest));
                    meter.charge(sort_work(self.members.len()) + charge::zone_scan(job.keep_out.len()));
                    *stage = Stage::Zones;
                }
                Stage::Zones => {
                    let Some(zone) = job.keep_out.get(*next as usize) else {
                        (*stage, *next) = (Stage::Overlap, 0);
                        continue;
                    };
                    if let Some(placement) = self.find_in_zone(job, zone, *longest, meter) {
                        return Err(Error::InZone { placement, zone: *next });
                    }
                    *next += 1;
                }
                Stage::Overlap => {
                    if overlap::check(outlines, self.members, job.kerf, next, scratch, meter)? {
                        (*stage, *sawing) = (Stage::Saw, first_sawing(job));
                    }
                }
                Stage::Saw => return self.try_to_saw(job, sawing, scratch, meter),
            }
        }
        Ok(false)
    }

    /// Hands `each` the cuts of the first of the sheets, if the job has any. The sheet has passed its check.
    pub(crate) fn saw(&mut self, job: &Job<'_>, scratch: &mut [u64], each: &mut dyn FnMut(Cut)) -> Result<(), Error> {
        let (mut sawing, meter) = (first_sawing(job), &mut Meter::unlimited());
        if may_start_either_way(job) {
            self.try_to_saw(job, &mut sawing, scratch, meter)?;
            sawing = Sawing::new(sawing.rips_first);
        }
        if job.is_sawn() {
            sawing.run(job, (self.pattern, self.outlines, self.members), scratch, meter, each)?;
        }
        Ok(())
    }

    /// Saws without listing the cuts. If that fails and the job leaves the choice, it starts again with a rip.
    fn try_to_saw(
        &mut self,
        job: &Job<'_>,
        sawing: &mut Sawing,
        scratch: &mut [u64],
        meter: &mut Meter,
    ) -> Result<bool, Error> {
        while job.is_sawn() {
            match sawing.run(job, (self.pattern, self.outlines, self.members), scratch, meter, &mut |_| ()) {
                Err(_) if may_start_either_way(job) && !sawing.rips_first => *sawing = Sawing::new(true),
                outcome => return outcome,
            }
        }
        Ok(true)
    }

    /// A member that lies in the zone. They are sorted along the stock.
    fn find_in_zone(&self, job: &Job<'_>, zone: &Zone, longest: u32, meter: &mut Meter) -> Option<u32> {
        let Pattern { stock, first_sheet, count } = self.pattern;
        let named = if job.list().is_empty() { first_sheet..first_sheet + count } else { stock..stock + 1 };
        if !named.contains(&zone.sheet) {
            return None;
        }
        let first = self.members.partition_point(|&at| self.outlines[at as usize].x0.saturating_add(longest) <= zone.x);
        let mut tests = 0;
        for &at in &self.members[first..] {
            let Outline { x0, y0, x1, y1 } = self.outlines[at as usize];
            if x0 >= zone.x.saturating_add(zone.length) {
                break;
            } else if x1 > zone.x && y1 > zone.y && y0 < zone.y.saturating_add(zone.width) {
                return Some(at);
            }
            tests += 1;
        }
        meter.charge(charge::tests(tests));
        None
    }
}

/// Where there is a choice, cuts across come first, so that the offcut or the rest of the roll comes away whole.
fn first_sawing(job: &Job<'_>) -> Sawing {
    Sawing::new(HAS_RACK && job.first_cut == Some(Direction::Along))
}

/// With no limit on the stages, the direction of the first cut cannot decide whether a sheet can be cut.
fn may_start_either_way(job: &Job<'_>) -> bool {
    HAS_RACK && job.stages.is_some() && job.first_cut.is_none()
}
