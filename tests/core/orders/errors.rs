//! Orders that are refused, and the reason given.

use stripfit::{Error, Job, MAX_COST, MAX_SIZE, MAX_STOCK, Options, Part, Stock, Trim, Zone, pack};

const PARTS: [Part; 1] = [Part::new(10, 10)];
const SHEET: Stock = Stock::sheet(100, 50);

fn refusal(job: Job<'_>) -> Error {
    pack(&job, &Options::default(), 100_000).unwrap_err()
}

#[test]
fn a_bad_row_is_named() {
    let second = |row| refusal(Job::from_stock(&[SHEET, row], &PARTS));
    for row in [Stock::sheet(5, 0), Stock::sheet(MAX_SIZE + 1, 5), Stock::sheet(5, MAX_SIZE + 1)] {
        assert_eq!(second(row), Error::InvalidStockSize { row: 1 });
    }
    assert_eq!(second(SHEET.with_cost(MAX_COST + 1)), Error::CostTooLarge { row: 1 });
    assert_eq!(second(Stock::roll(50)), Error::MixedStock { row: 1 });
    assert_eq!(refusal(Job::from_stock(&[Stock::roll(50), SHEET], &PARTS)), Error::MixedStock { row: 1 });
}

#[test]
fn the_limits_on_rows_and_costs_can_be_reached_but_not_passed() {
    let stock = vec![SHEET.with_cost(MAX_COST); MAX_STOCK as usize + 1];
    assert_eq!(refusal(Job::from_stock(&stock, &PARTS)), Error::TooManyStockRows);
    let layout = pack(&Job::from_stock(&stock[1..], &PARTS), &Options::default(), 1_000).unwrap();
    assert_eq!(layout.summary.usage.cost, MAX_COST);
    let nineteen_sheets = [Part::new(100, 50).with_quantity(19)];
    assert_eq!(refusal(Job::from_stock(&stock[..2], &nineteen_sheets)), Error::LayoutTooLong);
}

#[test]
fn rules_that_make_no_sense_are_refused() {
    let (job, zones) = (Job::from_stock(&[SHEET], &PARTS), [Zone::new(0, 0, 1, 1).with_sheet(1)]);
    let mut with_width = job;
    with_width.width = 50;
    for (job, word) in [(job.with_stages(0), "stages"), (with_width, "width"), (job.with_sheet_length(9), "length")] {
        assert!(matches!(refusal(job), Error::InvalidOption { option } if option.contains(word)));
    }
    assert_eq!(refusal(job.with_keep_out(&zones)), Error::ZoneWithoutSheet { zone: 0 });
    assert_eq!(refusal(job.with_trim(Trim::new(0, MAX_SIZE + 1, 0, 0))), Error::StockTooLarge);
    assert_eq!(refusal(job.with_trim(Trim::new(0, 0, 20, 30))), Error::MarginTooLarge);
}

#[test]
fn every_part_that_fits_no_stock_is_named() {
    let stock = [SHEET, Stock::sheet(60, 80), Stock::sheet(500, 500).with_quantity(0)];
    let parts = [Part::new(60, 80), Part::new(70, 60), Part::new(70, 60).with_rotate(true), Part::new(101, 1)];
    let job = Job::from_stock(&stock, &parts);
    assert_eq!(refusal(job), Error::PartFitsNoStock { part: 1 });
    assert!(job.misfits().eq([1, 3]));
}

#[test]
fn too_little_stock_is_proven_so_where_the_area_tells() {
    let parts = [Part::new(50, 50).with_quantity(7)];
    for stock in [&[SHEET.with_quantity(2)][..], &[SHEET.with_quantity(1), SHEET.with_quantity(1).with_cost(1)]] {
        assert_eq!(refusal(Job::from_stock(stock, &parts)), Error::DoesNotFit { unplaced: 3, proven_short: true });
    }
}

#[cfg(feature = "ga")]
#[test]
fn the_genetic_algorithm_refuses_the_rules_of_orders_by_name() {
    use stripfit::{Algorithm, Direction, ga};

    let (options, job) =
        (Options::default().with_algorithm(Algorithm::Ga(ga::Settings::default())), Job::new(50, &PARTS));
    let rolls = [Stock::roll(50)];
    let jobs = [
        (Job::from_stock(&rolls, &PARTS), "stock"),
        (job.with_stages(3), "stages"),
        (job.with_first_cut(Direction::Along), "first cut"),
        (job.with_trim(Trim::new(0, 0, 1, 0)), "trim"),
        (job.with_partial(true), "partial"),
    ];
    for (job, name) in jobs {
        let error = pack(&job, &options, 1_000).unwrap_err();
        assert!(matches!(error, Error::Unsupported { rule } if rule.contains(name)), "{name}: {error}");
    }
}
