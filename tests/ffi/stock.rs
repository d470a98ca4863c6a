//! Stock lists, trims, stages and layouts that leave parts out.

use stripfit::ffi::*;
use stripfit::{Direction, Job, Options, Part, Stock, Trim};

use crate::caller::{Order, attempt, budget, message, sheets, size, zeroed};

const NONE: u32 = STRIPFIT_NONE;

fn rack(stock: &[stripfit_stock], parts: &[[u32; 4]]) -> Order {
    Order { stock: stock.to_vec(), ..Order::new(0, parts) }
}

#[test]
fn a_faulty_rack_or_rule_gets_its_own_status_and_names_the_culprit() {
    type Case = (fn(&mut Order), stripfit_status, u32, u32);
    let cases: [Case; 12] = [
        (|order| order.stock.resize(10_001, order.stock[0]), STRIPFIT_ERROR_TOO_MANY_STOCK_ROWS, NONE, NONE),
        (|order| order.stock[1].width = 0, STRIPFIT_ERROR_INVALID_STOCK_SIZE, 1, NONE),
        (|order| order.stock[2].cost = STRIPFIT_MAX_COST + 1, STRIPFIT_ERROR_COST_TOO_LARGE, 2, NONE),
        (|order| order.stock[1].length = 0, STRIPFIT_ERROR_MIXED_STOCK, 1, NONE),
        (|order| order.stock[1].priced = 0, STRIPFIT_ERROR_OUT_OF_RANGE, 1, NONE),
        (|order| order.stock[2].priced = 2, STRIPFIT_ERROR_OUT_OF_RANGE, 2, NONE),
        (|order| order.parts[4].width = 990, STRIPFIT_ERROR_PART_FITS_NO_STOCK, NONE, 4),
        (|order| order.rules.width = 1000, STRIPFIT_ERROR_OUT_OF_RANGE, NONE, NONE),
        (|order| order.rules.first_cut = 3, STRIPFIT_ERROR_OUT_OF_RANGE, NONE, NONE),
        (|order| order.rules.partial = 2, STRIPFIT_ERROR_OUT_OF_RANGE, NONE, NONE),
        (|order| order.rules.reserved = 1, STRIPFIT_ERROR_UNSUPPORTED, NONE, NONE),
        (|order| order.rules.trim_low = u32::MAX, STRIPFIT_ERROR_STOCK_TOO_LARGE, NONE, NONE),
    ];
    for (spoil, status, row, part) in cases {
        let mut order = Order::from_rack();
        spoil(&mut order);
        let error = order.workspace_size().unwrap_err();
        assert_eq!((error.status, error.row, error.part), (status, row, part));
        assert!(row == NONE || message(&error).starts_with(&format!("stock row {row}")), "{}", message(&error));
    }
}

#[test]
fn every_part_that_fits_no_stock_is_named() {
    let mut order = rack(&[sheets(100, 50, 1, 7)], &[[101, 10, 2, 1], [50, 100, 1, 1], [50, 100, 3, 0]]);
    let expected = [stripfit_unplaced { part: 0, quantity: 2 }, stripfit_unplaced { part: 2, quantity: 3 }];
    assert_eq!(order.misfits().unwrap(), expected);
    order.stock[0].width = 0;
    assert_eq!(order.misfits().unwrap_err().status, STRIPFIT_ERROR_INVALID_STOCK_SIZE);
}

#[test]
fn the_runs_of_alike_sheets_cover_every_sheet() {
    let (order, mut workspace) = (Order::with_every_rule(), [0; 32 << 10]);
    let solver = order.init(&mut workspace).unwrap();
    let end = solver.patterns().unwrap().iter().fold(0, |sheet, pattern| {
        assert_eq!((pattern.first_sheet, pattern.stock), (sheet, 0));
        sheet + pattern.count
    });
    assert_eq!(end, solver.read().unwrap().summary.sheets);
    assert_eq!(solver.unplaced().unwrap(), []);
}

#[test]
fn c_and_rust_give_the_same_layout_from_a_rack() {
    let order = Order::from_rack();
    let mut workspace = vec![0; order.workspace_size().unwrap().1];
    let mut solver = order.init(&mut workspace).unwrap();
    solver.step(60_000).unwrap();
    let ours = solver.read().unwrap();

    let part = |part: &stripfit_part| {
        Part::new(part.length, part.width).with_quantity(part.quantity).with_rotate(part.rotate == 1)
    };
    let parts: Vec<_> = order.parts.iter().map(part).collect();
    let stock = [
        Stock::sheet(1500, 1000).with_cost(150),
        Stock::sheet(900, 800).with_quantity(2).with_cost(60),
        Stock::sheet(600, 500).with_quantity(1).with_cost(0),
    ];
    let job = Job::from_stock(&stock, &parts).with_kerf(3).with_trim(Trim::new(5, 6, 7, 8));
    let job = job.with_stages(3).with_first_cut(Direction::Along);
    let rusts = stripfit::pack(&job, &Options::default(), 60_000).unwrap();

    assert_eq!((ours.summary.cost, ours.summary.cost_bound), (rusts.summary.usage.cost, rusts.summary.cost_bound));
    let placements = ours.placements.iter().map(|p| (p.part, p.sheet, p.stock, p.x, p.y));
    assert!(placements.eq(rusts.placements.iter().map(|p| (p.part, p.sheet, p.stock, p.x, p.y))));
    let patterns = solver.patterns().unwrap().into_iter().map(|p| (p.stock, p.first_sheet, p.count));
    assert!(patterns.eq(rusts.patterns.iter().map(|p| (p.stock, p.first_sheet, p.count))));
    assert!(ours.placements.iter().any(|p| p.stock > 0));
}

#[test]
fn a_solver_keeps_its_own_copy_of_the_stock() {
    let (mut order, mut workspace) = (Order::from_rack(), vec![0; 64 << 10]);
    let expected = order.pack(30_000, &mut workspace).unwrap();
    let mut solver = order.init(&mut workspace).unwrap();
    order.stock.fill(sheets(1, 1, 1, 1));
    solver.step(30_000).unwrap();
    assert_eq!(solver.read().unwrap(), expected);
}

#[test]
fn an_incomplete_layout_is_handed_out_only_on_request() {
    let (mut order, mut workspace) =
        (rack(&[sheets(100, 100, 1, 7)], &[[10, 10, 1, 0], [90, 90, 3, 0]]), [0; 32 << 10]);
    let left = [stripfit_unplaced { part: 1, quantity: 2 }];
    let mut solver = order.init(&mut workspace).unwrap();
    solver.step(10_000).unwrap();
    assert_eq!(solver.unplaced().unwrap(), left);
    let refusals = [solver.read(), order.pack(10_000, &mut [0; 32 << 10]), order.pack_within(&budget(10_000))];
    for error in refusals.map(Result::unwrap_err) {
        assert_eq!((error.status, error.unplaced, error.proven_short), (STRIPFIT_ERROR_DOES_NOT_FIT, 2, 1));
    }

    order.rules.partial = 1;
    let layout = order.pack_within(&budget(10_000)).unwrap();
    let stripfit_summary { placement_count, unplaced, proven_short, cost, .. } = layout.summary;
    assert_eq!((placement_count, unplaced, proven_short, cost), (2, 2, 1, 7));
    assert_eq!(order.check(&layout.placements).unwrap().unplaced, 2);
    order.rules.partial = 0;
    assert_eq!(order.check(&layout.placements).unwrap_err().status, STRIPFIT_ERROR_WRONG_QUANTITY);
}

#[test]
fn a_layout_that_breaks_a_rule_of_the_shop_gets_its_own_status() {
    let order = rack(&[sheets(20, 20, 1, 7), sheets(20, 20, 0, 7)], &[[10, 10, 4, 0]]);
    let at = |(x, y)| stripfit_placement { x, y, length: 10, width: 10, ..zeroed() };
    let valid = [(0, 0), (10, 0), (0, 10), (10, 10)].map(at);
    assert_eq!(order.check(&valid).unwrap().cost, 7);
    type Case = (fn(&mut Order, &mut [stripfit_placement]), stripfit_status, u32);
    let cases: [Case; 4] = [
        (|_, layout| layout[2].stock = 2, STRIPFIT_ERROR_WRONG_STOCK, NONE),
        (|_, layout| layout[3].sheet = 1, STRIPFIT_ERROR_STOCK_EXCEEDED, 0),
        (|order, _| order.rules.stages = 1, STRIPFIT_ERROR_TOO_MANY_STAGES, NONE),
        (|order, _| order.rules.trim_high = 1, STRIPFIT_ERROR_OUTSIDE_STOCK, NONE),
    ];
    for (spoil, status, row) in cases {
        let (mut order, mut layout) = (order.clone(), valid);
        spoil(&mut order, &mut layout);
        let error = order.check(&layout).unwrap_err();
        assert_eq!((error.status, error.row, error.placement == NONE), (status, row, row != NONE));
    }
}

#[test]
fn a_list_that_is_too_short_is_left_untouched() {
    let order = rack(&[sheets(10, 10, 1, 7)], &[[11, 1, 1, 0], [12, 1, 1, 0]]);
    let (mut list, mut count) = ([stripfit_unplaced { part: 9, quantity: 9 }], 9);
    let stride = size::<stripfit_unplaced>();
    // SAFETY: every pointer is to a live value or array of the size given.
    let answer =
        attempt(|error| unsafe { stripfit_misfits(&order.job(), list.as_mut_ptr(), 1, stride, &mut count, error) });
    assert_eq!(answer.map_err(|error| (error.status, error.needed)), Err((STRIPFIT_ERROR_OUTPUT_TOO_SMALL, 2)));
    assert_eq!((list[0].part, count), (9, 9));
}
