//! Selection, crossover and mutation. A gene is a copy's number from 1, negative if the copy is to be turned.

use super::settings::{Crossover, Selection};
use crate::support::Random;

/// A set of genes, whatever their signs.
pub(crate) struct Marks<'a>(pub(crate) &'a mut [u64]);

impl Marks<'_> {
    /// The words for a chromosome of this length.
    pub(crate) const fn words(genes: usize) -> usize {
        genes / 64 + 1
    }

    fn set_to(&mut self, genes: &[i32]) {
        self.0.fill(0);
        genes.iter().for_each(|&gene| self.add(gene));
    }

    fn add(&mut self, gene: i32) {
        self.0[gene.unsigned_abs() as usize / 64] |= 1 << (gene.unsigned_abs() % 64);
    }

    fn has(&self, gene: i32) -> bool {
        self.0[gene.unsigned_abs() as usize / 64] >> (gene.unsigned_abs() % 64) & 1 == 1
    }

    /// The place of the first gene that keeps `genes` from being a permutation.
    pub(crate) fn first_fault(&mut self, genes: &[i32]) -> Option<usize> {
        self.set_to(&[]);
        genes.iter().position(|&gene| {
            let fault = !(1..=genes.len()).contains(&(gene.unsigned_abs() as usize)) || self.has(gene);
            self.add(if fault { 0 } else { gene });
            fault
        })
    }
}

pub(crate) fn shuffle<T>(items: &mut [T], random: &mut Random) {
    (1..items.len()).rev().for_each(|last| items.swap(last, random.index(last + 1)));
}

/// Fills `chosen` with indices into `fitness`, in random order.
pub(crate) fn select(selection: Selection, fitness: &[f64], chosen: &mut [u32], random: &mut Random) {
    let count = chosen.len() as f64;
    let mut fraction = || f64::from(random.bits()) / 4_294_967_296.0;
    let (offset, mut rest) = (fraction(), 1.0);
    read_wheel(fitness, chosen, &mut |pointer| match selection {
        Selection::Sus => (pointer + offset) / count,
        // Independent spins, drawn in rising order: each is the least of those that remain.
        Selection::Rws => {
            rest *= libm::pow(1.0 - fraction(), 1.0 / (count - pointer));
            1.0 - rest
        }
    });
    shuffle(chosen, random);
}

/// `pointer` gives the rising positions, from 0 to 1, of pointers 0, 1, 2…
fn read_wheel(fitness: &[f64], chosen: &mut [u32], pointer: &mut dyn FnMut(f64) -> f64) {
    // Fitness may be negative, so it counts from the least. Scaling keeps the sum of any finite values finite.
    let (least, scale) = (fitness.iter().copied().fold(f64::INFINITY, f64::min), 0.25 / fitness.len() as f64);
    let weight = |index: usize| fitness[index] * scale - least * scale;
    let flat = (0..fitness.len()).all(|index| weight(index) == 0.0);
    let weight = |index: usize| if flat { 1.0 } else { weight(index) };
    let total: f64 = (0..fitness.len()).map(weight).sum();
    let (mut index, mut edge) = (0, weight(0));
    for (number, slot) in chosen.iter_mut().enumerate() {
        let position = pointer(number as f64) * total;
        while edge <= position && edge < total && index + 1 < fitness.len() {
            index += 1;
            edge += weight(index);
        }
        *slot = index as u32;
    }
}

pub(crate) fn cross(
    crossover: Crossover,
    [a, b]: [&[i32]; 2],
    children: [&mut [i32]; 2],
    marks: &mut [Marks<'_>; 2],
    random: &mut Random,
) {
    let cuts = [random.index(a.len() + 1), random.index(a.len() + 1)];
    for (child, (own, other)) in children.into_iter().zip([(a, b), (b, a)]) {
        match crossover {
            Crossover::Pmx => pmx(own, other, cuts[0].min(cuts[1])..cuts[0].max(cuts[1]), child, marks),
            Crossover::Ox => ox(own, other, cuts[0], child, &mut marks[0]),
        }
    }
}

/// The paper's PMX, which hands duplicates over in order where the textbook's follows chains.
fn pmx(
    own: &[i32],
    other: &[i32],
    zone: core::ops::Range<usize>,
    child: &mut [i32],
    [lost, gained]: &mut [Marks<'_>; 2],
) {
    lost.set_to(&own[zone.clone()]);
    gained.set_to(&other[zone.clone()]);
    let mut missing = other.iter().filter(|&&gene| lost.has(gene) && !gained.has(gene));
    for (place, slot) in child.iter_mut().enumerate() {
        *slot = match own[place] {
            _ if zone.contains(&place) => other[place],
            gene if gained.has(gene) => missing.next().copied().unwrap_or(gene),
            gene => gene,
        };
    }
}

fn ox(own: &[i32], other: &[i32], cut: usize, child: &mut [i32], kept: &mut Marks<'_>) {
    kept.set_to(&own[..cut]);
    let genes = own[..cut].iter().chain(other.iter().filter(|&&gene| !kept.has(gene)));
    child.iter_mut().zip(genes).for_each(|(slot, &gene)| *slot = gene);
}

/// Takes one gene out, and puts it back elsewhere.
pub(crate) fn insert(genes: &mut [i32], random: &mut Random) {
    if genes.len() > 1 {
        let mut from = random.index(genes.len());
        let to = (from + 1 + random.index(genes.len() - 1)) % genes.len();
        while from != to {
            let next = if from < to { from + 1 } else { from - 1 };
            genes.swap(from, next);
            from = next;
        }
    }
}

pub(crate) fn flip(genes: &mut [i32], random: &mut Random) {
    if let Some(gene) = genes.get_mut(random.index(genes.len())) {
        *gene = -*gene;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    const A: [i32; 7] = [1, 2, -3, 4, 5, 6, 7];
    const B: [i32; 7] = [5, -4, 6, 7, 2, 1, 3];

    #[test]
    fn pmx_trades_the_zone_and_then_the_duplicates_in_order() {
        let (mut lost, mut gained, mut child) = ([0], [0], [0; 7]);
        let marks = &mut [Marks(&mut lost), Marks(&mut gained)];
        // 1 2 | 6 7 2 | 6 7 repeats 2, 6 and 7; 5 -4 | -3 4 5 | 1 3 repeats 5, 4 and 3.
        pmx(&A, &B, 2..5, &mut child, marks);
        assert_eq!(child, [1, 5, 6, 7, 2, -4, 3]);
        pmx(&B, &A, 2..5, &mut child, marks);
        assert_eq!(child, [2, 6, -3, 4, 5, 1, 7]);
    }

    #[test]
    fn ox_keeps_the_left_and_follows_the_other_parent() {
        let mut child = [0; 7];
        ox(&A, &B, 3, &mut child, &mut Marks(&mut [0]));
        assert_eq!(child, [1, 2, -3, 5, -4, 6, 7]);
    }

    #[test]
    fn sus_reads_evenly_spaced_pointers() {
        let read = |fitness: &[f64]| {
            let mut chosen = [0; 4];
            read_wheel(fitness, &mut chosen, &mut |pointer| (pointer + 0.25) / 4.0);
            chosen
        };
        // The weights 1, 0, 5 and 2 end at 1, 1, 6 and 8; the pointers stand at 0.5, 2.5, 4.5 and 6.5.
        assert_eq!(read(&[-2.0, -3.0, 2.0, -1.0]), [0, 2, 2, 3]);
        assert_eq!(read(&[7.0; 4]), [0, 1, 2, 3]);
        assert_eq!(read(&[f64::MAX, f64::MIN, f64::MAX]), [0, 0, 2, 2]);
    }
}
