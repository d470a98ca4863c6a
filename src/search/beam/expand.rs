//! Scores the children of a node without building them.
//!
//! A score is the value of the parts placed, less a charge for waste (made, or as good as certain), for each segment
//! of the front, and for a part that sticks out past the walls of its gap.

use super::Beam;
use super::items::{Item, Remaining};
use super::memory::{Memory, Move, scramble};
use super::shortlist::rank;
use crate::decode::skyline::{Gap, Segment, Skyline};
use crate::problem::Problem;
use crate::search::task::TaskSize;
use crate::support::Random;

/// What one beam's ranking cares about. No setting suits every job, so each beam draws its own.
#[derive(Clone, Copy, Debug)]
pub(super) struct Weights {
    /// The charge for a unit of wasted area.
    waste: f32,
    /// The charge for a segment.
    segment: f32,
    /// The charge for a unit of area in the lane that a part opens beside itself by sticking out.
    overshoot: f32,
    /// The highest value of a part.
    top_value: f32,
    /// Whether a gap may be given up although a part fits it.
    closes: bool,
    /// Nodes with the same parts compete, and only the best of a family goes on, which keeps the beam varied. This is
    /// the number of families that they fall into by their fronts.
    families: u32,
}

impl Weights {
    pub(super) fn draw(problem: &Problem<'_>, size: &TaskSize, top_value: f32, random: &mut Random) -> Self {
        Self {
            waste: random.scale(3.0, 40.0),
            segment: random.scale(0.2, 3.0) * size.area as f32 / size.copies as f32,
            overshoot: random.scale(0.02, 0.8),
            top_value,
            closes: problem.job.guillotine || !problem.zones.is_empty() || random.fraction() < 0.15,
            families: [1, 1, 1, 1, 1, 4, 4, u32::MAX][random.index(8)],
        }
    }
}

/// The least extents among the parts left. Space that is smaller is lost.
#[derive(Clone, Copy)]
struct Smallest {
    length: u32,
    width: u32,
}

impl Smallest {
    /// The area that is lost at the end of a lane.
    fn stub(self, length: u32, width: u32) -> u64 {
        if length < self.length { u64::from(length) * u64::from(width) } else { 0 }
    }

    /// The area that is lost between two walls.
    fn sliver(self, depth: u32, width: u32) -> u64 {
        if width < self.width { u64::from(depth) * u64::from(width) } else { 0 }
    }

    /// The area that is lost before `end`, and the number of segments short of it.
    fn survey(self, front: &[Segment], end: u32) -> (u64, u32) {
        let (mut lost, mut open) = (0, 0);
        for [before, here, after] in front.array_windows() {
            let (room, width) = (end.saturating_sub(here.x), after.y - here.y);
            let depth = before.x.min(after.x).saturating_sub(here.x).min(room);
            lost += self.stub(room, width).max(self.sliver(depth, width));
            open += u32::from(room > 0);
        }
        (lost, open)
    }
}

/// Whether the longest part left still has a place before `target`.
fn has_room_for_longest(remaining: &Remaining<'_>, front: &[Segment], target: u32) -> bool {
    let twin = |item: &Item| remaining.items.all[usize::from(item.twin)];
    let Some(item) = remaining.by_length().rfind(|item| item.length <= twin(item).length) else { return true };
    let (width, mut run, mut found) = (item.width.min(twin(item).width), 0, false);
    for [here, after] in front[1..].array_windows() {
        run = if here.x.saturating_add(item.length) <= target { run + after.y - here.y } else { 0 };
        found |= run >= width;
    }
    found
}

impl Beam {
    /// Puts the promising children of a node on the shortlist, and returns a count of the effort.
    pub(super) fn expand(&mut self, problem: &Problem<'_>, memory: &mut Memory<'_>, parent: usize) -> u64 {
        let Memory { items, generations, shortlist, seen, front, .. } = memory;
        let parents = &generations[self.depth % 2];
        let (mut node, remaining) = (parents.nodes[parent], Remaining { items, alive: parents.remaining(parent).1 });
        if !has_room_for_longest(&remaining, parents.front(&node), self.walk.target) {
            return 0;
        }
        let mut front = Skyline::resume(front, 0);
        front.load(parents.front(&node));
        let smallest = Smallest {
            length: remaining.by_length().next().map_or(0, |item| item.length),
            width: remaining.by_width().next().map_or(0, |(_, item)| item.width),
        };
        let Weights { waste, segment, overshoot, top_value, closes: may_close, families } = self.weights;
        let (mut effort, mut skip) = (0, None::<Gap>);
        for closes in 0..=if may_close { Move::MAX_CLOSES } else { 0 } {
            skip = self.walk.open_gap(problem, &mut front, &remaining, skip, &mut |hole| {
                node.waste(&hole);
                effort += 6 + problem.zones.len() as u64 / 4;
            });
            let Some(gap) = skip else { break };
            let (lost, open) = smallest.survey(front.segments(), gap.x + gap.room);
            effort += front.segments().len() as u64 / 2;
            let Some(spare) = self.slack.checked_sub(node.waste + lost) else { break };
            // A segment that has reached the end is less of a burden than one still to be filled.
            let done = (front.segments().len() as u32 - 2 - open) as f32;
            let base = node.value - waste * (node.waste + lost) as f32 - segment * (open as f32 + 0.35 * done);
            if base + top_value + 2.0 * segment <= self.shortlist.threshold {
                break;
            }
            // On a straight front the two sides are mirror images.
            let symmetric = front.segments().len() == 3 && problem.zones.is_empty();
            let depth = gap.depth();
            for (index, item) in remaining.by_width() {
                let Some(rest) = gap.width.checked_sub(item.width) else { break };
                effort += 1;
                let Some(stub) = gap.room.checked_sub(item.length) else { continue };
                let level = gap.walls.map(|wall| item.length == wall);
                let saved = i32::from(level[0]) + i32::from(level[1]) - i32::from(rest > 0);
                let lane = item.length.saturating_sub(depth) as f32 * rest as f32;
                let most = base + item.value + segment * saved as f32 - overshoot * lane;
                if most <= self.shortlist.threshold {
                    continue;
                }
                for side in 0..if rest == 0 || symmetric { 1 } else { 2 } {
                    let (own, other) = (gap.walls[side], gap.walls[1 - side]);
                    let lost = smallest.sliver(item.length.min(other), rest) + smallest.stub(stub, item.width);
                    // The far wall is of no use to a part that does not reach it; a tie goes to the taller wall.
                    let unsaved = if rest > 0 && level[1 - side] { 1.0 } else { 0.0 };
                    let tie = if own < other && !level[side] { 0.01 } else { 0.0 };
                    let score = most - waste * lost as f32 - segment * (unsaved + tie);
                    if score <= self.shortlist.threshold || lost > spare {
                        continue;
                    }
                    effort += 3 + problem.zones.len() as u64 / 4;
                    let rect = gap.rect(item.length, item.width, side == 1);
                    if problem.zones.iter().any(|zone| zone.overlaps(&rect)) {
                        continue;
                    }
                    let mut child = node;
                    child.place(item, &rect);
                    let family = (u64::from(scramble(child.outline)) * u64::from(families)) >> 32;
                    if leads(seen, child.parts ^ family as u32, score) {
                        self.shortlist.push(shortlist, score, Move::new(parent, closes, index, side == 1).0);
                    }
                }
            }
        }
        effort
    }
}

/// Whether this is the best score of its family so far. The table forgets, which costs a little variety, no more.
fn leads(seen: &mut [[u32; 2]], family: u32, score: f32) -> bool {
    let slot = &mut seen[scramble(family) as usize & (seen.len() - 1)];
    let leads = slot[0] != family || slot[1] < rank(score);
    if leads {
        *slot = [family, rank(score)];
    }
    leads
}
