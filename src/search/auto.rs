//! The default search: a series of attempts to beat the best length.
//!
//! ```text
//!          the schedule draws       the task's parts        the draft is
//!          a way and a target       are placed              complete
//!   Idle ────────────────► Searching ────────► Completing ────────► Offering ──► Idle
//!                            │   ▲                                     │
//!              Idle ◄────────┘   └─────────────────────────────────────┘
//!                   it failed       it gained, and the method goes on
//! ```

use super::Context;
use super::methods::Methods;
use super::schedule::{Attempt, Schedule};
use super::task::{Start, Task, Tools, Verdict};
use crate::best::Best;
use crate::decode::draft::Draft;
use crate::decode::greedy::{Greedy, Rule};
use crate::decode::sorted::Sorted;
use crate::model::{Error, Job, MAX_LENGTH};
use crate::support::Meter;
use crate::tuning::{charge, schedule::NO_TURNS_ONE_IN};
use crate::workspace::Carver;

/// Where the present attempt stands.
#[derive(Clone, Copy, Debug)]
enum State {
    /// Between two attempts.
    Idle,
    /// The method works on the task.
    Searching,
    /// A greedy pass adds the parts that the task left out.
    Completing(Greedy),
    /// The draft is put forward as the new best.
    Offering,
}

pub(crate) struct Auto<'a> {
    sorted: Sorted<'a>,
    draft: Draft<'a>,
    attempts: Attempts<'a>,
}

struct Attempts<'a> {
    schedule: Schedule,
    methods: Methods<'a>,
    task: Task,
    state: State,
}

impl<'a> Auto<'a> {
    /// The scratch memory, in words, beyond which a wider beam no longer pays.
    pub(crate) const USEFUL_WORDS: usize = 1 << 20;

    #[inline(always)]
    pub(crate) fn carve(carver: &mut Carver<'a>, job: &Job<'_>, copies: usize) -> Self {
        let lent = Self::scratch_words(job, copies).max(Best::scratch_words(job, copies));
        let methods = Methods::carve(carver, job, copies, lent);
        let attempts = Attempts { schedule: Schedule::default(), methods, task: Task::default(), state: State::Idle };
        Self { sorted: Sorted::carve(carver, job), draft: Draft::carve(carver, job, copies), attempts }
    }

    /// The least scratch memory. The methods take on tasks as large as the memory that they find allows.
    pub(crate) fn scratch_words(job: &Job<'_>, copies: usize) -> usize {
        Greedy::scratch_words(job, copies)
    }

    /// Makes the first layout, in one greedy pass.
    pub(crate) fn start(&mut self, context: &mut Context<'_>) -> Result<(), Error> {
        let Context { problem, best, scratch, meter, random } = context;
        self.sorted.sort(problem);
        self.draft.clear(problem);
        if best.exists() {
            return Ok(());
        }
        *meter = Meter::unlimited();
        // Among zones the front is never level, so long parts would wait for the end of them.
        let rule = if problem.zones.is_empty() { Rule::Level } else { Rule::Longest };
        let pass = Greedy::start(problem, &self.sorted, scratch, rule, MAX_LENGTH, MAX_LENGTH);
        let mut tools = Tools { problem, sorted: &self.sorted, draft: &mut self.draft, scratch, random, meter };
        self.attempts.state = State::Completing(pass);
        while !matches!(self.attempts.state, State::Idle) {
            self.attempts.advance(&mut tools, best)?;
        }
        self.attempts.schedule = Schedule::default();
        Ok(())
    }

    pub(crate) fn run(&mut self, context: &mut Context<'_>) -> Result<bool, Error> {
        let Context { problem, best, scratch, meter, random } = context;
        let mut tools = Tools { problem, sorted: &self.sorted, draft: &mut self.draft, scratch, random, meter };
        while tools.meter.has_work() && !best.is_optimal() {
            self.attempts.advance(&mut tools, best)?;
        }
        Ok(best.is_optimal())
    }
}

impl Attempts<'_> {
    /// Works until the state changes or the meter runs out.
    fn advance(&mut self, tools: &mut Tools<'_, '_>, best: &mut Best<'_>) -> Result<(), Error> {
        self.state = match &mut self.state {
            State::Idle => self.begin(tools, best),
            State::Searching => match self.methods.get(self.schedule.way().method).run(tools, &self.task) {
                None => return Ok(()),
                Some(Verdict::Placed) => self.complete(tools, best.record.length),
                Some(Verdict::Failed) => State::Idle,
                Some(Verdict::Impossible) => {
                    best.record.bound = best.record.bound.max(self.task.target + 1);
                    State::Idle
                }
            },
            State::Completing(pass) => {
                if !pass.run(tools.problem, tools.sorted, tools.draft, tools.scratch, tools.meter) {
                    return Ok(());
                }
                State::Offering
            }
            State::Offering => self.offer(tools, best)?,
        };
        Ok(())
    }

    /// Sets up the next attempt.
    #[inline(never)]
    fn begin(&mut self, tools: &mut Tools<'_, '_>, best: &Best<'_>) -> State {
        let problem = tools.problem;
        let Attempt { target, effort } = self.schedule.next(problem, &best.record, tools.meter.used(), tools.random);
        let way = self.schedule.way();
        let copies = way.scope.draw_copies(problem, tools.random);
        tools.draft.clear(problem);
        tools.meter.charge(charge::attempt(problem.kinds.len()));
        let turns = !tools.random.one_in(NO_TURNS_ONE_IN);
        self.task = Task { kinds: problem.kinds.len(), turns, target, effort, ..Task::default() };
        if !way.scope.narrow(tools, best, &mut self.task, copies) {
            self.schedule.forfeit(effort);
            return State::Idle;
        }
        // A method that the workspace rules out, or leaves too narrow to compete, gives up its share.
        let (state, forfeits) = match self.methods.get(way.method).start(tools, &self.task) {
            Start::Running => (State::Searching, false),
            Start::Cramped => (State::Searching, true),
            Start::Declined => (State::Idle, way.scope.has_fixed_size()),
        };
        if forfeits {
            self.schedule.forfeit(effort);
        }
        state
    }

    /// Starts the pass that makes a whole layout, no longer than `limit`, from the task's parts.
    #[inline(never)]
    fn complete(&mut self, tools: &mut Tools<'_, '_>, limit: u32) -> State {
        let target = self.schedule.way().scope.widen(tools, &self.task, limit);
        let rule = Rule::ALL[tools.random.index(Rule::ALL.len())];
        tools.meter.charge(charge::greedy_start(tools.sorted.len()));
        State::Completing(Greedy::start(tools.problem, tools.sorted, tools.scratch, rule, target, limit))
    }

    /// The one place where a layout is offered. A method that has gained may go on, with a lower target.
    #[inline(never)]
    fn offer(&mut self, tools: &mut Tools<'_, '_>, best: &mut Best<'_>) -> Result<State, Error> {
        let before = best.record.length;
        tools.meter.charge(1);
        if tools.draft.contents.is_complete() {
            tools.meter.charge(best.offer(tools.problem, tools.draft.contents.placed, tools.scratch)?);
        }
        if best.record.length >= before {
            return Ok(State::Idle);
        }
        self.schedule.reward();
        let way = self.schedule.way();
        tools.draft.clear(tools.problem);
        self.task.target = best.record.length - 1;
        let goes_on = way.scope.can_be_tightened() && self.methods.get(way.method).tighten(tools, &self.task);
        Ok(if goes_on { State::Searching } else { State::Idle })
    }
}
