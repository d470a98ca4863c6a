//! The codes in the genetic algorithm's settings, and what they stand for.

use core::mem::offset_of;
use core::ptr;

use super::error::{call, write_defaults};
use super::fault::Fault;
use super::ga_settings::stripfit_ga_settings;
use super::memory::{Growable, read};
use super::status::*;
use crate::ga::{Crossover, Decoder, Fitness, Mutation, Selection, Settings};

/// The paper's recommended setting.
pub const STRIPFIT_PRESET_PAPER: u32 = 0;
/// The best combination of the steps that the paper proposes.
pub const STRIPFIT_PRESET_IMPROVED: u32 = 1;
/// Minimisation of enclosing rectangle area: corner to corner, where the layout grows least.
pub const STRIPFIT_DECODER_MERA: u32 = 0;
/// Bottom-left fill: the free position of least x, then least y.
pub const STRIPFIT_DECODER_BLF: u32 = 1;
/// For each part, the place from MERA or BLF that keeps the layout shorter, or else touches more.
pub const STRIPFIT_DECODER_MIXED: u32 = 2;
/// The default search's decoder: the lowest gap gets the earliest part that fits it best. Up to 512 parts.
pub const STRIPFIT_DECODER_SKYLINE: u32 = 3;
/// Roulette wheel: one spin for each parent.
pub const STRIPFIT_SELECTION_RWS: u32 = 0;
/// Stochastic universal sampling: one spin, with evenly spaced pointers.
pub const STRIPFIT_SELECTION_SUS: u32 = 1;
/// The parents trade the genes between two cuts, and then their duplicates, in order.
pub const STRIPFIT_CROSSOVER_PMX: u32 = 0;
/// Each parent keeps its genes up to one cut, and takes the rest in the other's order.
pub const STRIPFIT_CROSSOVER_OX: u32 = 1;
/// One gene moves to another place. Where parts may be rotated, the paper flips one gene's sign instead.
pub const STRIPFIT_MUTATION_INSERTION: u32 = 0;
/// Children stay as they are.
pub const STRIPFIT_MUTATION_NONE: u32 = 1;
/// The paper's fitness; see `stripfit_ga_fitness`.
pub const STRIPFIT_FITNESS_SPARSENESS: u32 = 0;
/// The less area of parts lies beyond the lower bound, the fitter.
pub const STRIPFIT_FITNESS_OVERHANG: u32 = 1;

// Each table is in the order of its codes.
const PRESETS: [Settings; 2] = [Settings::PAPER, Settings::IMPROVED];
pub(super) const DECODERS: [Decoder; 4] = [Decoder::Mera, Decoder::Blf, Decoder::Mixed, Decoder::Skyline];
pub(super) const SELECTIONS: [Selection; 2] = [Selection::Rws, Selection::Sus];
pub(super) const CROSSOVERS: [Crossover; 2] = [Crossover::Pmx, Crossover::Ox];
const MUTATIONS: [Mutation; 2] = [Mutation::Insertion, Mutation::None];
const FITNESSES: [Fitness; 2] = [Fitness::Sparseness, Fitness::Overhang];

/// What a code stands for.
pub(super) fn code<T: Copy>(table: &[T], code: u32, name: &'static str) -> Result<T, Fault> {
    table.get(code as usize).copied().ok_or(Fault::Argument(STRIPFIT_ERROR_OUT_OF_RANGE, name))
}

impl stripfit_ga_settings {
    const fn new(settings: Settings) -> Self {
        Self {
            size: 0,
            decoder: settings.decoder as u32,
            selection: settings.selection as u32,
            crossover: settings.crossover as u32,
            mutation: settings.mutation as u32,
            fitness: settings.fitness as u32,
            population: settings.population,
            generations: settings.generations,
            crossover_rate: settings.crossover_rate,
            mutation_rate: settings.mutation_rate,
            meta_rectangles: settings.meta_rectangles as u32,
            elitism: settings.elitism as u32,
            sorted_start: settings.sorted_start as u32,
            flip_and_insert: settings.flip_and_insert as u32,
        }
    }
}

// SAFETY: `f64`s and pairs of `u32`s.
unsafe impl Growable for stripfit_ga_settings {
    const LEAST: usize = offset_of!(Self, meta_rectangles);
    const DEFAULT: Self = Self::new(Settings::PAPER);
}

/// Fills `settings` with a `STRIPFIT_PRESET_`. `size` is `sizeof(stripfit_ga_settings)`.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn stripfit_ga_settings_preset(
    settings: *mut stripfit_ga_settings,
    size: u32,
    preset: u32,
) -> stripfit_status {
    // SAFETY: the caller keeps the rules of the header.
    unsafe {
        match code(&PRESETS, preset, "preset") {
            Ok(preset) => write_defaults(settings, size, &stripfit_ga_settings::new(preset)),
            Err(fault) => call(ptr::null_mut(), || Err(fault)),
        }
    }
}

/// The caller's settings in the model's terms; the paper's for NULL.
///
/// # Safety
/// `settings` keeps the rules of the header.
pub(super) unsafe fn read_settings(settings: *const stripfit_ga_settings) -> Result<Settings, Fault> {
    if settings.is_null() {
        return Ok(Settings::PAPER);
    }
    // SAFETY: passed on from the caller.
    let given = unsafe { read(settings, "options.ga")? };
    let flag = |flag, name| code(&[false, true], flag, name);
    Ok(Settings {
        decoder: code(&DECODERS, given.decoder, "options.ga.decoder")?,
        selection: code(&SELECTIONS, given.selection, "options.ga.selection")?,
        crossover: code(&CROSSOVERS, given.crossover, "options.ga.crossover")?,
        mutation: code(&MUTATIONS, given.mutation, "options.ga.mutation")?,
        fitness: code(&FITNESSES, given.fitness, "options.ga.fitness")?,
        population: given.population,
        generations: given.generations,
        crossover_rate: given.crossover_rate,
        mutation_rate: given.mutation_rate,
        meta_rectangles: flag(given.meta_rectangles, "options.ga.meta_rectangles")?,
        elitism: flag(given.elitism, "options.ga.elitism")?,
        sorted_start: flag(given.sorted_start, "options.ga.sorted_start")?,
        flip_and_insert: flag(given.flip_and_insert, "options.ga.flip_and_insert")?,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_presets_come_back_from_c_unchanged() {
        for preset in PRESETS {
            let given = stripfit_ga_settings {
                size: size_of::<stripfit_ga_settings>() as u32,
                ..stripfit_ga_settings::new(preset)
            };
            // SAFETY: `given` is whole.
            assert_eq!(unsafe { read_settings(&given) }, Ok(preset));
        }
    }
}
