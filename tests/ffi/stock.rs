//! Stock lists, trims, stages and layouts that leave parts out.

use stripfit::ffi::*;

use crate::caller::{Order, message, sheets};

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
