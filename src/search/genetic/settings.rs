//! The settings of the genetic algorithm, and the jobs that it takes on.

use crate::decode::ordered::MAX_ENTRIES;
use crate::model::{Error, Job, MAX_LENGTH};

/// The most genes in a generation: the population times the parts.
const MAX_GENES: u64 = 20_000_000;

/// How an order of the parts becomes a layout.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Decoder {
    /// Minimisation of enclosing rectangle area: corner to corner, where the layout grows least.
    Mera,
    /// Bottom-left fill: the free position of least x, then least y.
    Blf,
    /// For each part, the place from MERA or BLF that keeps the layout shorter, or else touches more.
    Mixed,
    /// The default search's decoder: the lowest gap gets the earliest part that fits it best. Up to 512 parts.
    Skyline,
}

/// How parents are drawn, each with a chance that grows with its fitness above the population's least.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Selection {
    /// Roulette wheel: one spin for each parent.
    Rws,
    /// Stochastic universal sampling: one spin, with evenly spaced pointers.
    Sus,
}

/// How two parents make two children.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Crossover {
    /// They trade the genes between two cuts, and then their duplicates, in order.
    Pmx,
    /// Each keeps its genes up to one cut, and takes the rest in the other's order.
    Ox,
}

/// How a child is changed at random.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Mutation {
    /// One gene moves to another place. Where parts may be rotated, the paper flips one gene's sign instead.
    Insertion,
    /// Children stay as they are.
    None,
}

/// What selection maximises.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fitness {
    /// The paper's: ten times the utilisation, less the share of each part's near side that touches nothing.
    Sparseness,
    /// The less area of parts lies beyond the lower bound, the fitter.
    Overhang,
}

/// The settings of a run. The default is the paper's recommended one.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Settings {
    /// The default is MERA.
    pub decoder: Decoder,
    /// The default is SUS.
    pub selection: Selection,
    /// The default is PMX.
    pub crossover: Crossover,
    /// The default is insertion.
    pub mutation: Mutation,
    /// The default is the paper's, with sparseness.
    pub fitness: Fitness,
    /// From 2 to 100,000, and times the number of parts at most 20 million. The default is 100.
    pub population: u32,
    /// At least 1; the random first one counts. The default is 100.
    pub generations: u32,
    /// The chance that a pair of parents is crossed. The default is 1.
    pub crossover_rate: f64,
    /// The chance that a child is mutated. The default is 0.07.
    pub mutation_rate: f64,
    /// The packing operator: neighbours in the order that have an equal side are placed as one rectangle.
    /// Not with the skyline decoder.
    pub meta_rectangles: bool,
    /// The fittest chromosome passes to the next generation unchanged.
    pub elitism: bool,
    /// The first generation holds five sorted orders.
    pub sorted_start: bool,
    /// Where parts may be rotated, a mutation is an insertion or a flip with equal chance.
    pub flip_and_insert: bool,
}

impl Settings {
    /// The paper's recommended setting.
    pub const PAPER: Self = Self {
        decoder: Decoder::Mera,
        selection: Selection::Sus,
        crossover: Crossover::Pmx,
        mutation: Mutation::Insertion,
        fitness: Fitness::Sparseness,
        population: 100,
        generations: 100,
        crossover_rate: 1.0,
        mutation_rate: 0.07,
        meta_rectangles: false,
        elitism: false,
        sorted_start: false,
        flip_and_insert: false,
    };

    /// The best combination of the steps that the paper proposes, for the same number of evaluations.
    pub const IMPROVED: Self = Self {
        decoder: Decoder::Skyline,
        fitness: Fitness::Overhang,
        mutation_rate: 1.0,
        elitism: true,
        sorted_start: true,
        flip_and_insert: true,
        ..Self::PAPER
    };

    pub(crate) fn validate(&self, job: &Job<'_>, copies: usize) -> Result<(), Error> {
        let rates = [self.crossover_rate, self.mutation_rate];
        let option = if !(2..=100_000).contains(&self.population) {
            "population, from 2 to 100000"
        } else if u64::from(self.population) * copies as u64 > MAX_GENES {
            "population times parts, at most 20000000"
        } else if self.generations == 0 {
            "generations, at least 1"
        } else if !rates.iter().all(|rate| (0.0..=1.0).contains(rate)) {
            "crossover rate and mutation rate, from 0 to 1"
        } else if self.meta_rectangles && self.decoder == Decoder::Skyline {
            "meta-rectangles, not with the skyline decoder"
        } else {
            return self.decoder.accepts(job, copies);
        };
        Err(Error::InvalidOption { option })
    }
}

impl Default for Settings {
    fn default() -> Self {
        Self::PAPER
    }
}

impl Decoder {
    /// Refuses, by name, whatever the decoder cannot honour.
    pub(crate) fn accepts(self, job: &Job<'_>, copies: usize) -> Result<(), Error> {
        let side = |part: &crate::Part| {
            u64::from(part.length.max(if part.rotate { part.width } else { 0 })) + u64::from(job.kerf)
        };
        let rule = if job.stages.is_some() {
            "a limit on stages"
        } else if job.first_cut.is_some() {
            "a direction for the first cut"
        } else if !job.stock.is_empty() {
            "a stock list"
        } else if job.trim != crate::Trim::default() {
            "trims"
        } else if job.partial {
            "a partial layout"
        } else if job.guillotine {
            "guillotine cuts"
        } else if job.sheet_length.is_some() {
            "a sheet length"
        } else if !job.keep_out.is_empty() {
            "keep-out zones"
        } else if self == Self::Skyline && copies > MAX_ENTRIES {
            "more than 512 parts with the skyline decoder"
        } else if job.parts.iter().map(|part| side(part) * u64::from(part.quantity)).sum::<u64>() > MAX_LENGTH.into() {
            "parts whose lengths add up to more than 2000000000"
        } else {
            return Ok(());
        };
        Err(Error::Unsupported { rule })
    }
}
