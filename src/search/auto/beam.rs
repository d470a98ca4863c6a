//! Beam search: partial layouts grow one part at a time, and only the most promising of each size survive.

use super::task::{Census, Task};
use super::{Bench, Verdict};
use crate::decode::draft::Tally;
use crate::decode::skyline::{Gap, Segment, Skyline};
use crate::decode::sorted::Axis;
use crate::problem::{Problem, Rect, Shape};
use crate::support::Random;
use crate::tune;
use crate::workspace::{Carver, plain_struct, words_for};

const MAX_SHAPES: usize = 1 << 11;
const MAX_WIDTH: usize = 1 << 17;
const MAX_CLOSES: u32 = 7;

plain_struct! {
    /// A shape of the task.
    struct Item {
        length: u32,
        width: u32,
        /// What a node gains by placing it.
        value: f32,
        shape: Shape,
        /// The index of the kind's other shape, or its own.
        twin: u16,
        /// The index of its kind among the task's.
        lot: u16,
    }
}

plain_struct! {
    struct Node {
        waste: u64,
        /// Stands for the front and the parts left.
        hash: u64,
        value: f32,
        /// Its segments in the generation's pool.
        first: u32,
        len: u32,
        spare: u32,
    }
}

/// How a node comes from its parent, packed so that the history of a run stays small.
#[derive(Clone, Copy)]
struct Move(u32);

impl Move {
    fn new(parent: usize, closes: u32, item: usize, high: bool) -> Self {
        Self((parent as u32) << 15 | closes << 12 | (item as u32) << 1 | u32::from(high))
    }
    fn parent(self) -> usize {
        (self.0 >> 15) as usize
    }
    fn closes(self) -> u32 {
        self.0 >> 12 & 7
    }
    fn item(self) -> usize {
        (self.0 >> 1) as usize % MAX_SHAPES
    }
    fn high(self) -> bool {
        self.0 & 1 == 1
    }
}

struct Generation<'a> {
    nodes: &'a mut [Node],
    segments: &'a mut [Segment],
    /// For each node, the copies left of each lot.
    counts: &'a mut [u16],
    /// For each node, a bit for each item that has copies left.
    alive: &'a mut [u64],
}

struct Memory<'a> {
    items: &'a mut [Item],
    by_length: &'a mut [u16],
    generations: [Generation<'a>; 2],
    candidates: &'a mut [u64],
    seen: &'a mut [u32],
    history: &'a mut [u32],
    front: &'a mut [Segment],
}

impl<'a> Memory<'a> {
    fn carve(carver: &mut Carver<'a>, census: &Census, width: usize, segments: usize) -> Self {
        Self {
            items: carver.take(census.shapes),
            by_length: carver.take(census.shapes),
            generations: [(); 2].map(|()| Generation {
                nodes: carver.take(width),
                segments: carver.take(segments + (width - 1) * segments.min(8 + census.copies / 4).min(64)),
                counts: carver.take(width * census.kinds),
                alive: carver.take(width * census.shapes.div_ceil(64)),
            }),
            candidates: carver.take(2 * width),
            seen: carver.take((8 * width).next_power_of_two()),
            history: carver.take(width * census.copies),
            front: carver.take(segments),
        }
    }
}

/// What the ranking of nodes cares about.
#[derive(Clone, Copy, Debug)]
pub(super) struct Weights {
    pub(super) waste: f32,
    pub(super) segment: f32,
    pub(super) power: f32,
    pub(super) wide: f32,
    pub(super) long: f32,
    pub(super) noise: f32,
    pub(super) rough: f32,
    pub(super) narrowest: bool,
    pub(super) closes: bool,
}

fn between(random: &mut Random, low: f32, high: f32) -> f32 { low + (high - low) * random.fraction() }
fn logb(random: &mut Random, low: f32, high: f32) -> f32 { low * libm::powf(high / low, random.fraction()) }

impl Weights {
    pub(super) fn draw(random: &mut Random) -> Self {
        Self {
            waste: logb(random, tune("A0", 1.0), tune("A1", 30.0)),
            segment: logb(random, tune("B0", 0.05), tune("B1", 1.5)),
            power: between(random, tune("G0", 0.4), tune("G1", 1.3)),
            wide: between(random, tune("W0", -0.3), tune("W1", 0.5)),
            long: between(random, tune("L0", -0.3), tune("L1", 0.5)),
            noise: logb(random, tune("N0", 0.005), tune("N1", 0.2)),
            rough: logb(random, tune("R0", 0.003), tune("R1", 0.5)),
            narrowest: random.fraction() < tune("NARROW", 0.5),
            closes: random.fraction() < tune("CLOSES", 0.5),
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Beam {
    census: Census,
    pub(super) weights: Weights,
    pub(super) width: usize,
    slack: u64,
    top_value: f32,
    depth: usize,
    nodes: usize,
    cursor: usize,
    candidates: usize,
    threshold: f32,
    born: Option<usize>,
    pub(super) left_over: u64,
}

fn mix(value: u32) -> u64 {
    let value = u64::from(value).wrapping_add(0x1234_5678).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (value ^ value >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9)
}

fn hash_of(rect: &Rect) -> u64 {
    u64::from(rect.x1 - rect.x0).wrapping_mul(mix(rect.y1).wrapping_sub(mix(rect.y0)))
}

fn ordered_bits(score: f32) -> u32 {
    let bits = score.to_bits();
    bits ^ ((bits as i32 >> 31) as u32 | 1 << 31)
}

fn from_ordered_bits(bits: u32) -> f32 {
    f32::from_bits(bits ^ ((!bits as i32 >> 31) as u32 | 1 << 31))
}

/// Moves the `count` largest keys to the front, the least of them last.
fn keep_largest(keys: &mut [u64], count: usize) {
    let (mut low, mut high) = (0, keys.len());
    while high - low > 1 {
        keys.swap(low + (high - low) / 2, high - 1);
        let (pivot, mut split) = (keys[high - 1], low);
        for index in low..high - 1 {
            let key = keys[index];
            keys[index] = keys[split];
            keys[split] = key;
            split += usize::from(key > pivot);
        }
        keys.swap(split, high - 1);
        match (split + 1).cmp(&count) {
            core::cmp::Ordering::Less => low = split + 1,
            core::cmp::Ordering::Equal => return,
            core::cmp::Ordering::Greater => high = split,
        }
    }
}

/// The parts that a node has left.
struct Stock<'a> {
    items: &'a [Item],
    alive: &'a [u64],
}

impl Stock<'_> {
    /// The items left that are no wider than `width`, narrowest first.
    #[inline(always)]
    fn each(&self, width: u32, mut visit: impl FnMut(usize, &Item) -> bool) {
        for (word, &bits) in self.alive.iter().enumerate() {
            let mut bits = bits;
            while bits != 0 {
                let index = 64 * word + bits.trailing_zeros() as usize;
                let item = &self.items[index];
                if item.width > width || !visit(index, item) {
                    return;
                }
                bits &= bits - 1;
            }
        }
    }

    fn has(&self, index: usize) -> bool {
        self.alive[index / 64] >> (index % 64) & 1 == 1
    }

    fn fits(&self, gap: &Gap) -> bool {
        let mut found = false;
        self.each(gap.width, |_, item| {
            found = item.length <= gap.room;
            !found
        });
        found
    }
}

impl Beam {
    pub(super) fn start(bench: &mut Bench<'_, '_>, task: &Task, weights: Weights, effort: u64) -> Option<Self> {
        let Bench { problem, sorted, draft, scratch, random, meter } = bench;
        let left = &*draft.tally.left;
        let census = task.census(problem, left);
        let slack = draft.front.area_before(task.target).checked_sub(census.area)?;
        if census.shapes > MAX_SHAPES || census.copies > usize::from(u16::MAX) {
            return None;
        }
        let segments = draft.front.room();
        let mut width = ((effort / (census.copies * (10 + census.shapes / 12)) as u64) as usize).clamp(1, MAX_WIDTH);
        while words_for(|carver| Memory::carve(carver, &census, width, segments)) > scratch.len() {
            width = width * 7 / 8;
            if width == 0 {
                return None;
            }
        }
        let memory = Memory::carve(&mut Carver::new(scratch), &census, width, segments);
        let Memory { items, by_length, generations: [root, _], seen, .. } = memory;
        let shapes = sorted.shapes(Axis::Width).rev().filter(|&shape| task.includes(problem, left, shape));
        let (mut lots, mut total) = (0, 0.0);
        for (index, shape) in shapes.enumerate() {
            let (length, width) = problem.extents(shape);
            let mut item = Item { length, width, value: 0.0, shape, twin: index as u16, lot: lots };
            let turned = (width, length);
            let twin = items[..index].partition_point(|item| (item.width, item.length) < (turned.1, turned.0));
            let twin = items[twin..index].iter().take_while(|item| item.width == length).position(|item| item.shape.kind() == shape.kind()).map(|at| at + twin);
            if let Some(twin) = twin {
                item = Item { value: items[twin].value, twin: twin as u16, lot: items[twin].lot, ..item };
                items[twin].twin = index as u16;
            } else {
                let side = libm::sqrtf(census.area as f32 / census.copies as f32);
                item.value = libm::powf(width as f32 / side, weights.power + weights.wide)
                    * libm::powf(length as f32 / side, weights.power + weights.long)
                    * (1.0 + weights.noise * random.fraction());
                total += item.value * left[shape.kind()] as f32;
                root.counts[usize::from(lots)] = left[shape.kind()] as u16;
                lots += 1;
            }
            items[index] = item;
        }
        let scale = census.area as f32 / total;
        items.iter_mut().for_each(|item| item.value *= scale);
        let top_value = items.iter().fold(0.0, |top: f32, item| top.max(item.value));
        (0..).zip(&mut *by_length).for_each(|(i, slot)| *slot = i);
        by_length.sort_unstable_by_key(|&i| (items[usize::from(i)].length, i));
        for word in 0..census.shapes.div_ceil(64) {
            root.alive[word] = u64::MAX >> (64 * (word + 1)).saturating_sub(census.shapes);
        }
        let front = draft.front.segments();
        root.segments[..front.len()].copy_from_slice(front);
        root.nodes[0] = Node { waste: 0, hash: 0, value: 0.0, first: 0, len: front.len() as u32, spare: 0 };
        seen.fill(0);
        meter.charge((4 * census.shapes + sorted.codes(Axis::Width).len() / 8 + seen.len() / 32) as u64);
        let mut weights = weights;
        weights.segment *= census.area as f32 / census.copies as f32;
        weights.narrowest &= !problem.job.guillotine;
        weights.closes |= problem.job.guillotine;
        Some(Self { census, weights, width, slack, top_value, depth: 0, nodes: 1, cursor: 0, candidates: 0, threshold: f32::MIN, born: None, left_over: census.area })
    }

    fn next_gap(&self, problem: &Problem<'_>, front: &Skyline<'_>, target: u32) -> Option<Gap> {
        if !self.weights.narrowest {
            return front.lowest(problem, target);
        }
        let mut key = u64::MAX;
        for (index, three) in (1u64..).zip(front.segments().windows(3)) {
            let valley = (three[1].x < three[0].x.min(three[2].x).min(target)) & problem.sheet_length.is_none();
            key = key.min(if valley { u64::from(three[2].y - three[1].y) << 32 | index } else { u64::MAX });
        }
        if key == u64::MAX { front.lowest(problem, target) } else { Some(front.gap(problem, key as u32 as usize, target)) }
    }

    /// Closes gaps until one comes that a part fits, and returns that.
    #[inline]
    fn open_gap(&self, problem: &Problem<'_>, front: &mut Skyline<'_>, stock: &Stock<'_>, target: u32, mut skip: Option<Gap>, mut closed: impl FnMut(Rect)) -> Option<Gap> {
        loop {
            if let Some(gap) = skip {
                let hole = front.close(problem, &gap);
                closed(Rect { x1: hole.x1.min(target), ..hole });
            }
            let gap = self.next_gap(problem, front, target)?;
            if stock.fits(&gap) {
                return Some(gap);
            }
            skip = Some(gap);
        }
    }

    pub(super) fn run(&mut self, bench: &mut Bench<'_, '_>, task: &Task) -> Option<Verdict> {
        let Bench { problem, draft, scratch, meter, .. } = bench;
        let mut memory = Memory::carve(&mut Carver::new(scratch), &self.census, self.width, draft.front.room());
        while meter.has_work() {
            if self.depth == self.census.copies {
                self.replay(problem, &mut memory, task.target, &mut draft.front, &mut draft.tally);
                return Some(Verdict::Placed);
            }
            match self.born {
                None if self.cursor < self.nodes => {
                    let tried = self.expand(problem, &mut memory, task.target);
                    meter.charge(3 + tried * (1 + problem.zones.len() as u64 / 2) / 6);
                    self.cursor += 1;
                }
                None => {
                    if self.candidates > self.width {
                        keep_largest(&mut memory.candidates[..self.candidates], self.width);
                    }
                    (self.candidates, self.cursor, self.born) = (self.candidates.min(self.width), 0, Some(0));
                    meter.charge(1);
                    if self.candidates == 0 {
                        let parents = &memory.generations[self.depth % 2];
                        for node in &parents.nodes[..self.nodes] {
                            self.left_over = self.left_over.min((self.census.area as f32 - node.value).max(0.0) as u64);
                        }
                        return Some(Verdict::Failed);
                    }
                }
                Some(born) if self.cursor < self.candidates => {
                    let step = Move(memory.candidates[self.cursor] as u32);
                    self.born = Some(born + usize::from(self.bear(problem, &mut memory, task.target, step, born)));
                    self.cursor += 1;
                    meter.charge(3 + self.census.kinds as u64 / 128);
                }
                Some(born) => {
                    (self.nodes, self.cursor, self.candidates, self.born) = (born, 0, 0, None);
                    self.threshold = f32::MIN;
                    self.depth += 1;
                    meter.charge(1);
                }
            }
        }
        None
    }

    fn expand(&mut self, problem: &Problem<'_>, memory: &mut Memory<'_>, target: u32) -> u64 {
        let Memory { items, by_length, generations, candidates, seen, front, .. } = memory;
        let (parents, parent) = (&generations[self.depth % 2], self.cursor);
        let Node { mut waste, mut hash, value, first, len, .. } = parents.nodes[parent];
        let words = self.census.shapes.div_ceil(64);
        let stock = Stock { items, alive: &parents.alive[parent * words..][..words] };
        let mut front = Skyline::resume(front, 0);
        front.load(&parents.segments[first as usize..][..len as usize]);
        let mut narrowest = 0;
        stock.each(u32::MAX, |_, item| {
            narrowest = item.width;
            false
        });
        let shortest = by_length.iter().find(|&&index| stock.has(index.into())).map_or(0, |&index| items[usize::from(index)].length);
        let (mut tried, mut skip) = (0, None);
        let Weights { waste: waste_weight, segment, rough, .. } = self.weights;
        for closes in 0..=MAX_CLOSES {
            let gap = self.open_gap(problem, &mut front, &stock, target, skip, |hole| {
                waste += hole.area();
                hash = hash.wrapping_add(hash_of(&hole));
                tried += 6;
            });
            let Some(gap) = gap.filter(|_| waste <= self.slack) else { break };
            // Waste that is as good as certain: valleys too narrow for any part, and stubs too short for one.
            let (mut doomed, mut steps) = (0, 0.0);
            for three in front.segments().windows(3) {
                let (x, width) = (three[1].x.min(target), three[2].y - three[1].y);
                let depth = three[0].x.min(three[2].x).min(target).saturating_sub(x);
                let lost = if target - x < shortest { target - x } else if width < narrowest { depth } else { 0 };
                doomed += u64::from(lost) * u64::from(width);
                steps += (x - gap.x.min(x)) as f32 * width as f32;
            }
            tried += front.segments().len() as u64 / 2;
            let Some(spare) = (self.slack - waste).checked_sub(doomed) else { break };
            let base = value - waste_weight * (waste + doomed) as f32 - segment * front.segments().len() as f32;
            let _ = steps;
            if base + self.top_value + 2.0 * segment <= self.threshold {
                break;
            }
            let [low, high] = gap.walls;
            let depth = gap.depth();
            stock.each(gap.width, |index, item| {
                tried += 1;
                let Item { length, width, .. } = *item;
                let Some(stub) = gap.room.checked_sub(length) else { return true };
                let rest = gap.width - width;
                let matches = (length == low) as i32 + (length == high) as i32;
                let over = length.saturating_sub(depth) as f32 * (rest as f32);
                let top = base + item.value + segment * (matches - (rest > 0) as i32) as f32 - rough * over;
                if top <= self.threshold {
                    return true;
                }
                let sides = if rest == 0 || front.segments().len() == 3 && problem.zones.is_empty() { 1 } else { 2 };
                for side in 0..sides {
                    let (own, other) = (gap.walls[side], gap.walls[1 - side]);
                    let sliver = if rest < narrowest { u64::from(rest) * u64::from(length.min(other)) } else { 0 };
                    let lost = sliver + if stub < shortest { u64::from(stub) * u64::from(width) } else { 0 };
                    let unmatched = (rest > 0 && length == other) as i32;
                    let lean = if own < other && length != own { 0.01 * segment } else { 0.0 };
                    let score = top - waste_weight * lost as f32 - segment * unmatched as f32 - lean;
                    let rect = gap.rect(length, width, side == 1);
                    if score <= self.threshold || lost > spare || problem.zones.iter().any(|zone| zone.overlaps(&rect)) {
                        continue;
                    }
                    tried += 3;
                    let hash = hash.wrapping_add(hash_of(&rect)).wrapping_add(mix(!u32::from(item.lot)));
                    let hash = (hash ^ hash >> 32).wrapping_mul(0x9e37_79b9_7f4a_7c15);
                    let slot = &mut seen[(hash >> 40) as usize & (seen.len() - 1)];
                    if core::mem::replace(slot, (hash >> 8) as u32) == (hash >> 8) as u32 {
                        continue;
                    }
                    let step = Move::new(parent, closes, index, side == 1);
                    candidates[self.candidates] = u64::from(ordered_bits(score)) << 32 | u64::from(step.0);
                    self.candidates += 1;
                    if self.candidates == candidates.len() {
                        keep_largest(candidates, self.width);
                        self.candidates = self.width;
                        self.threshold = from_ordered_bits((candidates[self.width - 1] >> 32) as u32);
                    }
                }
                true
            });
            if !self.weights.closes && problem.zones.is_empty() {
                break;
            }
            skip = Some(gap);
        }
        tried
    }

    /// Takes a step on a front, and returns where the part went.
    #[inline]
    fn apply(&self, problem: &Problem<'_>, front: &mut Skyline<'_>, stock: &Stock<'_>, target: u32, step: Move, mut closed: impl FnMut(Rect)) -> Option<Rect> {
        let mut gap = None;
        for _ in 0..=step.closes() {
            gap = self.open_gap(problem, front, stock, target, gap, &mut closed);
        }
        let (gap, item) = (gap?, &stock.items[step.item()]);
        let rect = gap.rect(item.length, item.width, step.high());
        front.cover(problem, &gap, &rect);
        Some(rect)
    }

    fn bear(&self, problem: &Problem<'_>, memory: &mut Memory<'_>, target: u32, step: Move, child: usize) -> bool {
        let [even, odd] = &mut memory.generations;
        let (parents, children) = if self.depth % 2 == 0 { (even, odd) } else { (odd, even) };
        let (parent, words, lots) = (step.parent(), self.census.shapes.div_ceil(64), self.census.kinds);
        let mut node = parents.nodes[parent];
        let first = child.checked_sub(1).map_or(0, |last| children.nodes[last].first + children.nodes[last].len);
        let Some(buffer) = children.segments[first as usize..].get_mut(..memory.front.len()) else { return false };
        let mut front = Skyline::resume(buffer, 0);
        front.load(&parents.segments[node.first as usize..][..node.len as usize]);
        let stock = Stock { items: memory.items, alive: &parents.alive[parent * words..][..words] };
        let rect = self.apply(problem, &mut front, &stock, target, step, |hole| {
            node.waste += hole.area();
            node.hash = node.hash.wrapping_add(hash_of(&hole));
        });
        let Some(rect) = rect else { return false };
        let item = &memory.items[step.item()];
        let hash = node.hash.wrapping_add(hash_of(&rect)).wrapping_add(mix(!u32::from(item.lot)));
        children.nodes[child] = Node { hash, value: node.value + item.value, first, len: front.segments().len() as u32, ..node };
        let (alive, counts) = (&mut children.alive[child * words..][..words], &mut children.counts[child * lots..][..lots]);
        alive.copy_from_slice(stock.alive);
        counts.copy_from_slice(&parents.counts[parent * lots..][..lots]);
        take(items_pair(step.item(), item), item, counts, alive);
        memory.history[self.depth * self.width + child] = step.0;
        true
    }

    fn replay(&self, problem: &Problem<'_>, memory: &mut Memory<'_>, target: u32, front: &mut Skyline<'_>, tally: &mut Tally<'_>) {
        let Memory { items, generations, history, .. } = memory;
        let last = &mut generations[self.depth % 2];
        let end = |node: &Node| last.segments[node.first as usize..][1..node.len as usize - 1].iter().map(|segment| segment.x).max();
        let mut node = (0..self.nodes).min_by_key(|&node| end(&last.nodes[node])).unwrap_or(0);
        for depth in (0..self.depth).rev() {
            history[depth * self.width] = history[depth * self.width + node];
            node = Move(history[depth * self.width]).parent();
        }
        let alive = &mut last.alive[..self.census.shapes.div_ceil(64)];
        for (index, item) in items.iter().enumerate() {
            alive[index / 64] |= 1 << (index % 64);
            last.counts[usize::from(item.lot)] = tally.left[item.shape.kind()] as u16;
        }
        for step in (0..self.depth).map(|depth| Move(history[depth * self.width])) {
            let stock = Stock { items, alive };
            let Some(rect) = self.apply(problem, front, &stock, target, step, |hole| tally.push_hole(hole)) else { return };
            let item = &items[step.item()];
            tally.push(item.shape, rect.x0, rect.y0);
            take(items_pair(step.item(), item), item, last.counts, alive);
        }
    }
}

fn items_pair(index: usize, item: &Item) -> [usize; 2] {
    [index, item.twin.into()]
}

fn take(pair: [usize; 2], item: &Item, counts: &mut [u16], alive: &mut [u64]) {
    counts[usize::from(item.lot)] -= 1;
    let gone = u64::from(counts[usize::from(item.lot)] == 0);
    for index in pair {
        alive[index / 64] &= !(gone << (index % 64));
    }
}
