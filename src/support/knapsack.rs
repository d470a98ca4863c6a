//! A knapsack as a list of its best fillings, by rising size and rising value. Its time does not depend on the unit.
//!
//! ```text
//!   value ▲            ●───     a point is the best filling from its size on;
//!         │      ●─────┘        its link leads, item by item, back to the empty one
//!         ●──●───┘
//!         └──────────────► size
//! ```
//!
//! Links outlast [`Knapsack::restart`], so the fillings of one knapsack can be the items of the next.

use crate::workspace::{Carver, plain_struct};

/// The link of the empty filling.
const EMPTY: u32 = u32::MAX;

plain_struct! {
    pub(crate) struct Filling {
        size: u32,
        value: u32,
        link: u32,
        /// The item that was added last.
        item: u32,
        /// Those of all its items.
        marks: u64,
    }
}

plain_struct! {
    /// Some copies of an item, on top of another filling.
    pub(crate) struct Link {
        item: u32,
        count: u32,
        before: u32,
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Item {
    /// The caller's number for it.
    pub(crate) id: u32,
    /// Above zero.
    pub(crate) size: u32,
    pub(crate) value: u32,
    pub(crate) count: u32,
    /// Two items that have a mark in common are never taken together. With marks, the best filling may be missed.
    pub(crate) marks: u64,
}

plain_struct! {
    struct State {
        capacity: u32,
        len: u32,
        /// Which half of the memory holds the list.
        side: u32,
        links: u32,
        /// 1 once a filling has been dropped for lack of memory.
        is_thinned: u32,
    }
}

/// All of its state is in its memory, so it can be carved again between two steps.
pub(crate) struct Knapsack<'a> {
    state: &'a mut [State],
    lists: &'a mut [Filling],
    links: &'a mut [Link],
}

impl<'a> Knapsack<'a> {
    /// It keeps at most `fillings`, which is at least 8.
    pub(crate) fn carve(carver: &mut Carver<'a>, fillings: usize, links: usize) -> Self {
        Self { state: carver.take(1), lists: carver.take(2 * fillings), links: carver.take(links) }
    }

    /// Empties it, and forgets all links.
    pub(crate) fn reset(&mut self, capacity: u32) {
        self.state[0] = State::default();
        self.restart(capacity);
    }

    /// Empties it, and keeps the links.
    pub(crate) fn restart(&mut self, capacity: u32) {
        self.state[0] = State { capacity, len: 1, side: 0, ..self.state[0] };
        self.lists[0] = Filling { link: EMPTY, item: EMPTY, ..Filling::default() };
    }

    /// Whether no filling has been dropped since the reset. Values that add up to `u32::MAX` stay there.
    #[cfg(any(feature = "patterns", test))]
    pub(crate) fn is_exact(&self) -> bool {
        self.state[0].is_thinned == 0
    }

    pub(crate) fn fillings(&self) -> &[Filling] {
        let State { side, len, .. } = self.state[0];
        &self.lists[side as usize * self.lists.len() / 2..][..len as usize]
    }

    /// The best filling of at most this size.
    pub(crate) fn best_within(&self, size: u32) -> Filling {
        self.fillings()[self.fillings().partition_point(|filling| filling.size <= size) - 1]
    }

    pub(crate) fn best(&self) -> Filling {
        self.fillings()[self.fillings().len() - 1]
    }

    /// The items of a filling, last first. An item may come several times in a row.
    pub(crate) fn items(&self, link: u32) -> impl Iterator<Item = Link> + Clone {
        core::iter::successors(self.links.get(link as usize), |link| self.links.get(link.before as usize)).copied()
    }

    /// Returns the number of fillings that it has looked at.
    pub(crate) fn add(&mut self, item: Item) -> usize {
        let most = self.state[0].capacity / item.size;
        if item.count >= most && most > 1 {
            return self.merge::<true>(item, 1);
        }
        // Batches of 1, 2, 4… copies and the rest make up every count.
        let (mut left, mut batch, mut looked) = (item.count.min(most), 1, 0);
        while left > 0 {
            looked += self.merge::<false>(item, batch.min(left));
            (left, batch) = (left.saturating_sub(batch), 2 * batch);
        }
        looked
    }

    /// Merges the list with itself plus `count` copies, or if `AGAIN` with the result plus those.
    fn merge<const AGAIN: bool>(&mut self, item: Item, count: u32) -> usize {
        let mut state = self.state[0];
        let (low, high) = self.lists.split_at_mut(self.lists.len() / 2);
        let (old, new) =
            if state.side == 0 { (&low[..state.len as usize], high) } else { (&high[..state.len as usize], low) };
        let (size, value) = (item.size * count, item.value.saturating_mul(count));
        // A list that threatens to overflow keeps only one filling in each band of sizes.
        let shift = (state.capacity / (new.len() as u32 / 2) + 1).next_power_of_two().ilog2();
        let (mut kept, mut added, mut len) = (1, 0, 1);
        new[0] = old[0];
        loop {
            let base = if AGAIN { new[..len].get(added) } else { old.get(added) };
            let base = base.filter(|base| base.size <= state.capacity - size);
            let (mut next, is_new) = match (base, old.get(kept)) {
                (Some(base), own) if own.is_none_or(|own| base.size + size < own.size) => {
                    added += 1;
                    if base.marks & item.marks != 0 && base.item != item.id {
                        continue;
                    }
                    let (size, value, marks) =
                        (base.size + size, base.value.saturating_add(value), base.marks | item.marks);
                    (Filling { size, value, link: base.link, item: item.id, marks }, true)
                }
                (_, Some(own)) => {
                    kept += 1;
                    (*own, false)
                }
                (_, None) => break,
            };
            let last = new[len - 1];
            if next.value <= last.value {
                continue;
            }
            if is_new {
                let Some(link) = self.links.get_mut(state.links as usize) else {
                    state.is_thinned = 1;
                    continue;
                };
                *link = Link { item: item.id, count, before: next.link };
                (next.link, state.links) = (state.links, state.links + 1);
            }
            if next.size == last.size {
                len -= 1;
            } else if next.size >> shift == last.size >> shift
                && len + ((state.capacity - next.size) >> shift) as usize + 2 >= new.len()
            {
                (len, state.is_thinned) = (len - 1, 1);
            }
            new[len] = next;
            len += 1;
        }
        self.state[0] = State { len: len as u32, side: 1 - state.side, ..state };
        kept + added
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::support::Random;

    #[test]
    fn it_finds_the_best_value_or_says_that_it_may_not_have() {
        let (mut random, mut memory, mut thinned) = (Random::new(1), std::vec![u64::MAX; 1 << 13], 0);
        for round in 0..1_000 {
            let capacity = 1 + random.below(200);
            let mut knapsack = Knapsack::carve(&mut Carver::new(&mut memory), [8, 512][round % 2], 2_000);
            knapsack.reset(capacity);
            let (mut table, mut items) = ([0; 201], std::vec::Vec::new());
            for id in 0..6 {
                let item =
                    Item { id, size: 1 + random.below(60), value: random.below(99), count: random.below(9), marks: 0 };
                for room in (0..item.count).flat_map(|_| (item.size..=capacity).rev()) {
                    table[room as usize] = table[room as usize].max(table[(room - item.size) as usize] + item.value);
                }
                knapsack.add(item);
                items.push(item);
            }
            let best = knapsack.best();
            let sum = |of: fn(&Item) -> u32| {
                knapsack.items(best.link).map(|link| link.count * of(&items[link.item as usize])).sum::<u32>()
            };
            assert_eq!((sum(|item| item.size), sum(|item| item.value)), (best.size, best.value));
            assert!(best.size <= capacity && best.value <= table[capacity as usize]);
            assert!(best.value == table[capacity as usize] || !knapsack.is_exact());
            thinned += u32::from(!knapsack.is_exact());
        }
        assert!((100..=500).contains(&thinned), "{thinned}");
    }
}
