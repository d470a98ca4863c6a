//! The default search.

mod beam;
mod local;
mod task;

use super::Context;
use crate::decode::draft::Draft;
use crate::decode::greedy::Greedy;
use crate::decode::ordered::{Entry, MAX_ENTRIES};
use crate::decode::sorted::{Axis, Sorted};
use crate::model::{Error, Job, MAX_LENGTH};
use crate::problem::Problem;
use crate::support::{Meter, Random, sort_work};
use crate::tune;
use crate::workspace::Carver;
use beam::{Beam, Weights};
use local::Local;
use task::Task;

/// What an engine works with.
struct Bench<'b, 'a> {
    problem: &'b Problem<'b>,
    sorted: &'b Sorted<'b>,
    draft: &'b mut Draft<'a>,
    scratch: &'b mut [u64],
    random: &'b mut Random,
    meter: &'b mut Meter,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Verdict {
    Placed,
    Failed,
}

#[derive(Clone, Copy, Debug)]
enum Engine {
    None,
    Local(Local),
    Beam(Beam),
}

const ARMS: usize = 7;

pub(crate) struct Auto<'a> {
    sorted: Sorted<'a>,
    draft: Draft<'a>,
    order: &'a mut [Entry],
    task: Task,
    engine: Engine,
    greedy: Option<Greedy>,
    arm: usize,
    began: u64,
    spent: [u64; ARMS],
    gain: [f32; ARMS],
}

impl<'a> Auto<'a> {
    pub(crate) fn carve(carver: &mut Carver<'a>, job: &Job<'_>, copies: usize) -> Self {
        let entries = if job.parts.iter().any(|part| part.rotate) { 2 * copies } else { copies };
        Self {
            sorted: Sorted::carve(carver, job),
            draft: Draft::carve(carver, job, copies),
            order: carver.take(entries.min(MAX_ENTRIES)),
            task: Task::default(),
            engine: Engine::None,
            greedy: None,
            arm: 0,
            began: 0,
            spent: [0; ARMS],
            gain: [0.0; ARMS],
        }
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
        self.draft.clear(problem);
        meter.grant(u64::MAX);
        let mut greedy = Greedy::start(problem, &self.sorted, scratch, Axis::Length, MAX_LENGTH, MAX_LENGTH);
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
            let (length, bound) = (best.record.length, best.record.bound);
            if let Some(greedy) = &mut self.greedy {
                if greedy.run(problem, bench.sorted, bench.draft, bench.scratch, bench.meter) {
                    self.greedy = None;
                    bench.meter.charge(1);
                    if bench.draft.tally.is_complete() {
                        bench.meter.charge(best.offer(problem, bench.draft.tally.placed, bench.scratch)?);
                    }
                    let better = best.record.length < length;
                    if better {
                        self.gain.iter_mut().for_each(|gain| *gain *= tune("DECAY", 0.7));
                        self.gain[self.arm] += 1.0;
                        #[cfg(feature = "tune")]
                        if tune("LOG", 0.0) > 0.0 { std::eprintln!("  {} arm {} -> {} target {}", bench.meter.used(), self.arm, best.record.length, self.task.target); }
                    }
                    match &mut self.engine {
                        Engine::Local(local) if better && self.arm != 2 && !best.is_optimal() => {
                            bench.draft.clear(problem);
                            self.task.target = best.record.length - 1;
                            local.resume(&mut bench, &self.task, self.order);
                        }
                        _ => self.engine = Engine::None,
                    }
                }
                continue;
            }
            let verdict = match &mut self.engine {
                Engine::Local(local) => local.run(&mut bench, &self.task, self.order),
                Engine::Beam(beam) => beam.run(&mut bench, &self.task),
                Engine::None => {
                    self.spent[self.arm] += bench.meter.used() - self.began;
                    self.began = bench.meter.used();
                    let shares = [tune("S0", 1.0), tune("S1", 1.0), tune("S2", 0.3), tune("S3", 0.5), tune("S4", 0.1), tune("S5", 0.1), tune("S6", 0.01)];
                    let boost = tune("BOOST", 1.0);
                    let load = |arm: usize| (self.spent[arm] + 1) as f32 / (shares[arm] * (1.0 + boost * self.gain[arm]));
                    self.arm = (0..ARMS).min_by(|&a, &b| load(a).total_cmp(&load(b))).unwrap_or(0);
                    let random = &mut *bench.random;
                    let copies = problem.copies;
                    let mut effort = (self.spent[self.arm] as f32 * if self.arm % 2 == 0 { tune("LGROW", 0.3) } else { tune("BGROW", 0.15) }) as u64 + 20 * copies.min(500) as u64;
                    bench.draft.clear(problem);
                    let short = length - 1 - bound;
                    let u = random.fraction();
                    let cut = if random.fraction() < tune("FULL", 0.15) && self.arm == 1 { 1.0 } else if self.arm >= 4 { if random.one_in(2) { 1.0 } else { u } } else if self.arm % 2 == 0 { 0.0 } else { tune("CUT", 0.3) * u * u };
                    self.task = Task { kinds: problem.kinds.len(), turns: random.fraction() < tune("TURNS", 0.8), target: length - 1 - ((short as f32 * cut) as u32).min(short) };
                    let size = |random: &mut Random, low: f32, high: f32| (low * libm::powf(high / low, random.fraction())) as usize;
                    match self.arm / 2 {
                        1 => {
                            let free = size(random, tune("T0", 10.0), tune("T1", 200.0).min(copies as f32 * 0.8).max(10.0));
                            task::keep_head(problem, best.layout, free, bench.draft, bench.scratch, random);
                            bench.meter.charge(sort_work(copies));
                            effort = (effort as f32 * tune("TEFF", 0.2)) as u64;
                        }
                        2 => self.task.kinds = task::largest_kinds(problem, size(random, 8.0, 256f32.min(copies as f32).max(8.0))),
                        _ => (),
                    }
                    bench.meter.charge(4 + problem.kinds.len() as u64 / 4);
                    if self.arm == 6 {
                        let axis = Axis::BOTH[bench.random.index(2)];
                        self.greedy = Some(Greedy::start(problem, bench.sorted, bench.scratch, axis, self.task.target, length - 1));
                    } else if self.arm % 2 == 0 {
                        self.engine = Local::start(&mut bench, &self.task, self.order, effort).map_or(Engine::None, Engine::Local);
                    } else {
                        let weights = Weights::draw(bench.random);
                        self.engine = Beam::start(&mut bench, &self.task, weights, effort).map_or(Engine::None, Engine::Beam);
                    }
                    if self.arm < 6 && matches!(self.engine, Engine::None) {
                        self.spent[self.arm] += effort;
                    }
                    None
                }
            };
            match verdict {
                Some(Verdict::Placed) => {
                    let axis = Axis::BOTH[bench.random.index(2)];
                    self.greedy = Some(Greedy::start(problem, bench.sorted, bench.scratch, axis, self.task.target, length - 1));
                    bench.meter.charge(1 + problem.kinds.len() as u64 / 4);
                }
                Some(Verdict::Failed) => self.engine = Engine::None,
                None => (),
            }
        }
        Ok(best.is_optimal())
    }
}
