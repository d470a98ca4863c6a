//! The genetic algorithm's settings as C describes them. The options name them in every build.

/// The settings of the genetic algorithm. Start from `stripfit_ga_settings_preset`.
#[derive(Clone, Copy, Debug)]
#[repr(C)]
pub struct stripfit_ga_settings {
    /// `sizeof(stripfit_ga_settings)`.
    pub size: u32,
    /// A `STRIPFIT_DECODER_` code.
    pub decoder: u32,
    /// A `STRIPFIT_SELECTION_` code.
    pub selection: u32,
    /// A `STRIPFIT_CROSSOVER_` code.
    pub crossover: u32,
    /// A `STRIPFIT_MUTATION_` code.
    pub mutation: u32,
    /// A `STRIPFIT_FITNESS_` code.
    pub fitness: u32,
    /// From 2 to 100000, and times the number of parts at most 20 million.
    pub population: u32,
    /// At least 1; the random first one counts.
    pub generations: u32,
    /// The chance that a pair of parents is crossed.
    pub crossover_rate: f64,
    /// The chance that a child is mutated.
    pub mutation_rate: f64,
    /// A flag: neighbours in the order that have an equal side are placed as one. Not with the skyline decoder.
    pub meta_rectangles: u32,
    /// A flag: the fittest chromosome passes to the next generation unchanged.
    pub elitism: u32,
    /// A flag: the first generation holds five sorted orders.
    pub sorted_start: u32,
    /// A flag: where parts may be rotated, a mutation is an insertion or a flip with equal chance.
    pub flip_and_insert: u32,
}
