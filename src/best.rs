//! The best layout so far. A layout gets in only through the checker, so no invalid one can leave the library.

use crate::check::Checker;
use crate::model::{Error, Job, MAX_LENGTH, Placement, Usage};
use crate::problem::{Placed, Problem};
use crate::support::sort_work;
use crate::workspace::{Carver, words_for};

/// The figures that go with a layout.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Record {
    /// In the problem's coordinates; above [`MAX_LENGTH`] while there is no layout.
    pub(crate) length: u32,
    /// The number of cuts in guillotine mode, else 0.
    pub(crate) cuts: u32,
    /// No layout is shorter, in the problem's coordinates.
    pub(crate) bound: u32,
    pub(crate) usage: Usage,
}

impl Record {
    /// Less is better.
    pub(crate) fn cost(&self) -> (u32, u32) {
        (self.length, self.cuts)
    }
}

pub(crate) struct Best<'a> {
    /// The copies of the job's first part, then those of its second, and so on.
    pub(crate) layout: &'a mut [Placed],
    pub(crate) record: Record,
}

/// What [`Best::offer`] needs for a moment.
struct Scratch<'a> {
    staged: &'a mut [Placed],
    /// Serves the sorting into parts, then the checker.
    rest: &'a mut [u64],
}

impl<'a> Scratch<'a> {
    fn carve(carver: &mut Carver<'a>, job: &Job<'_>, copies: usize) -> Self {
        let lists = words_for(|carver| (carver.take::<u32>(job.parts.len()), carver.take::<u32>(copies)));
        let checker = words_for(|carver| Checker::carve(carver, job, copies));
        Self { staged: carver.take(copies), rest: carver.take(lists.max(checker)) }
    }

    /// Deals the copies of each kind to the parts of that kind.
    fn stage(&mut self, problem: &Problem<'_>, draft: &[Placed]) -> Option<()> {
        let mut carver = Carver::new(self.rest);
        let (first, next) = (carver.take::<u32>(problem.kinds.len()), carver.take::<u32>(draft.len()));
        first.fill(u32::MAX);
        for (index, placed) in draft.iter().enumerate().rev() {
            next[index] = core::mem::replace(&mut first[placed.shape.kind()], index as u32);
        }
        for (slot, part) in self.staged.iter_mut().zip(part_of_copy(&problem.job)) {
            let head = &mut first[problem.kind_of_part[part] as usize];
            *slot = *draft.get(*head as usize)?;
            *head = next[*head as usize];
        }
        Some(())
    }
}

impl<'a> Best<'a> {
    pub(crate) fn carve(carver: &mut Carver<'a>, copies: usize) -> Self {
        let record = Record { length: MAX_LENGTH + 1, cuts: 0, bound: 0, usage: Usage::default() };
        Self { layout: carver.take(copies), record }
    }

    /// The size of the scratch memory for [`offer`](Self::offer). It is enough for [`Problem::new`] too.
    pub(crate) fn scratch_words(job: &Job<'_>, copies: usize) -> usize {
        words_for(|carver| Scratch::carve(carver, job, copies))
    }

    pub(crate) fn exists(&self) -> bool {
        self.record.length <= MAX_LENGTH
    }

    pub(crate) fn is_optimal(&self) -> bool {
        self.record.length <= self.record.bound
    }

    /// Keeps `draft`, a complete layout in any order, if it is better. Returns the work to charge.
    ///
    /// # Errors
    /// [`Error::Internal`] if the draft is invalid. The best layout is then unchanged.
    pub(crate) fn offer(&mut self, problem: &Problem<'_>, draft: &[Placed], scratch: &mut [u64]) -> Result<u64, Error> {
        let (job, length) = (&problem.job, problem.length_of(draft));
        if (length, 0) >= self.record.cost() {
            return Ok(1 + draft.len() as u64 / 16);
        }
        let mut scratch = Scratch::carve(&mut Carver::new(scratch), job, problem.copies);
        scratch.stage(problem, draft).ok_or(Error::Internal)?;
        let mut checker = Checker::carve(&mut Carver::new(scratch.rest), job, problem.copies);
        let mut cuts = 0;
        let verdict = checker.check(job, &mut placements(problem, scratch.staged), &mut |_| cuts += 1);
        debug_assert!(verdict.is_ok(), "{verdict:?} in {job:?}");
        let usage = verdict.map_err(|_| Error::Internal)?;
        if (length, cuts) < self.record.cost() {
            self.layout.copy_from_slice(scratch.staged);
            self.record = Record { length, cuts, usage, ..self.record };
        }
        Ok((if job.guillotine { 5 } else { 3 }) * sort_work(draft.len())
            + (draft.len() + 4 * job.keep_out.len()) as u64)
    }
}

/// A layout in the order of [`Best::layout`], in the caller's terms.
pub(crate) fn placements<'b>(problem: &'b Problem<'b>, layout: &'b [Placed]) -> impl Iterator<Item = Placement> + 'b {
    part_of_copy(&problem.job).zip(layout).map(|(part, placed)| problem.placement(part, placed))
}

/// The index of the part, once for each of its copies.
pub(crate) fn part_of_copy<'b>(job: &Job<'b>) -> impl Iterator<Item = usize> + use<'b> {
    job.parts.iter().enumerate().flat_map(|(index, part)| core::iter::repeat_n(index, part.quantity as usize))
}
