//! Many copies of few kinds.

use stripfit::{Job, MAX_PARTS, Options, Part, Solver, Stock};

use super::cases::plan;
use crate::jobs::Dice;

#[test]
fn alike_sheets_are_one_pattern() {
    let parts = [Part::new(50, 25).with_quantity(42)];
    let layout = plan(&Job::new(50, &parts).with_sheet_length(100).with_stages(2), 100_000);
    assert!(layout.patterns.iter().map(|pattern| (pattern.first_sheet, pattern.count)).eq([(0, 10), (10, 1)]));
}

#[test]
fn a_million_copies_keep_few_patterns() {
    const KINDS: u32 = 50;
    let mut dice = Dice::new(1);
    let mut kind = |_| Part::new(dice.roll(150, 900), dice.roll(100, 600)).with_quantity(MAX_PARTS / KINDS);
    let (parts, stock): (Vec<_>, _) = ((0..KINDS).map(&mut kind).collect(), [Stock::sheet(2800, 2070)]);
    for job in [Job::new(2070, &parts).with_sheet_length(2800), Job::from_stock(&stock, &parts).with_stages(3)] {
        let (job, options) = (job.with_kerf(4), Options::default());
        let mut workspace = vec![0; Solver::workspace_size(&job, &options).unwrap().recommended];
        let mut solver = Solver::new(&job, &options, &mut workspace).unwrap();
        while solver.summary().usage.utilization < 0.95 && solver.summary().work < 20_000_000 {
            solver.step(1_000_000).unwrap();
        }
        let (usage, patterns) = (solver.summary().usage, solver.patterns().count());
        assert!(patterns <= 4 * KINDS as usize && usage.utilization >= 0.95, "{patterns} patterns, {usage:?}");
        assert_eq!(solver.patterns().map(|pattern| pattern.count).sum::<u32>(), usage.sheets);
        assert_eq!(solver.placements().count(), MAX_PARTS as usize);
    }
}
