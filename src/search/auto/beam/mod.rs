//! Beam search: partial layouts grow one part at a time, and only the most promising of each size go on.

mod expand;
mod items;
mod memory;
mod shortlist;
mod walk;

use super::task::{Census, Task};
use super::{Bench, Verdict};
use crate::decode::draft::Draft;
use crate::decode::skyline::Skyline;
use crate::problem::Problem;
use crate::workspace::{Carver, words_for};
use expand::Weights;
use items::Stock;
use memory::{Memory, Move, Node, width_at};
use shortlist::Shortlist;
use walk::Walk;

pub(super) use items::Urgency;

/// A beam search at rest between two steps.
#[derive(Clone, Copy, Debug)]
pub(super) struct Beam {
    census: Census,
    walk: Walk,
    weights: Weights,
    /// The most nodes in a generation.
    pub(super) width: usize,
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
    /// Sets up a beam that takes about `effort` units. `None` if the task is hopeless or too large.
    pub(super) fn start(bench: &mut Bench<'_, '_>, task: &Task, urgency: &Urgency<'_>, effort: u64) -> Option<Self> {
        let census = task.census(bench.problem, bench.draft.tally.left);
        let slack = bench.draft.front.area_before(task.target).checked_sub(census.area)?;
        if census.shapes > Move::MAX_ITEMS || census.copies > usize::from(u16::MAX) {
            return None;
        }
        let segments = bench.draft.front.capacity();
        // An overestimate for a long task, whose early generations are narrow.
        let per_node = 10 + census.shapes as u64 / 12;
        let mut width = (effort / (census.copies as u64 * per_node)).clamp(1, Move::MAX_NODES as u64) as usize;
        while words_for(|carver| Memory::carve(carver, &census, width, segments)) > bench.scratch.len() {
            width = Some(width * 7 / 8).filter(|&width| width > 0)?;
        }
        let mut memory = Memory::carve(&mut Carver::new(bench.scratch), &census, width, segments);
        let Bench { problem, sorted, draft, random, meter, .. } = bench;
        memory.items.list(problem, sorted, task, draft.tally.left);
        let top_value = memory.items.appraise(&census, draft.tally.left, urgency, random);
        memory.plant_root(draft);
        meter.charge((4 * census.shapes + sorted.len() / 8 + memory.seen.len() / 16) as u64);
        Some(Self {
            census,
            walk: Walk::draw(problem, task.target, random),
            weights: Weights::draw(problem, &census, top_value, random),
            width,
            slack,
            depth: 0,
            nodes: 1,
            history: 0,
            shortlist: Shortlist::new(width_at(width, census.copies)),
            stage: Stage::Expand(0),
        })
    }

    /// Works while the meter allows. When it succeeds, the task's parts are in the draft.
    #[inline(never)]
    pub(super) fn run(&mut self, bench: &mut Bench<'_, '_>, urgency: &mut Urgency<'_>) -> Option<Verdict> {
        let (problem, segments) = (bench.problem, bench.draft.front.capacity());
        let mut memory = Memory::carve(&mut Carver::new(bench.scratch), &self.census, self.width, segments);
        while bench.meter.has_work() {
            let work = match self.stage {
                _ if self.depth == self.census.copies => {
                    self.replay(problem, &mut memory, bench.draft);
                    bench.meter.charge(2 * self.depth as u64);
                    return Some(Verdict::Placed);
                }
                Stage::Expand(node) if node < self.nodes => {
                    self.stage = Stage::Expand(node + 1);
                    3 + self.expand(problem, &mut memory, node) / 6
                }
                Stage::Expand(_) if self.shortlist.is_empty() => {
                    if self.census.copies == problem.copies {
                        urgency.learn(problem, memory.generations[self.depth % 2].counts);
                    }
                    bench.meter.charge(1 + self.census.shapes as u64 / 8);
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
                    3 + self.census.kinds as u64 / 128
                }
                Stage::Build { built, .. } => {
                    self.history += width_at(self.width, self.census.copies - self.depth);
                    (self.depth, self.nodes, self.stage) = (self.depth + 1, built, Stage::Expand(0));
                    self.shortlist = Shortlist::new(width_at(self.width, self.census.copies - self.depth));
                    1
                }
            };
            bench.meter.charge(work);
        }
        None
    }

    /// Makes node `child` of the next generation. `None` if the pool of segments has run out.
    fn build(&self, problem: &Problem<'_>, memory: &mut Memory<'_>, step: Move, child: usize) -> Option<()> {
        let [even, odd] = &mut memory.generations;
        let (parents, children) = if self.depth.is_multiple_of(2) { (even, odd) } else { (odd, even) };
        let (mut node, (counts, alive)) = (parents.nodes[step.parent()], parents.stock(step.parent()));
        let first = child.checked_sub(1).map_or(0, |last| children.nodes[last].first + children.nodes[last].len);
        let mut front = Skyline::resume(children.segments[first as usize..].get_mut(..memory.front.len())?, 0);
        front.load(parents.front(&node));
        let stock = Stock { items: &memory.items, alive };
        let rect = self.walk.take(problem, &mut front, &stock, step, &mut |hole| node.waste(&hole))?;
        node.place(&memory.items.all[step.item()], &rect);
        children.nodes[child] = Node { first, len: front.segments().len() as u32, ..node };
        let (new_counts, new_alive) = children.stock_mut(child);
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
        let (counts, alive) = last.stock_mut(0);
        items.restock(draft.tally.left, counts, alive);
        for left in (1..=self.depth).rev() {
            let (step, stock) = (Move(history[start]), Stock { items, alive });
            let closed = &mut |hole| draft.tally.push_hole(hole);
            let Some(rect) = self.walk.take(problem, &mut draft.front, &stock, step, closed) else { return };
            draft.tally.push(items.all[step.item()].shape, rect.x0, rect.y0);
            items.use_one(step.item(), counts, alive);
            start += width_at(self.width, left);
        }
    }
}
