//! Every rule, the checker and the cuts are reachable from C, and mean what they mean in Rust.

use stripfit::ffi::*;
use stripfit::{Direction, Job, Options, Part, Zone};

use crate::caller::{Order, as_checked, message};

const NONE: u32 = STRIPFIT_NONE;

fn placement(part: u32, x: u32, y: u32, length: u32, width: u32) -> stripfit_placement {
    stripfit_placement { part, sheet: 0, x, y, length, width, rotated: 0, stock: 0 }
}

#[test]
fn c_and_rust_give_the_same_layout_and_cuts_under_every_rule() {
    let mut order = Order::with_every_rule();
    order.options.seed = 5;
    // It fits only when turned, and takes most of a sheet.
    order.parts.push(stripfit_part { length: 900, width: 1200, quantity: 1, rotate: 1 });
    let ours = order.pack(60_000, &mut vec![0; order.workspace_size().unwrap().1]).unwrap();

    let part = |part: &stripfit_part| {
        Part::new(part.length, part.width).with_quantity(part.quantity).with_rotate(part.rotate == 1)
    };
    let (parts, zones) =
        (order.parts.iter().map(part).collect::<Vec<_>>(), [Zone::new(300, 400, 50, 60).with_sheet(1)]);
    let (mut job, mut options) = (Job::new(1009, &parts), Options::default());
    (job.kerf, job.margin, job.sheet_length, job.guillotine, job.keep_out) = (3, 10, Some(1500), true, &zones);
    options.seed = 5;
    let rusts = stripfit::pack(&job, &options, 60_000).unwrap();

    let (c, rust, usage) = (ours.summary, rusts.summary, rusts.summary.usage);
    assert!(c.sheets > 1 && ours.placements.iter().any(|p| p.rotated == 1));
    assert_eq!((c.length, c.sheets, c.offcut_length), (usage.length, usage.sheets, usage.offcut_length));
    assert_eq!((c.utilization, c.placement_count), (usage.utilization, 31));
    assert_eq!((c.lower_bound, c.work, c.evaluations), (rust.lower_bound, rust.work, rust.evaluations));
    let placements = ours.placements.iter().map(|p| (p.part, p.sheet, p.x, p.y, p.length, p.width, p.rotated == 1));
    assert!(placements.eq(rusts.placements.iter().map(|p| (p.part, p.sheet, p.x, p.y, p.length, p.width, p.rotated))));
    let cuts = order.cuts(&ours.placements).unwrap().into_iter();
    let cuts = cuts.map(|c| (c.sheet, c.stage, c.direction == STRIPFIT_DIRECTION_ALONG, c.position, c.start, c.end));
    let along = |direction| direction == Direction::Along;
    assert!(cuts.eq(rusts.cuts.iter().map(|c| (c.sheet, c.stage, along(c.direction), c.position, c.start, c.end))));
    assert_eq!(order.check(&ours.placements).unwrap(), as_checked(ours.summary));
}

#[test]
fn the_minimum_workspace_is_exact_at_every_alignment() {
    let order = Order::with_every_rule();
    let minimum = order.workspace_size().unwrap().0;
    let expected = order.pack(20_000, &mut vec![0; minimum]).unwrap();
    for offset in 0..8 {
        let mut memory = vec![0xA5; minimum + 16];
        assert_eq!(order.pack(20_000, &mut memory[offset..][..minimum]).unwrap(), expected);
        assert!(memory[..offset].iter().chain(&memory[offset + minimum..]).all(|&byte| byte == 0xA5));
        let error = order.pack(0, &mut memory[offset..][..minimum - 1]).unwrap_err();
        assert_eq!((error.status, error.needed), (STRIPFIT_ERROR_WORKSPACE_TOO_SMALL, minimum as u64));
        assert!(message(&error).contains(&minimum.to_string()));
    }
}

#[test]
fn a_solver_keeps_its_own_copy_of_the_job_and_steps_add_up() {
    let mut order = Order::with_every_rule();
    let mut workspace = vec![0; 32 << 10];
    let expected = order.pack(30_000, &mut workspace).unwrap();
    let mut handle = order.init(&mut workspace).unwrap();
    order.parts.iter_mut().for_each(|part| part.length = 1);
    order.zones[0].width = 1000;
    assert!((0..300).all(|_| !handle.step(100).unwrap()));
    assert_eq!(handle.read().unwrap(), expected);
}

#[test]
fn a_proven_optimum_finishes_the_search() {
    let mut workspace = [0; 8192];
    let mut handle = Order::new(600, &[[700, 300, 4, 0]]).init(&mut workspace).unwrap();
    assert!(handle.step(u64::MAX).unwrap());
    let summary = handle.read().unwrap().summary;
    assert_eq!((summary.length, summary.lower_bound, summary.utilization), (1400, 1400, 1.0));
}

#[test]
fn a_faulty_job_gets_its_own_status_and_names_the_culprit() {
    type Case = (fn(&mut Order), stripfit_status, u32, u32);
    let cases: [Case; 13] = [
        (|order| order.parts.clear(), STRIPFIT_ERROR_NO_PARTS, NONE, NONE),
        (|order| order.parts[2].quantity = STRIPFIT_MAX_PARTS, STRIPFIT_ERROR_TOO_MANY_PARTS, NONE, NONE),
        (|order| order.parts[2].width = 0, STRIPFIT_ERROR_ZERO_SIZE, 2, NONE),
        (|order| order.parts[3].length = u32::MAX, STRIPFIT_ERROR_PART_TOO_LARGE, 3, NONE),
        (|order| order.parts[4].width = 990, STRIPFIT_ERROR_PART_TOO_WIDE, 4, NONE),
        (|order| order.parts[6].length = 1481, STRIPFIT_ERROR_PART_TOO_LONG, 6, NONE),
        (|order| order.parts[7].rotate = 2, STRIPFIT_ERROR_OUT_OF_RANGE, 7, NONE),
        (|order| order.rules.width = 0, STRIPFIT_ERROR_ZERO_STOCK, NONE, NONE),
        (|order| order.rules.kerf = u32::MAX, STRIPFIT_ERROR_STOCK_TOO_LARGE, NONE, NONE),
        (|order| order.rules.margin = 505, STRIPFIT_ERROR_MARGIN_TOO_LARGE, NONE, NONE),
        (|order| order.zones[0].length = 0, STRIPFIT_ERROR_EMPTY_ZONE, NONE, 0),
        (|order| order.rules.sheet_length = 0, STRIPFIT_ERROR_ZONE_WITHOUT_SHEET, NONE, 0),
        (|order| *order = Order::new(1, &[[STRIPFIT_MAX_SIZE, 1, 5, 0]]), STRIPFIT_ERROR_LAYOUT_TOO_LONG, NONE, NONE),
    ];
    for (spoil, status, part, zone) in cases {
        let mut order = Order::with_every_rule();
        spoil(&mut order);
        let error = order.pack(0, &mut [0; 32 << 10]).unwrap_err();
        assert_eq!((error.status, error.part, error.zone, error.placement), (status, part, zone, NONE));
        assert!(part == NONE || message(&error).starts_with(&format!("part {part}")), "{}", message(&error));
    }
}

#[test]
fn an_invalid_layout_gets_its_own_status_and_names_the_culprit() {
    // A pinwheel, which is valid but which no edge-to-edge cut can start on.
    let order = Order::new(30, &[[20, 10, 2, 0], [10, 20, 2, 0]]);
    let valid = [
        placement(0, 0, 0, 20, 10),
        placement(1, 20, 0, 10, 20),
        placement(0, 10, 20, 20, 10),
        placement(1, 0, 10, 10, 20),
    ];
    assert_eq!(order.check(&valid).unwrap().length, 30);
    assert_eq!(order.cuts(&valid).unwrap(), []);

    const FLAW: stripfit_zone = stripfit_zone { x: 25, y: 25, length: 1, width: 1, sheet: 0 };
    type Case = (fn(&mut Order, &mut Vec<stripfit_placement>), stripfit_status, [u32; 4]);
    let cases: [Case; 9] = [
        (|_, layout| layout[1].part = 2, STRIPFIT_ERROR_UNKNOWN_PART, [NONE, NONE, 1, NONE]),
        (|_, layout| layout[2].width = 9, STRIPFIT_ERROR_WRONG_SIZE, [NONE, NONE, 2, NONE]),
        (|_, layout| layout[3].rotated = 1, STRIPFIT_ERROR_ROTATION_FORBIDDEN, [NONE, NONE, 3, NONE]),
        (|_, layout| layout[2].y = 21, STRIPFIT_ERROR_OUTSIDE_STOCK, [NONE, NONE, 2, NONE]),
        (|order, _| order.zones.push(FLAW), STRIPFIT_ERROR_IN_ZONE, [NONE, 0, 2, NONE]),
        (|_, layout| layout[1].x = 19, STRIPFIT_ERROR_OVERLAP, [NONE, NONE, 0, 1]),
        (|_, layout| layout.truncate(3), STRIPFIT_ERROR_WRONG_QUANTITY, [1, NONE, NONE, NONE]),
        (|_, layout| layout.extend([layout[0]; 3]), STRIPFIT_ERROR_WRONG_QUANTITY, [0, NONE, NONE, NONE]),
        (|order, _| order.rules.guillotine = 1, STRIPFIT_ERROR_NOT_GUILLOTINE, [NONE, NONE, 0, NONE]),
    ];
    for (spoil, status, culprits) in cases {
        let (mut order, mut layout) = (order.clone(), valid.to_vec());
        spoil(&mut order, &mut layout);
        for error in [order.check(&layout).unwrap_err(), order.cuts(&layout).unwrap_err()] {
            assert_eq!((error.status, [error.part, error.zone, error.placement, error.other]), (status, culprits));
        }
    }
}
