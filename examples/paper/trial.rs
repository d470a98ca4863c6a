//! Ten seeded runs of one setting on some instances.

use std::fmt;

use stripfit::ga::Settings;
use stripfit::{Algorithm, Job, Options, Part, pack};

const SEEDS: usize = 10;

pub struct Instance {
    width: u32,
    parts: Vec<Part>,
    optimum: u32,
}

impl Instance {
    pub fn read(path: &str, optimum: u32) -> Result<Self, String> {
        let text = std::fs::read_to_string(path).map_err(|error| format!("{path}: {error}"))?;
        let numbers: Vec<u32> = text.split_whitespace().map_while(|number| number.parse().ok()).collect();
        let [_, width, sizes @ ..] = &numbers[..] else { return Err(format!("{path}: not an instance")) };
        Ok(Self {
            width: *width,
            parts: sizes.chunks_exact(2).map(|size| Part::new(size[1], size[0])).collect(),
            optimum,
        })
    }
}

#[derive(Clone, Copy)]
struct Run {
    instance: usize,
    seed: usize,
    gap: f64,
    /// The share of the chromosomes that had to be decoded, unless the run stopped early at an optimum.
    distinct: Option<f64>,
}

pub struct Trial(Vec<Run>);

pub fn trial(instances: &[Instance], settings: &Settings, rotate: bool) -> Trial {
    let runs = (0..instances.len()).flat_map(|instance| (1..=SEEDS).map(move |seed| (instance, seed)));
    let runs = runs.map(|(instance, seed)| {
        let Instance { width, parts, optimum } = &instances[instance];
        let parts: Vec<_> = parts.iter().map(|part| part.with_rotate(rotate)).collect();
        let mut options = Options::default();
        (options.seed, options.algorithm) = (seed as u64, Algorithm::Ga(*settings));
        let summary = pack(&Job::new(*width, &parts), &options, u64::MAX).expect("the instance is a valid job").summary;
        let distinct = 100.0 * summary.evaluations as f64 / f64::from(settings.population * settings.generations);
        let gap = 100.0 * (summary.usage.length as f64 / f64::from(*optimum) - 1.0);
        Run { instance, seed, gap, distinct: (!summary.is_optimal()).then_some(distinct) }
    });
    Trial(runs.collect())
}

fn mean(values: impl Iterator<Item = f64>) -> f64 {
    let (sum, count) = values.fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    sum / count
}

impl Trial {
    pub fn pool<'a>(trials: impl Iterator<Item = &'a Self>) -> Self {
        Self(trials.flat_map(|trial| trial.0.clone()).collect())
    }

    pub fn select(&self, instance: usize) -> Self {
        Self(self.0.iter().copied().filter(|run| run.instance == instance).collect())
    }

    pub fn mean(&self) -> f64 {
        mean(self.0.iter().map(|run| run.gap))
    }

    pub fn best(&self, instance: usize) -> f64 {
        self.select(instance).0.iter().map(|run| run.gap).fold(f64::INFINITY, f64::min)
    }

    pub fn distinct(&self) -> f64 {
        mean(self.0.iter().filter_map(|run| run.distinct))
    }
}

/// The mean gap, and the standard deviation of the ten seeds' means.
impl fmt::Display for Trial {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let of_seed = |seed| mean(self.0.iter().filter(|run| run.seed == seed).map(|run| run.gap));
        let squares: f64 = (1..=SEEDS).map(|seed| (of_seed(seed) - self.mean()).powi(2)).sum();
        write!(f, "{:.2} ± {:.2}", self.mean(), (squares / (SEEDS - 1) as f64).sqrt())
    }
}
