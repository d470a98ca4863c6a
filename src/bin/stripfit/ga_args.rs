//! The flags that choose the algorithm and set up the genetic one.

use clap::{Args, ValueEnum};
use stripfit::Algorithm;

#[derive(Clone, Copy, Debug, ValueEnum)]
enum AlgorithmName {
    /// The default search
    Auto,
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Algorithm")]
pub struct GaArgs {
    /// The search to run
    #[arg(long, value_enum, default_value = "auto")]
    algorithm: AlgorithmName,
}

impl GaArgs {
    /// The chosen algorithm, or why the flags do not go together, which is reported as bad usage.
    pub fn algorithm(&self) -> Result<Algorithm, String> {
        match self.algorithm {
            AlgorithmName::Auto => Ok(Algorithm::Auto),
        }
    }
}
