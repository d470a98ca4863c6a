//! Sheets of placed parts into trees, and back.

use super::pool::Pool;
use super::ruin::remove;
use super::tree::{NO_PART, NONE, Tree};
use crate::best::Stack;
use crate::decode::draft::Contents;
use crate::decode::space::size_of_shape;
use crate::problem::{Placed, Problem};
use crate::search::supply;
use crate::support::{sort_by_key, sort_work};

/// Builds trees for sheets. The parts that lie outside a sheet, or that its cuts cannot free, go to the pool.
pub(super) struct Planter<'b, 'a> {
    pub(super) tree: &'b mut Tree<'a>,
    pub(super) pool: &'b mut Pool<'a>,
    pub(super) problem: &'b Problem<'b>,
    /// Room for the indices of a sheet's parts, and for each node a range of those.
    pub(super) order: &'b mut [u32],
    pub(super) ranges: &'b mut [[u32; 2]],
    pub(super) work: u64,
}

impl Planter<'_, '_> {
    /// Opens a sheet of this stock. Where it may begin either way, it does the one that keeps more parts.
    pub(super) fn plant(&mut self, stock: usize, parts: &[Placed], guess: usize) {
        let (pool, fixed) = (self.pool.counts.len, supply::first_axis(self.problem));
        let mut least_lost = u32::MAX;
        for (round, axis) in [fixed.unwrap_or(guess), 1 - guess, guess].into_iter().enumerate() {
            if self.tree.spare_nodes() == 0 {
                return parts.iter().for_each(|placed| self.pool.push(placed.shape.kind()));
            }
            let root = self.grow(stock, parts, axis);
            let lost = self.pool.counts.len - pool;
            if fixed.is_some() || lost == 0 || round == 2 || round == 1 && lost <= least_lost {
                return;
            }
            remove(self.tree, self.pool, self.problem, root);
            (self.pool.counts.len, least_lost) = (pool, lost);
        }
    }

    fn grow(&mut self, stock: usize, parts: &[Placed], axis: usize) -> u32 {
        let (problem, far) = (self.problem, self.tree.stock[stock].size);
        let (zones, origin) = problem.zones_of(self.tree.stock[stock].row as usize);
        let root = self.tree.open(stock, axis, !zones.is_empty());
        let mut count = 0;
        for (index, placed) in (0..).zip(parts) {
            let rect = problem.rect(&Placed { x: origin + placed.x, ..*placed });
            if rect.x1 - origin <= far[0] && rect.y1 <= far[1] && !zones.iter().any(|zone| zone.overlaps(&rect)) {
                self.order[count as usize] = index;
                count += 1;
            } else {
                self.pool.push(placed.shape.kind());
            }
        }
        self.work += (parts.len() * (16 + zones.len())) as u64 / 16;
        self.ranges[root as usize] = [0, count];
        let mut next = Some(root);
        while let Some(index) = next {
            self.split(index, parts);
            next = self.tree.next_below(root, index);
        }
        root
    }

    /// Makes a slice for each group of a node's parts that cuts on its axis can separate.
    fn split(&mut self, index: u32, parts: &[Placed]) {
        let (node, problem, [mut first, end]) = (*self.tree.node(index), self.problem, self.ranges[index as usize]);
        let span = |part: usize, axis: usize| {
            let near = [parts[part].x, parts[part].y][axis];
            (near, near + size_of_shape(problem, parts[part].shape)[axis])
        };
        let (axis, whole) = (node.axis(), end - first);
        sort_by_key(&mut self.order[first as usize..end as usize], |part| span(part, axis).0);
        self.work += sort_work(whole as usize) + 2 * u64::from(whole);
        while first < end {
            let (part, mut last) = (self.order[first as usize] as usize, first + 1);
            let (near, mut far) = span(part, axis);
            while last < end && span(self.order[last as usize] as usize, axis).0 < far {
                far = far.max(span(self.order[last as usize] as usize, axis).1);
                last += 1;
            }
            let is_stuck =
                last - first == whole && node.depth > 0 || u32::from(node.depth) + 1 >= self.tree.state.stages;
            if is_stuck && last - first > 1 || self.tree.spare_nodes() == 0 {
                // The first part is kept, if there is a node for it.
                let kept = u32::from(self.tree.spare_nodes() > 0);
                self.order[(first + kept) as usize..last as usize]
                    .iter()
                    .for_each(|&part| self.pool.push(parts[part as usize].shape.kind()));
                self.add_slice(index, &parts[part], (near, span(part, axis).1), [first, first + kept]);
            } else {
                self.add_slice(index, &parts[part], (near, far), [first, last]);
            }
            first = last;
        }
    }

    /// Adds a slice for the parts in a range, which begin with `part` and lie within a span on the parent's axis.
    fn add_slice(&mut self, parent: u32, part: &Placed, (near, far): (u32, u32), [first, last]: [u32; 2]) {
        let node = *self.tree.node(parent);
        let (axis, size) = (node.axis(), size_of_shape(self.problem, part.shape));
        // Without zones the parts close up; among zones they stay where they are.
        let corner = (node.has_zones == 1).then(|| node.leftover().near);
        let thickness = far - corner.map_or(near, |corner| corner[axis]);
        if last - first == 1 {
            let [x, y] = corner.map_or([0, 0], |corner| [part.x - corner[0], part.y - corner[1]]);
            let slice =
                self.tree.slice(parent, thickness, (Placed { x, y, ..*part }, [x, y][1 - axis] + size[1 - axis]));
            self.ranges[slice as usize] = [0, 0];
            let area = self.tree.area(size[0], size[1]);
            self.tree.note(node.root).used += area;
        } else if last > first {
            let slice = self.tree.slice(parent, thickness, (NO_PART, 0));
            self.ranges[slice as usize] = [first, last];
        }
    }
}

/// Puts the parts of every sheet into the draft. Returns the number of stacks.
pub(super) fn harvest(tree: &mut Tree<'_>, contents: &mut Contents<'_>, stacks: &mut [Stack]) -> usize {
    let mut count = 0;
    for root in 0..tree.state.now.reach {
        let (first, mut next) = (contents.count() as u32, Some(root).filter(|&root| tree.node(root).is_root()));
        while let Some(index) = next {
            let node = *tree.node(index);
            let (mut far, mut slice) = (node.far, node.last_child);
            far[node.axis()] -= node.free;
            while slice != NONE {
                tree.nodes[slice as usize].far = far;
                far[node.axis()] -= tree.node(slice).size;
                slice = tree.node(slice).previous;
            }
            if node.has_head() {
                let mut near = node.far;
                near[node.axis()] -= tree.node(node.parent).size;
                near[1 - node.axis()] -= node.size;
                contents.push(node.head.shape, near[0] + node.head.x, near[1] + node.head.y);
            }
            next = tree.next_below(root, index);
        }
        let last = contents.count() as u32;
        if last > first {
            stacks[count] = Stack { row: tree.stock[tree.node(root).stock as usize].row, count: 1, first, last };
            count += 1;
        }
    }
    count
}
