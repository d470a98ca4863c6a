//! Tidy layouts. That no part of a free layout can slide is among the oracle's rules, for every other test too.

use stripfit::{Job, Part, Zone};

use super::cases::plan;
use crate::jobs::{Case, Dice};

#[test]
fn no_part_can_slide_in_a_long_layout_among_zones_even_in_the_first() {
    for (seed, work) in [(1, 0), (2, 0), (3, 500_000)] {
        let (mut case, mut dice) = (Case::plain(seed, 1_000, 1_500, 200), Dice::new(seed));
        case.zones.extend((0..40).map(|_| Zone::new(dice.roll(0, 15_000), dice.roll(0, 999), dice.roll(1, 9), 30)));
        assert_eq!(plan(&case.job().with_kerf(4).with_margin(3), work).placements.len(), 1_500);
    }
}

#[test]
fn copies_in_a_lane_lie_together() {
    for seed in 0..20 {
        let mut dice = Dice::new(seed);
        // They are equally long, so they make lanes across the roll, which the searches fill in any order.
        let parts = [0, 1, 2].map(|kind| Part::new(50, 10 * kind + dice.roll(5, 14)).with_quantity(dice.roll(8, 20)));
        let mut placements = plan(&Job::new(307, &parts), 50_000).placements;
        placements.sort_by_key(|placement| (placement.x, placement.y));
        for lane in placements.chunk_by(|a, b| a.x == b.x) {
            let kinds = (0..3).filter(|&part| lane.iter().any(|placement| placement.part == part)).count();
            assert_eq!(lane.chunk_by(|a, b| a.part == b.part).count(), kinds, "{lane:?}");
        }
    }
}
