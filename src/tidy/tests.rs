use std::vec::Vec;

use super::*;
use crate::decode::fixture::with_problem;
use crate::model::{Job, Part, Zone};
use crate::problem::Shape;

/// A part's index and its corner.
type At = (usize, u32, u32);

/// Tidies one sheet, a unit of work at a time.
fn tidied(job: &Job<'_>, layout: &[At]) -> Vec<At> {
    let mut result = Vec::new();
    with_problem(job, |problem| {
        let shape = |part: usize| Shape::new(problem.kind_of_part[part] as usize, false);
        let mut placed: Vec<_> = layout.iter().map(|&(part, x, y)| Placed { x, y, shape: shape(part) }).collect();
        let (mut scratch, mut meter, mut tidy) = ([u64::MAX; 64], Meter::default(), Tidy::new(problem, 1));
        Carver::new(&mut scratch).take(1)[0] = Stack { row: 0, count: 1, first: 0, last: placed.len() as u32 };
        while !tidy.run(problem, &mut placed, &mut scratch, &mut meter) {
            meter.grant(1);
        }
        let part = |placed: &Placed| (0..job.parts.len()).find(|&part| shape(part) == placed.shape).unwrap();
        result.extend(placed.iter().map(|placed| (part(placed), placed.x, placed.y)));
    });
    result
}

const PARTS: [Part; 3] = [Part::new(10, 4), Part::new(6, 4), Part::new(3, 3)];

#[test]
fn a_part_slides_round_another_and_stops_at_a_zone() {
    let zones = [Zone::new(0, 4, 2, 1)];
    let job = Job::new(20, &PARTS).with_keep_out(&zones);
    assert_eq!(tidied(&job, &[(0, 0, 0), (2, 8, 9)]), [(0, 0, 0), (2, 2, 4)]);
    assert_eq!(tidied(&job, &[(0, 5, 0), (2, 14, 9)]), [(0, 0, 0), (2, 2, 4)]);
}

#[test]
fn copies_in_a_lane_come_together_unless_a_zone_lies_in_a_kerf() {
    let (job, zones) = (Job::new(4, &PARTS).with_kerf(2), [Zone::new(6, 0, 1, 4)]);
    let lane = [(1, 0, 0), (0, 8, 0), (1, 20, 0)];
    assert_eq!(tidied(&job, &lane), [(0, 0, 0), (1, 12, 0), (1, 20, 0)]);
    assert_eq!(tidied(&job.with_keep_out(&zones), &lane)[..2], [(1, 0, 0), (0, 8, 0)]);
}

#[test]
fn for_a_saw_slices_close_up_and_parts_stay_within_theirs() {
    let job = Job::new(20, &PARTS).with_guillotine(true);
    let scattered = [(2, 5, 0), (0, 2, 5), (2, 9, 11), (1, 15, 16)];
    assert_eq!(tidied(&job, &scattered), [(0, 0, 0), (2, 0, 4), (2, 0, 7), (1, 10, 0)]);
}

#[test]
fn two_stages_that_only_suffice_if_the_first_rips_still_do() {
    let job = Job::new(20, &PARTS).with_sheet_length(40).with_stages(2);
    let lanes = [(0, 0, 0), (1, 12, 0), (2, 1, 6), (2, 5, 6), (2, 13, 6)];
    assert_eq!(tidied(&job, &lanes), [(0, 0, 0), (2, 0, 4), (2, 3, 4), (2, 6, 4), (1, 10, 0)]);
}
