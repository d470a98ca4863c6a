//! For any size, the set of entries that are at most that large, as a bit mask over their places in the order.

use crate::workspace::Carver;

pub(crate) struct SizeMasks<'a> {
    /// 0, the distinct sizes in rising order, and then `u32::MAX`.
    sizes: &'a mut [u32],
    /// Row r has the entries of at most `sizes[r]`.
    rows: &'a mut [u64],
    /// For each value of `size >> shift`, the last row whose size is at most the least such size.
    buckets: &'a mut [u16],
    shift: u32,
    words: usize,
}

impl<'a> SizeMasks<'a> {
    /// `distinct` is the most sizes, and `largest` the largest of them.
    pub(crate) fn carve(carver: &mut Carver<'a>, distinct: usize, largest: u32, words: usize) -> Self {
        let buckets = (2 * distinct).next_power_of_two();
        Self {
            sizes: carver.take(distinct + 2),
            rows: carver.take((distinct + 1) * words),
            buckets: carver.take(buckets),
            shift: (u32::BITS - (largest + 1).leading_zeros()).saturating_sub(buckets.ilog2()),
            words,
        }
    }

    /// Sets up for entries whose sizes are all among `rising`.
    pub(crate) fn build(&mut self, rising: impl Iterator<Item = u32>, entries: impl Iterator<Item = u32>) {
        let mut last = 0;
        self.sizes[0] = 0;
        for size in rising {
            last += usize::from(size != self.sizes[last]);
            self.sizes[last] = size;
        }
        self.sizes[last + 1] = u32::MAX;
        let mut row = 0;
        for (bucket, first) in (0..).zip(&mut *self.buckets) {
            while self.sizes[row + 1] <= bucket << self.shift {
                row += 1;
            }
            *first = row as u16;
        }
        let rows = (last + 1) * self.words;
        self.rows[..rows].fill(0);
        for (place, size) in entries.enumerate() {
            self.rows[self.up_to(size).0 + place / 64] |= 1 << (place % 64);
        }
        for word in self.words..rows {
            self.rows[word] |= self.rows[word - self.words];
        }
    }

    #[inline(always)]
    fn row(&self, size: u32) -> usize {
        let mut row = usize::from(self.buckets[((size >> self.shift) as usize).min(self.buckets.len() - 1)]);
        while self.sizes[row + 1] <= size {
            row += 1;
        }
        row
    }

    /// Where the row of the entries of at most `size` starts, and the row of those below it.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(crate) fn up_to(&self, size: u32) -> (usize, usize) {
        let row = self.row(size);
        (row * self.words, row.saturating_sub(usize::from(self.sizes[row] == size)) * self.words)
    }

    /// The word at a row's start plus so many.
    #[inline(always)]
    pub(crate) fn word(&self, index: usize) -> u64 {
        self.rows[index]
    }

    /// Two entries, each given as its place and size, trade places.
    pub(crate) fn swap(&mut self, (a, a_size): (usize, u32), (b, b_size): (usize, u32)) {
        let (first, second) = (self.up_to(a_size).0, self.up_to(b_size).0);
        let (a_bit, b_bit, mut row) = (1 << (a % 64), 1 << (b % 64), first.min(second));
        while row < first.max(second) {
            self.rows[row + a / 64] ^= a_bit;
            self.rows[row + b / 64] ^= b_bit;
            row += self.words;
        }
    }
}
