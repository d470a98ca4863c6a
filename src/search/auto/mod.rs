//! The default search: a series of attempts to beat the best length.
//!
//! The [`plan`] draws an attempt: a method, the parts to work on and a target length. If the method places those
//! parts, a greedy pass adds any others, and the layout is offered as the new best.

mod beam;
mod exhaustive;
mod local;
mod pattern;
mod plan;
mod tail;
mod task;
mod trace;

use super::Context;
use crate::best::Best;
use crate::decode::draft::Draft;
use crate::decode::greedy::{Greedy, Rule};
use crate::decode::ordered::{Entry, MAX_ENTRIES};
use crate::decode::sorted::Sorted;
use crate::model::{Error, Job, MAX_LENGTH};
use crate::problem::{Problem, Rect};
use crate::support::{Meter, Random, SMALL_FLASH};
use crate::workspace::Carver;
use beam::{Beam, Urgency};
use exhaustive::Exhaustive;
use local::Local;
use plan::{Method, Plan};
use task::{Scope, Task};

/// What a method works with.
struct Bench<'b, 'a> {
    problem: &'b Problem<'b>,
    sorted: &'b Sorted<'b>,
    draft: &'b mut Draft<'a>,
    scratch: &'b mut [u64],
    random: &'b mut Random,
    meter: &'b mut Meter,
}

/// How a method's run ended.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Verdict {
    /// The task's parts are in the draft.
    Placed,
    Failed,
    /// No layout reaches the target.
    Impossible,
}

/// The method in hand.
#[derive(Clone, Copy, Debug)]
enum Engine {
    Idle,
    Beam(Beam),
    Local(Local),
    Exhaustive,
}

pub(crate) struct Auto<'a> {
    sorted: Sorted<'a>,
    draft: Draft<'a>,
    attempts: Attempts<'a>,
}

struct Attempts<'a> {
    plan: Plan,
    task: Task,
    engine: Engine,
    /// The pass that completes the draft, once the engine is through.
    greedy: Option<Greedy>,
    /// The local search's order. It outlasts the scratch memory, so that the search can go on after a success.
    order: &'a mut [Entry],
    urgency: Urgency<'a>,
    exhaustive: Exhaustive<'a>,
}

impl<'a> Auto<'a> {
    /// The scratch memory, in words, beyond which a wider beam no longer pays.
    pub(crate) const USEFUL_WORDS: usize = 1 << 20;

    #[inline(always)]
    pub(crate) fn carve(carver: &mut Carver<'a>, job: &Job<'_>, copies: usize) -> Self {
        let entries = if job.parts.iter().any(|part| part.rotate) { 2 * copies } else { copies };
        let attempts = Attempts {
            plan: Plan::default(),
            task: Task::default(),
            engine: Engine::Idle,
            greedy: None,
            order: carver.take(entries.min(MAX_ENTRIES)),
            urgency: Urgency::carve(carver, job),
            exhaustive: Exhaustive::carve(carver, copies),
        };
        Self { sorted: Sorted::carve(carver, job), draft: Draft::carve(carver, job, copies), attempts }
    }

    /// The least scratch memory. The methods take on tasks as large as the memory that they find allows.
    pub(crate) fn scratch_words(job: &Job<'_>, copies: usize) -> usize {
        Greedy::scratch_words(job, copies)
    }

    pub(crate) fn start(&mut self, context: &mut Context<'_>) -> Result<(), Error> {
        let Context { problem, best, scratch, meter, .. } = context;
        self.attempts.urgency.clear();
        self.sorted.sort(problem);
        self.draft.clear(problem);
        meter.grant(u64::MAX);
        // Among zones the front is never level, so long parts would wait for the end of them.
        let rule = if problem.zones.is_empty() { Rule::Level } else { Rule::Longest };
        let mut greedy = Greedy::start(problem, &self.sorted, scratch, rule, MAX_LENGTH, MAX_LENGTH);
        greedy.run(problem, &self.sorted, &mut self.draft, scratch, meter);
        if self.draft.tally.is_complete() {
            best.offer(problem, self.draft.tally.placed, scratch)?;
        }
        Ok(())
    }

    pub(crate) fn run(&mut self, context: &mut Context<'_>) -> Result<bool, Error> {
        let Context { problem, best, scratch, meter, random } = context;
        let mut bench = Bench { problem, sorted: &self.sorted, draft: &mut self.draft, scratch, random, meter };
        while bench.meter.has_work() && !best.is_optimal() {
            self.attempts.advance(&mut bench, best)?;
        }
        Ok(best.is_optimal())
    }
}

impl Attempts<'_> {
    fn advance(&mut self, bench: &mut Bench<'_, '_>, best: &mut Best<'_>) -> Result<(), Error> {
        if let Some(greedy) = &mut self.greedy {
            let over = greedy.run(bench.problem, bench.sorted, bench.draft, bench.scratch, bench.meter);
            return if over { self.conclude(bench, best) } else { Ok(()) };
        }
        let verdict = match &mut self.engine {
            Engine::Beam(beam) if !SMALL_FLASH => beam.run(bench, &mut self.urgency),
            Engine::Local(local) => local.run(bench, &self.task, self.order),
            Engine::Exhaustive if !SMALL_FLASH => self.exhaustive.run(bench),
            _ => self.begin(bench, best),
        };
        match verdict {
            Some(Verdict::Placed) => self.complete(bench, best.record.length),
            Some(Verdict::Failed) => self.engine = Engine::Idle,
            Some(Verdict::Impossible) => {
                best.record.bound = best.record.bound.max(self.task.target + 1);
                self.engine = Engine::Idle;
            }
            None => (),
        }
        Ok(())
    }

    /// Sets up the next attempt. A greedy attempt has no task, so that its task is placed at once.
    #[inline(never)]
    fn begin(&mut self, bench: &mut Bench<'_, '_>, best: &Best<'_>) -> Option<Verdict> {
        let problem = bench.problem;
        let attempt = self.plan.next(problem, &best.record, bench.meter.used(), bench.random);
        bench.draft.clear(problem);
        bench.meter.charge(4 + problem.kinds.len() as u64 / 4);
        let turns = !bench.random.one_in(5);
        self.task =
            Task { scope: attempt.scope, kinds: problem.kinds.len(), turns, target: attempt.target, repeats: 1 };
        match attempt.scope {
            Scope::Whole => (),
            Scope::Largest => self.task.kinds = task::largest_kinds(problem, attempt.copies),
            Scope::Tail => tail::keep_head(bench, best.layout, attempt.copies),
            Scope::Sideways | Scope::Pattern if SMALL_FLASH => (),
            Scope::Sideways => {
                bench.draft.front.reset(&Rect { x0: 0, y0: 0, x1: 0, y1: attempt.target });
                self.task.target = problem.width;
            }
            Scope::Pattern => {
                self.task.repeats = (problem.copies / attempt.copies).max(2) as u32;
                self.task.target = pattern::choose(bench, self.task.repeats, attempt.target);
                if self.task.target == 0 {
                    self.plan.forfeit(attempt.effort);
                    return None;
                }
            }
        }
        let engine = match attempt.method {
            Method::Greedy => return Some(Verdict::Placed),
            Method::Beam if !SMALL_FLASH => {
                Beam::start(bench, &self.task, &self.urgency, attempt.effort).map(Engine::Beam)
            }
            Method::Exhaustive if !SMALL_FLASH => {
                self.exhaustive.start(bench, attempt.target, attempt.effort).then_some(Engine::Exhaustive)
            }
            // The local search also takes the turns of a method that is left out.
            _ => Local::start(bench, &self.task, self.order, attempt.effort).map(Engine::Local),
        };
        // A method that the workspace rules out, or leaves too narrow to compete, gives up its share.
        let cramped = matches!(engine, Some(Engine::Beam(beam)) if beam.width < 8);
        if engine.is_none() && matches!(attempt.scope, Scope::Whole | Scope::Sideways) || cramped {
            self.plan.forfeit(attempt.effort);
        }
        self.engine = engine.unwrap_or(Engine::Idle);
        None
    }

    /// Starts the pass that makes a whole layout, no longer than `limit`, from the task's parts.
    #[inline(never)]
    fn complete(&mut self, bench: &mut Bench<'_, '_>, limit: u32) {
        let mut target = self.task.target.min(limit);
        match self.task.scope {
            _ if SMALL_FLASH => (),
            Scope::Pattern => {
                pattern::repeat(bench, self.task.repeats);
                target = limit;
            }
            Scope::Sideways => {
                bench.draft.tally.placed.iter_mut().for_each(|placed| (placed.x, placed.y) = (placed.y, placed.x));
            }
            _ => (),
        }
        let rule = Rule::ALL[bench.random.index(Rule::ALL.len())];
        self.greedy = Some(Greedy::start(bench.problem, bench.sorted, bench.scratch, rule, target, limit));
        bench.meter.charge(1 + bench.sorted.len() as u64 / 4);
    }

    /// Offers the draft. A local search that has gained goes on from its order, with a lower target.
    #[inline(never)]
    fn conclude(&mut self, bench: &mut Bench<'_, '_>, best: &mut Best<'_>) -> Result<(), Error> {
        let before = best.record.length;
        self.greedy = None;
        bench.meter.charge(1);
        if bench.draft.tally.is_complete() {
            bench.meter.charge(best.offer(bench.problem, bench.draft.tally.placed, bench.scratch)?);
        }
        let gained = best.record.length < before;
        if gained {
            self.plan.reward();
        }
        match &mut self.engine {
            Engine::Local(local) if gained && matches!(self.task.scope, Scope::Whole | Scope::Largest) => {
                bench.draft.clear(bench.problem);
                self.task.target = best.record.length - 1;
                local.resume(bench, &self.task, self.order);
            }
            _ => self.engine = Engine::Idle,
        }
        Ok(())
    }
}
