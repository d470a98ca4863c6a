//! The parts that a node has left.

use super::items::{Item, Items};

/// The bits in a word of the set of items.
pub(super) const BITS: usize = u32::BITS as usize;

pub(super) struct Remaining<'a> {
    pub(super) items: &'a Items<'a>,
    /// A bit for each item that has copies left.
    pub(super) alive: &'a [u32],
}

impl Remaining<'_> {
    /// The item at this place in the order by length, if it has copies left.
    #[inline(always)]
    fn by_length(&self, place: u16) -> Option<&Item> {
        let index = usize::from(self.items.by_length[usize::from(place)]);
        (self.alive[index / BITS] >> (index % BITS) & 1 == 1).then(|| &self.items.all[index])
    }

    /// The shortest item. Its place in the order by length is `place` or later, and is left there.
    pub(super) fn shortest(&self, place: &mut u16) -> &Item {
        loop {
            match self.by_length(*place) {
                Some(item) => return item,
                None => *place += 1,
            }
        }
    }

    /// The item that is longest even in its shorter shape. Its place is `place` or earlier, and is left there.
    pub(super) fn longest(&self, place: &mut u16) -> &Item {
        loop {
            match self.by_length(*place) {
                Some(item) if item.length <= self.items.twin(item).length => return item,
                _ => *place -= 1,
            }
        }
    }

    /// The least width of an item.
    pub(super) fn least_width(&self) -> u32 {
        let word = self.alive.iter().position(|&bits| bits != 0).unwrap_or(0);
        self.items.all[BITS * word + self.alive[word].trailing_zeros() as usize].width
    }

    /// The indices of the items that are at most this wide, widest first.
    #[inline(always)]
    pub(super) fn within(&self, width: u32) -> Within<'_> {
        let end = self.items.all.partition_point(|item| item.width <= width);
        let bits = self.alive.get(end / BITS).map_or(0, |bits| bits & ((1 << (end % BITS)) - 1));
        Within { alive: self.alive, word: end / BITS, bits }
    }

    /// Whether any item fits a gap.
    pub(super) fn fits(&self, room: u32, width: u32) -> bool {
        for (word, &bits) in self.alive.iter().enumerate() {
            let mut bits = bits;
            while bits != 0 {
                let item = &self.items.all[BITS * word + bits.trailing_zeros() as usize];
                if item.width > width || item.length <= room {
                    return item.width <= width;
                }
                bits &= bits - 1;
            }
        }
        false
    }
}

pub(super) struct Within<'a> {
    alive: &'a [u32],
    word: usize,
    bits: u32,
}

impl Iterator for Within<'_> {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        while self.bits == 0 {
            self.word = self.word.checked_sub(1)?;
            self.bits = self.alive[self.word];
        }
        let bit = self.bits.ilog2();
        self.bits ^= 1 << bit;
        Some(BITS * self.word + bit as usize)
    }
}
