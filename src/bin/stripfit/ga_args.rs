//! The flags that choose the algorithm and set up the genetic one.

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use stripfit::Algorithm;
use stripfit::ga::{Crossover, Decoder, Fitness, Mutation, Selection, Settings};

/// A parser for one of several names.
fn named<T: Copy + Send + Sync>(names: &'static [(&'static str, T)]) -> impl TypedValueParser<Value = T> {
    let value = |chosen: String| names.iter().find(|(name, _)| *name == chosen).map(|&(_, value)| value);
    PossibleValuesParser::new(names.iter().map(|(name, _)| name))
        .try_map(move |chosen| value(chosen).ok_or("unknown name"))
}

fn rate(text: &str) -> Result<f64, &'static str> {
    text.parse().ok().filter(|rate| (0.0..=1.0).contains(rate)).ok_or("give a number from 0 to 1")
}

#[derive(Debug, Args)]
#[command(next_help_heading = "Algorithm")]
pub struct GaArgs {
    /// The default search, or the published genetic algorithm
    #[arg(long, default_value = "auto", value_parser = named(&[("auto", Algorithm::Auto), ("ga", Algorithm::Ga(Settings::PAPER))]))]
    algorithm: Algorithm,
    #[command(flatten)]
    changes: Changes,
}

#[derive(Debug, Default, PartialEq, Args)]
#[command(next_help_heading = "With --algorithm ga")]
struct Changes {
    /// The setting that the flags below change [default: paper, whose values they show]
    #[arg(long, value_parser = named(&[("paper", Settings::PAPER), ("improved", Settings::IMPROVED)]))]
    preset: Option<Settings>,
    /// How an order becomes a layout [default: mera]
    #[arg(long, value_parser = named(&[
        ("mera", Decoder::Mera), ("blf", Decoder::Blf), ("mixed", Decoder::Mixed), ("skyline", Decoder::Skyline),
    ]))]
    decoder: Option<Decoder>,
    /// How parents are drawn [default: sus]
    #[arg(long, value_parser = named(&[("rws", Selection::Rws), ("sus", Selection::Sus)]))]
    selection: Option<Selection>,
    /// How parents are crossed [default: pmx]
    #[arg(long, value_parser = named(&[("pmx", Crossover::Pmx), ("ox", Crossover::Ox)]))]
    crossover: Option<Crossover>,
    /// How children are changed; with rotation, insertion stands for a flip [default: insertion]
    #[arg(long, value_parser = named(&[("insertion", Mutation::Insertion), ("none", Mutation::None)]))]
    mutation: Option<Mutation>,
    /// What selection maximises [default: sparseness]
    #[arg(long, value_parser = named(&[("sparseness", Fitness::Sparseness), ("overhang", Fitness::Overhang)]))]
    fitness: Option<Fitness>,
    /// Chromosomes in a generation [default: 100]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(2..=100_000))]
    population: Option<u32>,
    /// Generations, the first included [default: 100]
    #[arg(long, value_name = "N", value_parser = clap::value_parser!(u32).range(1..))]
    generations: Option<u32>,
    /// The chance that a pair is crossed [default: 1]
    #[arg(long, value_name = "P", value_parser = rate)]
    crossover_rate: Option<f64>,
    /// The chance that a child is mutated [default: 0.07]
    #[arg(long, value_name = "P", value_parser = rate)]
    mutation_rate: Option<f64>,
    /// Place neighbours in the order that have an equal side as one rectangle
    #[arg(long)]
    meta_rectangles: bool,
    /// Keep the fittest chromosome
    #[arg(long)]
    elitism: bool,
    /// Put five sorted orders into the first generation
    #[arg(long)]
    sorted_start: bool,
    /// With rotation, mutate by insertion as well as by flips
    #[arg(long)]
    flip_and_insert: bool,
}

impl GaArgs {
    /// The chosen algorithm, or why the flags do not go together, which is reported as bad usage.
    pub fn algorithm(&self) -> Result<Algorithm, String> {
        let changes = &self.changes;
        let Algorithm::Ga(paper) = self.algorithm else {
            let unused = *changes != Changes::default();
            return if unused {
                Err("the genetic algorithm's flags need --algorithm ga".into())
            } else {
                Ok(self.algorithm)
            };
        };
        let mut settings = changes.preset.unwrap_or(paper);
        settings.decoder = changes.decoder.unwrap_or(settings.decoder);
        settings.selection = changes.selection.unwrap_or(settings.selection);
        settings.crossover = changes.crossover.unwrap_or(settings.crossover);
        settings.mutation = changes.mutation.unwrap_or(settings.mutation);
        settings.fitness = changes.fitness.unwrap_or(settings.fitness);
        settings.population = changes.population.unwrap_or(settings.population);
        settings.generations = changes.generations.unwrap_or(settings.generations);
        settings.crossover_rate = changes.crossover_rate.unwrap_or(settings.crossover_rate);
        settings.mutation_rate = changes.mutation_rate.unwrap_or(settings.mutation_rate);
        settings.meta_rectangles |= changes.meta_rectangles;
        settings.elitism |= changes.elitism;
        settings.sorted_start |= changes.sorted_start;
        settings.flip_and_insert |= changes.flip_and_insert;
        Ok(Algorithm::Ga(settings))
    }
}
