//! How a job is to be solved.

/// The search to run.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[non_exhaustive]
pub enum Algorithm {
    /// The default search. It honours every rule, and gives the shortest layouts.
    #[default]
    Auto,
    /// The published genetic algorithm. It refuses sheets, keep-out zones and guillotine cuts.
    #[cfg(feature = "ga")]
    Ga(crate::ga::Settings),
}

/// The settings of a run. The same job, options, workspace size and work give the same layout on every platform.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// Starts the random choices. The default is 1.
    pub seed: u64,
    /// The search to run.
    pub algorithm: Algorithm,
}

impl Default for Options {
    fn default() -> Self {
        Self { seed: 1, algorithm: Algorithm::Auto }
    }
}

impl Options {
    /// The same options with this seed.
    #[must_use]
    pub const fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// The same options with this search.
    #[must_use]
    pub const fn with_algorithm(self, algorithm: Algorithm) -> Self {
        Self { algorithm, ..self }
    }
}
