//! The one door into the best layout: gather the sheets, arrange them, check each once, and keep them if they are better.

use super::deal::Dealer;
use super::proposal::{Proposal, Stack};
use super::record::Record;
use super::{Best, Keep, Run};
use crate::check::{Ledger, Outline, Sheet};
use crate::model::{Error, Job, Pattern, Placement, Usage};
use crate::problem::{Placed, Problem};
use crate::support::{count_up, sort_items_by_key, sort_work};
use crate::workspace::{Carver, words_for};

/// How the parts of an offer are laid out.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Offer {
    /// On the problem's strip, in any order.
    Strip,
    /// On so many [`Stack`]s, which lie at the start of the scratch memory.
    Stacks(usize),
}

impl Best<'_> {
    /// The scratch memory for [`offer`](Self::offer).
    pub(crate) fn scratch_words(job: &Job<'_>, copies: usize) -> usize {
        let stacks = |count: usize| words_for(|carver| carver.take::<Stack>(count));
        let dealing = words_for(|carver| (Dealer::carve(carver, job, copies), Ledger::carve(carver, job)));
        // Every further stack takes at least one part off the fullest sheet, and is smaller than that part's check.
        let one_sheet = stacks(1) + words_for(|carver| carve_sheet(carver, job, copies));
        let many_sheets = if job.has_sheets() { stacks(copies) + dealing.max(copies + 1) } else { 0 };
        one_sheet.max(stacks(1) + dealing).max(many_sheets) + if job.has_sheets() { SHEET_SLACK } else { 0 }
    }

    /// Keeps a layout if it is better: the first `count` of `placed`, and the sheets that were not freed. `placed` has
    /// room for all copies, and on sheets it is overwritten. Returns the work to charge.
    ///
    /// # Errors
    /// [`Error::Internal`] if the layout is invalid. The best layout is then unchanged.
    pub(crate) fn offer(
        &mut self,
        problem: &Problem<'_>,
        (placed, count): (&mut [Placed], usize),
        offer: Offer,
        scratch: &mut [u64],
    ) -> Result<u64, Error> {
        if self.keep == Keep::Lost {
            return Ok(1);
        }
        let (job, mut work) = (&problem.job, 1 + count as u64 / 16);
        let new = match offer {
            Offer::Strip if problem.sheet_length.is_some() => {
                work += sort_work(count);
                split_strip(problem, &mut placed[..count], scratch)
            }
            Offer::Strip => {
                Carver::new(scratch).take(1)[0] =
                    Stack { row: problem.strip_row, count: 1, first: 0, last: count as u32 };
                count.min(1)
            }
            Offer::Stacks(stacks) => stacks,
        };
        let mut carver = Carver::new(scratch);
        let stacks = carver.take::<Stack>(new + self.kept().count());
        let mut first = count;
        for (stack, (run, parts)) in stacks[new..].iter_mut().zip(self.kept()) {
            placed[first..][..parts.len()].copy_from_slice(parts);
            *stack = Stack {
                row: run.row.into(),
                count: self.unfreed(run),
                first: first as u32,
                last: (first + parts.len()) as u32,
            };
            first += parts.len();
        }
        let (mut proposal, scratch) = (Proposal { placed, stacks }, carver.take_rest(0));
        work += proposal.arrange(problem, scratch);
        let Some((mut rank, length)) = proposal.appraise(problem).filter(|(rank, _)| *rank < self.record.rank) else {
            return Ok(work);
        };

        let verdict = count_parts(problem, &proposal, scratch).and_then(|usage| {
            for (stack, pattern) in proposal.runs(problem) {
                let sawing =
                    with_sheet(problem, pattern, &proposal.placed[stack.parts()], scratch, |sheet, scratch| {
                        sheet.check(job, scratch)
                    })?;
                rank.stages = rank.stages.max(sawing.stages);
                rank.cuts += sawing.cuts * pattern.count;
                work += sawing.work;
            }
            Ok(usage)
        });
        debug_assert!(verdict.is_ok_and(|usage| usage.cost == rank.cost), "{verdict:?} in {job:?}");
        let usage = verdict.map_err(|_| Error::Internal)?;
        if rank < self.record.rank {
            self.store(problem, &proposal, scratch)?;
            self.record = Record { rank, length, usage, ..self.record };
        }
        Ok(work + (job.parts.len() + self.entries) as u64 / 4)
    }

    /// The runs of which some sheets were not freed, with their parts.
    fn kept(&self) -> impl Iterator<Item = (&Run, &[Placed])> {
        let runs = if self.keep == Keep::Unfreed { self.runs } else { 0 };
        (0..runs).map(|index| self.run(index)).filter(|(run, _)| self.unfreed(run) > 0)
    }

    /// Takes over a proposal that has passed the check.
    fn store(&mut self, problem: &Problem<'_>, proposal: &Proposal<'_>, scratch: &mut [u64]) -> Result<(), Error> {
        let mut carver = Carver::new(scratch);
        let mut dealer = Dealer::carve(&mut carver, &problem.job, problem.copies);
        let slots = carver.take::<u32>(problem.job.parts.len());
        slots.fill(0);
        dealer.deal(problem, proposal, &mut |dealt| {
            slots[dealt.part] += 1;
            Ok(())
        })?;
        slots.iter_mut().fold(0, |before, slot| before + core::mem::replace(slot, before));
        (self.runs, self.entries, self.keep) = (0, 0, Keep::Nothing);
        dealer.deal(problem, proposal, &mut |dealt| {
            self.placed[self.entries] = *dealt.placed;
            self.by_part[slots[dealt.part] as usize] = self.entries as u32;
            slots[dealt.part] += 1;
            self.entries += 1;
            if dealt.closes_run {
                let Pattern { first_sheet, count, .. } = dealt.pattern;
                self.table[self.runs] =
                    Run { row: dealt.row as u16, freed: 0, first_sheet, count, last: self.entries as u32 };
                self.runs += 1;
            }
            Ok(())
        })
    }
}

/// Words that rounding may add to the check of a smaller sheet.
const SHEET_SLACK: usize = 4;

/// Cuts the strip at its joints. Puts a stack for each sheet at the start of `scratch`, and returns their number.
fn split_strip(problem: &Problem<'_>, placed: &mut [Placed], scratch: &mut [u64]) -> usize {
    let length = problem.sheet_length.unwrap_or(u32::MAX);
    sort_items_by_key(placed, Carver::new(scratch).take(placed.len()), |_, placed| placed.x);
    let stacks = Carver::new(scratch).take::<Stack>(placed.len());
    let (mut count, mut first) = (0, 0);
    for sheet in placed.chunk_by_mut(|a, b| a.x / length == b.x / length) {
        let last = first + sheet.len() as u32;
        stacks[count] = Stack { row: problem.row_of_sheet(sheet[0].x / length) as u32, count: 1, first, last };
        sheet.iter_mut().for_each(|placed| placed.x %= length);
        (count, first) = (count + 1, last);
    }
    count
}

/// Has the checker test each placement, and count the parts and the stock.
fn count_parts(problem: &Problem<'_>, proposal: &Proposal<'_>, scratch: &mut [u64]) -> Result<Usage, Error> {
    let (job, mut carver) = (&problem.job, Carver::new(scratch));
    let (mut dealer, mut ledger) = (Dealer::carve(&mut carver, job, problem.copies), Ledger::carve(&mut carver, job));
    dealer.deal(problem, proposal, &mut |dealt| {
        let Pattern { stock, first_sheet: sheet, count } = dealt.pattern;
        ledger.place(job, 0, &Placement { sheet, stock, ..problem.placement(dealt.part, dealt.placed) }, count)?;
        if dealt.closes_run { ledger.take(job, dealt.pattern, 0) } else { Ok(()) }
    })?;
    ledger.close(job, true)
}

type SheetMemory<'a> = (&'a mut [Outline], &'a mut [u32], &'a mut [u64]);

pub(super) fn carve_sheet<'a>(carver: &mut Carver<'a>, job: &Job<'_>, parts: usize) -> SheetMemory<'a> {
    (carver.take(parts), carver.take(parts), carver.take(Sheet::scratch_words(job, parts)))
}

/// Lends `body` the parts of one sheet as the checker sees them.
pub(super) fn with_sheet<R>(
    problem: &Problem<'_>,
    pattern: Pattern,
    parts: &[Placed],
    scratch: &mut [u64],
    body: impl FnOnce(&mut Sheet<'_>, &mut [u64]) -> R,
) -> R {
    let (outlines, members, scratch) = carve_sheet(&mut Carver::new(scratch), &problem.job, parts.len());
    outlines.iter_mut().zip(parts).for_each(|(outline, placed)| *outline = Outline::of(&problem.placement(0, placed)));
    count_up(members);
    body(&mut Sheet { pattern, outlines, members }, scratch)
}
