//! Puts a part where it loses the least of the leftovers' worth.

use super::tree::{LANES, NO_PART, Tree};
use crate::decode::space::size_of_shape;
use crate::problem::{Placed, Problem, Shape};
use crate::search::supply;
use crate::support::Random;
use crate::tuning::cut_tree::*;

/// A way to put a part into a leftover.
#[derive(Clone, Copy)]
struct Choice {
    node: u32,
    /// Its place is relative to the leftover's near corner.
    part: Placed,
    /// Whether the leftover is first cut on the other axis than its node's.
    is_turned: bool,
}

pub(super) struct Inserter<'b, 'a> {
    pub(super) tree: &'b mut Tree<'a>,
    pub(super) problem: &'b Problem<'b>,
    pub(super) random: &'b mut Random,
    /// Counts sixteenths of a unit of work.
    pub(super) effort: usize,
}

/// The least loss so far, and its choice.
type Found = (f32, Option<Choice>);

impl Inserter<'_, '_> {
    /// Failing a leftover it opens a sheet, at random among those that the budget allows. False if there is none.
    pub(super) fn insert(&mut self, kind: usize, most_sheets: u32) -> bool {
        if self.tree.spare_nodes() < 3 {
            return false;
        }
        let mut found = (f32::MAX, None);
        for shape in self.problem.shapes(kind) {
            self.scan(shape, &mut found);
        }
        if found.1.is_none() && self.random.fraction() < STRETCH_CHANCE {
            self.stretch(kind, &mut found);
        }
        if found.1.is_none() && self.tree.state.now.sheets < most_sheets {
            self.open_sheet(kind, &mut found);
        }
        found.1.map(|choice| self.place(choice)).is_some()
    }

    fn scan(&mut self, shape: Shape, found: &mut Found) {
        let [length, width] = size_of_shape(self.problem, shape).map(u32::cast_signed);
        let chunks = (self.tree.state.now.reach as usize).div_ceil(LANES);
        let area = self.tree.area(length.cast_unsigned(), width.cast_unsigned());
        // A leftover loses at least its worth's slope times the part's area, so beyond some size none can do better.
        let largest = |loss: f32| area + (loss / (1.5 * area)) * (loss / (1.5 * area));
        let mut limit = largest(found.0);
        self.effort += SCAN_EFFORT + chunks;
        for chunk in 0..chunks {
            let [lengths, widths] = [0, 1].map(|axis| &self.tree.rooms[axis].as_chunks::<LANES>().0[chunk]);
            // A difference is negative where the part does not fit.
            let spare: [i32; LANES] = core::array::from_fn(|lane| (lengths[lane] - length) | (widths[lane] - width));
            if spare.iter().fold(-1, |all, spare| all & spare) >= 0 {
                let mut fits = (0..LANES).fold(0u32, |fits, lane| fits | u32::from(spare[lane] >= 0) << lane);
                while fits != 0 {
                    let index = chunk * LANES + fits.trailing_zeros() as usize;
                    let [length, width] = [0, 1].map(|axis| self.tree.rooms[axis][index].cast_unsigned());
                    if self.tree.area(length, width) < limit {
                        self.weigh(index as u32, shape, found);
                        limit = largest(found.0);
                    }
                    self.effort += FIT_EFFORT;
                    fits &= fits - 1;
                }
            }
        }
    }

    /// Tries both ways to cut a part from a leftover that is large enough.
    #[inline]
    fn weigh(&mut self, index: u32, shape: Shape, found: &mut Found) {
        let (tree, size) = (&*self.tree, size_of_shape(self.problem, shape));
        let node = tree.node(index);
        let (axis, stages_left) = (node.axis(), tree.state.stages.saturating_sub(node.depth.into()));
        // An empty sheet that may begin either way spends no stage on turning.
        let may_turn_freely = node.depth == 0 && node.is_empty() && self.problem.job.first_cut.is_none();
        let whole = tree.worth(node.free, node.size);
        self.effort += WEIGH_EFFORT;
        for is_turned in [false, true] {
            let (first, room) =
                if is_turned { (1 - axis, [node.size, node.free]) } else { (axis, [node.free, node.size]) };
            let Some(stages_left) = stages_left.checked_sub(u32::from(is_turned && !may_turn_freely)) else { break };
            if is_turned
                && (stages_left == 0 || !may_turn_freely && (size[first] == room[0] || size[1 - first] == room[1]))
            {
                break;
            }
            let mut offset = [0; 2];
            if node.has_zones == 1 {
                let zones = self.problem.zones_of(tree.stock[node.stock as usize].row as usize);
                let (space, mut tests) = (node.leftover(), 0);
                let spot = space.clear_spot(zones, size, first, &mut tests);
                self.effort += WEIGH_EFFORT + tests;
                let Some(at) = spot else { break };
                offset = [at[0] - space.near[0], at[1] - space.near[1]];
            }
            let taken = [offset[first] + size[first], offset[1 - first] + size[1 - first]];
            let beside = if stages_left > 1 { tree.worth(taken[0], room[1] - taken[1]) } else { 0.0 };
            let loss = whole - tree.worth(room[0] - taken[0], room[1]) - beside;
            // Now and then a choice is passed over, unless it turns out to be the only one.
            let loss = if loss < found.0 && self.random.one_in(BLINK_ONE_IN) { f32::MAX } else { loss };
            if loss < found.0 || found.1.is_none() {
                *found =
                    (loss, Some(Choice { node: index, part: Placed { x: offset[0], y: offset[1], shape }, is_turned }));
            }
        }
    }

    /// Makes room by thickening a slice, and the one that it lies in, where that takes the least area.
    fn stretch(&mut self, kind: usize, found: &mut Found) {
        let (tree, mut least) = (&*self.tree, None::<(u64, u32, Shape, [u32; 2])>);
        let nodes = &tree.nodes[..tree.state.now.reach as usize];
        for shape in self.problem.shapes(kind) {
            let size = size_of_shape(self.problem, shape);
            self.effort += nodes.len() * STRETCH_EFFORT / 4;
            for (index, node) in (0..).zip(nodes) {
                let Some(parent) = nodes.get(node.parent as usize) else { continue };
                let thicker = size[1 - node.axis()].saturating_sub(node.size);
                let longer = size[node.axis()].saturating_sub(node.free);
                let (outer_free, outer_size) =
                    nodes.get(parent.parent as usize).map_or((0, 0), |outer| (outer.free, outer.size));
                if (thicker <= parent.free) & (longer <= outer_free)
                    && node.size > 0
                    && u32::from(node.depth) < tree.state.stages
                    && node.has_zones == 0
                {
                    let area = u64::from(thicker) * u64::from(parent.size) + u64::from(longer) * u64::from(outer_size);
                    if least.is_none_or(|(least, ..)| area < least) {
                        least = Some((area, index, shape, [thicker, longer]));
                    }
                }
            }
        }
        let Some((_, index, shape, changes)) = least else { return };
        for (slice, change) in
            [index, tree.node(index).parent].into_iter().zip(changes).filter(|(_, change)| *change > 0)
        {
            self.tree.resize(slice, change.cast_signed());
            self.effort += PLACE_EFFORT;
        }
        self.weigh(index, shape, found);
    }

    fn open_sheet(&mut self, kind: usize, found: &mut Found) {
        let (problem, budget) = (self.problem, self.tree.state.now.budget);
        let fits = |size: [u32; 2], shape: Shape| {
            let (length, width) = problem.extents(shape);
            length <= size[0] && width <= size[1]
        };
        let (mut seen, mut chosen) = (0, None);
        self.effort += 2 * self.tree.stock.len();
        for (index, stock) in self.tree.stock.iter().enumerate() {
            if stock.left > 0 && stock.price <= budget && problem.shapes(kind).any(|shape| fits(stock.size, shape)) {
                seen += 1;
                chosen = if self.random.one_in(seen) { Some((index, *stock)) } else { chosen };
            }
        }
        let Some((index, stock)) = chosen else { return };
        let has_zones = !problem.zones_of(stock.row as usize).0.is_empty();
        let root = self.tree.open(index, supply::first_axis(problem).unwrap_or(0), has_zones);
        for shape in problem.shapes(kind).filter(|&shape| fits(stock.size, shape)) {
            self.weigh(root, shape, found);
        }
        if found.1.is_none() {
            self.tree.discard(root);
        }
    }

    fn place(&mut self, Choice { mut node, part, is_turned }: Choice) {
        let (tree, size) = (&mut *self.tree, size_of_shape(self.problem, part.shape));
        let outer = *tree.node(node);
        if is_turned && outer.depth == 0 && outer.is_empty() && self.problem.job.first_cut.is_none() {
            tree.edit(node, |root| (root.axis, root.size, root.free) = (1 - root.axis, root.free, root.size));
        } else if is_turned {
            node = tree.slice(node, outer.free, (NO_PART, 0));
        }
        let (axis, taken) = (tree.node(node).axis(), [part.x + size[0], part.y + size[1]]);
        tree.slice(node, taken[axis], (part, taken[1 - axis]));
        let area = tree.area(size[0], size[1]);
        tree.note(outer.root).used += area;
        self.effort += PLACE_EFFORT;
    }
}
