//! The skyline decoder: at the lowest gap it takes the earliest part of the order from the class that fits best.
//!
//! Each class is a few ANDs of bit masks over the order, and its earliest part a count of trailing zeros.

use super::draft::Tally;
use super::size_masks::SizeMasks;
use super::skyline::{Gap, Skyline};
use super::sorted::Axis;
use crate::problem::{Problem, Shape};
use crate::workspace::plain_struct;

/// The most entries in an order.
pub(crate) const MAX_ENTRIES: usize = 512;
const MAX_WORDS: usize = MAX_ENTRIES / 64;

plain_struct! {
    /// One copy in one orientation. A copy that may turn has two entries, and placing either removes both.
    pub(crate) struct Entry {
        shape: Shape,
        /// The place of the copy's other entry, or its own.
        twin: u16,
        /// 1 if it may reach past the walls of a gap, else 0.
        bold: u16,
    }
}

/// How exact fits go before the order. The full ranking is: fills the gap's width and is level with a wall; fills;
/// is level; anything else.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Classes {
    /// Whether, of the parts that fill, the level ones go first.
    pub(crate) both_first: bool,
    /// Whether being level counts as much as filling.
    pub(crate) level_as_filling: bool,
    /// Whether being level counts at all for a part that does not fill.
    pub(crate) level: bool,
}

/// The result of one decode.
pub(crate) struct Outcome {
    /// The area of the parts that were placed.
    pub(crate) area: u64,
    pub(crate) steps: u64,
}

pub(crate) struct Ordered<'a> {
    pub(crate) entries: &'a mut [Entry],
    /// By [`Axis`].
    pub(crate) masks: [SizeMasks<'a>; 2],
    pub(crate) classes: Classes,
    bold: [u64; MAX_WORDS],
}

impl<'a> Ordered<'a> {
    /// The words in a mask of this many entries.
    pub(crate) fn words(entries: usize) -> usize {
        entries.div_ceil(64)
    }

    pub(crate) fn new(entries: &'a mut [Entry], masks: [SizeMasks<'a>; 2], classes: Classes) -> Self {
        let mut bold = [0; MAX_WORDS];
        for (place, entry) in entries.iter().enumerate() {
            bold[place / 64] |= u64::from(entry.bold) << (place % 64);
        }
        Self { entries, masks, classes, bold }
    }

    /// Lets an entry reach past walls, or stops it.
    pub(crate) fn toggle(&mut self, place: usize) {
        self.entries[place].bold ^= 1;
        self.bold[place / 64] ^= 1 << (place % 64);
    }

    pub(crate) fn swap(&mut self, problem: &Problem<'_>, a: usize, b: usize) {
        let (first, second) = (self.entries[a], self.entries[b]);
        for axis in Axis::BOTH {
            let size = |entry: Entry| axis.first(problem.extents(entry.shape)).0;
            self.masks[axis as usize].swap((a, size(first)), (b, size(second)));
        }
        if first.bold != second.bold {
            self.toggle(a);
            self.toggle(b);
        }
        self.entries[a].shape = second.shape;
        self.entries[b].shape = first.shape;
        let moved = |place: u16| if usize::from(place) == a { b } else if usize::from(place) == b { a } else { place.into() };
        for (place, twin) in [(b, moved(first.twin)), (a, moved(second.twin))] {
            self.entries[place].twin = twin as u16;
            self.entries[twin].twin = place as u16;
        }
    }

    /// Advances `front` until nothing more fits before `limit`, or more than `allowance` of area has been wasted.
    pub(crate) fn decode(
        &self,
        problem: &Problem<'_>,
        front: &mut Skyline<'_>,
        limit: u32,
        allowance: u64,
        tally: Option<&mut Tally<'_>>,
    ) -> Outcome {
        // A copy of the loop for each common mask size is faster, but a controller wants the flash.
        match Self::words(self.entries.len()) {
            1 if !cfg!(target_os = "none") => self.decode_with(1, problem, front, limit, allowance, tally),
            2 if !cfg!(target_os = "none") => self.decode_with(2, problem, front, limit, allowance, tally),
            3 if !cfg!(target_os = "none") => self.decode_with(3, problem, front, limit, allowance, tally),
            4 if !cfg!(target_os = "none") => self.decode_with(4, problem, front, limit, allowance, tally),
            words => self.decode_with(words, problem, front, limit, allowance, tally),
        }
    }

    #[inline(always)]
    fn decode_with(
        &self,
        words: usize,
        problem: &Problem<'_>,
        front: &mut Skyline<'_>,
        limit: u32,
        allowance: u64,
        mut tally: Option<&mut Tally<'_>>,
    ) -> Outcome {
        let mut left = [u64::MAX; MAX_WORDS];
        let left = &mut left[..words];
        let (mut count, mut waste, mut outcome) = (self.entries.len(), 0, Outcome { area: 0, steps: 0 });
        'gaps: while count > 0 && waste <= allowance {
            let Some(gap) = front.lowest(problem, limit) else { break };
            outcome.steps += 1;
            let mut space = gap;
            while let Some(place) = self.choose(left, &space) {
                let entry = self.entries[place];
                let (length, width) = problem.extents(entry.shape);
                let Some(rect) = space.seat(problem, length, width) else { continue };
                front.cover(problem, &gap, &rect);
                let twin = usize::from(entry.twin);
                left[place / 64] &= !(1 << (place % 64));
                left[twin / 64] &= !(1 << (twin % 64));
                count -= 1 + usize::from(twin != place);
                outcome.area += u64::from(length) * u64::from(width);
                if let Some(tally) = &mut tally {
                    tally.push(entry.shape, rect.x0, rect.y0);
                }
                continue 'gaps;
            }
            let hole = front.close(problem, &gap);
            waste += crate::problem::Rect { x1: hole.x1.min(limit), ..hole }.area();
            if let Some(tally) = &mut tally {
                tally.push_hole(hole);
            }
        }
        outcome
    }

    #[inline(always)]
    fn choose(&self, left: &[u64], gap: &Gap) -> Option<usize> {
        let words = left.len();
        let [lengths, widths] = &self.masks;
        let (narrow, narrower) = widths.up_to(gap.width, words);
        let (short, _) = lengths.up_to(gap.room, words);
        let (low, high) = (lengths.up_to(gap.walls[0], words), lengths.up_to(gap.walls[1], words));
        let shallow = if gap.depth() == gap.walls[0] { low.0 } else { high.0 };
        let all = |on: bool| u64::from(on).wrapping_neg();
        let Classes { both_first, level_as_filling, level: level_counts } = self.classes;
        // Each class's earliest place, behind its rank: the least of them all is the choice.
        let mut choice = u32::MAX;
        for word in 0..words {
            let fits = left[word] & narrow[word] & (shallow[word] | self.bold[word] & short[word]);
            let fills = fits & !narrower[word];
            let level = fits & (low.0[word] ^ low.1[word] | high.0[word] ^ high.1[word]);
            let classes = [
                fills & level & all(both_first),
                fills | level & all(level_as_filling),
                level & all(level_counts),
                fits,
            ];
            let (mut rank, mut class) = (4, 1);
            for (better, mask) in (0..4).zip(classes).rev() {
                (rank, class) = core::hint::select_unpredictable(mask != 0, (better, mask), (rank, class));
            }
            choice = choice.min(rank << 16 | (64 * word as u32 + class.trailing_zeros()));
        }
        (choice >> 16 < 4).then_some(choice as usize & 0xffff)
    }
}
