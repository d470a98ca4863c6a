//! Remembers the fitness of recent chromosomes. It keeps each whole, so a collision can only make it forget.

use crate::workspace::Carver;

pub(super) struct Memo<'a> {
    /// NaN in a slot that is empty.
    fitness: &'a mut [f64],
    chromosomes: &'a mut [i32],
}

impl<'a> Memo<'a> {
    pub(super) const fn words_per_slot(genes: usize) -> usize {
        1 + genes.div_ceil(2)
    }

    /// As many slots as `memory` holds, which may be none.
    pub(super) fn over(memory: &'a mut [u64], genes: usize) -> Self {
        let slots = memory.len() / Self::words_per_slot(genes);
        let mut carver = Carver::new(memory);
        Self { fitness: carver.take(slots), chromosomes: carver.take(slots * genes) }
    }

    pub(super) fn clear(&mut self) {
        self.fitness.fill(f64::NAN);
    }

    fn slot(&self, genes: &[i32]) -> usize {
        let hash = genes
            .iter()
            .fold(0u32, |hash, gene| (hash.rotate_left(5) ^ gene.cast_unsigned()).wrapping_mul(0x9e37_79b1));
        ((u64::from(hash) * self.fitness.len() as u64) >> 32) as usize
    }

    pub(super) fn get(&self, genes: &[i32]) -> Option<f64> {
        let slot = self.slot(genes);
        let fitness = *self.fitness.get(slot)?;
        (!fitness.is_nan() && self.chromosomes[slot * genes.len()..][..genes.len()] == *genes).then_some(fitness)
    }

    pub(super) fn put(&mut self, genes: &[i32], fitness: f64) {
        let slot = self.slot(genes);
        if slot < self.fitness.len() {
            self.fitness[slot] = fitness;
            self.chromosomes[slot * genes.len()..][..genes.len()].copy_from_slice(genes);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_collision_never_gives_another_chromosomes_fitness() {
        let mut memory = [0; Memo::words_per_slot(3)];
        let mut memo = Memo::over(&mut memory, 3);
        memo.clear();
        memo.put(&[1, 2, 3], 4.5);
        assert_eq!((memo.get(&[1, 2, 3]), memo.get(&[1, -2, 3])), (Some(4.5), None));
        memo.put(&[3, 2, 1], 1.5);
        assert_eq!((memo.get(&[1, 2, 3]), memo.get(&[3, 2, 1])), (None, Some(1.5)));
    }
}
