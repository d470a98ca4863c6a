//! What one attempt has to place.

use crate::problem::{Problem, Shape};

/// The parts that an attempt works on.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Scope {
    #[default]
    Whole,
    /// The largest parts. The greedy pass then fits the others around them.
    Largest,
    /// The end of the best layout.
    Tail,
    /// A like share of every kind, whose layout is then repeated.
    Pattern,
    /// The whole job with x and y exchanged: it is laid from edge to edge of the strip, within the target length.
    Sideways,
}

/// The parts still left in the draft, as far as they are of the first `kinds` kinds, are to end by `target`.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Task {
    pub(super) scope: Scope,
    pub(super) kinds: usize,
    /// Whether parts that fit as given may turn too. A search without turns is narrower, and sometimes luckier.
    pub(super) turns: bool,
    pub(super) target: u32,
    /// How often a pattern is to be laid.
    pub(super) repeats: u32,
}

/// The size of a task.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Census {
    pub(super) kinds: usize,
    pub(super) shapes: usize,
    pub(super) copies: usize,
    /// Copies times their orientations.
    pub(super) entries: usize,
    pub(super) area: u64,
}

impl Task {
    pub(super) fn includes(&self, problem: &Problem<'_>, left: &[u32], shape: Shape) -> bool {
        let kind = shape.kind();
        kind < self.kinds && left[kind] > 0 && (self.turns || !shape.turned() || !problem.kinds[kind].admits(false))
    }

    pub(super) fn census(&self, problem: &Problem<'_>, left: &[u32]) -> Census {
        let mut census = Census::default();
        for (kind, &copies) in left[..self.kinds].iter().enumerate().filter(|(_, copies)| **copies > 0) {
            let shapes = problem.shapes(kind).filter(|&shape| self.includes(problem, left, shape)).count();
            census.kinds += 1;
            census.shapes += shapes;
            census.copies += copies as usize;
            census.entries += copies as usize * shapes;
            census.area += u64::from(copies) * problem.kinds[kind].area();
        }
        census
    }
}

/// The number of kinds, from the largest down, that have at most this many copies in all; at least one.
pub(super) fn largest_kinds(problem: &Problem<'_>, copies: usize) -> usize {
    let mut sum = 0;
    let within = problem.kinds.iter().take_while(|kind| {
        sum += kind.count as usize;
        sum <= copies
    });
    within.count().max(1)
}
