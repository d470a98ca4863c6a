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
            self.rows[self.row(size) * self.words + place / 64] |= 1 << (place % 64);
        }
        for word in self.words..rows {
            self.rows[word] |= self.rows[word - self.words];
        }
    }

    #[cfg_attr(not(target_os = "none"), inline(always))]
    fn row(&self, size: u32) -> usize {
        let mut row = usize::from(self.buckets[((size >> self.shift) as usize).min(self.buckets.len() - 1)]);
        while self.sizes[row + 1] <= size {
            row += 1;
        }
        row
    }

    /// The entries of at most `size`, and those below it. `words` is the number of words, as a constant if need be.
    #[cfg_attr(not(target_os = "none"), inline(always))]
    pub(crate) fn up_to(&self, size: u32, words: usize) -> (&[u64], &[u64]) {
        let row = self.row(size);
        let below = row.saturating_sub(usize::from(self.sizes[row] == size));
        (&self.rows[row * words..][..words], &self.rows[below * words..][..words])
    }

    /// Two entries, each given as its place and size, trade places.
    pub(crate) fn swap(&mut self, (a, a_size): (usize, u32), (b, b_size): (usize, u32)) {
        let (first, second) = (self.row(a_size), self.row(b_size));
        let rows = &mut self.rows[first.min(second) * self.words..first.max(second) * self.words];
        let (a_bit, b_bit) = (1 << (a % 64), 1 << (b % 64));
        for row in rows.chunks_exact_mut(self.words) {
            row[a / 64] ^= a_bit;
            row[b / 64] ^= b_bit;
        }
    }
}
