//! The nodes of a beam, and where they are kept.

use super::items::{Item, Items};
use super::remaining::BITS;
use super::score::Score;
use crate::decode::draft::Draft;
use crate::decode::skyline::Segment;
use crate::problem::Rect;
use crate::search::task::TaskSize;
use crate::support::scramble;
use crate::support::shift;
use crate::tuning::beam::ENDGAME;
use crate::workspace::{Carver, plain_struct};

/// The nodes kept when `left` parts are still to be placed. Early on almost any node will do, and at the end almost
/// none does, so the width is inversely proportional to the parts left.
pub(super) fn width_at(width: usize, left: usize) -> usize {
    (width * ENDGAME / left.max(ENDGAME)).max(1)
}

plain_struct! {
    /// A partial layout.
    pub(super) struct Node {
        waste: u64,
        /// The sum of its parts' values.
        value: Score,
        /// Stands for the parts placed.
        parts: u32,
        /// Stands for the front, however it came about.
        outline: u32,
        /// Its segments in the generation's pool.
        first: u32,
        len: u32,
        /// In the order by length, no item before the one place is left, and none after the other is the longest.
        shortest: u16,
        longest: u16,
    }
}

/// What an area behind the front adds to a node's outline. It does not matter how that area is divided.
pub(super) fn outline_of(rect: &Rect) -> u32 {
    (rect.x1 - rect.x0).wrapping_mul(scramble(rect.y1).wrapping_sub(scramble(rect.y0)))
}

/// The gaps that a move closes.
#[derive(Clone, Copy)]
pub(super) struct Closed {
    pub(super) count: u32,
    /// With the node's own.
    pub(super) waste: u64,
    pub(super) outline: u32,
}

impl Closed {
    pub(super) fn none(node: &Node) -> Self {
        Self { count: 0, waste: node.waste, outline: node.outline }
    }

    pub(super) fn add(&mut self, hole: &Rect) {
        self.count += 1;
        self.waste += hole.area();
        self.outline = self.outline.wrapping_add(outline_of(hole));
    }
}

impl Node {
    pub(super) fn parts_with(&self, item: &Item) -> u32 {
        self.parts.wrapping_add(scramble(item.shape.kind() as u32))
    }
}

/// How a node comes from its parent: close some gaps, then put an item at one side of the next.
#[derive(Clone, Copy)]
pub(super) struct Move(pub(super) u32);

impl Move {
    pub(super) const MAX_NODES: usize = 1 << 17;
    pub(super) const MAX_CLOSES: u32 = 7;
    pub(super) const MAX_ITEMS: usize = 1 << 11;

    pub(super) fn new(parent: usize, closes: u32, item: usize, high: bool) -> Self {
        Self((parent as u32) << 15 | closes << 12 | (item as u32) << 1 | u32::from(high))
    }

    pub(super) fn parent(self) -> usize {
        (self.0 >> 15) as usize
    }

    pub(super) fn closes(self) -> u32 {
        self.0 >> 12 & Self::MAX_CLOSES
    }

    pub(super) fn item(self) -> usize {
        (self.0 >> 1) as usize % Self::MAX_ITEMS
    }

    pub(super) fn high(self) -> bool {
        self.0 & 1 == 1
    }
}

/// Nodes with the same number of parts placed.
pub(super) struct Generation<'a> {
    pub(super) nodes: &'a mut [Node],
    pub(super) segments: &'a mut [Segment],
    /// For each node, the copies left of each kind that has several.
    pub(super) counts: &'a mut [u16],
    /// For each node, a bit for each item that has copies left.
    alive: &'a mut [u32],
    kinds: usize,
    words: usize,
}

impl<'a> Generation<'a> {
    fn carve(carver: &mut Carver<'a>, size: &TaskSize, width: usize, segments: usize) -> Self {
        let (kinds, words) = (size.plural_kinds, size.shapes.div_ceil(BITS));
        let typical = (8 + size.copies / 8).min(segments).min(48);
        Self {
            nodes: carver.take(width),
            segments: carver.take(segments + (width - 1) * typical),
            counts: carver.take(width * kinds),
            alive: carver.take(width * words),
            kinds,
            words,
        }
    }

    pub(super) fn front(&self, node: &Node) -> &[Segment] {
        &self.segments[node.first as usize..(node.first + node.len) as usize]
    }

    pub(super) fn remaining(&self, node: usize) -> (&[u16], &[u32]) {
        (
            &self.counts[node * self.kinds..(node + 1) * self.kinds],
            &self.alive[node * self.words..(node + 1) * self.words],
        )
    }

    pub(super) fn remaining_mut(&mut self, node: usize) -> (&mut [u16], &mut [u32]) {
        let (kinds, words) = (self.kinds, self.words);
        (&mut self.counts[node * kinds..(node + 1) * kinds], &mut self.alive[node * words..(node + 1) * words])
    }
}

pub(super) struct Memory<'a> {
    pub(super) items: Items<'a>,
    /// By depth, even and odd.
    pub(super) generations: [Generation<'a>; 2],
    pub(super) shortlist: &'a mut [u64],
    /// For families of alike nodes, a tag and the best score so far.
    pub(super) seen: &'a mut [[i32; 2]],
    /// The move that made each node, generation after generation.
    pub(super) history: &'a mut [u32],
    pub(super) front: &'a mut [Segment],
}

impl<'a> Memory<'a> {
    pub(super) fn carve(carver: &mut Carver<'a>, size: &TaskSize, width: usize, segments: usize) -> Self {
        // The widths beyond the endgame form a harmonic series, in which each doubling adds less than 3/4.
        let doublings = size.copies.div_ceil(ENDGAME).next_power_of_two().ilog2() as usize;
        Self {
            items: Items::carve(carver, size.shapes),
            generations: [
                Generation::carve(carver, size, width, segments),
                Generation::carve(carver, size, width, segments),
            ],
            shortlist: carver.take(2 * width),
            seen: carver.take((4 * width).next_power_of_two()),
            history: carver.take(size.copies + width * ENDGAME * (4 + 3 * doublings) / 4),
            front: carver.take(segments),
        }
    }

    /// Makes the draft the only node of the first generation.
    pub(super) fn plant_root(&mut self, draft: &Draft<'_>) {
        let (root, front) = (&mut self.generations[0], draft.front.segments());
        shift::copy(root.segments, front);
        root.nodes[0] = Node { len: front.len() as u32, longest: self.items.all.len() as u16 - 1, ..Node::default() };
        let (counts, alive) = root.remaining_mut(0);
        self.items.reset(draft.contents.left, counts, alive);
        self.seen.fill([0; 2]);
    }
}
