//! The genetic algorithm's settings and pieces, with good arguments and with each kind of bad one.

use std::ptr::{null, null_mut};

use stripfit::ffi::*;
use stripfit::ga::Settings;
use stripfit::{Algorithm, Job, Options, Part};

use crate::caller::{self, Order, size, zeroed};

const NULL: stripfit_status = STRIPFIT_ERROR_NULL;
const RANGE: stripfit_status = STRIPFIT_ERROR_OUT_OF_RANGE;

fn improved() -> stripfit_ga_settings {
    let mut settings = zeroed();
    // SAFETY: `settings` is whole.
    let status =
        unsafe { stripfit_ga_settings_preset(&mut settings, size::<stripfit_ga_settings>(), STRIPFIT_PRESET_IMPROVED) };
    assert_eq!(status, STRIPFIT_OK);
    settings
}

fn pack(settings: &stripfit_ga_settings) -> Result<u64, stripfit_status> {
    let mut order = Order::new(100, &[[37, 41, 5, 1], [23, 29, 6, 0], [11, 53, 3, 1]]);
    (order.options.algorithm, order.options.ga) = (STRIPFIT_ALGORITHM_GA, settings);
    order.pack(50_000, &mut vec![0; 1 << 16]).map(|layout| layout.summary.length).map_err(|error| error.status)
}

#[test]
fn settings_from_c_run_as_in_rust_and_are_checked() {
    let parts = [(37, 41, 5, true), (23, 29, 6, false), (11, 53, 3, true)];
    let parts =
        parts.map(|(length, width, copies, rotate)| Part::new(length, width).with_quantity(copies).with_rotate(rotate));
    let (mut options, mut settings) = (Options::default(), Settings::IMPROVED);
    settings.generations = 2;
    options.algorithm = Algorithm::Ga(settings);
    let length = stripfit::pack(&Job::new(100, &parts), &options, 50_000).unwrap().summary.usage.length;
    assert_eq!(pack(&stripfit_ga_settings { generations: 2, ..improved() }), Ok(length));
    assert!(pack(&stripfit_ga_settings { size: 48, elitism: 9, ..improved() }).is_ok(), "an older, shorter struct");
    assert_eq!(pack(&stripfit_ga_settings { size: 8, ..improved() }), Err(STRIPFIT_ERROR_STRUCT_SIZE));
    let spoilers: [fn(&mut stripfit_ga_settings); 8] = [
        |settings| settings.decoder = 4,
        |settings| settings.selection = 2,
        |settings| settings.crossover = u32::MAX,
        |settings| settings.mutation = 2,
        |settings| settings.fitness = 2,
        |settings| settings.population = 0,
        |settings| settings.mutation_rate = f64::NAN,
        |settings| settings.elitism = 2,
    ];
    for spoil in spoilers {
        let mut settings = improved();
        spoil(&mut settings);
        assert_eq!(pack(&settings), Err(RANGE));
    }
    // SAFETY: each call is refused before it writes.
    unsafe {
        assert_eq!(stripfit_ga_settings_preset(null_mut(), 64, 0), NULL);
        assert_eq!(stripfit_ga_settings_preset(&mut zeroed(), 64, 2), RANGE);
    }
}

#[test]
fn the_operators_refuse_bad_arguments_and_change_nothing() {
    let (mut genes, mut twice, mut children, mut chosen) = ([1, 2, 3, 0], [1, 1, 2], [[0; 3]; 2], [9; 2]);
    let (mut state, error) = (5, null_mut());
    let (good, bad, generator) = (genes.as_mut_ptr(), twice.as_mut_ptr(), &raw mut state);
    let ([one, two], fitness) = (children.each_mut().map(|child| child.as_mut_ptr()), [1.0, 2.0]);
    // SAFETY: each pointer is valid, or spoilt in a way that the header promises to refuse.
    unsafe {
        for mutate in [stripfit_ga_insert, stripfit_ga_flip] {
            assert_eq!(mutate(null_mut(), 3, generator, error), NULL);
            assert_eq!(mutate(good, 3, null_mut(), error), NULL);
            assert_eq!(mutate(good.byte_add(1), 3, generator, error), STRIPFIT_ERROR_MISALIGNED);
            assert_eq!(mutate(good, u32::MAX, generator, error), RANGE);
            assert_eq!(mutate(bad, 3, generator, error), STRIPFIT_ERROR_NOT_A_PERMUTATION);
        }
        assert_eq!(stripfit_ga_cross(2, good, good, one, two, 3, generator, error), RANGE);
        assert_eq!(stripfit_ga_cross(0, good, null(), one, two, 3, generator, error), NULL);
        assert_eq!(stripfit_ga_cross(0, good, good, one, null_mut(), 3, generator, error), NULL);
        assert_eq!(stripfit_ga_cross(0, good, bad, one, two, 3, generator, error), STRIPFIT_ERROR_NOT_A_PERMUTATION);
        assert_eq!(stripfit_ga_select(2, fitness.as_ptr(), 2, chosen.as_mut_ptr(), 2, generator, error), RANGE);
        assert_eq!(stripfit_ga_select(0, fitness.as_ptr(), 0, chosen.as_mut_ptr(), 2, generator, error), RANGE);
        assert_eq!(stripfit_ga_select(0, null(), 2, chosen.as_mut_ptr(), 2, generator, error), NULL);
        assert_eq!(stripfit_ga_select(0, fitness.as_ptr(), 2, null_mut(), 2, generator, error), NULL);
    }
    assert_eq!((state, genes, twice, children, chosen), (5, [1, 2, 3, 0], [1, 1, 2], [[0; 3]; 2], [9; 2]));
}

#[test]
fn decode_and_fitness_answer_or_refuse() {
    let (order, sheets) = (Order::new(10, &[[4, 5, 2, 0]]), Order::with_every_rule());
    let (job, error, stride) = (order.job(), null_mut(), size::<stripfit_placement>());
    let (mut needed, mut fitness, mut summary) = (0, 0.0, caller::summary());
    let mut layout: [stripfit_placement; 2] = zeroed();
    let layout = layout.as_mut_ptr();
    // SAFETY: each pointer is valid, or spoilt in a way that the header promises to refuse.
    unsafe {
        assert_eq!(stripfit_ga_workspace_size(null(), &mut needed, error), NULL);
        assert_eq!(stripfit_ga_workspace_size(&job, null_mut(), error), NULL);
        assert_eq!(stripfit_ga_workspace_size(&sheets.job(), &mut needed, error), STRIPFIT_ERROR_UNSUPPORTED);
        assert_eq!(stripfit_ga_workspace_size(&job, &mut needed, error), STRIPFIT_OK);
        let mut workspace = vec![0u8; needed];
        let workspace = workspace.as_mut_ptr().cast();
        let mut decode = |decoder, genes: &[i32], size, capacity| {
            let count = genes.len() as u32;
            stripfit_ga_decode(
                &job,
                decoder,
                genes.as_ptr(),
                count,
                workspace,
                size,
                &mut summary,
                layout,
                capacity,
                stride,
                error,
            )
        };
        assert_eq!(decode(4, &[1, 2], needed, 2), RANGE);
        assert_eq!(decode(1, &[1], needed, 2), STRIPFIT_ERROR_NOT_A_PERMUTATION);
        assert_eq!(decode(1, &[1, 2], needed - 1, 2), STRIPFIT_ERROR_WORKSPACE_TOO_SMALL);
        assert_eq!(decode(1, &[1, 2], needed, 1), STRIPFIT_ERROR_OUTPUT_TOO_SMALL);
        assert_eq!(decode(STRIPFIT_DECODER_BLF, &[2, 1], needed, 2), STRIPFIT_OK);
        assert_eq!((summary.length, (*layout).y), (4, 5));
        let score = |layout, count, size, fitness| {
            stripfit_ga_fitness(&job, layout, count, stride, workspace, size, fitness, error)
        };
        assert_eq!(score(null(), 2, needed, &raw mut fitness), NULL);
        assert_eq!(score(layout, 2, needed, null_mut()), NULL);
        assert_eq!(score(layout, 2, 16, &raw mut fitness), STRIPFIT_ERROR_WORKSPACE_TOO_SMALL);
        assert_eq!(score(layout, 1, needed, &raw mut fitness), STRIPFIT_ERROR_WRONG_QUANTITY);
        assert_eq!(score(layout, 2, needed, &raw mut fitness), STRIPFIT_OK);
    }
    assert_eq!(fitness, 10.0);
}
