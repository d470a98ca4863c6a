//! Whole runs of the genetic algorithm.

use stripfit::ga::{Crossover, Decoder, Fitness, Mutation, Selection, Settings};
use stripfit::{Algorithm, Error, Job, Options, Part, Solver, State, Zone, pack};

use crate::jobs::{Case, Dice, seeded};
use crate::oracle;

pub const DECODERS: [Decoder; 4] = [Decoder::Mera, Decoder::Blf, Decoder::Mixed, Decoder::Skyline];

/// A random job under the rules that the genetic algorithm honours.
pub fn strip_case(dice: &mut Dice) -> Case {
    let mut case = Case::mixed(dice, 60, 12, 3);
    (case.zones, case.stock.sheet_length, case.stock.guillotine) = (Vec::new(), None, false);
    case
}

fn options(seed: u64, change: impl FnOnce(&mut Settings)) -> Options {
    let (mut options, mut settings) = (seeded(seed), Settings::default());
    change(&mut settings);
    options.algorithm = Algorithm::Ga(settings);
    options
}

#[test]
fn every_combination_of_settings_gives_valid_layouts_however_it_is_sliced() {
    for seed in 0..2_048 {
        let (mut dice, bit) = (Dice::new(seed), |bit: u32| seed >> bit & 1 == 1);
        let case = strip_case(&mut dice);
        let options = options(seed, |settings| {
            settings.decoder = DECODERS[seed as usize % 4];
            settings.selection = if bit(2) { Selection::Rws } else { Selection::Sus };
            settings.crossover = if bit(3) { Crossover::Ox } else { Crossover::Pmx };
            settings.mutation = if bit(4) { Mutation::None } else { Mutation::Insertion };
            settings.fitness = if bit(5) { Fitness::Overhang } else { Fitness::Sparseness };
            settings.meta_rectangles = bit(6) && settings.decoder != Decoder::Skyline;
            (settings.elitism, settings.sorted_start, settings.flip_and_insert) = (bit(7), bit(8), bit(9));
            (settings.population, settings.generations) = (dice.roll(2, 7), 4);
            (settings.crossover_rate, settings.mutation_rate) = (0.7, 0.5);
        });
        // The least workspace has no memo, which must cost time and nothing else.
        let mut workspace = vec![seed as u8; Solver::workspace_size(&case.job(), &options).unwrap().minimum];
        let mut solver = Solver::new(&case.job(), &options, &mut workspace).unwrap();
        while solver.step(7).unwrap() == State::Running {}
        let layout = pack(&case.job(), &options, u64::MAX).unwrap();
        oracle::verify(&case.job(), &layout.placements, &layout.summary);
        assert!(solver.placements().eq(layout.placements));
    }
}

#[test]
fn evolution_beats_its_first_generation_and_the_preset_beats_the_paper() {
    let total = |change: &dyn Fn(&mut Settings)| -> u64 {
        let length = |seed| {
            pack(&Case::plain(seed, 100, 25, 50).job(), &options(seed, change), u64::MAX).unwrap().summary.usage.length
        };
        (0..4).map(length).sum()
    };
    let paper = total(&|_| ());
    assert!(paper < total(&|settings| settings.generations = 1));
    assert!(total(&|settings| *settings = Settings::IMPROVED) < paper);
}

#[test]
fn the_memo_spares_repeated_chromosomes() {
    let summary = pack(&Case::plain(1, 100, 15, 50).job(), &options(1, |_| ()), u64::MAX).unwrap().summary;
    assert!(!summary.is_optimal() && (100..9_500).contains(&summary.evaluations), "{summary:?}");
}

#[test]
fn a_step_ends_inside_a_long_decode() {
    let layout = pack(&Case::plain(1, 1_000, 20_000, 50).job(), &options(1, |_| ()), 2_000_000).unwrap();
    assert_eq!((layout.summary.work, layout.summary.evaluations, layout.placements.len()), (2_000_000, 0, 20_000));
}

#[test]
fn rules_that_it_cannot_honour_are_refused_by_name() {
    let parts = [Part::new(5, 5).with_quantity(600)];
    let refusal = |rule: fn(&mut Job<'_>), change: fn(&mut Settings)| {
        let mut job = Job::new(10, &parts);
        rule(&mut job);
        pack(&job, &options(1, change), 0).unwrap_err()
    };
    assert_eq!(refusal(|job| job.guillotine = true, |_| ()), Error::Unsupported { rule: "guillotine cuts" });
    assert_eq!(refusal(|job| job.sheet_length = Some(9), |_| ()), Error::Unsupported { rule: "a sheet length" });
    assert_eq!(
        refusal(|job| job.keep_out = const { &[Zone::new(0, 0, 1, 1)] }, |_| ()),
        Error::Unsupported { rule: "keep-out zones" }
    );
    assert!(refusal(|job| job.kerf = 10_000_000, |_| ()).to_string().contains("lengths add up"));
    assert!(refusal(|_| (), |settings| settings.decoder = Decoder::Skyline).to_string().contains("512"));
    assert!(refusal(|_| (), |settings| settings.population = 1).to_string().contains("population"));
    assert!(refusal(|_| (), |settings| settings.population = 100_000).to_string().contains("population times parts"));
    assert!(refusal(|_| (), |settings| settings.generations = 0).to_string().contains("generations"));
    assert!(refusal(|_| (), |settings| settings.mutation_rate = f64::NAN).to_string().contains("rate"));
}
