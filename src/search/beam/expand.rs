//! Scores the children of a node without building them.

use super::Beam;
use super::memory::{Closed, Memory, Move, outline_of};
use super::remaining::Remaining;
use super::score::{Score, Weights};
use crate::decode::skyline::{Segment, Skyline};
use crate::problem::Problem;
use crate::support::scramble;
use crate::tuning::beam::MAX_ZONE_WORK;
use crate::tuning::charge::{self, CHILD_STEPS, CLOSE_STEPS, STEPS_IN_A_UNIT};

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
        for next in 2..front.len() {
            let (before, here, after) = (&front[next - 2], &front[next - 1], &front[next]);
            let (room, width) = (end.saturating_sub(here.x), after.y - here.y);
            let depth = before.x.min(after.x).saturating_sub(here.x).min(room);
            lost += self.stub(room, width).max(self.sliver(depth, width));
            open += u32::from(room > 0);
        }
        (lost, open)
    }
}

/// Whether a part has a place before `target`.
fn has_room(front: &[Segment], length: u32, width: u32, target: u32) -> bool {
    let (mut run, mut found) = (0, false);
    for next in 2..front.len() {
        let (here, after) = (&front[next - 1], &front[next]);
        run = if here.x + length <= target { run + after.y - here.y } else { 0 };
        found |= run >= width;
    }
    found
}

impl Beam {
    /// Puts the promising children of a node on the shortlist, and returns the work done.
    pub(super) fn expand(&mut self, problem: &Problem<'_>, memory: &mut Memory<'_>, parent: usize) -> u64 {
        let Memory { items, generations, shortlist, seen, front, .. } = memory;
        let parents = &mut generations[self.depth % 2];
        let (node, remaining) = (&parents.nodes[parent], Remaining { items, alive: parents.remaining(parent).1 });
        let (mut shortest, mut longest) = (node.shortest, node.longest);
        let item = remaining.longest(&mut longest);
        if !has_room(parents.front(node), item.length, item.width.min(items.twin(item).width), self.walk.target) {
            return charge::EXPAND.into();
        }
        let mut front = Skyline::resume(front, 0);
        front.load(parents.front(node));
        let smallest = Smallest { length: remaining.shortest(&mut shortest).length, width: remaining.least_width() };
        let weights = &self.weights;
        let Weights { segment, top_value, families, .. } = *weights;
        let (zone_scan, mut zone_work) = (charge::zone_scan(problem.zones.len()) as u32, 0);
        let (mut steps, mut index, mut closed) = (0, None, Closed::none(node));
        'gaps: for closes in 0..if weights.closes { Move::MAX_CLOSES + 1 } else { 1 } {
            index = self.walk.open_gap(problem, &mut front, &remaining, index, &mut |hole| closed.add(hole));
            let Some(index) = index else { break };
            let gap = front.gap(problem, index, self.walk.target);
            let (lost, open) = smallest.survey(front.segments(), gap.x + gap.room);
            steps += front.segments().len() as u32 / 2;
            let Some(spare) = self.slack.checked_sub(closed.waste + lost) else { break };
            let finished = front.segments().len() as u32 - 2 - open;
            let base = node.value - weights.waste(closed.waste + lost) - weights.front(open, finished);
            if base + top_value + 2 * segment <= self.shortlist.threshold {
                break;
            }
            // On a straight front the two sides are mirror images.
            let symmetric = front.segments().len() == 3 && problem.zones.is_empty();
            let depth = gap.depth();
            for index in remaining.within(gap.width) {
                let item = &items.all[index];
                let rest = gap.width - item.width;
                steps += 1;
                let Some(stub) = gap.room.checked_sub(item.length) else { continue };
                // A part that fills the gap saves a segment for each wall that it is level with. Any other adds one,
                // unless it is level with the wall that it lies against.
                let level = [item.length == gap.walls[0], item.length == gap.walls[1]];
                let mut most = base + item.value;
                if rest == 0 {
                    most += segment * (i32::from(level[0]) + i32::from(level[1]));
                } else if !(level[0] | level[1]) {
                    most -= segment;
                }
                if most <= self.shortlist.threshold {
                    continue;
                }
                most -= weights.overshoot(u64::from(item.length.saturating_sub(depth)) * u64::from(rest));
                if most <= self.shortlist.threshold {
                    continue;
                }
                for side in 0..if rest == 0 || symmetric { 1 } else { 2 } {
                    let (own, other) = (gap.walls[side], gap.walls[1 - side]);
                    let lost = smallest.sliver(item.length.min(other), rest) + smallest.stub(stub, item.width);
                    if lost > spare {
                        continue;
                    }
                    // The far wall is of no use to a part that does not reach it.
                    let unsaved = if rest > 0 && level[1 - side] && !level[side] { segment } else { 0 };
                    let tie = if own < other && !level[side] { weights.lower_wall } else { 0 };
                    let score = most - weights.waste(lost) - unsaved - tie;
                    if score <= self.shortlist.threshold {
                        continue;
                    }
                    (steps, zone_work) = (steps + CHILD_STEPS, zone_work + zone_scan);
                    if zone_work > MAX_ZONE_WORK {
                        break 'gaps;
                    }
                    let rect = gap.rect(item.length, item.width, side == 1);
                    if problem.zones.iter().any(|zone| zone.overlaps(&rect)) {
                        continue;
                    }
                    let outline =
                        if families > 1 { scramble(closed.outline.wrapping_add(outline_of(&rect))) } else { 0 };
                    let family = (u64::from(outline) * u64::from(families)) >> 32;
                    if leads(seen, node.parts_with(item).wrapping_add(family as u32), score) {
                        self.shortlist.push(shortlist, score, Move::new(parent, closes, index, side == 1).0);
                    }
                }
            }
        }
        (parents.nodes[parent].shortest, parents.nodes[parent].longest) = (shortest, longest);
        steps += closed.count * CLOSE_STEPS;
        (charge::EXPAND + steps / STEPS_IN_A_UNIT + zone_work + closed.count * zone_scan).into()
    }
}

/// Whether this is the best score of its family so far. The table forgets, which costs a little variety, no more.
fn leads(seen: &mut [[i32; 2]], family: u32, score: Score) -> bool {
    let slot = &mut seen[family as usize & (seen.len() - 1)];
    let leads = slot[0] != family.cast_signed() || slot[1] < score;
    if leads {
        *slot = [family.cast_signed(), score];
    }
    leads
}
