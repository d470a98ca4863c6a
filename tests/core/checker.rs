//! The checker, on layouts from elsewhere.

use stripfit::{Direction, Error, Job, Part, Placement, Usage, Zone, check, check_workspace_size, cuts};

use crate::jobs::{Case, Dice, solve};
use crate::oracle;

fn verdict(job: &Job<'_>, placements: &[Placement]) -> Result<Usage, Error> {
    check(job, placements.iter().copied(), &mut vec![0xa5; check_workspace_size(job)?])
}

#[test]
fn it_agrees_with_the_oracle_on_disturbed_layouts() {
    let mut verdicts = [0; 2];
    for seed in 0..1_500 {
        let mut dice = Dice::new(seed);
        let case = Case::mixed(&mut dice, 16, 10, 3);
        let layout = solve(&case.job(), 500).placements;
        for _ in 0..20 {
            let (mut job, mut placements) = (case.job(), layout.clone());
            let moved = &mut placements[dice.roll(0, layout.len() as u32 - 1) as usize];
            match dice.roll(0, 5) {
                0 => moved.x = (moved.x + dice.roll(0, 6)).saturating_sub(3),
                1 => moved.y = (moved.y + dice.roll(0, 6)).saturating_sub(3),
                2 => moved.sheet = dice.roll(0, 2),
                3 => (moved.rotated, moved.length, moved.width) = (!moved.rotated, moved.width, moved.length),
                4 => job.kerf += 1,
                _ => job.guillotine = true,
            }
            let valid = oracle::is_valid(&job, &placements);
            assert_eq!(verdict(&job, &placements).is_ok(), valid, "{job:?}\n{placements:?}");
            verdicts[usize::from(valid)] += 1;
        }
    }
    assert!(verdicts.iter().all(|&count| count > 5_000), "{verdicts:?}");
}

#[test]
fn it_names_the_rule_and_the_placement() {
    let (parts, zones) = ([Part::new(10, 5).with_quantity(2)], [Zone::new(90, 0, 1, 1), Zone::new(50, 0, 5, 5)]);
    let mut job = Job::new(20, &parts);
    (job.kerf, job.margin, job.keep_out, job.sheet_length) = (2, 1, &zones, Some(100));
    let first = Placement::new(0, 1, 1, 10, 5);
    let with = |second| verdict(&job, &[first, second]).map(|usage| (usage.length, usage.offcut_length));
    let mut turned = Placement::new(0, 20, 1, 5, 10);
    turned.rotated = true;
    assert_eq!(with(Placement::new(0, 13, 1, 10, 5)), Ok((24, 75)));
    assert_eq!(with(Placement::new(0, 12, 7, 10, 5)), Err(Error::Overlap { placement: 0, other: 1 }));
    assert_eq!(with(Placement::new(1, 20, 1, 10, 5)), Err(Error::UnknownPart { placement: 1 }));
    assert_eq!(with(Placement::new(0, 20, 1, 5, 10)), Err(Error::WrongSize { placement: 1 }));
    assert_eq!(with(turned), Err(Error::RotationForbidden { placement: 1 }));
    assert_eq!(with(Placement::new(0, 41, 1, 10, 5)), Err(Error::InZone { placement: 1, zone: 1 }));
    for (x, y) in [(20, 0), (20, 15), (90, 8), (u32::MAX, 1), (20, u32::MAX)] {
        assert_eq!(with(Placement::new(0, x, y, 10, 5)), Err(Error::OutsideStock { placement: 1 }));
    }
    assert_eq!(verdict(&job, &[first]), Err(Error::WrongQuantity { part: 0 }));
    assert_eq!(verdict(&job, &[first; 3]), Err(Error::WrongQuantity { part: 0 }));
}

#[test]
fn a_pinwheel_is_valid_but_not_for_a_saw_and_yields_no_cuts() {
    let parts = [Part::new(2, 1).with_quantity(2), Part::new(1, 2).with_quantity(2)];
    let mut job = Job::new(3, &parts);
    let wheel = [(0, 0, 0, 2, 1), (0, 1, 2, 2, 1), (1, 2, 0, 1, 2), (1, 0, 1, 1, 2)];
    let wheel = wheel.map(|(part, x, y, length, width)| Placement::new(part, x, y, length, width));
    assert!(verdict(&job, &wheel).is_ok());
    job.guillotine = true;
    let outcome = cuts(&job, wheel, &mut [0; 1024], |cut| panic!("{cut:?}"));
    assert!(matches!(outcome, Err(Error::NotGuillotine { .. })));
}

#[test]
fn cuts_come_piece_by_piece_with_their_stages() {
    let parts = [Part::new(40, 10), Part::new(30, 8), Part::new(20, 20)];
    let mut job = Job::new(20, &parts);
    (job.guillotine, job.kerf, job.sheet_length) = (true, 2, Some(100));
    let layout = [Placement::new(0, 0, 0, 40, 10), Placement::new(1, 0, 12, 30, 8), Placement::new(2, 42, 0, 20, 20)];
    let mut list = Vec::new();
    cuts(&job, layout, &mut [0; 1024], |cut| list.push((cut.stage, cut.direction, cut.position, cut.start, cut.end)))
        .unwrap();
    let (across, along) = (Direction::Across, Direction::Along);
    assert_eq!(list, [(1, across, 40, 0, 20), (1, across, 62, 0, 20), (2, along, 10, 0, 40), (3, across, 30, 12, 20)]);
}
