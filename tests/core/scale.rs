//! Large jobs and small workspaces.

use stripfit::{Job, Options, Part, Solver, pack};

use crate::jobs::{Case, solve};
use crate::oracle;

#[test]
fn a_hundred_thousand_parts_get_a_tight_first_layout_in_linear_memory() {
    let mut case = Case::plain(1, 10_000, 100_000, 300);
    for (guillotine, sheet_length) in [(false, None), (true, Some(20_000))] {
        (case.stock.guillotine, case.stock.sheet_length) = (guillotine, sheet_length);
        assert!(Solver::workspace_size(&case.job(), &Options::default()).unwrap().minimum < 140 * 100_000);
        let layout = pack(&case.job(), &Options::default(), 0).unwrap();
        assert_eq!(layout.placements.len(), 100_000);
        assert!(layout.summary.usage.utilization > 0.97, "{:?}", layout.summary);
    }
}

#[test]
fn more_parts_side_by_side_than_the_front_has_segments_still_fit_in_one_row() {
    let parts: Vec<_> = (1..=5_000).map(|length| Part::new(length, 3)).collect();
    for guillotine in [false, true] {
        let mut job = Job::new(15_000, &parts);
        job.guillotine = guillotine;
        assert_eq!(pack(&job, &Options::default(), 0).unwrap().summary.usage.length, 5_000);
    }
}

#[test]
fn the_least_workspace_still_searches() {
    let case = Case::plain(2, 1000, 100, 300);
    let (job, options) = (case.job(), Options::default());
    let mut workspace = vec![0; Solver::workspace_size(&job, &options).unwrap().minimum];
    let mut solver = Solver::new(&job, &options, &mut workspace).unwrap();
    solver.step(2_000_000).unwrap();
    oracle::verify(&job, &solver.placements().collect::<Vec<_>>(), &solver.summary());
    assert!(solver.summary().usage.utilization > 0.96, "{:?}", solver.summary());
}

#[test]
fn very_many_copies_of_few_kinds_are_packed_as_a_repeated_pattern() {
    let sides = [(431, 254), (504, 766), (149, 174), (648, 196)];
    let parts = sides.map(|(length, width)| Part::new(length, width).with_quantity(17_000).with_rotate(true));
    for guillotine in [false, true] {
        let mut job = Job::new(1520, &parts);
        job.guillotine = guillotine;
        let summary = pack(&job, &Options::default(), 10_000_000).unwrap().summary;
        assert!(summary.usage.utilization > 0.98, "{summary:?}");
    }
}

#[test]
fn a_few_large_parts_are_not_crowded_out_by_many_small_ones() {
    let mut case = Case::plain(3, 1000, 3_000, 25);
    case.parts.extend(Case::plain(4, 1000, 14, 700).parts);
    let summary = solve(&case.job(), 3_000_000).summary;
    assert!(summary.usage.length * 100 <= summary.lower_bound * 101, "{summary:?}");
}
