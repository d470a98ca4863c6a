//! A row of numbers that answers "the first one from here on that is at most this" in O(log n).

use crate::workspace::Carver;

pub(crate) struct MinTree<'a> {
    /// A binary heap of minima; the second half is the row.
    nodes: &'a mut [u32],
}

impl<'a> MinTree<'a> {
    /// A value that no search finds.
    pub(crate) const ABSENT: u32 = u32::MAX;

    pub(crate) fn carve(carver: &mut Carver<'a>, capacity: usize) -> Self {
        Self { nodes: carver.take(2 * capacity.next_power_of_two()) }
    }

    /// Sets the row; what `values` does not reach is absent.
    pub(crate) fn assign(&mut self, mut values: impl Iterator<Item = u32>) {
        let leaves = self.nodes.len() / 2;
        self.nodes[leaves..].fill_with(|| values.next().unwrap_or(Self::ABSENT));
        for node in (1..leaves).rev() {
            self.nodes[node] = self.nodes[2 * node].min(self.nodes[2 * node + 1]);
        }
    }

    pub(crate) fn set(&mut self, index: usize, value: u32) {
        let mut node = self.nodes.len() / 2 + index;
        self.nodes[node] = value;
        while node > 1 {
            self.nodes[node / 2] = self.nodes[node].min(self.nodes[node ^ 1]);
            node /= 2;
        }
    }

    /// The first index from `start` on whose value is at most `limit`.
    pub(crate) fn first(&self, start: usize, limit: u32) -> Option<usize> {
        let (leaves, limit) = (self.nodes.len() / 2, limit.min(Self::ABSENT - 1));
        let mut node = leaves + start;
        while *self.nodes.get(node)? > limit {
            node += 1;
            node >>= node.trailing_zeros();
            if node == 1 {
                return None;
            }
        }
        while node < leaves {
            node = 2 * node + usize::from(self.nodes[2 * node] > limit);
        }
        Some(node - leaves)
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
