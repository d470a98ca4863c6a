//! The checker, on layouts of orders from elsewhere.

use stripfit::{Direction, Error, Job, Part, Placement, Stock, Trim, Usage, Zone, check_workspace_size, cuts};

use super::cases::{Order, Size, plan};
use super::{oracle, saw};
use crate::jobs::Dice;

/// The cuts of a layout that passes are replayed too.
fn verdict(job: &Job<'_>, placements: &[Placement]) -> Result<Usage, Error> {
    let (mut list, mut workspace) = (Vec::new(), vec![0xa5; check_workspace_size(job)?]);
    let usage = cuts(job, placements.iter().copied(), &mut workspace, |cut| list.push(cut))?;
    assert!(oracle::is_valid(job, placements), "{job:?}\n{placements:?}");
    oracle::verify_usage(job, placements, &usage);
    saw::replay(job, placements, &list);
    Ok(usage)
}

fn disturb(dice: &mut Dice, job: &mut Job<'_>, placements: &mut Vec<Placement>) {
    let index = dice.roll(0, placements.len() as u32 - 1) as usize;
    let (old, number) = (placements[index], dice.roll(0, 3));
    let moved = &mut placements[index];
    match dice.roll(0, 12) {
        0 => moved.x = (moved.x + dice.roll(0, 6)).saturating_sub(3),
        1 => moved.y = (moved.y + dice.roll(0, 6)).saturating_sub(3),
        2 => moved.sheet = number,
        3 => moved.stock = number,
        4 => (moved.rotated, moved.length, moved.width) = (!moved.rotated, moved.width, moved.length),
        5 => placements.iter_mut().filter(|part| part.sheet == old.sheet).for_each(|part| part.stock = number),
        6 => placements.retain(|part| *part != old),
        7 => placements.reverse(),
        8 => job.kerf += 1,
        9 => *[&mut job.trim.start, &mut job.trim.end, &mut job.trim.low, &mut job.trim.high][number as usize] += 1,
        10 => job.stages = Some(number + 1),
        11 => job.first_cut = [None, Some(Direction::Across), Some(Direction::Along)][number as usize % 3],
        _ => job.partial = false,
    }
}

#[test]
fn it_agrees_with_the_oracle_on_disturbed_layouts() {
    let mut verdicts = [0; 2];
    for seed in 0..1_500 {
        let mut dice = Dice::new(seed);
        let order = Order::mixed(&mut dice, Size { side: 16, lines: 8, quantity: 3, rows: 3 });
        let layout = plan(&order.job().with_partial(true), 500).placements;
        for _ in 0..if layout.len() < 2 { 0 } else { 30 } {
            let (mut job, mut placements) = (order.job().with_partial(true), layout.clone());
            (0..dice.roll(1, 2)).for_each(|_| disturb(&mut dice, &mut job, &mut placements));
            let valid = oracle::is_valid(&job, &placements);
            assert_eq!(verdict(&job, &placements).is_ok(), valid, "{job:?}\n{placements:?}");
            verdicts[usize::from(valid)] += 1;
        }
    }
    assert!(verdicts.iter().all(|&count| count > 10_000), "{verdicts:?}");
}

#[test]
fn it_names_the_row_or_the_placement() {
    let (parts, zones) = ([Part::new(10, 5).with_quantity(2)], [Zone::new(20, 0, 5, 5).with_sheet(1)]);
    let stock = [Stock::sheet(40, 20).with_quantity(1).with_cost(7), Stock::sheet(50, 10).with_cost(4)];
    let job = Job::from_stock(&stock, &parts).with_keep_out(&zones).with_trim(Trim::new(1, 2, 0, 3));
    let with = |sheet, stock, x, y| {
        let mut second = Placement::new(0, x, y, 10, 5);
        (second.sheet, second.stock) = (sheet, stock);
        verdict(&job, &[Placement::new(0, 1, 0, 10, 5), second]).map(|usage| (usage.cost, usage.length))
    };
    assert_eq!(with(0, 0, 20, 0), Ok((7, 32)), "the zone is on the other row");
    assert_eq!(with(1, 1, 1, 2), Ok((11, 53)));
    assert_eq!(with(1, 1, 20, 0), Err(Error::InZone { placement: 1, zone: 0 }));
    assert_eq!(with(1, 0, 1, 0), Err(Error::StockExceeded { row: 0 }));
    for (sheet, stock) in [(1, 2), (0, 1), (2, 1)] {
        assert_eq!(with(sheet, stock, 30, 0), Err(Error::WrongStock { placement: 1 }));
    }
    for (x, y) in [(0, 8), (29, 0), (20, 13)] {
        assert_eq!(with(0, 0, x, y), Err(Error::OutsideStock { placement: 1 }));
    }
}

#[test]
fn stages_are_counted_from_the_first_cut_and_trimming_a_part_is_none() {
    let parts = [Part::new(10, 5), Part::new(8, 5), Part::new(10, 9)];
    let layout = [Placement::new(0, 0, 0, 10, 5), Placement::new(1, 0, 5, 8, 5), Placement::new(2, 10, 0, 10, 9)];
    let passes = |stages, first_cut| {
        let mut job = Job::new(10, &parts).with_sheet_length(30).with_stages(stages);
        job.first_cut = first_cut;
        verdict(&job, &layout).inspect_err(|error| assert!(matches!(error, Error::TooManyStages { .. }))).is_ok()
    };
    let (across, along) = (Some(Direction::Across), Some(Direction::Along));
    assert!(passes(2, None) && passes(2, across) && passes(3, along));
    assert!(!passes(1, None) && !passes(1, across) && !passes(2, along));
}
