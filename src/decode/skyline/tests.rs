use std::vec::Vec;

use super::*;
use crate::decode::fixture::with_problem;
use crate::model::{Job, Part};
use crate::support::Random;

const WIDTH: u32 = 12;
const PARTS: [Part; 1] = [Part::new(1, 1)];

fn with_skyline(guillotine: bool, capacity: usize, test: impl FnOnce(&Problem<'_>, &mut Skyline<'_>)) {
    with_problem(&Job { guillotine, ..Job::new(WIDTH, &PARTS) }, |problem| {
        let mut buffer = std::vec![Segment::default(); capacity];
        let mut skyline = Skyline::resume(&mut buffer, 0);
        skyline.reset(&Rect { x0: 0, y0: 0, x1: 0, y1: WIDTH });
        test(problem, &mut skyline);
    });
}

/// Puts a part against the low side of the gap at `y`.
fn lay(problem: &Problem<'_>, skyline: &mut Skyline<'_>, y: u32, length: u32, width: u32) {
    let index = skyline.segments().iter().rposition(|segment| segment.y == y).unwrap();
    let gap = skyline.gap(problem, index, 100);
    skyline.cover(problem, &gap, &gap.rect(length, width, false));
}

/// `(y, x)` of each segment but the edges.
fn outline(skyline: &Skyline<'_>) -> Vec<(u32, u32)> {
    skyline.segments()[1..skyline.len - 1].iter().map(|segment| (segment.y, segment.x)).collect()
}

#[test]
fn level_segments_join_in_free_mode_but_not_across_an_older_cut() {
    for (guillotine, expected) in [(false, &[(0, 5), (8, 2)][..]), (true, &[(0, 5), (4, 5), (8, 2)])] {
        with_skyline(guillotine, 8, |problem, skyline| {
            // The parts of the module's diagram.
            lay(problem, skyline, 0, 5, 4);
            lay(problem, skyline, 4, 2, 8);
            lay(problem, skyline, 4, 3, 4);
            assert_eq!(outline(skyline), expected);
            lay(problem, skyline, 8, 3, 4);
            assert_eq!(outline(skyline), [(0, 5)]);
        });
    }
}

#[test]
fn the_front_never_moves_back_and_passes_every_part_even_in_a_full_buffer() {
    let mut random = Random::new(1);
    for (guillotine, capacity) in [(false, 4), (true, 4), (true, 6), (false, 16), (true, 16)] {
        with_skyline(guillotine, capacity, |problem, skyline| {
            let level = |skyline: &Skyline<'_>, y| outline(skyline).iter().rfind(|segment| segment.0 <= y).unwrap().1;
            let mut reached = [0; WIDTH as usize];
            while let Some(index) = skyline.lowest(2000) {
                let gap = skyline.gap(problem, index, 2000);
                assert_eq!(gap.x, outline(skyline).iter().map(|segment| segment.1).min().unwrap());
                let mut rect = gap.rect(1 + random.below(4), 1 + random.below(gap.width), random.one_in(2));
                if random.one_in(5) {
                    rect = skyline.close(problem, &gap);
                } else {
                    skyline.cover(problem, &gap, &rect);
                }
                assert!(skyline.is_sound());
                for y in rect.y0..rect.y1 {
                    assert!(core::mem::replace(&mut reached[y as usize], rect.x1) <= rect.x0);
                }
                assert!((0..WIDTH).all(|y| level(skyline, y) >= reached[y as usize]));
            }
        });
    }
}
