//! Verifies a layout from anywhere against every rule of its job. It shares no geometry with the decoders.

mod cuts;
mod overlap;

use crate::model::{Cut, Error, Job, MAX_LENGTH, MAX_SIZE, Placement, Usage};
use crate::support::{count_up, sort_by_key};
use crate::workspace::{Carver, bytes_for, plain_struct, words_for};

/// The size in bytes of the workspace for [`check`] and [`cuts`].
///
/// # Errors
/// The job is invalid.
pub fn check_workspace_size(job: &Job<'_>) -> Result<usize, Error> {
    Ok(bytes_for(Checker::words(job, job.validate()?)))
}

/// Verifies that `placements` obey every rule of the job, and measures the material that they take.
///
/// The time is O(n log n), times the number of stages in guillotine mode.
///
/// # Errors
/// The first broken rule, with the placement or part at fault; an invalid job; too small a workspace.
pub fn check(
    job: &Job<'_>,
    placements: impl IntoIterator<Item = Placement>,
    workspace: &mut [u8],
) -> Result<Usage, Error> {
    Checker::new(job, workspace)?.check(job, &mut placements.into_iter(), &mut |_| ())
}

/// Does what [`check`] does and then, for a valid layout of a guillotine job, hands `each` the cuts in working order:
/// sheet by sheet, all cuts through a piece, and then each piece that they free.
///
/// A job that is not a guillotine job has no cuts.
///
/// # Errors
/// As for [`check`]. `each` is not called then.
pub fn cuts(
    job: &Job<'_>,
    placements: impl IntoIterator<Item = Placement>,
    workspace: &mut [u8],
    mut each: impl FnMut(Cut),
) -> Result<Usage, Error> {
    let mut checker = Checker::new(job, workspace)?;
    let usage = checker.check(job, &mut placements.into_iter(), &mut |_| ())?;
    checker.separate(job, &mut each)?;
    Ok(usage)
}

plain_struct! {
    /// A placement's outline on its sheet.
    struct Outline {
        sheet: u32,
        x0: u32,
        y0: u32,
        x1: u32,
        y1: u32,
    }
}

pub(crate) struct Checker<'a> {
    outlines: &'a mut [Outline],
    /// Indices of the outlines, sheet by sheet.
    order: &'a mut [u32],
    /// Serves the count of copies, then the sweep, then the cuts.
    scratch: &'a mut [u64],
}

impl<'a> Checker<'a> {
    fn new(job: &Job<'_>, workspace: &'a mut [u8]) -> Result<Self, Error> {
        let copies = job.validate()?;
        Ok(Self::carve(&mut Carver::from_bytes(workspace, bytes_for(Self::words(job, copies)))?, job, copies))
    }

    fn words(job: &Job<'_>, copies: usize) -> usize {
        words_for(|carver| Self::carve(carver, job, copies))
    }

    pub(crate) fn carve(carver: &mut Carver<'a>, job: &Job<'_>, copies: usize) -> Self {
        let cuts = if job.guillotine { cuts::words(copies) } else { 0 };
        let scratch = job.parts.len().div_ceil(2).max(overlap::words(copies)).max(cuts);
        Self { outlines: carver.take(copies), order: carver.take(copies), scratch: carver.take(scratch) }
    }

    /// Checks a layout of a valid job. `each` may have seen some cuts by the time that an error is found.
    pub(crate) fn check(
        &mut self,
        job: &Job<'_>,
        placements: &mut dyn Iterator<Item = Placement>,
        each: &mut dyn FnMut(Cut),
    ) -> Result<Usage, Error> {
        self.read(job, placements)?;
        let outlines = &*self.outlines;
        count_up(self.order);
        sort_by_key(self.order, |index| u64::from(outlines[index].sheet) << 32 | u64::from(outlines[index].x0));
        self.avoids_zones(job)?;
        for sheet in self.order.chunk_by(|&a, &b| outlines[a as usize].sheet == outlines[b as usize].sheet) {
            overlap::check(outlines, sheet, job.kerf, self.scratch)?;
        }
        self.separate(job, each)?;
        Ok(self.usage(job))
    }

    fn read(&mut self, job: &Job<'_>, placements: &mut dyn Iterator<Item = Placement>) -> Result<(), Error> {
        let placed = Carver::new(self.scratch).take::<u32>(job.parts.len());
        placed.fill(0);
        for (index, placement) in (0..).zip(placements) {
            let outline = outline(job, index, &placement)?;
            let part = placement.part as usize;
            if placed[part] == job.parts[part].quantity {
                return Err(Error::WrongQuantity { part: placement.part });
            }
            placed[part] += 1;
            self.outlines[index as usize] = outline;
        }
        match job.parts.iter().zip(placed).position(|(part, placed)| part.quantity != *placed) {
            Some(part) => Err(Error::WrongQuantity { part: part as u32 }),
            None => Ok(()),
        }
    }

    /// Needs the outlines sorted along the stock.
    fn avoids_zones(&self, job: &Job<'_>) -> Result<(), Error> {
        let longest = self.outlines.iter().map(|outline| outline.x1 - outline.x0).max().unwrap_or(0);
        let outline = |index: u32| &self.outlines[index as usize];
        for (index, zone) in (0..).zip(job.keep_out) {
            let before =
                |x: u32| self.order.partition_point(|&at| (outline(at).sheet, outline(at).x0) < (zone.sheet, x));
            let near = &self.order[before(zone.x.saturating_sub(longest))..before(zone.x.saturating_add(zone.length))];
            let hits = |Outline { x1, y0, y1, .. }: &Outline| {
                *x1 > zone.x && *y1 > zone.y && *y0 < zone.y.saturating_add(zone.width)
            };
            if let Some(&placement) = near.iter().find(|&&at| hits(outline(at))) {
                return Err(Error::InZone { placement, zone: index });
            }
        }
        Ok(())
    }

    fn separate(&mut self, job: &Job<'_>, each: &mut dyn FnMut(Cut)) -> Result<(), Error> {
        let outlines = &*self.outlines;
        if job.guillotine {
            for sheet in self.order.chunk_by_mut(|&a, &b| outlines[a as usize].sheet == outlines[b as usize].sheet) {
                cuts::separate(job, outlines, sheet, self.scratch, each)?;
            }
        }
        Ok(())
    }

    fn usage(&self, job: &Job<'_>) -> Usage {
        let (mut last, mut area) = ((0, 0), 0u128);
        for outline in &*self.outlines {
            last = last.max((outline.sheet, outline.x1));
            area += u128::from(u64::from(outline.x1 - outline.x0) * u64::from(outline.y1 - outline.y0));
        }
        let (sheet, end) = last;
        let sheet_length = job.sheet_length.unwrap_or(0);
        let length = u64::from(sheet) * u64::from(sheet_length) + u64::from(end + job.margin);
        Usage {
            length,
            cost: job.row(0).cost().saturating_mul(if job.has_sheets() { u64::from(sheet) + 1 } else { length }),
            unplaced: 0,
            sheets: sheet + 1,
            offcut_length: sheet_length.saturating_sub(end + job.margin.max(job.kerf)),
            utilization: area as f64 / (u128::from(job.width) * u128::from(length)) as f64,
        }
    }
}

/// Applies the rules that concern one placement alone.
fn outline(job: &Job<'_>, index: u32, placement: &Placement) -> Result<Outline, Error> {
    let &Placement { part, sheet, x, y, length, width, rotated, .. } = placement;
    let part = job.parts.get(part as usize).ok_or(Error::UnknownPart { placement: index })?;
    if rotated && !part.rotate {
        return Err(Error::RotationForbidden { placement: index });
    }
    if part.extents(rotated) != (length, width) {
        return Err(Error::WrongSize { placement: index });
    }
    let (x1, y1) = (x.saturating_add(length), y.saturating_add(width));
    let (end, sheets) = job.sheet_length.map_or((MAX_LENGTH + MAX_SIZE, 1), |length| (length - job.margin, MAX_LENGTH));
    if x.min(y) < job.margin || x1 > end || y1 > job.width - job.margin || sheet >= sheets {
        return Err(Error::OutsideStock { placement: index });
    }
    Ok(Outline { sheet, x0: x, y0: y, x1, y1 })
}
