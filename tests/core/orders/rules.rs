//! What each rule of an order asks for, on jobs whose answer is known.

use stripfit::{Direction, Error, Job, Layout, Options, Part, Solver, State, Stock, Trim, Zone, cuts, pack};

use super::cases::plan;
use super::saw;
use crate::jobs::{Case, Dice};

const WORK: u64 = 300_000;

/// The row of each sheet, in rising order.
fn rows(layout: &Layout) -> Vec<u32> {
    let mut rows: Vec<_> = layout.patterns.iter().flat_map(|run| vec![run.stock; run.count as usize]).collect();
    rows.sort_unstable();
    rows
}

#[test]
fn the_cheapest_mix_of_sheets_is_taken_and_not_the_cheapest_by_area() {
    let stock = [Stock::sheet(200, 100).with_cost(30), Stock::sheet(100, 50).with_cost(10)];
    let parts = [Part::new(100, 50).with_quantity(9)];
    let layout = plan(&Job::from_stock(&stock, &parts), WORK);
    assert_eq!((rows(&layout), layout.summary.usage.cost), (vec![0, 0, 1], 70));
}

#[test]
fn a_free_offcut_is_used_once_and_a_row_of_none_is_passed_over() {
    let free = Stock::sheet(60, 60).with_cost(0);
    let stock = [free.with_quantity(0), Stock::sheet(100, 50), free.with_quantity(1)];
    let layout = plan(&Job::from_stock(&stock, &[Part::new(50, 50).with_quantity(3)]), WORK);
    assert_eq!((rows(&layout), layout.summary.usage.cost), (vec![1, 2], 100 * 50));
}

#[test]
fn of_several_rolls_the_cheapest_for_the_job_is_taken() {
    let (stock, parts) = ([Stock::roll(100), Stock::roll(120), Stock::roll(50)], [Part::new(10, 60).with_quantity(8)]);
    let layout = plan(&Job::from_stock(&stock, &parts), WORK);
    assert_eq!((rows(&layout), layout.summary.usage.cost), (vec![1], 40 * 120));
}

#[test]
fn a_zone_lies_on_every_sheet_of_its_row() {
    let (stock, zones) = ([Stock::sheet(9, 9), Stock::sheet(100, 50)], [Zone::new(10, 10, 1, 1).with_sheet(1)]);
    let parts = [Part::new(50, 50).with_quantity(3)];
    assert_eq!(rows(&plan(&Job::from_stock(&stock, &parts).with_keep_out(&zones), WORK)), [1, 1, 1]);
}

#[test]
fn trims_add_to_the_margin_edge_by_edge_and_an_exact_fit_fits() {
    let parts = [Part::new(30, 20)];
    let layout = plan(&Job::new(29, &parts).with_margin(1).with_trim(Trim::new(5, 6, 3, 4)).with_kerf(2), WORK);
    assert_eq!((layout.placements[0].x, layout.placements[0].y, layout.summary.usage.length), (6, 4, 43));
}

#[test]
fn a_partial_layout_places_the_most_area_and_lists_the_rest() {
    let stock = [Stock::sheet(100, 10).with_quantity(1)];
    let parts = [Part::new(70, 10), Part::new(50, 10).with_quantity(3), Part::new(500, 10)];
    let layout = plan(&Job::from_stock(&stock, &parts).with_partial(true), WORK);
    assert!(layout.unplaced.iter().map(|rest| (rest.part, rest.quantity)).eq([(0, 1), (1, 1), (2, 1)]));
    assert!(layout.summary.proven_short);
}

#[test]
fn fewer_stages_take_more_stock() {
    let parts = [Part::new(10, 20), Part::new(10, 10), Part::new(5, 10).with_quantity(2)];
    let length = |stages| {
        plan(&Job::new(20, &parts).with_stages(stages).with_first_cut(Direction::Across), WORK).summary.usage.length
    };
    assert_eq!([1, 2, 3].map(length), [30, 25, 20]);
}

#[test]
fn at_equal_length_fewer_stages_are_preferred_and_then_fewer_cuts() {
    let mut gains = [0; 2];
    for seed in 0..30 {
        let (case, mut workspace) = (Case::plain(seed, 100, 9, 60), vec![0; 1 << 20]);
        let job = case.job().with_kerf(1).with_first_cut(Direction::Across);
        let mut solver = Solver::new(&job, &Options::default(), &mut workspace).unwrap();
        let mut figures = || {
            solver.step(500).unwrap();
            let (placements, mut count): (Vec<_>, _) = (solver.placements().collect(), 0);
            let usage = cuts(&job, placements.iter().copied(), &mut [0; 4096], |_| count += 1).unwrap();
            (usage.length, (1..).find(|&stages| saw::can_cut(&job.with_stages(stages), &placements)), count)
        };
        let history: Vec<_> = (0..400).map(|_| figures()).collect();
        for (old, new) in history.iter().zip(&history[1..]) {
            assert!(new <= old, "{old:?} became {new:?} in {job:?}");
            gains[usize::from(new.1 == old.1)] += u32::from(new.0 == old.0 && new < old);
        }
    }
    assert!(gains.iter().all(|&count| count > 0), "{gains:?}");
}

/// Twenty parts that fill a piece of this length and width exactly.
fn jigsaw(seed: u64, length: u32, width: u32) -> Vec<Part> {
    let (mut dice, mut parts) = (Dice::new(seed), vec![Part::new(length, width)]);
    while parts.len() < 20 {
        let part = parts.iter_mut().max_by_key(|part| part.length * part.width).unwrap();
        let mut rest = *part;
        let (side, other) = if part.length > part.width {
            (&mut part.length, &mut rest.length)
        } else {
            (&mut part.width, &mut rest.width)
        };
        *side = dice.roll(*side / 4, *side * 3 / 4);
        *other -= *side;
        parts.push(rest);
    }
    parts
}

#[test]
fn twenty_parts_are_packed_on_a_remnant_a_twentieth_longer_than_a_known_layout() {
    let (zones, mut late) = ([Zone::new(2_100, 0, u32::MAX, 1_000)], 0);
    for seed in 0..20 {
        let (parts, mut workspace) = (jigsaw(seed, 2_000, 1_000), vec![0; 1 << 20]);
        let job = Job::new(1_000, &parts).with_keep_out(&zones).with_guillotine(seed % 2 == 0);
        let mut solver = Solver::new(&job, &Options::default(), &mut workspace).unwrap();
        late += u32::from(solver.verdict().is_err());
        while let Err(error) = solver.verdict() {
            assert!(
                matches!(error, Error::DoesNotFit { proven_short: false, .. }) && solver.summary().work < 5_000_000
            );
            assert!(solver.step(10_000).unwrap() == State::Running || solver.verdict().is_ok());
        }
        assert!(plan(&job, solver.summary().work).summary.usage.length <= 2_100);
    }
    assert!(late >= 10, "only {late} first layouts were incomplete, so this tests little");
}

#[test]
fn a_remnant_that_is_too_short_is_said_to_be_so() {
    let (parts, zones) = (jigsaw(1, 2_000, 1_000), [Zone::new(1_990, 0, u32::MAX, 1_000)]);
    let job = Job::new(1_000, &parts).with_keep_out(&zones);
    assert!(matches!(pack(&job, &Options::default(), WORK), Err(Error::DoesNotFit { proven_short: true, .. })));
    let layout = plan(&job.with_partial(true), WORK);
    assert!(layout.summary.proven_short && layout.summary.usage.utilization > 0.9, "{:?}", layout.summary);
}
