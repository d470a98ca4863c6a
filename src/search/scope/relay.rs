//! Lets a method for strips fill sheets of several sizes, one after the other.
//!
//! The freed parts are to go on a cheaper mix of sheets. Each sheet in turn becomes the strip, and is dealt a like
//! share of every size, so that all sheets end up equally full. That suits sheets that hold many parts.

use crate::best::{Best, Stack};
use crate::decode::draft::Draft;
use crate::features::HAS_RACK;
use crate::model::Job;
use crate::problem::Problem;
use crate::search::task::{Goal, Task};
use crate::search::{Context, supply};
use crate::support::{Fixed, Random};
use crate::tuning::charge;
use crate::tuning::relay::*;
use crate::workspace::{Carver, plain_struct, words_for};

plain_struct! {
    struct State {
        /// The sheets, and those that are filled.
        sheets: u32,
        filled: u32,
        /// The deals that may still fail.
        tries: u32,
    }
}

/// It outlasts the scratch memory, which the method has.
pub(in crate::search) struct Relay<'a>(&'a mut [u64]);

/// The state, the sheets by rising area, and for each kind the copies that no sheet has been dealt.
fn carve<'a>(carver: &mut Carver<'a>, kinds: usize) -> (&'a mut [State], &'a mut [Stack], &'a mut [u32]) {
    (carver.take(1), carver.take(MAX_SHEETS), carver.take(kinds))
}

/// With a saw, cut trees do as well.
pub(super) fn suits(problem: &Problem<'_>, best: &Best<'_>) -> bool {
    problem.has_choice()
        && !problem.job.guillotine
        && best.record.is_complete()
        && problem.copies >= MIN_PARTS_PER_SHEET * best.record.usage.sheets as usize
}

impl<'a> Relay<'a> {
    pub(in crate::search) fn carve(carver: &mut Carver<'a>, job: &Job<'_>) -> Self {
        let is_wanted = HAS_RACK && job.stock.len() > 1 && !job.is_sawn();
        Self(carver.take(if is_wanted { words_for(|carver| carve(carver, job.parts.len())) } else { 0 }))
    }

    /// Chooses the sheets for the parts in the draft, and sets the task of the first. False if none were found.
    pub(in crate::search) fn begin(
        &mut self,
        context: &mut Context<'_>,
        draft: &mut Draft<'_>,
        task: &mut Task,
    ) -> bool {
        let Context { problem, best, scratch, random, meter } = context;
        let (state, stacks, undealt) = carve(&mut Carver::new(self.0), problem.kinds.len());
        let sheets_left = Carver::new(scratch).take::<u32>(problem.rows());
        let budget = supply::choose(problem, best, Goal::Cheaper, (sheets_left, ROWS), random);
        let mut rows = [0; ROWS];
        let count = rows
            .iter_mut()
            .zip((0..problem.rows()).filter(|&row| sheets_left[row] > 0))
            .map(|(slot, row)| *slot = row)
            .count();
        let trials = random.magnitude(TRIALS.0, TRIALS.1);
        meter.charge(u64::from(trials) * DRAWS as u64 + charge::pass(4 * (problem.rows() + problem.kinds.len())));
        let mixes = (0..trials).map(|_| draw_mix(problem, &rows[..count], sheets_left, budget, random));
        let Some((area, sheets, mut mix)) = mixes.max() else { return false };
        if area < task.size(problem, draft.contents.left).area.max(1) {
            return false;
        }
        mix[..sheets].sort_unstable_by_key(|&row| (problem.row(row).area(), row));
        stacks
            .iter_mut()
            .zip(mix)
            .for_each(|(stack, row)| *stack = Stack { row: row as u32, count: 1, first: 0, last: 0 });
        state[0] = State { sheets: sheets as u32, filled: 0, tries: RETRIES };
        undealt.copy_from_slice(&draft.contents.left[..problem.kinds.len()]);
        draft.contents.want_nothing();
        task.effort = task.effort / sheets as u64 + 1;
        self.deal(context, draft, task)
    }

    /// Notes that the sheet in hand is filled. If it was the last, puts all at the start of the scratch memory and
    /// returns their number.
    pub(in crate::search) fn close_sheet(&mut self, context: &mut Context<'_>, draft: &Draft<'_>) -> Option<usize> {
        let (state, stacks, undealt) = carve(&mut Carver::new(self.0), context.problem.kinds.len());
        let filled = state[0].filled as usize;
        (stacks[filled].first, stacks[filled].last) =
            (stacks[..filled].last().map_or(0, |stack| stack.last), draft.contents.count() as u32);
        state[0].filled += 1;
        undealt.iter().all(|&copies| copies == 0).then(|| {
            Carver::new(context.scratch).take(filled + 1).copy_from_slice(&stacks[..=filled]);
            filled + 1
        })
    }

    /// Takes back the deal of a sheet that could not be filled. False if too many have failed.
    pub(in crate::search) fn take_back(&mut self, problem: &Problem<'_>, draft: &mut Draft<'_>) -> bool {
        let (state, _, undealt) = carve(&mut Carver::new(self.0), problem.kinds.len());
        undealt.iter_mut().zip(&*draft.contents.left).for_each(|(undealt, left)| *undealt += left);
        draft.contents.want_nothing();
        state[0].tries.checked_sub(1).map(|tries| state[0].tries = tries).is_some()
    }

    /// Makes the next sheet the strip, and its share of the parts the task. False if it gets none.
    pub(in crate::search) fn deal(
        &mut self,
        context: &mut Context<'_>,
        draft: &mut Draft<'_>,
        task: &mut Task,
    ) -> bool {
        let Context { problem, random, meter, .. } = context;
        let (state, stacks, undealt) = carve(&mut Carver::new(self.0), problem.kinds.len());
        let empty = &stacks[state[0].filled as usize..state[0].sheets as usize];
        let Some(row) = empty.first().map(|stack| stack.row as usize) else { return false };
        let (stock, room) =
            (problem.row(row), empty.iter().map(|stack| problem.row(stack.row as usize).area()).sum::<u64>());
        let one = u64::from(Fixed::ONE.0.cast_unsigned());
        let share =
            Fixed(stock.area().checked_mul(one).map_or_else(|| stock.area() / (room / one), |scaled| scaled / room)
                as i32);
        // What one kind gets too much or too little is made up for by the next smaller ones.
        let mut due = 0i64;
        for (index, (kind, undealt)) in
            problem.kinds.iter().zip(undealt).enumerate().filter(|(_, (_, undealt))| **undealt > 0)
        {
            due += share.of(kind.area() * u64::from(*undealt)).cast_signed();
            let fits = |(length, width)| length <= stock.length && width <= stock.width;
            if problem.shapes(index).map(|shape| problem.extents(shape)).any(fits) {
                let rounded =
                    u64::try_from(due + random.fraction().of(kind.area()).cast_signed()).unwrap_or(0) / kind.area();
                let copies = if empty.len() == 1 { *undealt } else { rounded.min((*undealt).into()) as u32 };
                draft.contents.want(index, copies);
                (*undealt, due) = (*undealt - copies, due - (kind.area() * u64::from(copies)).cast_signed());
            }
        }
        meter.charge(2 * charge::attempt(2 * problem.kinds.len()));
        problem.select(row);
        draft.go_on_from(problem, 0);
        (task.target, task.limit) = (stock.length, stock.length);
        !draft.contents.is_complete()
    }
}

/// Some sheets at random that are within the budget: their area, their number and their rows.
fn draw_mix(
    problem: &Problem<'_>,
    rows: &[usize],
    sheets_left: &[u32],
    mut budget: u64,
    random: &mut Random,
) -> (u64, usize, [usize; MAX_SHEETS]) {
    let (mut area, mut sheets, mut mix) = (0, 0, [0; MAX_SHEETS]);
    for &row in (0..DRAWS).filter_map(|_| rows.get(random.index(rows.len()))) {
        let (stock, taken) = (problem.row(row), mix[..sheets].iter().filter(|&&other| other == row).count());
        if sheets < MAX_SHEETS && stock.cost <= budget && (taken as u32) < sheets_left[row] {
            mix[sheets] = row;
            (area, sheets, budget) = (area + stock.area(), sheets + 1, budget - stock.cost);
        }
    }
    (area, sheets, mix)
}
