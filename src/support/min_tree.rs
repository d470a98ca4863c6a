//! A row of numbers that answers "the first one from here on that is at most this" in O(log n).

use crate::workspace::Carver;

pub(crate) struct MinTree<'a> {
    /// A binary heap of minima whose lowest level, from `leaves` on, is the row. Nodes past the end are absent.
    nodes: &'a mut [u32],
    leaves: usize,
}

impl<'a> MinTree<'a> {
    /// A value that no search finds.
    pub(crate) const ABSENT: u32 = u32::MAX;

    pub(crate) fn carve(carver: &mut Carver<'a>, capacity: usize) -> Self {
        let leaves = capacity.next_power_of_two();
        Self { nodes: carver.take(leaves + capacity), leaves }
    }

    #[inline(always)]
    fn get(&self, node: usize) -> u32 {
        if node < self.nodes.len() { self.nodes[node] } else { Self::ABSENT }
    }

    pub(crate) fn at(&self, index: usize) -> u32 {
        self.nodes[self.leaves + index]
    }

    /// Sets the row; what `values` does not reach is absent.
    pub(crate) fn assign(&mut self, mut values: impl Iterator<Item = u32>) {
        for leaf in self.leaves..self.nodes.len() {
            self.nodes[leaf] = values.next().unwrap_or(Self::ABSENT);
        }
        for node in (1..self.leaves).rev() {
            self.nodes[node] = self.get(2 * node).min(self.get(2 * node + 1));
        }
    }

    pub(crate) fn set(&mut self, index: usize, mut value: u32) {
        let mut node = self.leaves + index;
        self.nodes[node] = value;
        while node > 1 {
            value = value.min(self.get(node ^ 1));
            node /= 2;
            self.nodes[node] = value;
        }
    }

    /// The first index from `start` on whose value is at most `limit`.
    pub(crate) fn first(&self, start: usize, limit: u32) -> Option<usize> {
        let limit = limit.min(Self::ABSENT - 1);
        let mut node = self.leaves + start;
        while self.get(node) > limit {
            node += 1;
            node >>= node.trailing_zeros();
            if node == 1 || node >= self.nodes.len() {
                return None;
            }
        }
        while node < self.leaves {
            node = 2 * node + usize::from(self.nodes[2 * node] > limit);
        }
        Some(node - self.leaves)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn it_agrees_with_a_scan() {
        let row = [5, 9, 2, 7, 7, 1, 8, 3];
        for count in 1..=row.len() {
            let mut memory = [0; 8];
            let mut tree = MinTree::carve(&mut Carver::new(&mut memory), count);
            tree.assign(core::iter::empty());
            (0..count).for_each(|index| tree.set(index, row[index]));
            for (start, limit) in (0..=count).flat_map(|start| (0..10).map(move |limit| (start, limit))) {
                assert_eq!(tree.first(start, limit), (start..count).find(|&index| row[index] <= limit));
            }
        }
    }
}
