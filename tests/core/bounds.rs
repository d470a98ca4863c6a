//! Lower bounds and proofs of optimality, against trying every position.

use stripfit::{Error, Job, Options, Part, Placement, Stock, pack};

use crate::jobs::{Case, Dice, solve};
use crate::oracle;

/// Whether the copies in `left` can join `placed` in a layout of at most `length`.
fn fits(job: &Job<'_>, left: &[u32], placed: &mut Vec<Placement>, length: u32) -> bool {
    let Some((&index, left)) = left.split_first() else {
        return !job.guillotine || oracle::separable(placed, job.kerf);
    };
    let (part, sheet) = (job.parts[index as usize], job.sheet_length.unwrap_or(u32::MAX));
    for (rotated, along, across) in [(false, part.length, part.width), (true, part.width, part.length)] {
        for (x, y) in
            (0..(length + 1).saturating_sub(along + job.margin)).flat_map(|x| (0..job.width).map(move |y| (x, y)))
        {
            let mut new = Placement::new(index, x % sheet, y, along, across);
            (new.sheet, new.rotated) = (x / sheet, rotated);
            if oracle::allows(job, placed, &new) {
                placed.push(new);
                let found = fits(job, left, placed, length);
                placed.pop();
                if found {
                    return true;
                }
            }
        }
    }
    false
}

fn fits_in(job: &Job<'_>, length: u64) -> bool {
    let copies: Vec<u32> = (0..).zip(job.parts).flat_map(|(index, part)| vec![index; part.quantity as usize]).collect();
    fits(job, &copies, &mut Vec::new(), length as u32)
}

#[test]
fn nothing_is_shorter_than_the_bound_under_any_rules() {
    for seed in 0..1_500 {
        let case = Case::mixed(&mut Dice::new(seed), 6, 4, 1);
        let bound = solve(&case.job(), 20_000).summary.lower_bound;
        assert!(!fits_in(&case.job(), bound - 1), "{case:?} is shorter than {bound}");
    }
}

#[test]
fn tiny_jobs_are_solved_to_a_true_proof_with_and_without_rotation() {
    for seed in 0..300 {
        let mut case = Case::plain(seed, 4 + seed as u32 % 3, 5, 4);
        case.parts.iter_mut().for_each(|part| part.rotate = seed % 2 == 0);
        case.stock.sheet_length = (seed % 5 == 0).then_some(5);
        let summary = solve(&case.job(), 1_000_000).summary;
        assert!(summary.is_optimal(), "{case:?}");
        assert!(!fits_in(&case.job(), summary.lower_bound - 1), "{case:?}");
    }
}

/// Too large to try every position, so the rectangle is cut up at random: its length is the optimum.
#[test]
fn the_bound_on_a_jigsaw_is_its_length() {
    for seed in 0..300 {
        let mut dice = Dice::new(seed);
        let (length, width) = (dice.roll(10, 200), dice.roll(10, 200));
        let mut parts = vec![Part::new(length, width).with_rotate(seed % 2 == 0)];
        for _ in 0..dice.roll(5, 14) {
            let index = dice.roll(0, parts.len() as u32 - 1) as usize;
            let (mut rest, part) = (parts[index], &mut parts[index]);
            let sides =
                if dice.one_in(2) { [&mut part.length, &mut rest.length] } else { [&mut part.width, &mut rest.width] };
            let kept = dice.roll(1, *sides[0]);
            *sides[0] = kept;
            *sides[1] -= kept;
            parts.extend((rest.length * rest.width > 0).then_some(rest));
        }
        assert_eq!(solve(&Job::new(width, &parts), 300_000).summary.lower_bound, u64::from(length), "{parts:?}");
    }
}

#[test]
fn the_first_bound_sees_more_than_area() {
    let bound = |width, parts: &[Part]| solve(&Job::new(width, parts), 0).summary.lower_bound;
    assert_eq!(bound(100, &[Part::new(10, 51).with_quantity(20)]), 200, "no two lie side by side");
    assert_eq!(bound(100, &[Part::new(10, 34).with_quantity(20)]), 100, "no three do");
    assert_eq!(bound(100, &[Part::new(7, 50).with_quantity(21)]), 77, "a length is a sum of lengths");
    assert_eq!(bound(100, &[Part::new(500, 1), Part::new(1, 1)]), 500, "the longest part");
}

#[test]
fn the_search_stops_at_the_bound() {
    let case = Case::plain(3, 40, 30, 12);
    let summary = solve(&case.job(), u64::MAX).summary;
    assert!(summary.is_optimal() && summary.work < 10_000_000, "{summary:?}");
}

#[test]
fn parts_that_fit_one_to_a_sheet_are_proven_optimal_at_once() {
    for rotate in [false, true] {
        let part = |index: u32| Part::new(1_300 + 37 * index, 1_100 - 23 * index).with_rotate(rotate);
        let parts: Vec<Part> = (0..20).map(part).collect();
        let mut job = Job::new(1_220, &parts);
        (job.sheet_length, job.kerf) = (Some(2_440), 3);
        let summary = solve(&job, 20_000).summary;
        assert!(summary.is_optimal() && summary.lower_bound == 19 * 2_440 + 1_300, "{summary:?}");
    }
}

/// A slice holds two of the wide parts, or three of the middle ones, or one of each and a narrow one.
#[test]
fn the_bound_on_a_roll_knows_which_widths_go_together() {
    let parts =
        [Part::new(10, 44).with_quantity(60), Part::new(10, 31).with_quantity(60), Part::new(10, 21).with_quantity(6)];
    let summary = solve(&Job::new(100, &parts), 50_000).summary;
    assert_eq!((summary.lower_bound, summary.usage.length), (510, 510));
}

#[test]
fn the_bound_on_a_rack_is_a_mix_of_whole_sheets() {
    let stock = [Stock::sheet(100, 100).with_cost(70).with_quantity(2), Stock::sheet(110, 100).with_cost(95)];
    let cost_bound =
        |part: Part| pack(&Job::from_stock(&stock, &[part]), &Options::default(), 100_000).unwrap().summary.cost_bound;
    assert_eq!(cost_bound(Part::new(10, 10).with_quantity(205)), 70 + 95, "by area");
    assert_eq!(cost_bound(Part::new(60, 60).with_quantity(20)), 2 * 70 + 18 * 95, "one to a sheet");
}

#[test]
fn a_roll_that_costs_nothing_is_not_called_optimal_for_that() {
    let (case, rolls) = (Case::plain(3, 100, 30, 60), [Stock::roll(100).with_cost(0), Stock::roll(120)]);
    let summary = |work| pack(&Job::from_stock(&rolls, &case.parts), &Options::default(), work).unwrap().summary;
    let (first, later) = (summary(0), summary(300_000));
    assert!(!first.is_optimal() && later.usage.cost == 0 && later.usage.length < first.usage.length, "{later:?}");
}

#[test]
fn too_few_sheets_are_proven_short_though_their_area_is_enough() {
    let stock = [Stock::sheet(100, 100).with_quantity(2), Stock::sheet(110, 100).with_quantity(3)];
    for (rows, copies) in [(1, 3), (2, 6)] {
        let parts = [Part::new(60, 60).with_quantity(copies)];
        let outcome = pack(&Job::from_stock(&stock[..rows], &parts), &Options::default(), 100_000);
        assert_eq!(outcome.unwrap_err(), Error::DoesNotFit { unplaced: 1, proven_short: true });
    }
}
