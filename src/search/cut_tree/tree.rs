//! Sheets as trees of cuts, with a journal that can take back a move.
//!
//! ```text
//!   ┌───────────────────────┬─────┐     a sheet is a root, cut on its axis into slices and one leftover;
//!   │       leftover        │     │     each slice is a node, cut on the other axis in the same way
//!   ├───────┬───────┬───────┤     │
//!   │ slice │       │ free  │ free│     A node may begin with a part, its head. It holds sizes and not places,
//!   ├───────┤ head  │       │     │     so when a slice goes, those beyond it close up and the leftover grows.
//!   │ head  │       │       │     │     Among zones nothing may move: there a slice stays, hollow.
//!   └───────┴───────┴───────┴─────┘
//! ```
//!
//! A node's depth is the stage of the cuts that free it, so a limit on stages is a limit on depth.

use crate::decode::space::Space;
use crate::problem::{Placed, Shape};
use crate::workspace::{Carver, plain_struct};

pub(super) const NONE: u32 = u32::MAX;
pub(super) const NO_PART: Placed = Placed { x: 0, y: 0, shape: Shape { code: NONE } };
/// Leftovers are scanned so many at a time.
pub(super) const LANES: usize = 8;
/// The steps into which a unit of worth is divided, so that sums of it are exact.
const WORTH_STEPS: f32 = 4096.0;
/// Leftovers larger than so many parts are worth no more, so that no sum overflows.
const MAX_LEFTOVER: f32 = 1e6;

plain_struct! {
    pub(super) struct Node {
        /// Its place is relative to the node's near corner.
        head: Placed,
        /// Right on sheets with zones, and on others when they are read out.
        far: [u32; 2],
        parent: u32,
        /// The slice next to the leftover, and for that one the slice before it. Unused nodes are chained too.
        last_child: u32,
        previous: u32,
        /// Its extent on its parent's axis; 0 if it is unused.
        size: u32,
        /// The leftover's extent on its own axis.
        free: u32,
        root: u32,
        /// Of a root: the area of its parts, in mean parts.
        used: f32,
        /// The move in which it was last written to the journal.
        stamp: u32,
        depth: u16,
        axis: u8,
        has_zones: u8,
        /// Of a root: its entry in the list of stock.
        stock: u32,
    }
}

impl Node {
    pub(super) fn axis(&self) -> usize {
        self.axis.into()
    }

    pub(super) fn has_head(&self) -> bool {
        self.head.shape.code != NONE
    }

    pub(super) fn is_empty(&self) -> bool {
        !self.has_head() && self.last_child == NONE
    }

    pub(super) fn is_root(&self) -> bool {
        self.size > 0 && self.parent == NONE
    }

    pub(super) fn leftover(&self) -> Space {
        let mut near = self.far;
        near[self.axis()] -= self.free;
        near[1 - self.axis()] -= self.size;
        Space { near, far: self.far }
    }
}

plain_struct! {
    /// Alike sheets that may be opened.
    pub(super) struct Stock {
        price: u64,
        size: [u32; 2],
        row: u32,
        left: u32,
    }
}

impl Stock {
    pub(super) fn area(&self) -> u64 {
        u64::from(self.size[0]) * u64::from(self.size[1])
    }
}

plain_struct! {
    /// What changes with the nodes.
    pub(super) struct Totals {
        /// What further sheets may cost.
        budget: u64,
        /// Of all leftovers, in steps.
        worth: u64,
        /// The nodes that have ever been used, and the first unused one among them.
        reach: u32,
        unused: u32,
        nodes: u32,
        sheets: u32,
    }
}

plain_struct! {
    pub(super) struct State {
        now: Totals,
        /// At the start of the move.
        before: Totals,
        /// 1 over the area of a mean part.
        scale: f32,
        stages: u32,
        stamp: u32,
        journal: u32,
    }
}

plain_struct! {
    struct Entry {
        index: u32,
        node: Node,
    }
}

pub(super) struct Tree<'a> {
    pub(super) state: State,
    pub(super) nodes: &'a mut [Node],
    /// The extents of each node's leftover, or 0 where no part may go.
    pub(super) rooms: [&'a mut [i32]; 2],
    pub(super) stock: &'a mut [Stock],
    journal: &'a mut [Entry],
}

impl<'a> Tree<'a> {
    pub(super) fn carve(carver: &mut Carver<'a>, state: State, nodes: usize, stock: usize) -> Self {
        Self {
            state,
            nodes: carver.take(nodes),
            rooms: [(); 2].map(|()| carver.take(nodes.next_multiple_of(LANES))),
            stock: carver.take(stock),
            journal: carver.take(nodes),
        }
    }

    pub(super) fn clear(&mut self, stages: u32, mean_area: f32, budget: u64) {
        self.rooms.iter_mut().for_each(|rooms| rooms.fill(0));
        let now = Totals { budget, unused: NONE, ..Totals::default() };
        self.state = State { now, before: now, scale: 1.0 / mean_area, stages, stamp: 1, journal: 0 };
    }

    pub(super) fn node(&self, index: u32) -> &Node {
        &self.nodes[index as usize]
    }

    pub(super) fn spare_nodes(&self) -> usize {
        self.nodes.len() - self.state.now.nodes as usize
    }

    /// An area, in mean parts.
    #[inline]
    pub(super) fn area(&self, length: u32, width: u32) -> f32 {
        length.cast_signed() as f32 * width.cast_signed() as f32 * self.state.scale
    }

    /// A leftover's area to the power of 1.5: one large one is worth more than several small ones.
    #[inline]
    pub(super) fn worth(&self, length: u32, width: u32) -> f32 {
        let area = self.area(length, width);
        area * libm::sqrtf(area)
    }

    pub(super) fn total_worth(totals: &Totals) -> f32 {
        totals.worth.cast_signed() as f32 / WORTH_STEPS
    }

    /// Changes a node, and keeps the journal, the rooms and the totals in step.
    #[inline]
    pub(super) fn edit(&mut self, index: u32, change: impl FnOnce(&mut Node)) {
        self.note(index);
        let stamp = self.state.stamp;
        let node = &mut self.nodes[index as usize];
        change(node);
        node.stamp = stamp;
        self.state.now.worth -= self.steps(index);
        self.measure(index);
        self.state.now.worth += self.steps(index);
    }

    /// Changes what does not bear on a node's leftover.
    #[inline]
    pub(super) fn note(&mut self, index: u32) -> &mut Node {
        let node = &mut self.nodes[index as usize];
        if node.stamp != self.state.stamp {
            self.journal[self.state.journal as usize] = Entry { index, node: *node };
            self.state.journal += 1;
            node.stamp = self.state.stamp;
        }
        node
    }

    #[inline]
    fn steps(&self, index: u32) -> u64 {
        let [length, width] = [0, 1].map(|axis| self.rooms[axis][index as usize].cast_unsigned());
        let area = self.area(length, width).min(MAX_LEFTOVER);
        ((area * libm::sqrtf(area) * WORTH_STEPS) as i64).cast_unsigned()
    }

    #[inline]
    fn measure(&mut self, index: u32) {
        let node = &self.nodes[index as usize];
        let is_open = u32::from(node.depth) < self.state.stages || node.is_empty();
        self.rooms[node.axis()][index as usize] = if is_open { node.free.cast_signed() } else { 0 };
        self.rooms[1 - node.axis()][index as usize] = node.size.cast_signed();
    }

    /// There is a spare node.
    fn add(&mut self, node: Node) -> u32 {
        let now = &mut self.state.now;
        if now.unused == NONE {
            self.nodes[now.reach as usize] = Node { previous: NONE, ..Node::default() };
            (now.unused, now.reach) = (now.reach, now.reach + 1);
        }
        let index = now.unused;
        (now.unused, now.nodes) = (self.nodes[index as usize].previous, now.nodes + 1);
        self.edit(index, |slot| *slot = Node { root: if node.parent == NONE { index } else { node.root }, ..node });
        index
    }

    /// Gives up a node that no other one refers to any more.
    pub(super) fn discard(&mut self, index: u32) {
        let node = *self.node(index);
        if node.is_root() {
            let stock = &mut self.stock[node.stock as usize];
            stock.left += 1;
            self.state.now.budget = self.state.now.budget.saturating_add(stock.price);
            self.state.now.sheets -= 1;
        }
        let previous = core::mem::replace(&mut self.state.now.unused, index);
        self.state.now.nodes -= 1;
        self.edit(index, |node| (node.size, node.free, node.previous) = (0, 0, previous));
    }

    /// Opens an empty sheet, which is there and within the budget.
    pub(super) fn open(&mut self, stock: usize, axis: usize, has_zones: bool) -> u32 {
        let Stock { price, size: far, .. } = self.stock[stock];
        self.stock[stock].left -= 1;
        self.state.now.budget -= price;
        self.state.now.sheets += 1;
        let (size, free, axis, has_zones) = (far[1 - axis], far[axis], axis as u8, u8::from(has_zones));
        let root = Node { far, size, free, axis, has_zones, stock: stock as u32, ..Node::default() };
        self.add(Node { head: NO_PART, parent: NONE, last_child: NONE, previous: NONE, ..root })
    }

    /// Cuts a slice off a node's leftover. Its head takes up `taken` of it.
    pub(super) fn slice(&mut self, parent: u32, size: u32, (head, taken): (Placed, u32)) -> u32 {
        let outer = *self.node(parent);
        let mut far = outer.far;
        far[outer.axis()] = far[outer.axis()].wrapping_sub(outer.free - size);
        let (previous, free, depth, axis) = (outer.last_child, outer.size - taken, outer.depth + 1, 1 - outer.axis);
        let index = self.add(Node { head, far, parent, last_child: NONE, previous, size, free, depth, axis, ..outer });
        self.edit(parent, |node| (node.last_child, node.free) = (index, node.free - size));
        index
    }

    /// Makes a slice thicker at the cost of its parent's leftover, or thinner. Its own slices follow.
    pub(super) fn resize(&mut self, index: u32, change: i32) {
        let Node { parent, mut last_child, .. } = *self.node(index);
        self.edit(parent, |parent| parent.free = parent.free.wrapping_add_signed(-change));
        self.edit(index, |node| node.size = node.size.wrapping_add_signed(change));
        while last_child != NONE {
            self.edit(last_child, |slice| slice.free = slice.free.wrapping_add_signed(change));
            last_child = self.node(last_child).previous;
        }
    }

    /// The node after `index` in a walk that takes each node before its slices, and stays below `top`.
    pub(super) fn next_below(&self, top: u32, mut index: u32) -> Option<u32> {
        let mut next = self.node(index).last_child;
        while next == NONE && index != top {
            (next, index) = (self.node(index).previous, self.node(index).parent);
        }
        (next != NONE).then_some(next)
    }

    /// Keeps the changes so far. Returns the number of nodes changed.
    pub(super) fn commit(&mut self) -> u32 {
        self.state.before = self.state.now;
        self.state.stamp += 1;
        core::mem::take(&mut self.state.journal)
    }

    /// Takes back all changes since the last commit. Returns the number of nodes changed.
    pub(super) fn roll_back(&mut self) -> u32 {
        for place in 0..self.state.journal as usize {
            let Entry { index, node } = self.journal[place];
            let undone = core::mem::replace(&mut self.nodes[index as usize], node);
            for (node, change) in [(undone, 1), (node, -1)].into_iter().filter(|(node, _)| node.is_root()) {
                let stock = &mut self.stock[node.stock as usize];
                stock.left = stock.left.wrapping_add_signed(change);
            }
            self.measure(index);
        }
        self.state.now = self.state.before;
        self.commit()
    }
}
