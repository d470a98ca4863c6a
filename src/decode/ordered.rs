//! The skyline decoder: at the lowest gap it takes the earliest part of the order from the class that fits best.
//!
//! Each class is a few ANDs of bit masks over the order, and its earliest part a count of trailing zeros.

use super::size_masks::SizeMasks;
use super::skyline::{Gap, Segment, Skyline};
use super::sorted::Axis;
use crate::problem::{Problem, Rect, Shape};
use crate::support::Meter;
use crate::tuning::charge;
use crate::workspace::plain_struct;

/// The most entries in an order.
pub(crate) const MAX_ENTRIES: usize = 512;
const MAX_WORDS: usize = MAX_ENTRIES / 64;

/// A bit for each place in the order.
pub(crate) type Mask = [u64; MAX_WORDS];

plain_struct! {
    /// One copy in one orientation. A copy that may turn has two entries, and placing either removes both.
    pub(crate) struct Entry {
        shape: Shape,
        /// The place of the copy's other entry, or its own.
        twin: u16,
        /// 1 if it may reach past the walls of a gap in guillotine mode, where that puts off the next cut across.
        bold: u16,
    }
}

/// How exact fits go before the order. A part may fill the gap's width, be level with a wall, both, or neither.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Classes {
    /// Both; fills; level; neither.
    Ranked,
    /// Both; fills or level; neither.
    #[default]
    Either,
    /// Fills; level; neither.
    FillFirst,
}

plain_struct! {
    /// How far a decode has come.
    pub(crate) struct Progress {
        /// A bit for each entry that is used up.
        used: Mask,
        /// The area of the parts placed.
        area: u64,
        waste: u64,
        steps: u64,
    }
}

/// The entry that a step placed.
#[derive(Clone, Copy)]
pub(crate) struct Choice<'a> {
    pub(crate) place: usize,
    pub(crate) shape: Shape,
    /// The entries that fitted as well as it did.
    pub(crate) class: &'a [u64],
}

/// One step of a decode, for whoever watches it.
pub(crate) struct Step<'a> {
    /// The part placed, or the area given up.
    pub(crate) rect: Rect,
    pub(crate) choice: Option<Choice<'a>>,
    /// The state after the step.
    pub(crate) progress: &'a Progress,
    pub(crate) front: &'a [Segment],
}

pub(crate) type Watcher<'a> = Option<&'a mut dyn FnMut(&Step<'_>)>;

/// Where a decode stops: when no gap is left before `length`, all of `area` is placed, or waste exceeds `waste`.
#[derive(Clone, Copy)]
pub(crate) struct Limits {
    pub(crate) length: u32,
    pub(crate) area: u64,
    pub(crate) waste: u64,
}

pub(crate) struct Ordered<'a> {
    pub(crate) entries: &'a mut [Entry],
    /// By [`Axis`].
    masks: [SizeMasks<'a>; 2],
    classes: Classes,
    bold: [u64; MAX_WORDS],
}

impl<'a> Ordered<'a> {
    /// The words in a mask of this many entries.
    pub(crate) fn words(entries: usize) -> usize {
        entries.div_ceil(64)
    }

    pub(crate) fn new(
        problem: &Problem<'_>,
        entries: &'a mut [Entry],
        masks: [SizeMasks<'a>; 2],
        classes: Classes,
    ) -> Self {
        let mut bold = [0; MAX_WORDS];
        if problem.job.guillotine {
            for (place, entry) in entries.iter().enumerate() {
                bold[place / 64] |= u64::from(entry.bold) << (place % 64);
            }
        }
        Self { entries, masks, classes, bold }
    }

    /// Sets up the masks of one axis. `rising` has every shape in the order, by rising extent on that axis.
    pub(crate) fn build_masks(&mut self, problem: &Problem<'_>, axis: Axis, rising: &mut dyn Iterator<Item = Shape>) {
        let extent = |shape| axis.first(problem.extents(shape)).0;
        self.masks[axis as usize].build(rising.map(extent), self.entries.iter().map(|entry| extent(entry.shape)));
    }

    /// Lets an entry reach past walls, or stops it.
    pub(crate) fn toggle(&mut self, place: usize) {
        self.entries[place].bold ^= 1;
        self.bold[place / 64] ^= 1 << (place % 64);
    }

    pub(crate) fn swap(&mut self, problem: &Problem<'_>, a: usize, b: usize) {
        let (first, second) = (self.entries[a], self.entries[b]);
        let (one, other) = (problem.extents(first.shape), problem.extents(second.shape));
        self.masks[Axis::Length as usize].swap((a, one.0), (b, other.0));
        self.masks[Axis::Width as usize].swap((a, one.1), (b, other.1));
        if first.bold != second.bold {
            self.toggle(a);
            self.toggle(b);
        }
        self.entries[a].shape = second.shape;
        self.entries[b].shape = first.shape;
        let moved = |place: u16| {
            if usize::from(place) == a {
                b
            } else if usize::from(place) == b {
                a
            } else {
                place.into()
            }
        };
        let mut pair = |place: usize, twin: usize| {
            self.entries[place].twin = twin as u16;
            self.entries[twin].twin = place as u16;
        };
        pair(b, moved(first.twin));
        pair(a, moved(second.twin));
    }

    /// Advances `front` and `progress` while the meter allows, and says whether they have reached the limits.
    pub(crate) fn decode(
        &self,
        problem: &Problem<'_>,
        front: &mut Skyline<'_>,
        progress: &mut Progress,
        limits: &Limits,
        meter: &mut Meter,
        watcher: Watcher<'_>,
    ) -> bool {
        // A copy of the loop for each common mask size is faster, but a controller wants the flash.
        let decode = match Self::words(self.entries.len()) {
            _ if cfg!(target_os = "none") => Self::decode_with::<MAX_WORDS>,
            1 => Self::decode_with::<1>,
            2 => Self::decode_with::<2>,
            3 => Self::decode_with::<3>,
            4 => Self::decode_with::<4>,
            _ => Self::decode_with::<MAX_WORDS>,
        };
        decode(self, problem, front, progress, limits, meter, watcher)
    }

    #[inline(never)]
    fn decode_with<const WORDS: usize>(
        &self,
        problem: &Problem<'_>,
        front: &mut Skyline<'_>,
        progress: &mut Progress,
        limits: &Limits,
        meter: &mut Meter,
        mut watcher: Watcher<'_>,
    ) -> bool {
        let words = if WORDS < MAX_WORDS { WORDS } else { Self::words(self.entries.len()).min(WORDS) };
        let mut classes = [[0; WORDS]; 4];
        while progress.area < limits.area && progress.waste <= limits.waste {
            if !meter.has_work() {
                return false;
            }
            meter.charge(charge::decoder_step(front.segments().len()));
            let Some(index) = front.lowest(limits.length) else { break };
            let mut gap = front.gap(problem, index, limits.length);
            let (rect, choice) = loop {
                meter.charge(charge::zone_scan(problem.zones.len()));
                let Some((class, place)) =
                    self.choose(&progress.used, words, problem.job.guillotine, &gap, &mut classes)
                else {
                    // Zones may have shortened the gap.
                    let hole = if problem.zones.is_empty() {
                        front.close(problem, &gap)
                    } else {
                        front.close(problem, &front.gap(problem, index, limits.length))
                    };
                    progress.waste += Rect { x1: hole.x1.min(limits.length), ..hole }.area();
                    break (hole, None);
                };
                let entry = self.entries[place];
                let (length, width) = problem.extents(entry.shape);
                if let Some(rect) = gap.position(problem, length, width) {
                    front.cover(problem, &gap, &rect);
                    let twin = usize::from(entry.twin);
                    progress.used[place / 64 % MAX_WORDS] |= 1 << (place % 64);
                    progress.used[twin / 64 % MAX_WORDS] |= 1 << (twin % 64);
                    progress.area += u64::from(length) * u64::from(width);
                    break (rect, Some((place, entry.shape, class)));
                }
            };
            progress.steps += 1;
            if let Some(watcher) = &mut watcher {
                let choice =
                    choice.map(|(place, shape, class)| Choice { place, shape, class: &classes[class][..words] });
                watcher(&Step { rect, choice, progress, front: front.segments() });
            }
        }
        true
    }

    /// Sorts the entries that fit into `classes`, and returns the best class that has any, and its first place.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn choose<const WORDS: usize>(
        &self,
        used: &Mask,
        words: usize,
        guillotine: bool,
        gap: &Gap,
        classes: &mut [[u64; WORDS]; 4],
    ) -> Option<(usize, usize)> {
        let [lengths, widths] = &self.masks;
        let ((narrow, narrower), (short, _)) = (widths.up_to(gap.width), lengths.up_to(gap.room));
        let ([both, fills, level, fits], mut any) = (&mut *classes, 0);
        for word in 0..words {
            fits[word] = !used[word] & widths.word(narrow + word) & lengths.word(short + word);
            any |= fits[word];
        }
        if any == 0 {
            return None;
        }
        let (low, high) = (lengths.up_to(gap.walls[0]), lengths.up_to(gap.walls[1]));
        if guillotine {
            let shallow = if gap.depth() == gap.walls[0] { low.0 } else { high.0 };
            (0..words).for_each(|word| fits[word] &= lengths.word(shallow + word) | self.bold[word]);
        }
        let mut best = 3;
        // Where sizes vary much, no entry is as wide as the gap or as long as a wall most of the time.
        if (narrow != narrower) | (low.0 != low.1) | (high.0 != high.1) {
            let either = u64::from(self.classes == Classes::Either).wrapping_neg();
            let mut any = [0; 3];
            for word in 0..words {
                let as_low = lengths.word(low.0 + word) ^ lengths.word(low.1 + word);
                let as_high = lengths.word(high.0 + word) ^ lengths.word(high.1 + word);
                level[word] = fits[word] & (as_low | as_high);
                fills[word] = fits[word] & !widths.word(narrower + word);
                both[word] = fills[word] & level[word];
                fills[word] |= level[word] & either;
                any = [any[0] | both[word], any[1] | fills[word], any[2] | level[word]];
            }
            let filled = u32::from((self.classes != Classes::FillFirst) & (any[0] != 0))
                | u32::from(any[1] != 0) << 1
                | u32::from(any[2] != 0) << 2;
            best = (filled | 1 << 3).trailing_zeros() as usize;
        }
        let class = &classes[best];
        let word = (0..words)
            .fold(1u32 << WORDS, |filled, word| filled | u32::from(class[word] != 0) << word)
            .trailing_zeros() as usize;
        class.get(word).map(|bits| (best, 64 * word + bits.trailing_zeros() as usize))
    }
}
