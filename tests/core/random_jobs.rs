//! Random mixes of all the rules, budgets and workspace sizes.

use stripfit::{Error, Solver, check_workspace_size, cuts};

use crate::jobs::{Case, Dice, seeded};
use crate::oracle;

fn run(seed: u64, side: u32, lines: u32, quantity: u32, work: u32) {
    let mut dice = Dice::new(seed);
    let case = Case::mixed(&mut dice, side, lines, quantity);
    let (job, options) = (case.job(), seeded(seed));
    let minimum = Solver::workspace_size(&job, &options).unwrap().minimum;
    let extra = [0, 2_000, 20_000, 200_000][dice.roll(0, 3) as usize];
    let mut workspace = vec![seed as u8; minimum + dice.roll(0, extra) as usize];
    let mut solver = match Solver::new(&job, &options, &mut workspace) {
        Err(Error::LayoutTooLong) if side > 10_000_000 => return,
        solver => solver.unwrap(),
    };
    let first = solver.summary();
    solver.step(dice.roll(0, work).into()).unwrap();
    let (placements, summary): (Vec<_>, _) = (solver.placements().collect(), solver.summary());
    oracle::verify(&job, &placements, &summary);
    assert!(summary.usage.length <= first.usage.length && summary.lower_bound >= first.lower_bound);
    let mut list = Vec::new();
    let usage =
        cuts(&job, placements.iter().copied(), &mut vec![0; check_workspace_size(&job).unwrap()], |cut| list.push(cut));
    assert_eq!(usage, Ok(summary.usage));
    if job.guillotine {
        oracle::replay(&job, &placements, &list);
    } else {
        assert!(list.is_empty());
    }
}

fn small(seed: u64) {
    run(seed, [3, 8, 20, 100, 5_000, 400_000_000][seed as usize % 6], 10, 4, 12_000);
}

#[test]
fn small_jobs_give_valid_layouts_and_cuts() {
    (0..3_000).for_each(small);
}

#[test]
fn larger_jobs_give_valid_layouts_and_cuts() {
    (0..150).for_each(|seed| run(seed, [30, 300, 3_000][seed as usize % 3], 120, 8, 300_000));
}

#[test]
fn many_copies_of_few_kinds_give_valid_layouts_and_cuts() {
    (0..100).for_each(|seed| run(seed, [30, 3_000, 100_000, 12_000_000][seed as usize % 4], 8, 900, 600_000));
}
