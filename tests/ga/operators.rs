//! Selection, crossover and mutation on the caller's arrays.

use stripfit::Error;
use stripfit::ga::{self, Crossover, Generator, Selection};

use crate::jobs::Dice;

/// A random permutation with random signs.
pub fn chromosome(dice: &mut Dice, length: usize) -> Vec<i32> {
    let mut genes: Vec<i32> = (1..=length as i32).map(|gene| if dice.one_in(2) { -gene } else { gene }).collect();
    genes.sort_by_cached_key(|_| dice.roll(0, u32::MAX));
    genes
}

fn is_permutation(genes: &[i32]) -> bool {
    (1..=genes.len() as i32).all(|gene| genes.contains(&gene) || genes.contains(&-gene))
}

#[test]
fn every_operator_gives_a_permutation() {
    let (mut dice, mut generator) = (Dice::new(1), Generator(0));
    for length in (1..140).flat_map(|length| [length; 8]) {
        let (a, b) = (chromosome(&mut dice, length), chromosome(&mut dice, length));
        let (mut one, mut two) = (vec![0; length], vec![0; length]);
        for crossover in [Crossover::Pmx, Crossover::Ox] {
            ga::cross(crossover, [&a, &b], [&mut one, &mut two], &mut generator).unwrap();
            assert!(is_permutation(&one) && is_permutation(&two));
            assert!(one.iter().chain(&two).all(|gene| a.contains(gene) || b.contains(gene)));
        }
        let (mut moved, mut flipped) = (a.clone(), a.clone());
        ga::insert(&mut moved, &mut generator).unwrap();
        let without =
            |genes: &[i32], gene: i32| genes.iter().copied().filter(|&other| other != gene).collect::<Vec<_>>();
        assert!((moved != a || length == 1) && a.iter().any(|&gene| without(&a, gene) == without(&moved, gene)));
        ga::flip(&mut flipped, &mut generator).unwrap();
        assert!(is_permutation(&flipped) && a.iter().zip(&flipped).filter(|(old, new)| old != new).count() == 1);
    }
}

#[test]
fn parents_are_drawn_in_proportion_to_fitness_above_the_least() {
    for (selection, tolerance) in [(Selection::Sus, 1), (Selection::Rws, 200)] {
        let mut chosen = [0; 10_000];
        ga::select(selection, &[-4.0, -5.0, -2.0, 1.0], &mut chosen, &mut Generator(3)).unwrap();
        for (member, due) in [(0, 1_000), (1, 0), (2, 3_000), (3, 6_000)] {
            assert!(chosen.iter().filter(|&&index| index == member).count().abs_diff(due) <= tolerance);
        }
        assert!(!chosen.is_sorted() && !chosen.contains(&1));
    }
}

#[test]
fn bad_arrays_are_refused_and_left_alone() {
    let (mut generator, mut genes, mut children) = (Generator(5), [2, 2, 1], [[0; 3]; 2]);
    assert_eq!(ga::insert(&mut genes, &mut generator), Err(Error::NotAPermutation { gene: 1 }));
    assert_eq!(ga::flip(&mut genes, &mut generator), Err(Error::NotAPermutation { gene: 1 }));
    let [one, two] = &mut children;
    assert_eq!(
        ga::cross(Crossover::Ox, [&[1, 2, 3], &genes], [one, two], &mut generator),
        Err(Error::NotAPermutation { gene: 1 })
    );
    assert!(ga::cross(Crossover::Ox, [&[1, 2], &[2, 1]], [one, two], &mut generator).is_err());
    assert!(ga::insert(&mut (1..=ga::MAX_GENES as i32 + 1).collect::<Vec<_>>(), &mut generator).is_err());
    for fitness in [&[][..], &[1.0, f64::NAN], &[f64::INFINITY]] {
        assert!(ga::select(Selection::Rws, fitness, &mut [0], &mut generator).is_err());
    }
    assert_eq!((generator, genes, children), (Generator(5), [2, 2, 1], [[0; 3]; 2]));
}
