//! A run depends on its job, seed, workspace size, work and thread count, and on nothing else.

use std::ops::ControlFlow;
use std::time::Duration;

use stripfit::{Budget, Job, Layout, Options, Solver, pack, pack_within};

use crate::jobs::{Case, Dice, seeded};
use crate::oracle;

#[test]
fn slicing_alignment_and_old_contents_change_nothing() {
    for seed in 0..60 {
        let mut dice = Dice::new(seed);
        let case = Case::mixed(&mut dice, 200, 40, 4);
        let (job, options) = (case.job(), seeded(seed));
        let size = Solver::workspace_size(&job, &options).unwrap().minimum + dice.roll(0, 100_000) as usize;
        let mut run = |slice: u32, offset: usize| {
            let mut workspace: Vec<u8> = (0..size + offset).map(|_| dice.roll(0, 255) as u8).collect();
            let mut solver = Solver::new(&job, &options, &mut workspace[offset..]).unwrap();
            (0..120_000 / slice).for_each(|_| assert!(solver.step(slice.into()).is_ok()));
            (solver.placements().collect::<Vec<_>>(), solver.summary())
        };
        let whole = run(120_000, 0);
        assert_eq!(run(3, 3), whole, "{case:?}");
        assert_eq!(run(1_000, 5), whole, "{case:?}");
    }
}

fn within(job: &Job<'_>, threads: u32, time: Option<Duration>, work: Option<u64>, rounds: u32) -> Layout {
    let (mut budget, mut calls) = (Budget::default(), 0);
    (budget.threads, budget.time, budget.work) = (threads, time, work);
    let progress = |_: &_| {
        calls += 1;
        if calls < rounds { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
    };
    let mut layout = pack_within(job, &Options::default(), &budget, progress).unwrap();
    oracle::verify(job, &layout.placements, &layout.summary);
    layout.summary.evaluations = 0;
    layout
}

#[test]
fn one_thread_gives_what_the_solver_gives() {
    let case = Case::plain(1, 1000, 60, 400);
    for work in [0, 1, 123_457] {
        let plain = pack(&case.job(), &Options::default(), work).unwrap();
        let threaded = within(&case.job(), 1, None, Some(work), u32::MAX);
        assert_eq!((threaded.placements, threaded.summary.work), (plain.placements, work));
    }
}

#[test]
fn threads_repeat_their_result() {
    let case = Case::plain(2, 1000, 60, 400);
    for threads in [2, 3] {
        let run = || within(&case.job(), threads, None, Some(4_000_001), u32::MAX);
        assert_eq!(run(), run());
    }
}

#[test]
fn the_work_of_a_cancelled_run_repeats_it() {
    let case = Case::plain(3, 1000, 60, 400);
    for (threads, rounds) in [(1, 5), (2, 1), (2, 50), (4, 30)] {
        let cancelled = within(&case.job(), threads, None, None, rounds);
        assert_eq!(within(&case.job(), threads, None, Some(cancelled.summary.work), u32::MAX), cancelled);
    }
}

#[test]
fn threads_stop_at_an_optimum_and_its_work_repeats_it() {
    for seed in 0..6 {
        let case = Case::plain(seed, 40, 30, 12);
        let done = within(&case.job(), 3, None, None, u32::MAX);
        assert!(done.summary.is_optimal());
        assert_eq!(within(&case.job(), 3, None, Some(done.summary.work), u32::MAX), done);
    }
}

#[test]
fn no_time_gives_the_first_layout() {
    let case = Case::plain(4, 1000, 60, 400);
    assert_eq!(
        within(&case.job(), 2, Some(Duration::ZERO), None, u32::MAX),
        within(&case.job(), 2, None, Some(0), u32::MAX)
    );
}

#[test]
fn the_seed_matters() {
    let case = Case::plain(5, 1000, 60, 400);
    let run = |seed| pack(&case.job(), &seeded(seed), 100_000).unwrap().placements;
    assert_ne!(run(1), run(2));
}
