//! The default search.

use super::Context;
use crate::decode::draft::Draft;
use crate::decode::greedy::Greedy;
use crate::decode::sorted::{Axis, Sorted};
use crate::model::{Error, Job, MAX_LENGTH};
use crate::workspace::Carver;

pub(crate) struct Auto<'a> {
    sorted: Sorted<'a>,
    draft: Draft<'a>,
}

impl<'a> Auto<'a> {
    pub(crate) fn carve(carver: &mut Carver<'a>, job: &Job<'_>, copies: usize) -> Self {
        Self { sorted: Sorted::carve(carver, job), draft: Draft::carve(carver, job, copies) }
    }

    pub(crate) fn scratch_words(job: &Job<'_>, copies: usize) -> usize {
        Greedy::scratch_words(job, copies)
    }

    pub(crate) fn useful_words(_copies: usize) -> usize {
        1 << 21
    }

    pub(crate) fn start(&mut self, context: &mut Context<'_>) -> Result<(), Error> {
        let Context { problem, best, scratch, meter, .. } = context;
        self.sorted.sort(problem);
        self.draft.clear(problem, 0);
        meter.grant(u64::MAX);
        Greedy::start(problem, &self.sorted, scratch, Axis::Length, MAX_LENGTH, MAX_LENGTH).run(
            problem,
            &self.sorted,
            &mut self.draft,
            scratch,
            meter,
        );
        if self.draft.tally.is_complete() {
            best.offer(problem, self.draft.tally.placed, scratch)?;
        }
        Ok(())
    }

    pub(crate) fn run(&mut self, _context: &mut Context<'_>) -> Result<bool, Error> {
        Ok(true)
    }
}
