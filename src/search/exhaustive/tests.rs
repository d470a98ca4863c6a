//! The search by itself against brute force: no bound or other method can hide a false proof here.

use std::vec::Vec;

use super::*;
use crate::decode::fixture::dirty_memory;
use crate::model::{Job, Part};
use crate::search::fixture::with_task;
use crate::support::Random;

/// `[x0, y0, x1, y1]`
type Outline = [u32; 4];

/// Tries every whole position for every copy.
fn fits(job: &Job<'_>, copies: &[Part], length: u32, placed: &mut Vec<Outline>) -> bool {
    let Some((part, rest)) = copies.split_first() else { return true };
    let shapes = [(part.length, part.width), (part.width, part.length)];
    for &(along, across) in &shapes[..1 + usize::from(part.rotate)] {
        for (x, y) in (0..length).flat_map(|x| (0..job.width).map(move |y| (x, y))) {
            let on_one_sheet = job.sheet_length.is_none_or(|sheet| x / sheet == (x + along - 1) / sheet);
            let is_clear = |&[x0, y0, x1, y1]: &Outline| x >= x1 || x + along <= x0 || y >= y1 || y + across <= y0;
            if x + along <= length && y + across <= job.width && on_one_sheet && placed.iter().all(is_clear) {
                placed.push([x, y, x + along, y + across]);
                if fits(job, rest, length, placed) {
                    return true;
                }
                placed.pop();
            }
        }
    }
    false
}

/// Runs the search in attempts of `effort` units.
fn verdict(job: &Job<'_>, target: u32, effort: u64) -> Verdict {
    let mut verdict = Verdict::Failed;
    with_task(job, target, |tools, task| {
        let (mut memory, task) = (dirty_memory(), Task { effort, ..*task });
        let mut search = Exhaustive::carve(&mut Carver::new(&mut memory), tools.problem.copies);
        while verdict == Verdict::Failed {
            tools.draft.clear(tools.problem);
            assert_eq!(search.start(tools, &task), Start::Running);
            verdict = search.run(tools, &task).unwrap();
        }
    });
    verdict
}

fn agrees_with_brute_force(sheets: bool, rotate: bool) {
    let mut random = Random::new(7);
    for _ in 0..150 {
        let (width, longest) = (2 + random.below(4), 2 + random.below(3));
        let part = |_| Part::new(1 + random.below(longest), 1 + random.below(width)).with_rotate(rotate);
        let mut copies: Vec<Part> = (0..5).map(part).collect();
        copies.sort_by_key(|part| !(part.length * part.width));
        let job = Job { sheet_length: sheets.then_some(longest + random.below(2)), ..Job::new(width, &copies) };
        let least = copies.iter().map(|part| part.length * part.width).sum::<u32>().div_ceil(width);
        let optimum = (least..).find(|&length| fits(&job, &copies, length, &mut Vec::new())).unwrap();
        for effort in [3, 1 << 40] {
            assert_eq!(verdict(&job, optimum, effort), Verdict::Placed, "{job:?}");
            assert_eq!(verdict(&job, optimum - 1, effort), Verdict::Impossible, "{job:?}");
        }
    }
}

#[test]
fn it_proves_exactly_the_optimum_of_a_strip() {
    agrees_with_brute_force(false, false);
    agrees_with_brute_force(false, true);
}

#[test]
fn it_proves_exactly_the_optimum_on_sheets() {
    agrees_with_brute_force(true, false);
    agrees_with_brute_force(true, true);
}

#[test]
fn a_part_may_end_exactly_where_its_sheet_does() {
    let parts = [Part::new(2, 3).with_quantity(2)];
    assert_eq!(verdict(&Job { sheet_length: Some(4), ..Job::new(3, &parts) }, 4, 100), Verdict::Placed);
}

#[test]
fn a_pinwheel_with_no_waste_passes_the_tests_of_area_and_of_order() {
    let parts = [Part::new(3, 2).with_quantity(2), Part::new(2, 3).with_quantity(2), Part::new(1, 1)];
    assert_eq!(verdict(&Job::new(5, &parts), 5, 100), Verdict::Placed);
}
