//! Small jobs with a known right answer, one rule at a time.

use stripfit::{Job, Layout, Part, Zone};

use crate::jobs::{Case, solve};

fn packed(width: u32, parts: &[Part], rules: impl FnOnce(&mut Job<'_>)) -> Layout {
    let mut job = Job::new(width, parts);
    rules(&mut job);
    solve(&job, 200_000)
}

fn length(width: u32, parts: &[Part], rules: impl FnOnce(&mut Job<'_>)) -> u64 {
    packed(width, parts, rules).summary.usage.length
}

#[test]
fn kerf_is_charged_between_parts_only_and_margin_at_the_edges_only() {
    let parts = [Part::new(50, 30).with_quantity(4)];
    assert_eq!(length(63, &parts, |job| job.kerf = 3), 103);
    assert_eq!(length(62, &parts, |job| job.kerf = 3), 209);
    assert_eq!(length(70, &parts, |job| job.margin = 5), 110);
    assert_eq!(length(65, &parts, |job| (job.kerf, job.margin) = (3, 1)), 105);
}

#[test]
fn rotation_is_part_by_part() {
    let layout = packed(100, &[Part::new(100, 10), Part::new(100, 10).with_rotate(true), Part::new(100, 90)], |_| ());
    assert_eq!(layout.summary.usage.length, 110);
    assert_eq!(layout.placements.iter().map(|placement| placement.rotated).collect::<Vec<_>>(), [false, true, false]);
}

#[test]
fn equal_parts_keep_their_lines_and_a_line_of_none_is_passed_over() {
    let parts = [Part::new(5, 5).with_quantity(2), Part::new(0, 999).with_quantity(0), Part::new(5, 5)];
    let lines: Vec<_> = packed(10, &parts, |_| ()).placements.iter().map(|placement| placement.part).collect();
    assert_eq!(lines, [0, 0, 2]);
}

#[test]
fn the_emptier_sheet_comes_last_and_leaves_the_offcut() {
    let parts = [Part::new(3700, 100).with_quantity(2), Part::new(2200, 100)];
    let summary = packed(100, &parts, |job| (job.sheet_length, job.kerf) = (Some(6000), 4)).summary;
    assert_eq!((summary.usage.sheets, summary.usage.length, summary.usage.offcut_length), (2, 9700, 2296));
    assert!(summary.is_optimal());
}

#[test]
fn a_part_may_touch_a_zone_even_one_thinner_than_the_kerf() {
    let zones = const { &[Zone::new(100, 0, 1, 50)] };
    assert_eq!(length(50, &[Part::new(100, 50).with_quantity(2)], |job| (job.kerf, job.keep_out) = (3, zones)), 203);
}

#[test]
fn parts_pass_between_clamps_and_skip_a_ruined_sheet() {
    for guillotine in [false, true] {
        let clamps = const { &[Zone::new(10, 0, 10, 10), Zone::new(10, 90, 10, 10)] };
        assert_eq!(
            length(100, &[Part::new(200, 80)], |job| (job.keep_out, job.guillotine) = (clamps, guillotine)),
            200
        );
        let flaw = const { &[Zone::new(50, 50, 1, 1).with_sheet(1)] };
        let rules =
            |job: &mut Job<'_>| (job.keep_out, job.sheet_length, job.guillotine) = (flaw, Some(100), guillotine);
        assert_eq!(length(100, &[Part::new(100, 100).with_quantity(2)], rules), 300);
    }
}

#[test]
fn a_saw_cannot_cut_a_pinwheel() {
    let parts = [Part::new(1000, 1000).with_quantity(2), Part::new(2000, 500).with_quantity(2), Part::new(1000, 500)];
    assert_eq!(length(1500, &parts, |_| ()), 3000);
    assert_eq!(length(1500, &parts, |job| job.guillotine = true), 4000);
}

#[test]
fn at_equal_length_the_stages_and_then_the_cuts_only_get_fewer() {
    let mut fewer = 0;
    for seed in 0..10 {
        let mut case = Case::plain(seed, 30, 14, 20);
        case.stock.guillotine = true;
        let cost = |work| {
            let layout = solve(&case.job(), work);
            (layout.summary.usage.length, (layout.cuts.iter().map(|cut| cut.stage).max(), layout.cuts.len()))
        };
        let (early, late) = (cost(100_000), cost(1_000_000));
        assert!(late <= early);
        fewer += u32::from(late.0 == early.0 && late.1 < early.1);
    }
    assert!(fewer > 0);
}
