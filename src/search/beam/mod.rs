//! Beam search: partial layouts grow one part at a time, and only the most promising of each size go on.

mod expand;
mod items;
mod memory;
mod shortlist;
mod walk;

use super::task::{Search, Start, Task, TaskSize, Tools, Verdict};
use crate::decode::draft::Draft;
use crate::decode::skyline::Skyline;
use crate::model::Job;
use crate::problem::Problem;
use crate::tuning::beam::CRAMPED_WIDTH;
use crate::workspace::{Carver, words_for};
use expand::Weights;
use items::{Remaining, Urgency};
use memory::{Memory, Move, Node, width_at};
use shortlist::Shortlist;
use walk::Walk;

pub(super) struct BeamSearch<'a> {
    urgency: Urgency<'a>,
    beam: Option<Beam>,
}

impl<'a> BeamSearch<'a> {
    pub(super) fn carve(carver: &mut Carver<'a>, job: &Job<'_>) -> Self {
        Self { urgency: Urgency::carve(carver, job), beam: None }
    }
}

impl Search for BeamSearch<'_> {
    fn start(&mut self, tools: &mut Tools<'_, '_>, task: &Task) -> Start {
        self.beam = Beam::start(tools, task, &self.urgency);
        match &self.beam {
            None => Start::Declined,
            Some(beam) if beam.width < CRAMPED_WIDTH => Start::Cramped,
            Some(_) => Start::Running,
        }
    }

    fn run(&mut self, tools: &mut Tools<'_, '_>, _: &Task) -> Option<Verdict> {
        self.beam.as_mut().map_or(Some(Verdict::Failed), |beam| beam.run(tools, &mut self.urgency))
    }
}

/// A beam search at rest between two steps.
#[derive(Clone, Copy, Debug)]
struct Beam {
    size: TaskSize,
    walk: Walk,
    weights: Weights,
    /// The most nodes in a generation.
    width: usize,
    /// The area that may be wasted.
    slack: u64,
    /// The parts placed in each node of the present generation.
    depth: usize,
    /// The nodes in the present generation.
    nodes: usize,
    /// Where the moves that make the next generation go in the history.
    history: usize,
    shortlist: Shortlist,
    stage: Stage,
}

#[derive(Clone, Copy, Debug)]
enum Stage {
    /// Scoring the children of this node.
    Expand(usize),
    /// Building this one of the shortlist, with so many built.
    Build { next: usize, built: usize },
}

impl Beam {
    /// Sets up a beam that takes about the task's effort. `None` if the task is hopeless or too large.
    fn start(tools: &mut Tools<'_, '_>, task: &Task, urgency: &Urgency<'_>) -> Option<Self> {
        let size = task.size(tools.problem, tools.draft.contents.left);
        let slack = tools.draft.front.area_before(task.target).checked_sub(size.area)?;
        if size.shapes > Move::MAX_ITEMS || size.copies > usize::from(u16::MAX) {
            return None;
        }
        let segments = tools.draft.front.capacity();
        // An overestimate for a long task, whose early generations are narrow.
        let per_node = 10 + size.shapes as u64 / 12;
        let mut width = (task.effort / (size.copies as u64 * per_node)).clamp(1, Move::MAX_NODES as u64) as usize;
        while words_for(|carver| Memory::carve(carver, &size, width, segments)) > tools.scratch.len() {
            width = Some(width * 7 / 8).filter(|&width| width > 0)?;
        }
        let mut memory = Memory::carve(&mut Carver::new(tools.scratch), &size, width, segments);
        let Tools { problem, sorted, draft, random, meter, .. } = tools;
        memory.items.list(problem, sorted, task, draft.contents.left);
        let top_value = memory.items.appraise(&size, draft.contents.left, urgency, random);
        memory.plant_root(draft);
        meter.charge((4 * size.shapes + sorted.len() / 8 + memory.seen.len() / 16) as u64);
        Some(Self {
            size,
            walk: Walk::draw(problem, task.target, random),
            weights: Weights::draw(problem, &size, top_value, random),
            width,
            slack,
            depth: 0,
            nodes: 1,
            history: 0,
            shortlist: Shortlist::new(width_at(width, size.copies)),
            stage: Stage::Expand(0),
        })
    }

    /// Works while the meter allows. When it succeeds, the task's parts are in the draft.
    #[inline(never)]
    fn run(&mut self, tools: &mut Tools<'_, '_>, urgency: &mut Urgency<'_>) -> Option<Verdict> {
        let (problem, segments) = (tools.problem, tools.draft.front.capacity());
        let mut memory = Memory::carve(&mut Carver::new(tools.scratch), &self.size, self.width, segments);
        while tools.meter.has_work() {
            let work = match self.stage {
                _ if self.depth == self.size.copies => {
                    self.replay(problem, &mut memory, tools.draft);
                    tools.meter.charge(2 * self.depth as u64);
                    return Some(Verdict::Placed);
                }
                Stage::Expand(node) if node < self.nodes => {
                    self.stage = Stage::Expand(node + 1);
                    3 + self.expand(problem, &mut memory, node) / 6
                }
                Stage::Expand(_) if self.shortlist.is_empty() => {
                    if self.size.copies == problem.copies {
                        urgency.learn(problem, memory.generations[self.depth % 2].counts);
                    }
                    tools.meter.charge(1 + self.size.shapes as u64 / 8);
                    return Some(Verdict::Failed);
                }
                Stage::Expand(_) => {
                    self.shortlist.trim(memory.shortlist);
                    self.stage = Stage::Build { next: 0, built: 0 };
                    1
                }
                Stage::Build { next, built } if next < self.shortlist.len() => {
                    let step = Move(Shortlist::payload(memory.shortlist[next]));
                    let born = self.build(problem, &mut memory, step, built).is_some();
                    self.stage = Stage::Build { next: next + 1, built: built + usize::from(born) };
                    3 + self.size.kinds as u64 / 128
                }
                Stage::Build { built, .. } => {
                    self.history += width_at(self.width, self.size.copies - self.depth);
                    (self.depth, self.nodes, self.stage) = (self.depth + 1, built, Stage::Expand(0));
                    self.shortlist = Shortlist::new(width_at(self.width, self.size.copies - self.depth));
                    1
                }
            };
            tools.meter.charge(work);
        }
        None
    }

    /// Makes node `child` of the next generation. `None` if the pool of segments has run out.
    fn build(&self, problem: &Problem<'_>, memory: &mut Memory<'_>, step: Move, child: usize) -> Option<()> {
        let [even, odd] = &mut memory.generations;
        let (parents, children) = if self.depth.is_multiple_of(2) { (even, odd) } else { (odd, even) };
        let (mut node, (counts, alive)) = (parents.nodes[step.parent()], parents.remaining(step.parent()));
        let first = child.checked_sub(1).map_or(0, |last| children.nodes[last].first + children.nodes[last].len);
        let mut front = Skyline::resume(children.segments[first as usize..].get_mut(..memory.front.len())?, 0);
        front.load(parents.front(&node));
        let remaining = Remaining { items: &memory.items, alive };
        let rect = self.walk.take(problem, &mut front, &remaining, step, &mut |hole| node.waste(&hole))?;
        node.place(&memory.items.all[step.item()], &rect);
        children.nodes[child] = Node { first, len: front.segments().len() as u32, ..node };
        let (new_counts, new_alive) = children.remaining_mut(child);
        new_counts.copy_from_slice(counts);
        new_alive.copy_from_slice(alive);
        memory.items.use_one(step.item(), new_counts, new_alive);
        memory.history[self.history + child] = step.0;
        Some(())
    }

    /// Puts the shortest of the complete layouts into the draft.
    fn replay(&self, problem: &Problem<'_>, memory: &mut Memory<'_>, draft: &mut Draft<'_>) {
        let Memory { items, generations, history, .. } = memory;
        let last = &mut generations[self.depth % 2];
        let end = |node: &Node| last.front(node)[1..node.len as usize - 1].iter().map(|segment| segment.x).max();
        let mut node = (0..self.nodes).min_by_key(|&node| end(&last.nodes[node])).unwrap_or(0);
        // Each generation's part of the history gets the winning move as its first entry.
        let mut start = self.history;
        for left in 1..=self.depth {
            start -= width_at(self.width, left);
            history[start] = history[start + node];
            node = Move(history[start]).parent();
        }
        let (counts, alive) = last.remaining_mut(0);
        items.reset(draft.contents.left, counts, alive);
        for left in (1..=self.depth).rev() {
            let (step, remaining) = (Move(history[start]), Remaining { items, alive });
            let closed = &mut |hole| draft.contents.push_hole(hole);
            let Some(rect) = self.walk.take(problem, &mut draft.front, &remaining, step, closed) else { return };
            draft.contents.push(items.all[step.item()].shape, rect.x0, rect.y0);
            items.use_one(step.item(), counts, alive);
            start += width_at(self.width, left);
        }
    }
}
