//! Deals the copies of each kind to the job's parts of that kind: the first part gets the earliest sheets.

use super::proposal::{Proposal, Stack};
use crate::features::HAS_RACK;
use crate::model::{Error, Job, Pattern};
use crate::problem::{NO_KIND, Placed, Problem};
use crate::workspace::Carver;

/// One copy on each sheet of a run. The runs are alike in their parts too, so a stack may become several.
pub(super) struct Dealt<'a> {
    pub(super) row: u32,
    pub(super) pattern: Pattern,
    pub(super) part: usize,
    pub(super) placed: &'a Placed,
    /// Whether it is the last of its run.
    pub(super) closes_run: bool,
}

pub(super) struct Dealer<'a> {
    /// The parts that have copies, kind by kind.
    parts: &'a mut [u32],
    /// For each kind: the place there of the part being served, the copies that it has had, and the copies on the sheet in hand.
    serving: &'a mut [u32],
    served: &'a mut [u32],
    on_sheet: &'a mut [u32],
}

impl<'a> Dealer<'a> {
    pub(super) fn carve(carver: &mut Carver<'a>, job: &Job<'_>, copies: usize) -> Self {
        let kinds = job.parts.len().min(copies);
        Self {
            parts: carver.take(kinds),
            serving: carver.take(kinds),
            served: carver.take(kinds),
            on_sheet: carver.take(kinds),
        }
    }

    /// Hands `each` the proposal's parts, run by run.
    pub(super) fn deal(
        &mut self,
        problem: &Problem<'_>,
        proposal: &Proposal<'_>,
        each: &mut dyn FnMut(Dealt<'_>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        self.serving.fill(0);
        self.served.fill(0);
        self.parts.fill(u32::MAX);
        self.on_sheet.fill(0);
        // A counting sort: each kind's count of parts becomes the end of its range, and then its start.
        for &kind in problem.kind_of_part {
            if kind != NO_KIND {
                self.serving[kind as usize] += 1;
            }
        }
        let mut end = 0;
        for count in &mut *self.serving {
            end += *count;
            *count = end;
        }
        for (part, &kind) in problem.kind_of_part.iter().enumerate().rev() {
            if kind != NO_KIND {
                self.serving[kind as usize] -= 1;
                self.parts[self.serving[kind as usize] as usize] = part as u32;
            }
        }
        for (stack @ Stack { row, .. }, mut rest) in proposal.runs(problem) {
            let sheet = &proposal.placed[stack.parts()];
            while rest.count > 0 {
                let pattern = Pattern { count: self.alike(problem, sheet, rest.count), ..rest };
                for (index, placed) in sheet.iter().enumerate() {
                    let part = self.serve(problem, placed.shape.kind(), pattern.count).ok_or(Error::Internal)?;
                    each(Dealt { row, pattern, part, placed, closes_run: index + 1 == sheet.len() })?;
                }
                rest.first_sheet += pattern.count;
                rest.count -= pattern.count;
            }
        }
        Ok(())
    }

    /// How many of `count` such sheets can be dealt before a part has had all its copies; at least one.
    fn alike(&mut self, problem: &Problem<'_>, sheet: &[Placed], mut count: u32) -> u32 {
        if HAS_RACK && count > 1 {
            sheet.iter().for_each(|placed| self.on_sheet[placed.shape.kind()] += 1);
            for kind in sheet.iter().map(|placed| placed.shape.kind()) {
                let wanted = self.part(problem, kind).map_or(0, |part| problem.job.parts[part].quantity);
                let sheets = (wanted - self.served[kind]).checked_div(core::mem::take(&mut self.on_sheet[kind]));
                count = count.min(sheets.unwrap_or(count));
            }
        }
        count.max(1)
    }

    /// The part of a kind that is being served, unless all have had their copies.
    fn part(&self, problem: &Problem<'_>, kind: usize) -> Option<usize> {
        let part = *self.parts.get(self.serving[kind] as usize)? as usize;
        (*problem.kind_of_part.get(part)? as usize == kind).then_some(part)
    }

    /// The part that gets the next `count` copies of a kind.
    fn serve(&mut self, problem: &Problem<'_>, kind: usize, count: u32) -> Option<usize> {
        let part = self.part(problem, kind)?;
        self.served[kind] += count;
        if self.served[kind] >= problem.job.parts[part].quantity {
            (self.serving[kind], self.served[kind]) = (self.serving[kind] + 1, 0);
        }
        Some(part)
    }
}
